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
	p := &Picture{title: "Substitution steps", note: note, cumulative: true}
	columns := 0
	for _, r := range rewrites {
		for line := range strings.SplitSeq(r.Code, "\n") {
			columns = max(columns, Columns(line))
		}
	}
	for i, r := range rewrites {
		p.steps = append(p.steps, r.step(i+1, columns))
	}
	return p
}

// step sets the rewrite with its number before it, and its rule after the given columns.
func (r Rewrite) step(n, columns int) step {
	const leading, codeStart, padding = 20, 56, 3
	var s sheet
	var page strings.Builder
	lines := strings.Split(r.Code, "\n")
	offset := 0
	for i, line := range lines {
		indent := len(line) - len(strings.TrimLeft(line, " "))
		start := min(max(r.Start-offset, indent), len(line))
		end := min(max(r.End-offset, start), len(line))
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
	text := r.Code
	if r.Start < r.End {
		text = r.Code[:r.Start] + "«" + r.Code[r.Start:r.End] + "»" + r.Code[r.End:]
	}
	width := codeStart + float64(columns+3)*advance*fontSize + textWidth(r.Rule, smallSize) + 16
	return step{
		drawing: drawing{width, leading*float64(len(lines)) + 2*padding, s.String()},
		text:    text,
		html:    `<div style="` + codeStyle + `;padding:2px 0px;overflow:auto">` + page.String() + "</div>",
	}
}
