package reader

import (
	"iter"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Token is a piece of a text, for those who look at code that may not parse.
type Token struct {
	Kind Kind
	// Start and End count bytes.
	Start, End int
	// Mark is the bracket of an Open, OpenData or Close token.
	Mark rune
	// Datum is the value of an Atom or a String, or the symbol that a Prefix abbreviates.
	Datum value.Value
	// Unfinished is set if what is typed at the token's end would be part of a string or a comment.
	Unfinished bool
}

// Kind is a class of tokens.
type Kind uint8

// The kinds of token.
const (
	Atom Kind = iota
	String
	// Faulty is an atom that cannot be read.
	Faulty
	// Open starts a list, and OpenData a vector or another literal.
	Open
	OpenData
	Close
	Dot
	// Prefix is a quotation mark, a comma or a label, and Skip is #;. Both apply to the next datum.
	Prefix
	Skip
	Comment
)

// Opens reports whether the token needs a closing bracket.
func (t Token) Opens() bool { return t.Kind == Open || t.Kind == OpenData }

// Name returns the name of a symbol, or "" for any other token.
func (t Token) Name() string {
	if t.Kind != Atom || !t.Datum.IsSymbol() {
		return ""
	}
	return t.Datum.Name()
}

// Tokens yields all of a text but its white space, and goes on past mistakes. A #lang line is a comment.
func Tokens(text string, foldCase bool) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := scanner{input: input{text: text}, foldCase: foldCase}
		_, language, hasLanguage := Language(text)
		for {
			for lexical.IsBlank(s.peek()) || isInvisible(s.peek()) {
				s.next()
			}
			t := Token{Kind: Comment, Start: s.pos}
			switch {
			case s.peek() == endOfInput:
				return
			case hasLanguage && s.pos == language[0]:
				s.pos = language[1]
			case lexical.Straighten(s.peek()) == ';':
				s.skipLine()
				t.Unfinished = true
			default:
				s.classify(&t)
			}
			t.End = s.pos
			if !yield(t) {
				return
			}
		}
	}
}

// classify reads the token that starts here into t.
func (s *scanner) classify(t *Token) {
	scanned := token{kind: tokenAtom, start: s.pos}
	err := s.scan(&scanned)
	t.Mark, t.Datum = scanned.mark, scanned.datum
	switch {
	case scanned.mark == '"':
		t.Kind = String
		// A wrong escape stops the scanner inside the string.
		for err != nil && !err.Incomplete {
			err = s.quoted('"', t.Start)
		}
		t.Unfinished = err != nil
	case scanned.kind == tokenComment:
		t.Kind, t.Unfinished = Comment, err != nil
	case err != nil:
		t.Kind = Faulty
		t.Unfinished = err.Incomplete && strings.Contains(s.text[t.Start:s.pos], "|")
	case scanned.kind == tokenList:
		t.Kind = Open
	case scanned.opens():
		t.Kind = OpenData
	case scanned.kind == tokenClose:
		t.Kind = Close
	case scanned.kind == tokenDot:
		t.Kind = Dot
	case scanned.kind == tokenAbbreviation, scanned.kind == tokenLabel:
		t.Kind = Prefix
	case scanned.kind == tokenLiteral:
		t.Kind, t.Datum = Prefix, value.Symbol("quote")
	case scanned.kind == tokenSkip:
		t.Kind = Skip
	default:
		t.Kind = Atom
	}
}
