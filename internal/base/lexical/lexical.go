// Package lexical says which characters separate the words of Scheme text. It stands apart from the
// reader so that packages above interp can agree with it.
package lexical

import (
	"unicode"
	"unicode/utf8"
)

// IsDelimiter reports whether r ends a name or a number. A negative r stands for the end of the text.
func IsDelimiter(r rune) bool {
	switch Straighten(r) {
	case '(', ')', '[', ']', '{', '}', '"', ';', '\'', '`', ',':
		return true
	}
	return r < 0 || IsBlank(r)
}

// IsBlank accepts white space, and the Ctrl-Z with which old editors end a file.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\x1a' }

// Straighten returns the ASCII punctuation that a typographic or full-width character stands for,
// or else the character itself.
func Straighten(r rune) rune {
	if r < utf8.RuneSelf {
		return r
	}
	switch r {
	case '“', '”', '„', '＂':
		return '"'
	case '‘', '’', '´', '＇':
		return '\''
	case '（':
		return '('
	case '）':
		return ')'
	case '；':
		return ';'
	case '−', '–', '—', '‐', '‑':
		return '-'
	case '∗':
		return '*'
	}
	return r
}
