package checks

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Survey adds to the running cell's report the checks, names and hints that are written in an
// expanded form, in branches that may never run too, and the symbols that the form quotes.
func Survey(rt *session.Runtime, n ast.Node) {
	report := rt.Cell.Report
	if constant, ok := n.(*ast.Const); ok {
		report.Quoted = grading.Add(report.Quoted, symbolsIn(constant.Value)...)
	}
	name, constants := libraryCall(n)
	isLabelled := name == "%with-hint" || name == "%with-name" || name == "%partial-credit"
	isCheck := strings.HasPrefix(name, "%check")
	// These calls have the place first among their strings. A check's form follows it, and so does a label.
	at := slices.IndexFunc(constants, value.Value.IsString)
	if at >= 0 && (isLabelled || isCheck) {
		place, rest := constants[at], constants[at+1:]
		if i := slices.IndexFunc(rest, value.Value.IsString); isLabelled && i >= 0 {
			report.Labels = append(report.Labels, grading.Label{Place: place.Text().String(), Text: rest[i].Text().String()})
		}
		if i := slices.IndexFunc(rest, func(v value.Value) bool { return !v.IsBool() }); isCheck && i >= 0 {
			report.Written = append(report.Written, (&ledger{Runtime: rt}).identify(&check{place: place, form: rest[i]}))
		}
	}
	for _, child := range ast.Children(n) {
		// A check quotes its own code only in order to show it.
		if _, isConstant := child.(*ast.Const); !isConstant || !isLabelled && !isCheck {
			Survey(rt, child)
		}
	}
}

// libraryCall returns the name of the library's procedure that n calls, and its constant operands.
func libraryCall(n ast.Node) (name string, constants []value.Value) {
	call, ok := n.(*ast.Call)
	if !ok {
		return "", nil
	}
	operator, ok := call.Operator.(*ast.Global)
	if !ok || !operator.Var.Home.Sealed {
		return "", nil
	}
	for _, operand := range call.Operands {
		if constant, ok := operand.(*ast.Const); ok {
			constants = append(constants, constant.Value)
		}
	}
	return operator.Var.Name.Name(), constants
}

// symbolsIn returns the names of the symbols in a quoted list, which may be circular.
func symbolsIn(datum value.Value) (names []string) {
	seen := map[value.Value]bool{}
	for waiting := []value.Value{datum}; len(waiting) > 0; waiting = waiting[1:] {
		switch v := waiting[0]; {
		case seen[v]:
		case v.IsSymbol():
			seen[v] = true
			names = append(names, v.Name())
		case v.IsPair():
			seen[v] = true
			waiting = append(waiting, v.Car(), v.Cdr())
		}
	}
	return names
}
