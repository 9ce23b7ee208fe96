// Package reader turns Scheme text into data, and says where text that does not parse went wrong.
//
// It reads all of R7RS's lexical syntax, brackets and braces as parentheses, and the typographic
// look-alikes that come with code pasted from slides. It never recurses, and takes linear time.
package reader

import (
	"io"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Options are the reader's settings.
type Options struct {
	// FoldCase reads symbols and character names in lower case.
	FoldCase bool
	// Nesting is the deepest nesting allowed; 0 allows any.
	Nesting int
	// InfixDots makes Program read (a . op . b) as (op a b), as Racket does.
	InfixDots bool
	// Literal makes the value of Racket's #hash(...), #rx"..." and the like from the tag and the
	// datum. Without it, Program gives just the datum.
	Literal func(tag string, datum value.Value) (value.Value, error)
	// Poll, unless nil, is called now and then; its error stops the reading.
	Poll func() error
}

// Program reads every form of a file. Its error is a *source.Error, or the one that Poll gave.
func Program(file *source.File, opts Options) ([]source.Form, source.Map, error) {
	start := input{file: file, text: file.Text}
	if _, line, ok := Language(file.Text); ok {
		start.pos = line[1]
	}
	p := parser{scanner: scanner{input: start, foldCase: opts.FoldCase}, nesting: opts.Nesting, poll: opts.Poll, places: source.Map{}, literal: opts.Literal}
	p.infixDots = opts.InfixDots
	if p.literal == nil {
		p.literal = func(_ string, datum value.Value) (value.Value, error) { return datum, nil }
	}
	p.skipBlanks()
	magic, timed := p.timeMagic()
	var forms []source.Form
	for {
		p.skipBlanks()
		if err := p.foreignLine(len(forms) == 0); err != nil {
			return nil, nil, err
		}
		form, found, err := p.datum()
		if p.stopped != nil {
			return nil, nil, p.stopped
		}
		if err != nil && err.Incomplete && p.last.mark == '"' {
			return nil, nil, p.runawayString(err)
		}
		if err != nil {
			return nil, nil, err
		}
		if !found && timed {
			forms = p.timedForms(magic, forms)
		}
		if !found {
			return forms, p.places, nil
		}
		forms = append(forms, source.Form{Datum: form.datum, Span: p.span(form.start, form.end)})
	}
}

// Read reads one datum, or returns the end-of-file object. It looks at most one rune past the
// datum, and unreads it. A #!fold-case directive changes opts. The error is the one that in or
// Poll gave, or else a *source.Error with no span.
func Read(in io.RuneScanner, opts *Options) (value.Value, error) {
	p := parser{scanner: scanner{input: input{stream: in}, foldCase: opts.FoldCase}, nesting: opts.Nesting, poll: opts.Poll}
	form, found, err := p.datum()
	p.giveBack()
	opts.FoldCase = p.foldCase
	switch {
	case p.stopped != nil:
		return value.EOF(), p.stopped
	case p.streamErr != nil && p.streamErr != io.EOF:
		return value.EOF(), p.streamErr
	case err != nil:
		return value.EOF(), err
	case !found:
		return value.EOF(), nil
	}
	return form.datum, nil
}

// Language finds a #lang line that only comments precede, and returns its name and byte range.
// A language that is named through PLaneT or IRacket comes back under its plain name.
func Language(text string) (name string, span [2]int, ok bool) {
	s := scanner{input: input{text: text}}
	for s.skipBlanks(); !strings.HasPrefix(text[s.pos:], "#lang"); s.skipBlanks() {
		if s.next() != '#' {
			return "", span, false
		}
		switch s.next() {
		case '|':
			s.skipBlockComment()
		case '!':
			s.skipLine()
		default:
			return "", span, false
		}
	}
	start := s.pos
	s.pos += len("#lang")
	if !lexical.IsDelimiter(s.peek()) {
		return "", span, false
	}
	line := text[s.pos:]
	if end := strings.IndexAny(line, "\r\n;"); end >= 0 {
		line = line[:end]
	}
	if code := strings.IndexByte(line, '('); code >= 0 && !strings.Contains(line, "planet") {
		line = line[:code]
	}
	return languageName(line), [2]int{start, s.pos + len(line)}, true
}

func languageName(line string) string {
	name := strings.Join(strings.Fields(line), " ")
	name = strings.TrimPrefix(name, "iracket/lang #:require ")
	for prefix, plain := range map[string]string{"planet neil/sicp": "sicp", "planet dyoo/simply-scheme": "simply-scheme"} {
		if strings.HasPrefix(name, prefix) {
			return plain
		}
	}
	return name
}
