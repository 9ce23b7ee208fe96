package reader

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// quoted adds the rest of a string or a |symbol| to buf. A string that a curly quote opens may
// end with any double quote; in one that a straight quote opens, curly quotes are text.
func (s *scanner) quoted(opener rune, start int) *source.Error {
	inside := s.pos
	curly := opener != '"' && opener != '|'
	for {
		at := s.pos
		switch r := s.next(); {
		case r == endOfInput && opener == '|' && len(s.buf) > 0 && s.buf[0] == '#':
			return s.unfinished(start, inside, "this |# ends a comment that never began", "Start the comment with #|, or remove this.")
		case r == endOfInput && opener == '|':
			return s.unfinished(start, inside, "this | starts a symbol that never ends",
				"Bars quote a symbol, as in |two words|. For a choice, write (or a b).")
		case r == endOfInput:
			return s.unfinished(start, inside, "this string never ends", `Close it with ".`)
		case r == opener, curly && lexical.Straighten(r) == '"':
			return nil
		case r == '\\':
			if err := s.escape(at); err != nil {
				return err
			}
		case r == '\r':
			s.accept('\n')
			s.buf = append(s.buf, '\n')
		default:
			s.buf = utf8.AppendRune(s.buf, r)
		}
	}
}

// escape reads what follows a backslash. It leaves the end of the input to its caller.
func (s *scanner) escape(start int) *source.Error {
	const letters, meanings = `abtnrfve0"'\|`, "\a\b\t\n\r\f\v\x1b\x00\"'\\|"
	switch r := s.next(); {
	case r == endOfInput:
	case r == 'x', r == 'X':
		return s.codePoint(start, 8, true)
	case r == 'u':
		return s.codePoint(start, 4, false)
	case r == '0' && s.accept('3'): // the octal escape that starts a terminal's colour codes
		if !s.accept('3') {
			return s.errorAt(start, s.pos, "Scheme has no octal escapes", `Give the code in hexadecimal, as in \x1b;.`)
		}
		s.buf = append(s.buf, 0x1b)
	case strings.ContainsRune(letters, r):
		s.buf = append(s.buf, meanings[strings.IndexRune(letters, r)])
	case r == ' ', r == '\t', r == '\n', r == '\r':
		return s.continuation(r, start)
	default:
		return s.errorAt(start, s.pos, fmt.Sprintf(`\%c is not an escape that strings have`, r),
			`Write \\ for a backslash.`)
	}
	return nil
}

// continuation skips a line break after a backslash, with the spaces around it.
func (s *scanner) continuation(r rune, start int) *source.Error {
	for r == ' ' || r == '\t' {
		r = s.next()
	}
	switch r {
	case '\r':
		s.accept('\n')
	case '\n', endOfInput:
	default:
		return s.errorAt(start, start+1, "a backslash before a space must end its line", `Write \\ for a backslash.`)
	}
	for r := s.peek(); r == ' ' || r == '\t'; r = s.peek() {
		s.next()
	}
	return nil
}

// codePoint reads a character's number in hexadecimal. Two digits need no semicolon, as in Guile.
func (s *scanner) codePoint(start, maxDigits int, semicolon bool) *source.Error {
	var digits []byte
	for len(digits) < maxDigits && strings.ContainsRune("0123456789abcdefABCDEF", s.peek()) {
		digits = append(digits, byte(s.next()))
	}
	ended := !semicolon || s.accept(';') || len(digits) == 2
	if r, ok := hexCharacter(string(digits)); ok && ended {
		s.buf = utf8.AppendRune(s.buf, r)
	} else if s.peek() != endOfInput {
		return s.errorAt(start, s.pos, "this escape names no character",
			`Give a code point in hexadecimal and a semicolon, as in \x3bb;.`)
	}
	return nil
}

func hexCharacter(digits string) (r rune, ok bool) {
	n, err := strconv.ParseUint(digits, 16, 31)
	return rune(n), err == nil && utf8.ValidRune(rune(n))
}
