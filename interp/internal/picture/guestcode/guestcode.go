// Package guestcode lays out the programs that an evaluator written in Scheme is given, whether
// they are lists, vectors or records, and knows where each part stands in the text.
package guestcode

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Document is the text of one expression.
type Document struct {
	Text string
	Root *Term
}

// Term is a part of a document: an expression, or a list of bindings, a keyword and the like.
type Term struct {
	Value value.Value
	// Cell is the pair whose car is Value, if the term is an element of a list.
	Cell     value.Value
	Parts    []*Term
	Parent   *Term
	Document *Document
	// Start and End are offsets in the document's text.
	Start, End int

	// opening is the whole text of an atom, and closing is empty for one.
	opening, closing string
	// width is the number of columns that the term takes on one line.
	width int
}

// Printer makes documents.
type Printer struct {
	Style label.Style
	// Unparse, unless nil, may give the string or the datum to show for an expression.
	Unparse func(expression value.Value) (value.Value, bool)
}

// Print lays out an expression in lines of about the given columns.
func (p Printer) Print(expression value.Value, columns int) *Document {
	if shown, ok := p.unparse(expression); ok {
		return p.printUnparsed(expression, shown, columns)
	}
	return p.printDatum(expression, columns)
}

func (p Printer) printDatum(datum value.Value, columns int) *Document {
	d := &Document{}
	b := builder{style: p.Style, document: d}
	d.Root = b.term(datum, 0)
	l := layout{columns: columns}
	l.term(d.Root, 0)
	d.Text = l.text.String()
	return d
}

// All returns the terms inside t in the order of the text. It leaves out those that skip accepts, with
// their parts. skip may be nil.
func (t *Term) All(skip func(*Term) bool) (terms []*Term) {
	for _, part := range t.Parts {
		if skip == nil || !skip(part) {
			terms = append(append(terms, part), part.All(skip)...)
		}
	}
	return terms
}

// Contains reports whether inner is t or a part of it, at any depth.
func (t *Term) Contains(inner *Term) bool {
	return inner != nil && t.Document == inner.Document && t.Start <= inner.Start && inner.End <= t.End
}

// Line returns the term's text on one line of at most the given columns.
func (t *Term) Line(columns int) string {
	const bytesPerColumn = 40 // Most of a long text may be indentation.
	end := min(t.End, t.Start+bytesPerColumn*columns)
	return draw.Shorten(oneLine(t.Document.Text[t.Start:end]), columns)
}

// WithHole returns the term on one line, with label.Hole for one of its parts and the given texts for
// others. If it has to be cut, the hole stays in view.
func (t *Term) WithHole(hole *Term, replaced map[*Term]string, columns int) string {
	parts := []*Term{hole}
	for part := range replaced {
		if t.Contains(part) && !part.Contains(hole) && !hole.Contains(part) {
			parts = append(parts, part)
		}
	}
	slices.SortFunc(parts, func(a, b *Term) int { return a.Start - b.Start })
	var text strings.Builder
	before, at := "", t.Start
	for _, part := range parts {
		if part.Start < at {
			continue
		}
		text.WriteString(t.Document.Text[at:part.Start])
		if part == hole {
			before = oneLine(text.String() + label.Hole)
			text.WriteString(label.Hole)
		} else {
			text.WriteString(replaced[part])
		}
		at = part.End
	}
	line := oneLine(text.String() + t.Document.Text[at:t.End])
	if runes := []rune(before); len(runes) > columns-4 {
		third := columns / 3
		line = string(runes[:third]) + "…" + string(runes[len(runes)-third:]) + line[len(before):]
	}
	return draw.Shorten(line, columns)
}

func oneLine(text string) string {
	lines := strings.Split(text, "\n")
	for i := 1; i < len(lines); i++ {
		lines[i] = strings.TrimLeft(lines[i], " ")
	}
	return strings.Join(lines, " ")
}
