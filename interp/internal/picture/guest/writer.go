package guest

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guestcode"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Writer gives short texts for a guest's frames, values and expressions.
type Writer struct {
	Reader
	Style label.Style
	Names Names
}

// Printer returns what lays out the guest's expressions.
func (w *Writer) Printer() guestcode.Printer {
	p := guestcode.Printer{Style: w.Style}
	if w.Description.Syntax.IsProcedure() {
		p.Unparse = w.Description.Unparse
	}
	return p
}

// FrameName returns global, E1, E2 and so on. An enclosing frame has the lower number.
func (w *Writer) FrameName(f *Frame) string {
	if f.IsEmpty() {
		return "empty"
	}
	const maxNamed = 32
	var unnamed []*Frame
	for outer := f.Parent; outer != nil && !outer.IsEmpty() && w.Names.names[outer.Data] == "" && len(unnamed) < maxNamed; outer = outer.Parent {
		unnamed = append(unnamed, outer)
	}
	for i := len(unnamed) - 1; i >= 0; i-- {
		w.Names.Of(unnamed[i].Data, unnamed[i].Parent == nil)
	}
	return w.Names.Of(f.Data, f.Parent == nil)
}

// Expression returns a guest expression on one line.
func (w *Writer) Expression(expression value.Value, columns int) string {
	return w.Printer().Print(expression, columns).Root.Line(columns)
}

// Object returns the text of a closure, a primitive or a thunk, which are large and often circular.
func (w *Writer) Object(v value.Value, columns int) (text string, ok bool) {
	if c, ok := w.Closure(v); ok {
		return "#<closure " + w.Style.Value(c.Parameters, columns/2) + " " + w.FrameName(c.Env) + ">", true
	}
	if described, ok := w.DescribedValue(v, columns); ok && v.IsProcedure() {
		return described, true
	}
	if name, ok := w.Primitive(v); ok {
		return strings.TrimSpace("#<primitive "+draw.Shorten(name, columns/2)) + ">", true
	}
	if t, ok := w.Thunk(v); ok {
		return "#<thunk " + w.Expression(t.Expression, columns/2) + " " + w.FrameName(t.Env) + ">", true
	}
	return "", false
}

// DescribedValue returns the text that the description gives for a value, if it gives one.
func (w *Writer) DescribedValue(v value.Value, columns int) (text string, ok bool) {
	// A procedure that knows only some kinds of value leaves the others to us.
	shown, ok := w.Description.try(w.Description.Value, v)
	if !ok || shown == v {
		return "", false
	}
	if shown.IsString() {
		return draw.Shorten(shown.Text().String(), columns), true
	}
	return w.Style.Value(shown, columns), true
}

// Value returns a guest value on one line. A record is written like the call that made it.
func (w *Writer) Value(v value.Value, columns int) string {
	var text strings.Builder
	w.write(&text, v, columns)
	return draw.Shorten(text.String(), columns)
}

func (w *Writer) write(text *strings.Builder, v value.Value, columns int) {
	const bytesPerColumn = 4
	full := func() bool { return text.Len() > bytesPerColumn*columns }
	if full() {
		return
	}
	if object, ok := w.Object(v, columns); ok {
		text.WriteString(object)
		return
	}
	if described, ok := w.DescribedValue(v, columns); ok {
		text.WriteString(described)
		return
	}
	switch {
	case v.Is(value.KindRecord) && v.RecordType().Print == nil:
		tag, fields := Parts(v)
		text.WriteString("(" + draw.Shorten(tag, columns))
		for _, field := range fields {
			text.WriteByte(' ')
			w.write(text, field, columns)
		}
	case v.IsPair() && !v.IsStream():
		text.WriteByte('(')
		w.write(text, v.Car(), columns)
		for v = v.Cdr(); v.IsPair() && !full(); v = v.Cdr() {
			if _, ok := w.Object(v, columns); ok {
				break
			}
			text.WriteByte(' ')
			w.write(text, v.Car(), columns)
		}
		if !v.IsNull() {
			text.WriteString(" . ")
			w.write(text, v, columns)
		}
	default:
		text.WriteString(w.Style.Value(v, columns))
		return
	}
	text.WriteByte(')')
}
