package printer

import (
	"bytes"
	"cmp"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const (
	// usualWidth is the number of columns that Pretty fills unless told otherwise.
	usualWidth = 79
	// deepestIndent is the column past which lists are no longer broken. It bounds the recursion.
	deepestIndent = 60
	// longestBroken is the length past which a vector, which would have to be copied, stays on one line.
	longestBroken = 1 << 16
)

// Pretty is like Append, but breaks lists over lines and indents them as code. A value that needs
// labels stays on one line.
func Pretty(buf []byte, v value.Value, opts Options) (out []byte, cut bool, err error) {
	if !opts.isCompound(v) {
		return Append(buf, v, opts)
	}
	opts.Simple = false
	if labels, err := findLabels(v, opts); err != nil {
		return buf, false, err
	} else if labels != nil {
		return Append(buf, v, opts)
	}
	opts.Simple, opts.Width = true, cmp.Or(opts.Width, usualWidth)
	l := layout{printer: printer{Options: opts, buf: buf, start: len(buf)}, lineStart: len(buf)}
	switch {
	case opts.Expression:
		l.unquotable, err = findUnquotable(v, opts)
		if err != nil {
			return buf, false, err
		}
		l.racketForm(v, 0, false)
	case opts.RacketLayout:
		l.racketForm(v, 0, false)
	default:
		l.form(v)
	}
	out, cut = l.finish()
	return out, cut, l.err
}

// layout is a printer that knows its column.
type layout struct {
	printer
	lineStart int
	// header is set while racketForm starts on a list of parameters or bindings, which is not code.
	header bool
	err    error
}

func (l *layout) stopped() bool { return l.err != nil || l.full() }

func (l *layout) column() int {
	// A line that is far too long need not be measured exactly.
	return utf8.RuneCount(l.buf[l.lineStart:min(len(l.buf), l.lineStart+4*l.Width)])
}

func (l *layout) newline(indent int) {
	l.text("\n")
	l.lineStart = len(l.buf)
	l.buf = append(l.buf, bytes.Repeat([]byte{' '}, indent)...)
	if l.Poll != nil && l.err == nil {
		l.err = l.Poll()
	}
}

// fits reports whether v can go on the rest of the line.
func (l *layout) fits(v value.Value) bool {
	opts := l.Options
	opts.MaxBytes = max(1, l.Width-l.column())
	if l.MaxBytes > 0 && opts.MaxBytes > l.MaxBytes {
		return true // The text is cut before the line is full.
	}
	_, cut, _ := Append(nil, v, opts)
	return !cut
}

func (l *layout) form(v value.Value) {
	if l.stopped() {
		return
	}
	if mark := abbreviation(v); mark != "" && l.column() < l.Width {
		l.text(mark)
		l.form(v.Cdr().Car())
		return
	}
	switch {
	case l.column() > deepestIndent, v.IsVector() && len(v.Vector()) > longestBroken:
		l.flat(v)
	case v.IsVector():
		l.text("#")
		l.list(value.List(v.Vector()...), false)
	case v.IsPair() && !v.IsStream():
		l.list(v, isDefinition(v))
	default:
		l.flat(v)
	}
}

func (l *layout) flat(v value.Value) {
	if l.isCompound(v) {
		l.err = l.compound(v)
	} else {
		l.atom(v)
	}
}

// list prints a list on one line if it fits, and otherwise with its elements below each other.
// A run of atoms fills its lines, unless they are the branches of an if.
func (l *layout) list(list value.Value, alwaysBreak bool) {
	broken := alwaysBreak || !l.fits(list)
	l.text("(")
	indent, onFirstLine := l.column(), 1
	code := list.IsPair() && list.Car().IsSymbol()
	if code {
		indent, onFirstLine = codeIndent(list, indent)
	}
	fills := !code || !list.Car().IsNamed("if")
	var previous value.Value
	for i := 0; list.IsPair() && !list.IsStream() && !l.stopped(); i++ {
		item := list.Car()
		switch {
		case i == 0:
		case !broken, i < onFirstLine, fills && !l.isCompound(previous) && !l.isCompound(item) && l.column()+1 < l.Width && l.fitsAfterSpace(item):
			l.text(" ")
		default:
			l.newline(indent)
		}
		l.form(item)
		previous, list = item, list.Cdr()
	}
	if !list.IsNull() && !l.stopped() {
		l.text(" . ")
		l.flat(list)
	}
	l.text(")")
}

func (l *layout) fitsAfterSpace(v value.Value) bool {
	l.text(" ")
	fits := l.fits(v)
	l.buf = l.buf[:len(l.buf)-1]
	return fits
}

// codeIndent says how to break a form whose keyword or operator starts at the given column: where
// its later lines start, and how many elements stay on the first.
func codeIndent(form value.Value, column int) (indent, onFirstLine int) {
	const longestHanging = 16
	switch name := form.Car().Name(); name {
	case "begin":
		return column + 1, 1
	case "let":
		if form.Cdr().IsPair() && form.Cdr().Car().IsSymbol() {
			return column + 1, 3
		}
		return column + 1, 2
	case "define", "lambda", "named-lambda", "let*", "letrec", "letrec*", "let-values", "let*-values", "fluid-let",
		"parameterize", "when", "unless", "case", "do", "guard", "define-syntax", "define-macro", "syntax-rules",
		"define-record-type":
		return column + 1, 2
	default:
		if width := utf8.RuneCountInString(name); width <= longestHanging {
			return column + width + 1, 2
		}
		return column, 1
	}
}

// isDefinition reports whether v defines a procedure, whose body always starts a new line.
func isDefinition(v value.Value) bool {
	return (v.Car().IsNamed("define") || v.Car().IsNamed("named-lambda")) && v.Cdr().IsPair() && v.Cdr().Car().IsPair()
}

// abbreviation returns the mark that stands for a form such as (quote x), or "".
func abbreviation(v value.Value) string {
	if !v.IsPair() || !v.Car().IsSymbol() || !v.Cdr().IsPair() || !v.Cdr().Cdr().IsNull() {
		return ""
	}
	switch v.Car().Name() {
	case "quote":
		return "'"
	case "quasiquote":
		return "`"
	case "unquote":
		return ","
	case "unquote-splicing":
		return ",@"
	}
	return ""
}
