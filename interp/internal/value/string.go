package value

import (
	"slices"
	"unicode/utf8"
)

// String is a mutable string with constant-time indexing. It takes one byte a character while
// it is all ASCII, and four from then on.
type String struct {
	ascii []byte
	wide  []rune
}

// Text returns a new string with the characters of s.
func Text(s string) Value {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return reference(KindString, &String{wide: []rune(s)})
		}
	}
	text, ascii := newASCIIText(len(s))
	copy(ascii, s)
	return text
}

// newASCIIText returns a string of n characters, and its bytes for the caller to fill in. A short
// one takes one allocation, not two.
func newASCIIText(n int) (Value, []byte) {
	const short = 16
	if n > short {
		ascii := make([]byte, n)
		return ASCIIText(ascii), ascii
	}
	block := new(struct {
		text  String
		bytes [short]byte
	})
	block.text.ascii = block.bytes[:n:n]
	return reference(KindString, &block.text), block.text.ascii
}

// WideText returns a string that takes over the given characters, and keeps four bytes for each.
func WideText(runes []rune) Value { return reference(KindString, &String{wide: runes}) }

// ASCIIText returns a string that takes over the given bytes, all below 128.
func ASCIIText(ascii []byte) Value { return reference(KindString, &String{ascii: ascii}) }

// RuneText returns a string of the given characters, and may take over the slice.
func RuneText(runes []rune) Value {
	if slices.ContainsFunc(runes, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return reference(KindString, &String{wide: runes})
	}
	ascii := make([]byte, len(runes))
	for i, r := range runes {
		ascii[i] = byte(r)
	}
	return ASCIIText(ascii)
}

// Value returns the string as a value.
func (s *String) Value() Value { return reference(KindString, s) }

// IsString reports whether v is a string.
func (v Value) IsString() bool { return v.Is(KindString) }

// Text returns the string in v.
func (v Value) Text() *String { return object[String](v, KindString) }

// Len returns the number of characters.
func (s *String) Len() int { return len(s.ascii) + len(s.wide) }

// At returns the character at index i.
func (s *String) At(i int) rune {
	if s.wide != nil {
		return s.wide[i]
	}
	return rune(s.ascii[i])
}

// Set replaces the character at index i.
func (s *String) Set(i int, r rune) {
	if s.wide == nil {
		if r < utf8.RuneSelf {
			s.ascii[i] = byte(r)
			return
		}
		s.Widen(s.Runes())
	}
	s.wide[i] = r
}

// ASCII returns the string's own bytes, if it is held as ASCII.
func (s *String) ASCII() (ascii []byte, ok bool) { return s.ascii, s.wide == nil }

// Wide returns the string's own characters, or nil if it is held as ASCII.
func (s *String) Wide() []rune { return s.wide }

// Widen makes the string keep its characters in runes, which must be a copy of them.
func (s *String) Widen(runes []rune) { s.wide, s.ascii = runes, nil }

// Runes returns a copy of the characters.
func (s *String) Runes() []rune {
	runes := make([]rune, s.Len())
	copy(runes, s.wide)
	for i, b := range s.ascii {
		runes[i] = rune(b)
	}
	return runes
}

// Substring returns a new string of the characters from start up to end.
func (s *String) Substring(start, end int) Value {
	if s.wide != nil {
		return RuneText(slices.Clone(s.wide[start:end]))
	}
	return ASCIIText(slices.Clone(s.ascii[start:end]))
}

// String returns the characters as UTF-8.
func (s *String) String() string {
	if s.wide != nil {
		return string(s.wide)
	}
	return string(s.ascii)
}
