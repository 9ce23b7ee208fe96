package text

import (
	"bytes"
	"cmp"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

type letterCase uint8

const (
	upperCase letterCase = iota
	lowerCase
	foldCase
)

func (l library) caseRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(string-upcase string)", "A new string with the letters of string in upper case.", l.toCase(upperCase)),
		builtin.Proc("(string-downcase string)", "A new string with the letters of string in lower case.", l.toCase(lowerCase)),
		builtin.Proc("(string-foldcase string)", "The form of string that comparisons without case use.", l.toCase(foldCase)),
	}
}

func (l library) toCase(to letterCase) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		if !args[0].IsString() {
			return builtin.WrongType(0, "a string")
		}
		return l.changeCase(args[0].Text(), to)
	}
}

// changeCase uses Unicode's full mappings, which may change the length: ß becomes SS.
func (l library) changeCase(s *value.String, to letterCase) (value.Value, error) {
	if ascii, ok := s.ASCII(); ok {
		return l.changeASCIICase(ascii, to)
	}
	runes, err := limits.Make[rune](&l.Meter, s.Len())
	if err != nil {
		return builtin.Fail(err)
	}
	runes = runes[:0]
	caser := to.caser()
	for start := 0; start < s.Len(); {
		end := pieceEnd(s, start)
		// One Transform into a buffer that is large enough: Caser.String loses a final sigma
		// at the edges of its own buffers.
		piece := []byte(s.Substring(start, end).Text().String())
		changed := make([]byte, 3*len(piece)+utf8.UTFMax)
		caser.Reset()
		n, _, err := caser.Transform(changed, piece, true)
		err = cmp.Or(err, l.Work(0))
		if err != nil {
			return builtin.Fail(err)
		}
		runes = append(runes, bytes.Runes(changed[:n])...)
		start = end
	}
	return value.RuneText(runes), nil
}

// pieceEnd cuts a long string between words if it can, since a sigma's form depends on its place in one.
func pieceEnd(s *value.String, start int) int {
	const usual = 1 << 14
	end := min(start+usual, s.Len())
	for end < min(start+2*usual, s.Len()) && !unicode.IsSpace(s.At(end)) {
		end++
	}
	return end
}

func (l library) changeASCIICase(ascii []byte, to letterCase) (value.Value, error) {
	const caseBit = 'a' ^ 'A'
	changed, err := limits.Make[byte](&l.Meter, len(ascii))
	if err != nil {
		return builtin.Fail(err)
	}
	first := byte('A')
	if to == upperCase {
		first = 'a'
	}
	for i, b := range ascii {
		changed[i] = b
		if b-first < 26 {
			changed[i] ^= caseBit
		}
		if err := l.Tick(i); err != nil {
			return builtin.Fail(err)
		}
	}
	return value.ASCIIText(changed), nil
}

func (c letterCase) caser() cases.Caser {
	switch c {
	case upperCase:
		return cases.Upper(language.Und)
	case lowerCase:
		return cases.Lower(language.Und)
	}
	return cases.Fold()
}
