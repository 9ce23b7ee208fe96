package debugging

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// View describes the state of one session.
type View struct {
	Machine *vm.Machine
	Global  *env.Environment
	// Evaluate runs code in a frame, which is nil for the global one.
	Evaluate func(ctx context.Context, in *vm.Frame, code string) (debuggee.Variable, error)
	// Show gives a value in full.
	Show func(ctx context.Context, name string, v value.Value) map[string]string
	// Explain words a failure as the user will see it.
	Explain func(error) error
	// Stopped is set while a cell waits for its observer. What runs meanwhile is not reported.
	Stopped bool

	// These are nil while nobody observes.
	tracker *tracker
	watcher *vm.Watcher
}

// Frame describes the call that f belongs to. The caller fills in its Place.
func (v *View) Frame(f *vm.Frame) debuggee.Frame {
	return debuggee.Frame{
		Name:   v.callName(f),
		Scopes: func() []debuggee.Scope { return v.chain(f) },
		Evaluate: func(ctx context.Context, code string) (debuggee.Variable, error) {
			return v.Evaluate(ctx, f, code)
		},
	}
}

// callName gives the call with its arguments, as in (gcd 12 18).
func (v *View) callName(f *vm.Frame) string {
	const argumentBytes = 24
	for f != nil && !isCall(f) {
		f = f.Parent
	}
	if f == nil {
		return "top level"
	}
	parts := []string{procedureName(f.Scope.Owner)}
	for i := range f.Scope.Params {
		if f.Scope.Owner.Rest && i == f.Scope.Params-1 {
			parts = append(parts, ".")
		}
		parts = append(parts, v.brief(f.Value(i), argumentBytes))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func isCall(f *vm.Frame) bool { return f.Scope.Owner.Scope == f.Scope }

func procedureName(l *ast.Lambda) string {
	if l.Name == "" {
		return "λ"
	}
	return l.Name
}

func frameName(f *vm.Frame) string {
	switch {
	case f == nil:
		return "global"
	case isCall(f):
		return procedureName(f.Scope.Owner)
	}
	return "let"
}

func (v *View) chain(f *vm.Frame) (scopes []debuggee.Scope) {
	uses := map[string]int{}
	for {
		scope := debuggee.Scope{Name: frameName(f) + " frame", Variables: v.bindings(f)}
		uses[scope.Name]++
		if uses[scope.Name] > 1 {
			scope.Name += " " + strconv.Itoa(uses[scope.Name])
		}
		scopes = append(scopes, scope)
		if f == nil {
			return scopes
		}
		f = f.Parent
	}
}

// bindings lists a frame's variables, and then the frame that encloses it.
func (v *View) bindings(f *vm.Frame) func() []debuggee.Variable {
	return func() (variables []debuggee.Variable) {
		if f == nil {
			for _, g := range v.Global.Defined() {
				if g.Changed && !g.Value.Is(value.KindKeyword) {
					variables = append(variables, v.Variable(g.Name.Name(), g.Value))
				}
			}
			return variables
		}
		for i, variable := range f.Scope.Vars {
			variables = append(variables, v.Variable(variable.Name.Name(), f.Value(i)))
		}
		return append(variables, v.link("enclosing frame", f.Parent))
	}
}

func (v *View) link(name string, to *vm.Frame) debuggee.Variable {
	return debuggee.Variable{Name: name, Value: frameName(to), Parts: v.bindings(to)}
}

// Variable describes a value.
func (v *View) Variable(name string, x value.Value) debuggee.Variable {
	const lineBytes = 100
	variable := debuggee.Variable{Name: name, Value: v.brief(x, lineBytes), Parts: v.parts(x, 0)}
	if !x.IsPlaceholder() {
		variable.Show = func(ctx context.Context) map[string]string { return v.Show(ctx, name, x) }
	}
	return variable
}

func (v *View) brief(x value.Value, maxBytes int) string {
	switch {
	case x.Is(value.KindUnbound):
		return "(optimised away)"
	case x.IsPlaceholder():
		return "(no value yet)"
	}
	text, cut, _ := printer.Append(nil, x, printer.Options{Write: true, MIT: v.Machine.Runtime.Dialect.MITPrinting, MaxBytes: maxBytes})
	if cut {
		text = append(text, "…"...)
	}
	return string(text)
}

// pageSize is how many elements open at once. The rest are a last part, which opens in turn.
const pageSize = 100

// parts returns the function that lists the parts of x, or nil if it has none. Elements are numbered
// starting at from, which is above 0 for a later page of a long list or vector.
func (v *View) parts(x value.Value, from int) func() []debuggee.Variable {
	lambda := vm.LambdaOf(x)
	switch {
	case x.IsPair():
		return func() []debuggee.Variable { return v.listParts(x, from) }
	case x.IsVector() && len(x.Vector()) > 0:
		return func() []debuggee.Variable { return v.vectorParts(x, from) }
	case x.Is(value.KindRecord):
		return func() (fields []debuggee.Variable) {
			for i, name := range x.RecordType().Fields {
				fields = append(fields, v.Variable(name, x.Fields()[i]))
			}
			return fields
		}
	case x.Is(value.KindPromise) && x.Promise().State == value.Forced:
		return func() []debuggee.Variable { return []debuggee.Variable{v.Variable("value", x.Promise().Content)} }
	case lambda != nil && !lambda.Library:
		return func() []debuggee.Variable {
			source := lambda.Source().Cdr()
			return []debuggee.Variable{
				{Name: "parameters", Value: v.Variable("", source.Car()).Value},
				{Name: "body", Value: strings.TrimSuffix(strings.TrimPrefix(v.Variable("", source.Cdr()).Value, "("), ")")},
				v.link("environment", v.Machine.FrameOf(x)),
			}
		}
	}
	return nil
}

func (v *View) listParts(list value.Value, from int) (parts []debuggee.Variable) {
	if from == 0 && !list.Cdr().IsPair() && !list.Cdr().IsNull() {
		return []debuggee.Variable{v.Variable("car", list.Car()), v.Variable("cdr", list.Cdr())}
	}
	for ; list.IsPair() && len(parts) < pageSize; list = list.Cdr() {
		parts = append(parts, v.Variable(strconv.Itoa(from+len(parts)), list.Car()))
	}
	if list.IsNull() {
		return parts
	}
	rest := v.Variable("rest", list)
	if list.IsPair() {
		rest.Parts = v.parts(list, from+pageSize)
	}
	return append(parts, rest)
}

func (v *View) vectorParts(vector value.Value, from int) (parts []debuggee.Variable) {
	items := vector.Vector()[from:]
	for i, item := range items[:min(len(items), pageSize)] {
		parts = append(parts, v.Variable(strconv.Itoa(from+i), item))
	}
	if more := len(items) - pageSize; more > 0 {
		parts = append(parts, debuggee.Variable{Name: "rest", Value: fmt.Sprint(more, " more"), Parts: v.parts(vector, from+pageSize)})
	}
	return parts
}
