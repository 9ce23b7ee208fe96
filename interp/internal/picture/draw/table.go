package draw

import (
	"fmt"
	"strings"
)

// Entry is one cell of a table.
type Entry struct {
	Text string
	// HTML, when set, stands for Text in a page, and is not escaped.
	HTML string
	// Picture, when set, stands for Text in a drawing of the table.
	Picture *Picture
	// Number sets the cell flush right, and Code in a monospaced font.
	Number, Code bool
}

// Table returns a table by MIME type. Rows may differ in length.
func Table(rows [][]Entry, hasHeader bool, note string) map[string]string {
	var widths []int
	var numeric []bool
	for r, row := range rows {
		for i, e := range row {
			if i == len(widths) {
				widths, numeric = append(widths, 0), append(numeric, true)
			}
			widths[i] = max(widths[i], Columns(e.Text))
			numeric[i] = numeric[i] && (e.Number || hasHeader && r == 0)
		}
	}
	var page strings.Builder
	var lines []string
	page.WriteString("<table>")
	for r, row := range rows {
		header := hasHeader && r == 0
		var cells, texts, rules []string
		for i, width := range widths {
			var e Entry
			if i < len(row) {
				e = row[i]
			}
			cells = append(cells, e.html(header, numeric[i]))
			padding := strings.Repeat(" ", width-Columns(e.Text))
			if numeric[i] {
				texts = append(texts, padding+printable(e.Text))
			} else {
				texts = append(texts, printable(e.Text)+padding)
			}
			rules = append(rules, strings.Repeat("-", width))
		}
		lines = append(lines, strings.TrimRight(strings.Join(texts, "  "), " "))
		if header {
			fmt.Fprintf(&page, "<thead><tr>%s</tr></thead>\n", strings.Join(cells, ""))
			lines = append(lines, strings.Join(rules, "  "))
		} else {
			fmt.Fprintf(&page, "<tr>%s</tr>\n", strings.Join(cells, ""))
		}
	}
	if note != "" {
		lines = append(lines, "["+note+"]")
	}
	return map[string]string{"text/html": page.String() + "</table>" + noteHTML(note), "text/plain": strings.Join(lines, "\n")}
}

// TablePicture draws a table, for a file or for a step of a picture. text is its plain form.
func TablePicture(rows [][]Entry, hasHeader bool, text, note string) *Picture {
	const margin, padding, lineHeight = 12, 10, 26
	cells := make([][]drawing, len(rows))
	var widths []float64
	for r, row := range rows {
		for i, e := range row {
			cell := drawing{width: textWidth(e.Text, fontSize), height: lineHeight}
			if e.Picture != nil {
				cell = e.Picture.stillDrawing().scaled(e.Picture.scale)
			}
			if i == len(widths) {
				widths = append(widths, 0)
			}
			cells[r] = append(cells[r], cell)
			widths[i] = max(widths[i], cell.width)
		}
	}
	right := float64(margin)
	for _, width := range widths {
		right += width + 2*padding
	}
	var s sheet
	y := float64(margin)
	for r, row := range rows {
		header := hasHeader && r == 0
		height := float64(lineHeight)
		x := float64(margin + padding)
		for _, cell := range cells[r] {
			height = max(height, cell.height)
		}
		for i, e := range row {
			headsNumbers := header && len(rows) > 1 && i < len(rows[1]) && rows[1][i].Number
			switch {
			case e.Picture != nil:
				s.insert(cells[r][i], Point{x, y + (height-cells[r][i].height)/2})
			case e.Number || headsNumbers:
				s.text(Point{x + widths[i], y + height/2}, e.Text, font{bold: header, align: 1})
			default:
				s.text(Point{x, y + height/2}, e.Text, font{bold: header})
			}
			x += widths[i] + 2*padding
		}
		y += height
		colour := rule
		if header {
			colour = muted
		}
		s.line(Point{margin, y}, Point{right, y}, colour)
	}
	return still("Table", drawing{right + margin, y + margin, s.String()}, strings.TrimSuffix(text, "\n["+note+"]"), note)
}

func (e Entry) html(header, flushRight bool) string {
	tag, style, content := "td", "text-align:left", e.HTML
	if header {
		tag = "th"
	}
	if flushRight {
		style = "text-align:right"
	}
	if e.Code && !header {
		style += ";font-family:monospace"
	}
	if content == "" {
		content = escapeHTML(e.Text)
	}
	return fmt.Sprintf(`<%s style="%s">%s</%[1]s>`, tag, style, content)
}
