package guestcode

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// What a document has room for. The rest is written as an ellipsis, so a circular program ends too.
const maxTerms, maxDepth, atomColumns = 4000, 100, 60

// builder takes a datum apart into terms.
type builder struct {
	style    label.Style
	document *Document
	terms    int
}

func (b *builder) term(v value.Value, depth int) *Term {
	t := &Term{Value: v, Document: b.document}
	b.terms++
	switch {
	case b.terms > maxTerms || depth > maxDepth:
		t.opening = "…"
	case v.IsPair() && v.Car().IsNamed("quote") && v.Cdr().IsPair() && v.Cdr().Cdr().IsNull():
		t.opening = "'" + b.style.Value(v.Cdr().Car(), atomColumns)
	case v.IsPair():
		t.opening, t.closing = "(", ")"
		for ; v.IsPair() && b.terms <= maxTerms; v = v.Cdr() {
			t.add(b.term(v.Car(), depth+1)).Cell = v
		}
		if v.IsPair() {
			t.add(b.word("…"))
		} else if !v.IsNull() {
			t.add(b.word("."))
			t.add(b.term(v, depth+1))
		}
	case v.IsVector():
		t.opening, t.closing = "#(", ")"
		b.addAll(t, v.Vector(), depth)
	case v.Is(value.KindRecord):
		t.opening, t.closing = "(", ")"
		t.add(b.word(draw.Shorten(strings.Trim(v.RecordType().Name, "<>"), atomColumns)))
		b.addAll(t, v.Fields(), depth)
	default:
		t.opening = b.style.Value(v, atomColumns)
	}
	t.width = draw.Columns(t.opening) + len(t.closing) + max(0, len(t.Parts)-1)
	for _, part := range t.Parts {
		t.width += part.width
	}
	return t
}

func (b *builder) addAll(t *Term, items []value.Value, depth int) {
	for _, item := range items {
		t.add(b.term(item, depth+1))
		if b.terms > maxTerms {
			return
		}
	}
}

// word returns a term that stands for no value.
func (b *builder) word(text string) *Term {
	return &Term{Value: value.Unbound(), Document: b.document, opening: text, width: draw.Columns(text)}
}

func (t *Term) add(part *Term) *Term {
	part.Parent = t
	t.Parts = append(t.Parts, part)
	return part
}

// layout writes terms as indented code, and notes where each stands.
type layout struct {
	text            strings.Builder
	columns, column int
}

func (l *layout) write(s string) {
	l.text.WriteString(s)
	l.column += draw.Columns(s)
}

// term writes t, which the given number of closing parentheses will follow.
func (l *layout) term(t *Term, closers int) {
	t.Start = l.text.Len()
	fits := l.column+t.width+closers <= l.columns
	start := l.column
	l.write(t.opening)
	onFirstLine, indent := l.style(t, start)
	for i, part := range t.Parts {
		switch {
		case i == 0:
		case fits || i < onFirstLine || start > l.columns:
			l.write(" ")
		case part.closing == "" && t.Parts[i-1].closing == "" && t.Parts[0].opening != "if" && l.column+1+part.width <= l.columns:
			l.write(" ")
		default:
			l.text.WriteString("\n" + strings.Repeat(" ", indent))
			l.column = indent
		}
		if i == len(t.Parts)-1 {
			l.term(part, closers+1)
		} else {
			l.term(part, 0)
		}
	}
	l.write(t.closing)
	t.End = l.text.Len()
}

// style says how to break a list that starts at the given column: how many of its elements stay on
// the first line, and where the others start.
func (l *layout) style(t *Term, start int) (onFirstLine, indent int) {
	const maxHangingWidth = 6
	if len(t.Parts) < 2 || t.Parts[0].closing != "" {
		return 1, l.column
	}
	head := t.Parts[0]
	withBody := []string{"define", "lambda", "λ", "let", "let*", "letrec", "when", "unless", "case", "do", "set!"}
	switch {
	case head.opening == "let" && t.Parts[1].Value.IsSymbol():
		return 3, start + 2
	case slices.Contains(withBody, head.opening):
		return 2, start + 2
	case head.opening == "begin" || head.width > maxHangingWidth:
		return 1, start + 2
	case start > l.columns/4 && l.column+head.width+1+t.Parts[1].width > l.columns:
		return 1, start + 1
	}
	return 2, l.column + head.width + 1
}
