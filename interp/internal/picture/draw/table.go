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
