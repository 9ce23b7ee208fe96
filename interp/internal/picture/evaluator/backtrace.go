package evaluator

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// activation is an expression that is being evaluated.
type activation struct {
	expression, environment value.Value
	hasEnvironment          bool
}

// backtrace returns a line for each activation, innermost first. A long one loses its middle.
func backtrace(w *guest.Writer, stack []activation) (lines []string) {
	const first, last, columns = 8, 3, 60
	for i := len(stack) - 1; i >= 0; i-- {
		// An environment that has been read marks where a frame begins, so the outer ones come first.
		if a := stack[i]; a.hasEnvironment && (i <= first || i >= len(stack)-last) {
			w.Environment(a.environment)
		}
	}
	for i, a := range stack {
		inMiddle := i >= first && i < len(stack)-last
		if inMiddle && len(stack) > first+last+1 {
			if i == first {
				lines = append(lines, fmt.Sprintf("(%d more expressions)", len(stack)-first-last))
			}
			continue
		}
		line := w.Expression(a.expression, columns)
		if f := frameOf(w, a); f != nil && f.Parent != nil && len(f.Names) > 0 {
			line += "   with " + bindingsOf(w, f, false)
		}
		lines = append(lines, line)
	}
	return lines
}

func frameOf(w *guest.Writer, a activation) *guest.Frame {
	if !a.hasEnvironment {
		return nil
	}
	return w.Environment(a.environment)
}

// bindingsOf lists the first few bindings of a frame: "x = 1, f = a closure". Outside a picture, a
// thunk is written without its expression.
func bindingsOf(w *guest.Writer, f *guest.Frame, inPicture bool) string {
	const maxListed = 4
	var bindings []string
	for i, name := range f.Names {
		v := guest.Unboxed(f.Values[i])
		if _, isPrimitive := w.Primitive(v); isPrimitive && f.Parent == nil || slices.Contains(f.Names[:i], name) {
			continue
		}
		if len(bindings) == maxListed {
			return strings.Join(bindings, ", ") + ", …"
		}
		text := phrase(w, v)
		if _, isThunk := w.Thunk(v); isThunk && !inPicture {
			text = "a thunk"
		}
		bindings = append(bindings, w.Style.Value(name, valueColumns)+" = "+text)
	}
	return strings.Join(bindings, ", ")
}

const valueColumns = 28

// phrase returns a value as captions speak of it.
func phrase(w *guest.Writer, v value.Value) string {
	if _, ok := w.Closure(v); ok {
		return "a closure"
	}
	if text, ok := w.DescribedValue(v, valueColumns); ok {
		return text
	}
	if guest.IsContinuation(v) {
		return "a continuation"
	}
	if _, ok := w.Primitive(v); ok {
		return "a primitive"
	}
	if t, ok := w.Thunk(v); ok {
		return "a thunk of " + w.Expression(t.Expression, valueColumns)
	}
	if v == value.Unspecified() {
		return "no value"
	}
	return w.Value(v, valueColumns)
}
