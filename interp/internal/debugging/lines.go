package debugging

import (
	"slices"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// file is a text, with the offsets at which its lines start.
type file struct {
	debuggee.Source
	starts []int32
}

func newFile(name, text string) *file {
	f := &file{debuggee.Source{Name: name, Text: text}, []int32{0}}
	for i := range len(text) {
		if text[i] == '\n' {
			f.starts = append(f.starts, int32(i+1))
		}
	}
	return f
}

func (f *file) lineAt(offset int32) int {
	line, _ := slices.BinarySearch(f.starts, offset+1)
	return line
}

func (f *file) placeAt(offset int32) debuggee.Place {
	line := f.lineAt(offset)
	return debuggee.Place{Source: &f.Source, Line: line, Column: 1 + utf8.RuneCountInString(f.Text[f.starts[line-1]:offset])}
}

// CodeLines lists, in order, the lines on which an expression starts. It goes by the look of the
// text, since expanding macros could have effects. Text that does not parse has none.
func CodeLines(text string, nesting int) (lines []int) {
	pending, places, err := reader.Program(&source.File{Text: text}, reader.Options{Nesting: nesting})
	if err != nil {
		return nil
	}
	f := newFile("", text)
	for len(pending) > 0 {
		form := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		head := form.Datum
		if head.IsPair() {
			head = head.Car()
		}
		if form.Span.Known() && !head.IsNamed("else") {
			lines = append(lines, f.lineAt(form.Span.Start))
		}
		for rest := form.Datum; rest.IsPair() && !head.IsNamed("quote"); rest = rest.Cdr() {
			// Datum labels can make a cycle, so each pair is deleted from places once it has been visited.
			place, ok := places[rest.Pair()]
			if !ok {
				break
			}
			delete(places, rest.Pair())
			pending = append(pending, source.Form{Datum: rest.Car(), Span: place.Car})
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}
