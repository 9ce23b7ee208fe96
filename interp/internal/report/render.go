package report

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// Lines returns the report as text, with ANSI colours if asked.
func (r *Report) Lines(color bool) []string {
	paint := func(code, text string) string {
		if !color {
			return text
		}
		return "\x1b[" + code + "m" + text + "\x1b[0m"
	}
	// JupyterLab darkens bold colours, which its dark theme then hides.
	const red, green = "31", "32"
	lines := []string{paint(red, r.Name+":") + " " + r.Message}
	if r.Span.Known() {
		before, marked, after := excerpt(r.Span)
		lines = append(lines,
			"  "+paint(green, clip(place(r.Span, r.Within))+":"),
			"    "+before+paint(red, marked)+after,
			"    "+strings.Repeat(" ", columns(before))+paint(red, strings.Repeat("^", max(1, columns(marked)))))
	}
	for _, hint := range r.Hints {
		lines = append(lines, "  "+clip(hint))
	}
	if len(r.Guest) > 0 {
		lines = append(lines, "  "+paint(green, "In the guest program:"))
	}
	for _, expression := range r.Guest {
		lines = append(lines, "    "+clip(expression))
	}
	if len(r.Callers) > 0 {
		lines = append(lines, "  "+paint(green, "Called from:"))
	}
	for _, caller := range r.Callers {
		lines = append(lines, "    "+clip(caller))
	}
	return lines
}

// clip cuts a line short. Lines quote names from the program, which may be of any length.
func clip(line string) string {
	const maxBytes = 4000
	if len(line) <= maxBytes {
		return line
	}
	return strings.ToValidUTF8(line[:maxBytes], "") + " ..."
}

// excerpt returns the first line of a span in three parts, each cut to a readable length.
func excerpt(span source.Span) (before, marked, after string) {
	const maxRunes = 70
	text := span.File.Text
	before = text[strings.LastIndexAny(text[:span.Start], "\r\n")+1 : span.Start]
	line := text[span.Start:]
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	marked = line[:min(len(line), int(span.End-span.Start))]
	after = line[len(marked):]
	if runes := []rune(strings.TrimLeftFunc(before, unicode.IsSpace)); len(runes) > maxRunes {
		before = "... " + string(runes[len(runes)-maxRunes/2:])
	} else {
		before = string(runes)
	}
	if runes := []rune(marked); len(runes) > maxRunes {
		marked, after = string(runes[:maxRunes]), " ..."
	} else if runes := []rune(after); len(runes) > maxRunes {
		after = string(runes[:maxRunes/2]) + " ..."
	}
	return printable(before), printable(marked), printable(strings.TrimRightFunc(after, unicode.IsSpace))
}

// printable keeps tabs and control characters from moving the marks.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// columns returns the width of text in a fixed-width font.
func columns(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
