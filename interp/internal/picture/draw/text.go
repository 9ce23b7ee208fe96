package draw

import (
	"html"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Text is set in a monospaced font, so its size is known without the font. advance is the width
// of a column in ems, in the widest of the fonts that we name.
const (
	fontSize  = 14
	smallSize = 12
	advance   = 0.603
)

// Columns returns the width of s in a monospaced font.
func Columns(s string) int {
	n := 0
	for _, r := range s {
		n += runeColumns(r)
	}
	return n
}

func runeColumns(r rune) int {
	if r < 0x300 {
		return 1
	}
	if unicode.Is(unicode.Mn, r) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Shorten returns s as one line of at most the given columns, ending in … if it was cut.
func Shorten(s string, columns int) string {
	used, keep, runes := 0, 0, 0
	for i, r := range s {
		if used < columns {
			keep = i
		}
		used += runeColumns(r)
		// Combining marks have no width, so they need a bound of their own.
		runes++
		if used > columns || runes > 4*columns {
			return printable(s[:keep]) + "…"
		}
	}
	return printable(s)
}

// printable replaces what XML forbids, and what would move or reorder the text around it.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || r == '\r':
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFFFE, r == 0xFFFF, r == 0x2028, r == 0x2029:
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// escape makes one line safe as XML or HTML text, or as an attribute's value.
func escape(s string) string { return html.EscapeString(printable(s)) }

// escapeHTML is escape for a page, where Jupyter would typeset what stands between dollar signs
// or after a backslash. It looks for those only within one run of text.
func escapeHTML(s string) string {
	return strings.NewReplacer("$", "<span>$</span>", `\`, `<span>\</span>`).Replace(escape(s))
}

// Subscript writes a number that is not negative in subscript digits.
func Subscript(n int) string {
	return strings.Map(func(digit rune) rune { return '₀' + digit - '0' }, strconv.Itoa(n))
}

func textWidth(s string, size float64) float64 { return float64(Columns(s)) * advance * size }

// wrap breaks prose into lines of at most the given columns.
func wrap(s string, columns int) []string {
	var lines []string
	for _, word := range strings.Fields(s) {
		if last := len(lines) - 1; last >= 0 && Columns(lines[last])+1+Columns(word) <= columns {
			lines[last] += " " + word
		} else {
			lines = append(lines, Shorten(word, columns))
		}
	}
	return lines
}
