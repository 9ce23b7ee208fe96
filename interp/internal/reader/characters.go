package reader

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/number"
)

// spelledOut returns the characters that a ligature joins, or "" for any other character.
func spelledOut(r rune) string {
	switch r {
	case 'ﬀ':
		return "ff"
	case 'ﬁ':
		return "fi"
	case 'ﬂ':
		return "fl"
	case 'ﬃ':
		return "ffi"
	case 'ﬄ':
		return "ffl"
	case 'ﬅ', 'ﬆ':
		return "st"
	case '…':
		return "..."
	}
	return ""
}

// isInvisible reports whether r takes no room: a byte-order mark, a zero-width space, a soft hyphen
// or a mark of direction. Outside strings these are ignored.
func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

// isDamage reports whether r is a control character or what a failed decoding left behind.
func isDamage(r rune) bool { return unicode.IsControl(r) || r == utf8.RuneError }

// IsPlainSymbol reports whether a symbol's name reads back as that symbol without bars around it.
func IsPlainSymbol(name string, foldCase bool) bool {
	if name == "" || name == "." || name[0] == '#' && !isHashSymbol(name) {
		return false
	}
	for _, r := range name {
		switch {
		case 'a' <= r && r <= 'z', r == '-':
		case r == '|', r == '\\', lexical.IsDelimiter(r), !unicode.IsPrint(r), isDamage(r),
			lexical.Straighten(r) != r, spelledOut(r) != "", foldCase && unicode.ToLower(r) != r:
			return false
		}
	}
	if mayBeNumber(name[0]) {
		_, err := number.Read(name, 10)
		return errors.Is(err, number.ErrSyntax) && !startsAsInfinityOrNaN(name)
	}
	return true
}

// startsAsInfinityOrNaN finds names such as +nan.0x, which R7RS does not count as identifiers.
func startsAsInfinityOrNaN(name string) bool {
	word := name[1:min(len(name), len("+inf.0"))]
	return strings.EqualFold(word, "inf.0") || strings.EqualFold(word, "nan.0")
}

func mayBeNumber(first byte) bool {
	return '0' <= first && first <= '9' || first == '+' || first == '-' || first == '.'
}

// isHashSymbol reports whether name is a symbol although it starts with #: a marker in MIT's
// parameter lists, Racket's #%require or a #:keyword.
func isHashSymbol(name string) bool {
	return name == "#!optional" || name == "#!rest" || strings.HasPrefix(name, "#%") || strings.HasPrefix(name, "#:")
}

// CharacterName returns R7RS's name for a character, or "" when it has none.
func CharacterName(r rune) string {
	switch r {
	case 0:
		return "null"
	case '\a':
		return "alarm"
	case '\b':
		return "backspace"
	case '\t':
		return "tab"
	case '\n':
		return "newline"
	case '\r':
		return "return"
	case 0x1b:
		return "escape"
	case ' ':
		return "space"
	case 0x7f:
		return "delete"
	}
	return ""
}

// namedCharacter knows R7RS's names, and the others that MIT Scheme and Racket use.
func namedCharacter(name string) (r rune, ok bool) {
	for _, r := range " \n\t\r\x00\a\b\x1b\x7f" {
		if CharacterName(r) == name {
			return r, true
		}
	}
	switch name {
	case "nul":
		return 0, true
	case "linefeed", "nl":
		return '\n', true
	case "page":
		return '\f', true
	case "altmode", "esc":
		return 0x1b, true
	case "rubout":
		return 0x7f, true
	}
	return 0, false
}
