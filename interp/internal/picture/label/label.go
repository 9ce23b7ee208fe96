// Package label writes values and code as the short texts that pictures hold.
package label

import (
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Style writes values as a dialect does.
type Style struct {
	MIT bool
	// NameOf, if set, may give a short name to write for a value, or else "".
	NameOf func(value.Value) string
}

// bytesPerColumn is the most that UTF-8 needs.
const bytesPerColumn = 4

// Value returns the written form of v in at most the given columns.
func (s Style) Value(v value.Value, columns int) string {
	if s.NameOf != nil && s.NameOf(v) != "" {
		return s.NameOf(v)
	}
	// Finding even the first digits of a huge number takes long.
	const maxBits = 1 << 14
	if v.Is(value.KindBignum) && v.Bignum().BitLen() > maxBits {
		return draw.Shorten(fmt.Sprintf("#<%d-bit integer>", v.Bignum().BitLen()), columns)
	}
	// MIT's forms for objects carry numbers that mean nothing in a picture.
	mit := s.MIT && !v.IsProcedure()
	text, _, _ := printer.Append(nil, v, printer.Options{Write: true, MIT: mit, MaxBytes: bytesPerColumn * (columns + 2)})
	return draw.Shorten(string(text), columns)
}

// Expression returns code on one line of at most the given columns.
func (s Style) Expression(code value.Value, columns int) string {
	const unlimitedColumns = 1 << 20
	return draw.Shorten(s.pretty(code, unlimitedColumns, bytesPerColumn*2*columns, true), columns)
}

// Code returns forms as indented lines. The last line is … if there would be more than maxLines.
func (s Style) Code(forms []value.Value, columns, maxLines int) []string {
	// Indentation may push a line past the width that the printer aims for.
	const overhang = 12
	var lines []string
	for _, form := range forms {
		for line := range strings.SplitSeq(s.pretty(form, columns, bytesPerColumn*(columns+overhang)*maxLines, false), "\n") {
			if len(lines) == maxLines {
				lines[maxLines-1] = "…"
				return lines
			}
			lines = append(lines, draw.Shorten(line, columns+overhang))
		}
	}
	return lines
}

func (s Style) pretty(code value.Value, columns, bytes int, oneLine bool) string {
	text, cut, _ := printer.Pretty(nil, code, printer.Options{Write: true, MIT: s.MIT, Width: columns, MaxBytes: bytes})
	if cut {
		text = append(text, "…"...)
	}
	if !oneLine {
		return string(text)
	}
	lines := strings.Split(string(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimLeft(line, " ")
	}
	return strings.Join(lines, " ")
}

// Parameters returns a lambda's parameters without the parentheses around them.
func (s Style) Parameters(formals value.Value) string {
	const columns = 40
	switch {
	case formals.IsNull():
		return ""
	case formals.IsPair():
		return strings.TrimSuffix(s.Value(formals, columns)[1:], ")")
	}
	return ". " + s.Value(formals, columns)
}

// Raised describes an error, or whatever else was raised, for the note below a picture.
func (s Style) Raised(raised value.Value) string {
	const columns = 60
	condition, ok := value.As[*value.Condition](raised)
	if !ok {
		return "raised " + s.Value(raised, columns)
	}
	text := condition.Message
	for _, irritant := range condition.Irritants[:min(len(condition.Irritants), 4)] {
		text += " " + s.Value(irritant, columns)
	}
	return draw.Shorten(text, 4*columns)
}

// Count returns a number with its noun: "1 frame", "2 frames".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Sentences joins two notes, either of which may be empty.
func Sentences(first, second string) string { return strings.TrimSpace(first + " " + second) }
