package reader

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// withLayout improves an error about unbalanced text. The parser notices a missing or extra mark
// far from where it is; the indentation tells where the writer thought that each list ended.
func (p *parser) withLayout(err *source.Error, start input, forms []source.Form) *source.Error {
	const mostWorthRereading = 1 << 21
	var better *source.Error
	switch {
	case len(p.text) > mostWorthRereading:
	case err.Incomplete && p.last.mark == '"':
		better = runawayString(start)
	case p.last.kind == tokenEnd && len(p.frames) > 0:
		start.pos = p.frames[0].start
		better = missingCloser(start, len(p.frames))
	case p.last.kind == tokenClose && len(p.frames) == 0:
		// The damaged form is the last list that starts at the left margin.
		for _, form := range forms {
			if at := int(form.Span.Start); at > 0 && p.text[at-1:at+1] == "\n(" {
				start.pos = at
			}
		}
		better = extraCloser(start, p.last.start)
	}
	if better == nil {
		return err
	}
	better.Incomplete = err.Incomplete
	return better
}

// missingCloser finds the first line that is indented as if a list that is still open had ended.
// In all, the text lacks the given number of closing marks.
func missingCloser(from input, lacking int) *source.Error {
	page := newPage(from)
	for t, ok := page.advance(); ok; t, ok = page.advance() {
		if !t.leads || t.kind == tokenClose {
			continue
		}
		left := page.leftBy(t)
		if len(left) == 0 {
			continue
		}
		list := left[len(left)-1]
		if !page.startsDefinition(t) && (len(left) > lacking || list.lacksBody()) {
			// The writer merely indents less than is usual.
			for i := range left {
				left[i].margin = t.column - 1
			}
			continue
		}
		var closers []rune
		for _, open := range slices.Backward(left) {
			closers = append(closers, Closer(open.mark))
		}
		return page.errorAt(list.start, list.end, fmt.Sprintf("this %c is never closed", list.mark),
			fmt.Sprintf("Going by the indentation, %s is missing at the end of line %d.", excerpt(string(closers)), page.previous.line))
	}
	return nil
}

// extraCloser finds the first line that is indented as if the list just closed were still open.
func extraCloser(from input, stray int) *source.Error {
	page := newPage(from)
	for t, ok := page.advance(); ok && t.start < stray; t, ok = page.advance() {
		mark, list := page.previous, page.closed
		if t.leads && t.kind != tokenClose && mark.kind == tokenClose && list.seemsToHold(t) {
			return page.errorAt(mark.start, mark.end, fmt.Sprintf("this %c seems to be one too many", mark.mark),
				fmt.Sprintf("It closes the %c on line %d, but line %d is indented as if that were still open.", list.mark, list.line, t.line))
		}
	}
	return nil
}

// runawayString finds the string that lacks its closing quote. That one swallows the code up to the
// next string, so it is the first to run over the end of a line.
func runawayString(from input) *source.Error {
	page := newPage(from)
	for {
		t, ok := page.advance()
		line, _, multiline := strings.Cut(page.text[t.start:t.end], "\n")
		if t.mark == '"' && (multiline || !ok) {
			_, size := utf8.DecodeRuneInString(line)
			hint := `Close it with ".`
			if strings.ContainsAny(line[size:], "”“") {
				hint = `It starts with a straight quote, so the curly quote ” does not end it. Type " instead.`
			}
			return page.errorAt(t.start, t.start+size, "this string never ends", hint)
		}
		if !ok {
			return nil
		}
	}
}
