package report

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// An undefined name is often the sign of another slip: a missing quote, or a missing parenthesis.

// unquotedList finds a list around the failure that may be data without its quote, as (a b) is in
// (f (a b)). It is an operand or a variable's value, has nothing to call at its head, and mentions
// no local variable. It also returns how many undefined names the list has.
func unquotedList(at vm.Activation) (list *ast.Call, undefined int) {
	path := pathTo(at)
	for i := 1; i < len(path); i++ {
		call, isCall := path[i].(*ast.Call)
		if !isCall || !isWrittenCall(call) || !isValueOf(path[i-1], call) || !hasNothingToCall(call) {
			continue
		}
		mentionsLocal := false
		ast.Mentions(call, func(*ast.Variable) { mentionsLocal = true })
		if !mentionsLocal {
			return call, countUndefined(call)
		}
	}
	return nil, 0
}

func isValueOf(parent ast.Node, n ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.Call:
		return parent.Operator != n
	case *ast.Let:
		return parent.Body != n
	case *ast.SetGlobal, *ast.SetLocal:
		return true
	}
	return false
}

func hasNothingToCall(call *ast.Call) bool {
	switch operator := call.Operator.(type) {
	case *ast.Const:
		return true
	case *ast.Global:
		// With an operand that is a proper call, it is likelier to be a procedure that is not yet defined.
		return isUndefined(operator) && !slices.ContainsFunc(call.Operands, func(n ast.Node) bool {
			inner, isCall := n.(*ast.Call)
			return isCall && !hasNothingToCall(inner)
		})
	case *ast.Call:
		return hasNothingToCall(operator)
	}
	return false
}

func isUndefined(n ast.Node) bool {
	g, ok := n.(*ast.Global)
	return ok && g.Var.Value.Is(value.KindUnbound)
}

func countUndefined(n ast.Node) (count int) {
	if isUndefined(n) {
		return 1
	}
	for _, child := range ast.Children(n) {
		count += countUndefined(child)
	}
	return count
}

// innerDefinitionHint recognises a name that one of the user's procedures defines for itself. Often
// that procedure lacked a ), and so swallowed the definitions after it.
func innerDefinitionHint(wanted *env.Global) string {
	for _, g := range slices.Backward(wanted.Home.Defined()) {
		l := vm.LambdaOf(g.Value)
		if l == nil || l.Library || !l.Span.Known() {
			continue
		}
		inner := definitionWithin(l, wanted.Name)
		if inner == nil || !inner.Place().Known() {
			continue
		}
		outer := g.Name.Name()
		line, _ := inner.Place().Position()
		return fmt.Sprintf("It is defined inside %s (%s), so only %s can use it. If it should stand alone, "+
			"%s lacks a ) before line %d, and has one too many at its end.", outer, place(inner.Place(), ""), outer, outer, line)
	}
	return ""
}

// definitionWithin returns an internal definition of a name, at any depth, or nil.
func definitionWithin(n ast.Node, name value.Value) ast.Node {
	switch n := n.(type) {
	case *ast.SetLocal:
		if n.Define && n.Var.Name == name {
			return n
		}
	case *ast.Fix:
		for i, v := range n.Vars {
			// Loops make these too.
			if v.Name == name && !isLoop(n.Lambdas[i].Span) {
				return n.Lambdas[i]
			}
		}
	}
	for _, child := range ast.Children(n) {
		if found := definitionWithin(child, name); found != nil {
			return found
		}
	}
	return nil
}

// isLoop reports whether a procedure was written as a named let.
func isLoop(procedure source.Span) bool {
	if procedure.Known() {
		for t := range reader.Tokens(procedure.Text(), true) {
			if !t.Opens() {
				return t.Name() == "let"
			}
		}
	}
	return false
}
