package reader

import (
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// runawayString finds the string that lacks its closing quote. That one swallows the code up to the
// next string, so it is the first to run over the end of a line.
func (p *parser) runawayString(noticed *source.Error) *source.Error {
	const maxReread = 1 << 21
	if len(p.text) > maxReread {
		return noticed
	}
	for t := range Tokens(p.text, false) {
		line, _, multiline := strings.Cut(p.text[t.Start:t.End], "\n")
		if t.Kind != String || !multiline && !t.Unfinished {
			continue
		}
		_, size := utf8.DecodeRuneInString(line)
		hint := `Close it with ".`
		if strings.ContainsAny(line[size:], "”“") {
			hint = `It starts with a straight quote, so the curly quote ” does not end it. Type " instead.`
		}
		return p.unfinished(t.Start, t.Start+size, "this string never ends", hint)
	}
	return noticed
}
