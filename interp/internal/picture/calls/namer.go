// Package calls follows the calls of the user's procedures, as a tree or as indented text.
package calls

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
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
	descriptions *evaluator.Descriptions
	guest        guest.Writer
	// described is the description of the evaluator that was called last, if it has one.
	described *evaluator.Description
}

func (n *namer) call(e vm.Entry) string {
	const maxArguments = 8
	words := []string{label.ProcedureName(e.Procedure, n.globals)}
	if words[0] == "" {
		words[0] = "λ"
	}
	d := n.descriptions.Of(e.Procedure)
	if d != nil {
		n.described, n.guest.Description, n.guest.OnlyGuestData = d, d.Data, true
	}
	n.guest.Style = n.style
	n.guest.Forget()
	hasExpression := false
	for i, argument := range journal.Arguments(e) {
		if i == maxArguments {
			return "(" + strings.Join(words, " ") + " …)"
		}
		parameter := e.Frame.Scope.Vars[min(i, e.Frame.Scope.Params-1)]
		isEnvironment := d != nil && d.Environment == i || strings.Contains(ast.Symbol(parameter.Name).Name(), "env")
		isExpression := d != nil && !isEnvironment && (d.Expression == i || d.Expression == evaluator.Unspecified && !hasExpression)
		hasExpression = hasExpression || isExpression
		if isExpression && (d.Data.Syntax.IsProcedure() || argument.Is(value.KindRecord)) {
			words = append(words, n.expression(argument))
		} else if text, ok := n.guestName(argument, isEnvironment); ok && !isExpression {
			words = append(words, text)
		} else {
			words = append(words, n.style.Quoted(argument, n.columns))
		}
	}
	return "(" + strings.Join(words, " ") + ")"
}

// expression quotes one that is not in parentheses, so that it stands apart from the other arguments.
func (n *namer) expression(v value.Value) string {
	text := n.guest.Expression(v, n.columns)
	if strings.HasPrefix(text, "(") {
		return text
	}
	return `"` + text + `"`
}

func (n *namer) result(v value.Value) string {
	n.guest.Forget()
	if text, ok := n.guestName(v, false); ok {
		return text
	}
	return n.style.Value(v, n.columns)
}

// guestName names an evaluator's closure, primitive or environment. Plain data can have the shape
// of an environment, so it counts as one only if it is expected or binds a primitive.
func (n *namer) guestName(v value.Value, expectEnvironment bool) (string, bool) {
	w := &n.guest
	if v.IsProcedure() && n.described == nil {
		return "", false
	}
	if expectEnvironment && n.described != nil && w.IsEmptyEnvironment(v) {
		w.Evidence.Environments = map[value.Value]bool{value.Null(): true}
		return w.FrameName(w.Environment(v)), true
	}
	if expectEnvironment && w.IsEnvironment(v) {
		return w.FrameName(w.Environment(v)), true
	}
	if _, isClosure := w.Closure(v); !isClosure && v.IsProcedure() {
		return "", false
	} else if !isClosure || w.IsClosureRatherThanEnvironment(v) {
		if text, ok := w.Object(v, n.columns); ok {
			return text, true
		}
	}
	if w.IsEnvironmentWithPrimitive(v) {
		return w.FrameName(w.Environment(v)), true
	}
	if text, ok := w.DescribedValue(v, n.columns); ok {
		return text, true
	}
	if n.described != nil && v.Is(value.KindRecord) {
		return w.Value(v, n.columns), true
	}
	return "", false
}
