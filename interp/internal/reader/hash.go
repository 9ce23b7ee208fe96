package reader

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// hash reads what follows a #.
func (s *scanner) hash(t *token) *source.Error {
	switch r := s.peek(); {
	case s.accept('('):
		t.kind, t.mark = tokenVector, '('
	case s.accept(';'):
		t.kind = tokenSkip
	case s.accept('|'):
		t.kind = tokenComment
		if !s.skipBlockComment() {
			return s.unfinished(t.start, t.start+2, "this comment never ends", "Close it with |#.")
		}
	case s.accept('&'):
		t.kind, t.datum = tokenLiteral, value.Symbol("#&")
	case s.stream == nil && strings.HasPrefix(s.text[s.pos:], "<<"):
		return s.hereString(t)
	case s.accept('\\'):
		return s.character(t)
	case r == '\'', r == '`', r == ',':
		s.syntaxAbbreviation(t)
	case '0' <= r && r <= '9':
		return s.label(t)
	default:
		return s.hashWord(t)
	}
	return nil
}

// hereString reads Racket's #<<END, which stands for the following lines up to one that is just END.
func (s *scanner) hereString(t *token) *source.Error {
	s.pos += len("<<")
	end := s.restOfLine()
	s.pos += len(end)
	opening := s.pos
	var lines []string
	for s.accept('\r'); s.accept('\n'); s.accept('\r') {
		line := s.restOfLine()
		s.pos += len(line)
		if line == end {
			t.datum = value.Text(strings.Join(lines, "\n"))
			return nil
		}
		lines = append(lines, line)
	}
	return s.unfinished(t.start, opening, "this string never ends", fmt.Sprintf("Close it with a line that is just %s.", excerpt(end)))
}

func (s *scanner) syntaxAbbreviation(t *token) {
	name := "unsyntax"
	switch mark := s.next(); {
	case mark == '\'':
		name = "syntax"
	case mark == '`':
		name = "quasisyntax"
	case s.accept('@'):
		name = "unsyntax-splicing"
	}
	t.kind, t.datum = tokenAbbreviation, value.Symbol(name)
}

func (s *scanner) hashWord(t *token) *source.Error {
	s.buf = append(s.buf[:0], '#')
	if _, err := s.word(s.foldCase); err != nil {
		return err
	}
	text := string(s.buf)
	switch lower := strings.ToLower(text); {
	case lower == "#t", lower == "#true":
		t.datum = value.True()
	case lower == "#f", lower == "#false":
		t.datum = value.False()
	case (lower == "#u8" || lower == "#vu8") && s.accept('('):
		t.kind, t.mark = tokenBytevector, '('
	case (text == "#hash" || text == "#hasheq" || text == "#hasheqv") && strings.ContainsRune("([{", s.peek()),
		(text == "#rx" || text == "#px") && s.peek() == '"':
		t.kind, t.datum = tokenLiteral, value.Symbol(text)
	case lower == "#!fold-case", lower == "#!no-fold-case":
		t.kind, s.foldCase = tokenComment, lower == "#!fold-case"
	case lower == "#!r6rs", lower == "#!chezscheme", lower == "#!r7rs":
		t.kind = tokenComment
	case lower == "#!default":
		t.datum = value.Default()
	case lower == "#!eof":
		t.datum = value.EOF()
	case lower == "#!unspecific", lower == "#!void":
		t.datum = value.Unspecified()
	case isHashSymbol(text):
		t.datum = value.Symbol(text)
	case text == "#!", strings.HasPrefix(text, "#!/"):
		t.kind = tokenComment
		s.skipScriptHeader(t.start)
	default:
		if isNumber, err := s.number(t, text); isNumber {
			return err
		}
		return s.unknownHash(t.start, text)
	}
	return nil
}

// skipScriptHeader skips a #!/bin/... line. At the start of a file it also skips the lines up to
// the !# with which Guile ends such a header.
func (s *scanner) skipScriptHeader(start int) {
	s.skipLine()
	if start == 0 && s.stream == nil {
		if end := strings.Index(s.text[s.pos:], "\n!#"); end >= 0 {
			s.pos += end + len("\n!#")
		}
	}
}

func (s *scanner) unknownHash(start int, text string) *source.Error {
	message, hint := fmt.Sprintf("%s is not Scheme syntax", excerpt(text)), ""
	switch {
	case text == "#" && s.peek() == '[', strings.HasPrefix(text, "#<"):
		message, hint = "this is how a value prints, and it cannot be read back", "If it is pasted output, put a ; before it."
	case text == "#lang":
		message, hint = "a #lang line must come before the code", "Move it to the top of the cell or file."
	case text == "#reader":
		message = "#reader starts a file in one of DrRacket's teaching languages, which Lectern does not have"
		hint = "Put #lang racket in place of that line. It has define-struct, local and check-expect."
	case text == "#" && s.peek() == '"', text == "#s":
		message = "Lectern does not read Racket's byte strings or prefab structs"
	case text == "#nil":
		hint = "In Guile it is both false and the empty list. Write #f or '(), whichever is meant."
	case len(text) > 2 && strings.Contains("xbodei", text[1:2]) && strings.ContainsAny(text, "0123456789"):
		message = fmt.Sprintf("%s is not a number that can be read", excerpt(text))
	default:
		hint = `Comments start with ; in Scheme. A # starts such things as #t, #f, #\a and #(1 2).`
	}
	return s.errorAt(start, s.pos, message, hint)
}

// character reads what follows #\.
func (s *scanner) character(t *token) *source.Error {
	first := s.next()
	if first == endOfInput {
		return s.unfinished(t.start, s.pos, `a character must follow #\`, "")
	}
	s.buf = utf8.AppendRune(s.buf[:0], first)
	for !lexical.IsDelimiter(first) && !lexical.IsDelimiter(s.peek()) {
		s.buf = utf8.AppendRune(s.buf, s.next())
	}
	r, ok := first, len(s.buf) == utf8.RuneLen(first)
	if !ok {
		name := strings.ToLower(string(s.buf))
		r, ok = namedCharacter(name)
		if !ok && (name[0] == 'x' || name[0] == 'u') {
			r, ok = hexCharacter(strings.TrimPrefix(name[1:], "+"))
		}
	}
	if !ok {
		return s.errorAt(t.start, s.pos, fmt.Sprintf(`#\%s is not a character`, excerpt(string(s.buf))),
			`Characters look like #\a, #\space, #\newline and #\x3bb. Longer text goes between double quotes.`)
	}
	t.datum = value.Char(r)
	return nil
}

// label reads the rest of #1= or #1#.
func (s *scanner) label(t *token) *source.Error {
	n := 0
	for r := s.peek(); '0' <= r && r <= '9' && n < 1e15; r = s.peek() {
		n = 10*n + int(s.next()-'0')
	}
	t.datum = value.Int(n)
	switch {
	case s.accept('='):
		t.kind = tokenLabel
	case s.accept('#'):
		t.kind = tokenReference
	case s.accept('('): // Chez Scheme writes a vector's length before it.
		t.kind, t.mark = tokenVector, '('
	default:
		return s.unknownHash(t.start, fmt.Sprintf("#%d", n))
	}
	return nil
}
