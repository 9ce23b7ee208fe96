package draw

import (
	"fmt"
	"strings"
)

// Rewrite is one step of a calculation.
type Rewrite struct {
	// Code may have several lines. The bytes from Start up to End are rewritten next.
	Code       string
	Start, End int
	// Rule says how.
	Rule string
}

// Listing shows the steps of a calculation one below the other.
func Listing(rewrites []Rewrite, note string) *Picture {
	columns := 0
	for _, r := range rewrites {
		for line := range strings.SplitSeq(r.Code, "\n") {
			columns = max(columns, Columns(line))
		}
	}
	all, steps := make(listing, len(rewrites)), make([]step, len(rewrites))
	for i, r := range rewrites {
		all[i] = r.entry(i+1, columns)
		steps[i].view = all[:i+1]
	}
	return newPicture("Substitution steps", steps, note)
}

// listing is a view of the rewrites so far.
type listing []listingEntry

type listingEntry struct {
	drawing    drawing
	text, html string
}

func (l listing) drawing() drawing {
	margin := drawing{height: 10}
	parts := []drawing{margin}
	for _, e := range l {
		parts = append(parts, e.drawing)
	}
	return stack(append(parts, margin)...)
}

func (l listing) text() string {
	lines := make([]string, len(l))
	for i, e := range l {
		lines[i] = e.text
	}
	return strings.Join(lines, "\n")
}

func (l listing) html() string {
	var page strings.Builder
	for _, e := range l {
		page.WriteString(e.html)
	}
	return `<div style="overflow:auto">` + page.String() + "</div>"
}

func (l listing) appendPieces(pieces []string) []string {
	pieces = append(pieces, `<div class="pane listing">`)
	for i, e := range l {
		if i == len(l)-1 {
			pieces = append(pieces, `<div class="focus">`)
		}
		pieces = append(pieces, e.html)
	}
	return append(pieces, "</div></div>")
}

// entry sets the rewrite with its number before it, and its rule after the given columns.
func (r Rewrite) entry(n, columns int) listingEntry {
	const leading, codeStart, padding = 20, 56, 3
	var s sheet
	var page strings.Builder
	lines := strings.Split(r.Code, "\n")
	offset := 0
	for i, line := range lines {
		start, end := markedPart(line, r.Start-offset, r.End-offset)
		offset += len(line) + 1
		at := Point{codeStart, padding + leading*(float64(i)+0.5)}
		number, rule, marked := "", "", ""
		if i == 0 {
			number, rule = fmt.Sprint(n), strings.Repeat(" ", columns+3-Columns(line))+r.Rule
			s.text(Point{codeStart - 16, at.Y}, number, font{colour: muted, small: true, align: 1})
			s.text(at.plus(Point{float64(columns+3) * advance * fontSize, 0}), r.Rule, font{colour: muted, small: true})
		} else {
			page.WriteString("<br>")
		}
		if start < end {
			s.highlight(at.plus(Point{textWidth(line[:start], fontSize), 0}), textWidth(line[start:end], fontSize))
			marked = fmt.Sprintf(`<span style="background-color:%s;color:%s;border-radius:3px">%s</span>`, markTint, ink, escapeHTML(line[start:end]))
		}
		s.text(at, line, font{})
		fmt.Fprintf(&page, `<span style="color:#888888">%3s  </span>%s%s%s<span style="color:#888888">%s</span>`,
			number, escapeHTML(line[:start]), marked, escapeHTML(line[end:]), escapeHTML(rule))
	}
	width := codeStart + float64(columns+3)*advance*fontSize + textWidth(r.Rule, smallSize) + 16
	return listingEntry{
		drawing: drawing{width, leading*float64(len(lines)) + 2*padding, s.String()},
		text:    markedText(r.Code, r.Start, r.End),
		html:    `<div style="` + codeStyle + `;padding:2px 0px">` + page.String() + "</div>",
	}
}
