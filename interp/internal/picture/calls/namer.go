// Package calls follows the calls of the user's procedures, as a tree or as indented text.
package calls

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// namer writes calls and results. An evaluator's environments and closures are large and
// circular, so they get short names.
type namer struct {
	style   label.Style
	globals *env.Environment
	// columns is the room for one value.
	columns      int
	environments guest.Names
}

func (n *namer) call(e vm.Entry) string {
	const mostArguments = 8
	words := []string{label.ProcedureName(e.Procedure, n.globals)}
	if words[0] == "" {
		words[0] = "λ"
	}
	scope := e.Frame.Scope
	for i, parameter := range scope.Vars[:scope.Params] {
		arguments := []value.Value{e.Frame.Value(i)}
		if i == scope.Params-1 && e.Node.(*ast.Lambda).Rest {
			arguments, _ = value.Slice(arguments[0])
		}
		for _, argument := range arguments {
			if len(words) > mostArguments {
				return "(" + strings.Join(words, " ") + " …)"
			}
			text, ok := n.guestName(argument, strings.Contains(ast.Symbol(parameter.Name).Name(), "env"))
			if !ok {
				text = n.style.Quoted(argument, n.columns)
			}
			words = append(words, text)
		}
	}
	return "(" + strings.Join(words, " ") + ")"
}

func (n *namer) result(v value.Value) string {
	if text, ok := n.guestName(v, false); ok {
		return text
	}
	return n.style.Value(v, n.columns)
}

// guestName names an evaluator's closure, primitive or environment. Plain data can have the shape
// of an environment, so it counts as one only if it is expected or binds a primitive.
func (n *namer) guestName(v value.Value, expectEnvironment bool) (string, bool) {
	if !v.IsPair() && !v.Is(value.KindRecord) {
		return "", false
	}
	var reader guest.Reader
	if c, ok := reader.Closure(v); ok {
		return "#<closure " + n.style.Value(c.Parameters, n.columns/2) + " " + n.environment(c.Env) + ">", true
	}
	if procedure, ok := reader.Primitive(v); ok {
		return "#<primitive " + draw.Shorten(procedure.ProcedureName(), n.columns/2) + ">", true
	}
	if f := reader.Environment(v); f != nil && (expectEnvironment || reader.BindsPrimitive(f)) {
		return n.environment(f), true
	}
	return "", false
}

func (n *namer) environment(f *guest.Frame) string { return n.environments.Of(f.Data, f.Parent == nil) }
