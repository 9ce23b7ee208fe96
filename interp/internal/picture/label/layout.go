package label

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Word returns a piece of code for Layout, which is written just as its text is. No two are eq.
func Word(text string) value.Value { return value.UninternedSymbol(text) }

// Layout indents code that is made of Words in proper lists. places gives the span of each word and
// list in the text.
func Layout(code value.Value, columns int) (text string, places map[value.Value]draw.Span) {
	written, _, _ := printer.Pretty(nil, code, printer.Options{Width: columns})
	l := locator{text: string(written), places: map[value.Value]draw.Span{}}
	l.pass(code)
	return l.text, l.places
}

// locator reads indented code along with its parts. Indenting adds only spaces and line ends.
type locator struct {
	text   string
	at     int
	places map[value.Value]draw.Span
}

func (l *locator) pass(code value.Value) {
	l.skipBlanks()
	start := l.at
	switch rest := l.text[l.at:]; {
	case code.IsSymbol():
		l.advance(len(code.Name()))
	case code.IsPair() && !strings.HasPrefix(rest, "("):
		// The printer has written (quote x) as 'x, or the like.
		if strings.HasPrefix(rest, ",@") {
			l.advance(1)
		}
		l.advance(1)
		l.pass(code.Cdr().Car())
	default:
		l.advance(len("("))
		for item := range value.Elements(code) {
			l.pass(item)
		}
		l.skipBlanks()
		l.advance(len(")"))
	}
	l.places[code] = draw.Span{Start: start, End: l.at}
}

func (l *locator) advance(bytes int) { l.at = min(l.at+bytes, len(l.text)) }

func (l *locator) skipBlanks() { l.at = len(l.text) - len(strings.TrimLeft(l.text[l.at:], " \n")) }
