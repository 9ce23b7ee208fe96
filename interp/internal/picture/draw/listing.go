package draw

import (
	"fmt"
	"slices"
	"strings"
)

// Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

func (s Span) holds(offset int) bool { return s.Start <= offset && offset < s.End }

// Rewrite is one step of a calculation.
type Rewrite struct {
	// Code may have several lines.
	Code string
	// Next is the part that is rewritten next, and Rule says how.
	Next Span
	Rule string
	// Coloured lists parts that are set apart by colour.
	Coloured []Span
}

// Listing shows the steps of a calculation one below the other.
func Listing(title string, rewrites []Rewrite, note string) *Picture {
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
	return newPicture(title, steps, note)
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
	var lines []string
	rows := splitCode(r.Code)
	for i, row := range rows {
		at := Point{codeStart, padding + leading*(float64(i)+0.5)}
		number, rule := "", ""
		if i == 0 {
			number = fmt.Sprint(n)
			s.text(Point{codeStart - 16, at.Y}, number, font{colour: muted, small: true, align: 1})
		}
		// The rule stands on the line where the rewritten part starts.
		if (Span{row.offset, row.offset + len(row.text) + 1}).holds(r.Next.Start) {
			rule = strings.Repeat(" ", columns+3-Columns(row.text)) + r.Rule
			s.text(at.plus(Point{float64(columns+3) * advance * fontSize, 0}), r.Rule, font{colour: muted, small: true})
		}
		lines = append(lines, fmt.Sprintf(`<span style="color:#777777">%3s  </span>%s<span style="color:#777777">%s</span>`,
			number, r.writeRow(&s, at, row), escapeHTML(rule)))
	}
	width := codeStart + float64(columns+3)*advance*fontSize + textWidth(r.Rule, smallSize) + 16
	return listingEntry{
		drawing: drawing{width, leading*float64(len(rows)) + 2*padding, s.String()},
		text:    markedText(r.Code, r.Next.Start, r.Next.End),
		html:    `<div style="` + codeStyle + `;padding:2px 0px">` + strings.Join(lines, "<br>") + "</div>",
	}
}

// writeRow draws one line of the code, and returns it as HTML.
func (r Rewrite) writeRow(s *sheet, at Point, row codeRow) string {
	// This blue can be read on a light page, a dark one, and a mark.
	const colour = "#2f6fd0"
	line := row.text
	after := func(bytes int) Point { return at.plus(Point{textWidth(line[:bytes], fontSize), 0}) }
	write := func(from, to int) (html string) {
		isColoured := func(i int) bool {
			return slices.ContainsFunc(r.Coloured, func(c Span) bool { return c.holds(row.offset + i) })
		}
		for from < to {
			end := from + 1
			for end < to && isColoured(end) == isColoured(from) {
				end++
			}
			if text := line[from:end]; isColoured(from) {
				s.text(after(from), text, font{colour: colour, bold: true})
				html += `<b style="color:` + colour + `">` + escapeHTML(text) + "</b>"
			} else {
				s.text(after(from), text, font{})
				html += escapeHTML(text)
			}
			from = end
		}
		return html
	}
	from, to := markedPart(line, r.Next.Start-row.offset, r.Next.End-row.offset)
	if from == to {
		return write(0, len(line))
	}
	s.highlight(after(from), textWidth(line[from:to], fontSize))
	return write(0, from) + `<span style="background-color:` + markTint + ";color:" + ink + `;border-radius:3px">` +
		write(from, to) + "</span>" + write(to, len(line))
}
