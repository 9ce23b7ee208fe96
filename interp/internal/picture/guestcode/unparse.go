package guestcode

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A user's procedure gives the text of a whole expression, and does not say where the parts are.
// So each part is printed too, and is looked for in the text of the whole, from left to right.

// maxBytes bounds a text that a user's procedure gave.
const maxBytes = 20_000

// unparse returns what the description, or the printer of a record's type, shows for an expression.
func (p Printer) unparse(expression value.Value) (value.Value, bool) {
	if p.Unparse != nil {
		if shown, ok := p.Unparse(expression); ok {
			return shown, true
		}
	}
	if expression.Is(value.KindRecord) && expression.RecordType().Print != nil {
		return expression.RecordType().Print(expression)
	}
	return expression, false
}

func (p Printer) textOf(shown value.Value, columns int) string {
	if !shown.IsString() {
		return p.printDatum(shown, columns).Text
	}
	text := shown.Text().String()
	if len(text) > maxBytes {
		text = strings.ToValidUTF8(text[:maxBytes], "") + "…"
	}
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		for draw.Columns(line) > columns {
			indent := len(line) - len(strings.TrimLeft(line, " "))
			cut := strings.LastIndexByte(line[:min(columns, len(line))], ' ')
			if cut <= indent {
				break
			}
			lines = append(lines, line[:cut])
			line = "  " + line[cut+1:]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func (p Printer) printUnparsed(expression, shown value.Value, columns int) *Document {
	d := &Document{Text: p.textOf(shown, columns)}
	d.Root = &Term{Value: expression, Document: d, End: len(d.Text)}
	f := finder{Printer: p, inRecords: expression.Is(value.KindRecord)}
	f.findParts(d.Root, expression, 0, 0)
	return d
}

// finder finds the parts of an expression in its text.
type finder struct {
	Printer
	// inRecords is set if expressions are records, so that a list is never one.
	inRecords bool
	terms     int
}

// findParts adds to t the parts of v that it finds from the given offset on, and returns the offset
// after the last.
func (f *finder) findParts(t *Term, v value.Value, from, depth int) int {
	const maxFound, unlimitedColumns = 1000, 1 << 20
	for _, part := range partsOf(v) {
		f.terms++
		if f.terms > maxFound || depth > maxDepth {
			break
		}
		shown := part
		ok := len(partsOf(part)) == 0 && !part.Is(value.KindRecord)
		if part.Is(value.KindRecord) || !f.inRecords && !ok {
			shown, ok = f.unparse(part)
		}
		start, end := -1, -1
		if ok {
			text := f.textOf(shown, unlimitedColumns)
			start, end = find(t.Document.Text[:t.End], text, from)
			if start < 0 {
				start, end = find(t.Document.Text[:t.End], text, t.Start)
			}
		}
		if start < 0 {
			from = f.findParts(t, part, from, depth+1)
			continue
		}
		f.findParts(t.add(&Term{Value: part, Document: t.Document, Start: start, End: end}), part, start, depth+1)
		from = end
	}
	return from
}

func partsOf(v value.Value) []value.Value {
	switch {
	case v.Is(value.KindRecord):
		return v.Fields()
	case v.IsVector():
		return v.Vector()
	}
	items, _ := value.Slice(v)
	return items
}

// find looks for whole words of text that differ from wanted only in spacing. start is -1 if there are none.
func find(text, wanted string, from int) (start, end int) {
	words := strings.Fields(wanted)
	if len(words) == 0 {
		return -1, -1
	}
	for ; ; from = start + 1 {
		i := strings.Index(text[from:], words[0])
		if i < 0 {
			return -1, -1
		}
		start, end = from+i, from+i
		matches := true
		for _, word := range words {
			rest := strings.TrimLeftFunc(text[end:], unicode.IsSpace)
			matches = strings.HasPrefix(rest, word)
			if !matches {
				break
			}
			end = len(text) - len(rest) + len(word)
		}
		if matches && !splitsWord(text, start) && !splitsWord(text, end) {
			return start, end
		}
	}
}

func splitsWord(text string, at int) bool {
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	after, _ := utf8.DecodeRuneInString(text[at:])
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	return inWord(before) && inWord(after)
}
