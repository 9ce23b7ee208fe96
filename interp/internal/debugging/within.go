package debugging

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// ThunkWithin returns a procedure that runs a program as if it were written in a frame. It is the
// inner one of (lambda (variable ...) (lambda () form ...)), closed over the frame's own locations.
func ThunkWithin(frame *vm.Frame, program *expand.Program, x *expand.Expander, global *env.Environment) (value.Value, error) {
	type place struct {
		frame *vm.Frame
		index int
	}
	var names, forms []value.Value
	places := map[value.Value]place{}
	for f := frame; f != nil; f = f.Parent {
		for i, v := range f.Scope.Vars {
			if _, shadowed := places[v.Name]; !shadowed {
				names = append(names, v.Name)
				places[v.Name] = place{f, i}
			}
		}
	}
	for _, form := range program.Forms {
		forms = append(forms, form.Datum)
	}
	lambda := x.SystemName("lambda")
	datum := value.List(lambda, value.List(names...), value.Cons(lambda, value.Cons(value.Null(), value.List(forms...))))
	top, err := x.Expand(program, source.Form{Datum: datum, Span: program.Forms[0].Span}, global)
	if err != nil {
		return value.Value{}, err
	}
	outer := top.Body.(*ast.Lambda)
	for _, v := range outer.Scope.Vars {
		v.Blank = true // So it is kept in a box, and checked for a value.
	}
	ast.Analyse(top)

	inner := outer.Body.(*ast.Lambda)
	thunk := value.NewClosure(compile.Template(inner), len(inner.Free))
	for i, v := range inner.Free {
		p := places[v.Name]
		box, shared := p.frame.Box(p.index)
		if v.Assigned && !shared {
			message := fmt.Sprintf("set!: the debugger cannot change %s, since the program never does", v.Name.Name())
			return value.Value{}, &value.Condition{Kind: value.GeneralError, Message: message}
		}
		thunk.Slots()[i] = box
	}
	return thunk, nil
}
