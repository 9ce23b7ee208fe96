package reader

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenAtom
	tokenList
	tokenVector
	tokenBytevector
	tokenClose
	tokenDot
	tokenAbbreviation // ' ` , or ,@
	tokenLiteral      // #hash, #rx or #&, whose datum follows
	tokenSkip         // #;
	tokenLabel        // #1=
	tokenReference    // #1#
	tokenComment      // never leaves the scanner
)

type token struct {
	// datum is an atom, the symbol that an abbreviation stands for, or a label's number.
	datum      value.Value
	start, end int
	// mark is the bracket or quotation mark.
	mark rune
	kind tokenKind
}

func (t token) opens() bool {
	return t.kind == tokenList || t.kind == tokenVector || t.kind == tokenBytevector
}

// scanner splits its input into tokens.
type scanner struct {
	input
	foldCase bool
	// buf holds the characters of the token being read.
	buf []byte
}

func (s *scanner) token() (token, *source.Error) {
	for {
		s.skipBlanks()
		t := token{kind: tokenAtom, start: s.pos}
		err := s.scan(&t)
		t.end = s.pos
		if err != nil || t.kind != tokenComment {
			return t, err
		}
	}
}

func (s *scanner) scan(t *token) (err *source.Error) {
	first := s.peek()
	if !lexical.IsDelimiter(first) && first != '#' {
		return s.symbolOrNumber(t)
	}
	s.next()
	t.mark = lexical.Straighten(first)
	switch t.mark {
	case endOfInput:
		t.kind = tokenEnd
	case '(', '[', '{':
		t.kind = tokenList
	case ')', ']', '}':
		t.kind = tokenClose
	case '\'':
		t.kind, t.datum, t.mark = tokenAbbreviation, value.Symbol("quote"), first
	case '`':
		t.kind, t.datum = tokenAbbreviation, value.Symbol("quasiquote")
	case ',':
		t.kind, t.datum = tokenAbbreviation, value.Symbol("unquote")
		if s.accept('@') {
			t.datum = value.Symbol("unquote-splicing")
		}
	case '"':
		s.buf = s.buf[:0]
		err = s.quoted(first, t.start)
		t.datum = value.Text(string(s.buf))
	case '#':
		err = s.hash(t)
	}
	return err
}

// skipBlanks skips white space and line comments.
func (s *scanner) skipBlanks() {
	for {
		switch r := s.peek(); {
		case lexical.IsBlank(r), isInvisible(r):
			s.next()
		case lexical.Straighten(r) == ';':
			s.skipLine()
		default:
			return
		}
	}
}

func (s *scanner) skipLine() {
	for r := s.peek(); r != '\n' && r != '\r' && r != endOfInput; r = s.peek() {
		s.next()
	}
}

// skipBlockComment skips what follows #|, and reports whether the comment ended.
func (s *scanner) skipBlockComment() bool {
	for depth := 1; depth > 0; {
		switch r := s.next(); {
		case r == endOfInput:
			return false
		case r == '|' && s.accept('#'):
			depth--
		case r == '#' && s.accept('|'):
			depth++
		}
	}
	return true
}

// word adds the characters up to the next delimiter to buf, and reports whether any stood
// between bars.
func (s *scanner) word(fold bool) (barred bool, err *source.Error) {
	for r := s.peek(); !lexical.IsDelimiter(r); r = s.peek() {
		at := s.pos
		s.next()
		switch {
		case r == '|':
			barred = true
			if err := s.quoted(r, at); err != nil {
				return barred, err
			}
		case isDamage(r):
			return barred, s.errorAt(at, s.pos, fmt.Sprintf("the character %U does not belong in a program", r),
				"It is invisible or damaged, perhaps from copying. Delete it, or type the line again.")
		case isInvisible(r):
		case spelledOut(r) != "":
			s.buf = append(s.buf, spelledOut(r)...)
		case fold:
			s.buf = utf8.AppendRune(s.buf, unicode.ToLower(lexical.Straighten(r)))
		default:
			s.buf = utf8.AppendRune(s.buf, lexical.Straighten(r))
		}
	}
	return barred, nil
}

func (s *scanner) symbolOrNumber(t *token) *source.Error {
	s.buf = s.buf[:0]
	barred, err := s.word(s.foldCase)
	if err != nil {
		return err
	}
	text := string(s.buf)
	if !barred && mayBeNumber(text[0]) {
		if text == "." {
			t.kind = tokenDot
			return nil
		}
		if isNumber, err := s.number(t, text); isNumber {
			return err
		}
	}
	t.datum = value.Symbol(text)
	return nil
}

// number reports whether text has the form of a number, and makes that the token's datum.
func (s *scanner) number(t *token, text string) (isNumber bool, fault *source.Error) {
	var err error
	t.datum, err = number.Read(text, 10)
	switch {
	case errors.Is(err, number.ErrDivideByZero):
		fault = s.errorAt(t.start, s.pos, fmt.Sprintf("the fraction %s divides by zero", excerpt(text)), "")
	case errors.Is(err, number.ErrTooLarge):
		fault = s.errorAt(t.start, s.pos, fmt.Sprintf("the number %s is too large", excerpt(text)), "")
	}
	return err == nil || fault != nil, fault
}

// restOfLine returns what is left of the current line of a text.
func (s *scanner) restOfLine() string {
	rest := s.text[min(s.pos, len(s.text)):]
	if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
		return rest[:end]
	}
	return rest
}
