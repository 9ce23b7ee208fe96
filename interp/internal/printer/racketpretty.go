package printer

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// racketForm lays v out as Racket's pretty-print does: on one line if it fits, and otherwise with one
// part on each line. closers counts the parentheses that will follow it, and quoted is as for begin.
func (l *layout) racketForm(v value.Value, closers int, quoted bool) {
	if l.stopped() {
		return
	}
	opts := l.Options
	opts.Expression, opts.abbreviate = l.Expression && !quoted, quoted
	opts.MaxBytes = max(1, l.Width-l.column()-closers)
	text, tooLong, _ := Append(nil, v, opts)
	if !tooLong {
		l.buf = append(l.buf, text...)
		return
	}
	if !l.isCompound(v) || l.column() > deepestIndent || !l.racketParts(v, closers, quoted) {
		opts.MaxBytes = l.MaxBytes
		l.buf, _, l.err = Append(l.buf, v, opts)
	}
}

// racketParts breaks v over lines, and reports false if it has no such layout.
func (l *layout) racketParts(v value.Value, closers int, quoted bool) bool {
	start, onFirstLine, indent := l.column(), 1, 1
	isHeader := l.header
	l.header = false
	var parts []value.Value
	_, isList := value.Length(v)
	switch {
	case l.Expression && !quoted && l.unquotable[v]:
		parts, onFirstLine = l.beginCall(v).parts, 0
	case !isList && (!v.IsVector() || len(v.Vector()) > longestBroken) && !isStruct(v):
		return false
	case l.Expression && !quoted:
		l.text("'")
		l.racketForm(v, closers, true)
		return true
	case quoted && abbreviation(v) != "":
		l.text(abbreviation(v))
		l.racketForm(v.Cdr().Car(), closers, true)
		return true
	case isStruct(v):
		parts, onFirstLine, indent = l.beginWritten(v).parts, 0, 2
	case v.IsVector():
		l.text("#(")
		parts, indent = v.Vector(), 2
	default:
		l.text("(")
		parts, _ = value.Slice(v)
		if !isHeader {
			onFirstLine, indent = racketIndent(parts)
		}
	}
	for i := 0; i < len(parts) && !l.stopped(); i++ {
		if i >= onFirstLine {
			l.newline(start + indent)
		} else if i > 0 {
			l.text(" ")
		}
		after := 0
		if i == len(parts)-1 {
			after = closers + 1
		}
		l.header = i > 0 && i < onFirstLine && bindsNames(parts[0].Name())
		l.racketForm(parts[i], after, quoted)
		l.header = false
	}
	l.text(")")
	return true
}

func bindsNames(keyword string) bool {
	return slices.Contains(strings.Fields("lambda λ define define-syntax define-macro let let* letrec let-values let*-values letrec-values"), keyword)
}

func isStruct(v value.Value) bool {
	return v.IsTransparent() && v.RecordType().Style <= value.PrefabStruct
}

// racketIndent says how many parts of a list stay on its first line, and how far the others are indented.
func racketIndent(parts []value.Value) (onFirstLine, indent int) {
	if len(parts) < 2 || !parts[0].IsSymbol() {
		return 1, 1
	}
	switch name := parts[0].Name(); {
	case name == "let" && parts[1].IsSymbol():
		return 3, 2
	case name == "begin":
		return 1, 2
	case name == "if", name == "set!", name == "when", name == "unless":
		return 2, 2
	case name == "and", name == "or":
		return 2, len(name) + 2
	case name == "case", bindsNames(name):
		return 2, 2
	}
	return 1, 1
}
