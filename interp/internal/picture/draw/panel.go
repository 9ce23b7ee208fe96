package draw

import (
	"fmt"
	"strings"
)

// panel is the view of a Moment. Code and waiting work stand in a row above the diagram; where there
// is no code, and room allows, the waiting work stands beside the diagram instead.
//
//	┌ code ───┐┌ code ───┐┌ waiting ┐     ┌ waiting ┐┌ diagram ────────┐
//	└─────────┘└─────────┘└─────────┘     │         ││                 │
//	┌ diagram ──────────────────────┐     │         ││                 │
//	└───────────────────────────────┘     └─────────┘└─────────────────┘
type panel struct {
	*arrangement
	code    []Code
	waiting *Waiting
	// diagram may be nil.
	diagram *figure
}

// arrangement is what all the panels of a picture share, so that the panes keep their places.
type arrangement struct {
	// hasWaiting is set if any moment has waiting work. beside puts it to the left of the diagram.
	hasWaiting, beside bool
	// lines is the most that a pane of text ever has, and height that of the tallest diagram.
	lines  int
	height float64
	// columns is the width of the widest line of each pane of code, and then of the waiting work.
	columns []int
	// listings holds each text of code, split into lines.
	listings map[string][]codeRow
}

type codeRow struct {
	text, html string
	// offset is where the line starts in its code.
	offset int
}

const (
	waitingTitle = "waiting"
	// maxWaiting is how much of the waiting work is listed.
	maxWaiting = 24
)

func arrange(moments []Moment) *arrangement {
	waitingPane := len(moments[0].Code)
	a := &arrangement{listings: map[string][]codeRow{}, columns: make([]int, waitingPane+1)}
	measured := map[*Waiting]bool{}
	for _, m := range moments {
		for k, c := range m.Code {
			if a.listings[c.Text] == nil {
				a.listings[c.Text] = splitCode(c.Text)
				var wrapped []codeRow
				for _, row := range a.listings[c.Text] {
					a.columns[k] = max(a.columns[k], Columns(row.text))
					wrapped = row.appendWrapped(wrapped)
				}
				a.lines = max(a.lines, len(wrapped))
			}
		}
		listed, _ := m.Waiting.innermost()
		a.hasWaiting = a.hasWaiting || len(listed) > 0
		a.lines = max(a.lines, len(listed))
		for _, w := range listed {
			if !measured[w] {
				measured[w] = true
				a.columns[waitingPane] = max(a.columns[waitingPane], Columns(w.Text+w.place()))
			}
		}
	}
	const linesAbove = 4
	a.beside = waitingPane == 0 && a.lines > linesAbove
	return a
}

// waitingWidth returns the width of the pane of waiting work, in tiles.
func (a *arrangement) waitingWidth() int {
	const padding = 3
	return min(tilesFor(float64(a.columns[len(a.columns)-1])*advance*smallSize)+padding, pageWidth/3)
}

// diagramWidth returns the room for the diagram, in tiles.
func (a *arrangement) diagramWidth() int {
	if a.beside {
		return pageWidth - a.waitingWidth() - cellSize
	}
	return pageWidth
}

// fit completes the arrangement, given the diagrams, which may be nil.
func (a *arrangement) fit(diagrams []*figure) {
	var size Point
	for _, d := range diagrams {
		if d != nil {
			size = larger(size, d.size)
		}
	}
	a.height = size.Y
	hasCode := len(a.columns) > 1
	fitsBeside := tilesFor(size.X)+a.waitingWidth()+cellSize <= pageWidth
	a.beside = a.beside || !hasCode && fitsBeside
}

func splitCode(code string) []codeRow {
	var rows []codeRow
	offset := 0
	for line := range strings.SplitSeq(code, "\n") {
		rows = append(rows, codeRow{line, "<div>" + escape(line) + "</div>", offset})
		offset += len(line) + 1
	}
	return rows
}

// markedPart returns the part of a line, without its indentation, that lies between start and end.
func markedPart(line string, start, end int) (from, to int) {
	indent := len(line) - len(strings.TrimLeft(line, " "))
	from = min(max(start, indent), len(line))
	return from, min(max(end, from), len(line))
}

// markedText puts the bytes of code from start up to end between « and ».
func markedText(code string, start, end int) string {
	if start >= end {
		return code
	}
	return code[:start] + "«" + code[start:end] + "»" + code[end:]
}

// innermost returns the waiting work that is listed, and counts the rest.
func (w *Waiting) innermost() (listed []*Waiting, more int) {
	for ; w != nil; w = w.Next {
		if len(listed) < maxWaiting {
			listed = append(listed, w)
		} else {
			more++
		}
	}
	return listed, more
}

func (w *Waiting) place() string {
	if w.Where == "" {
		return ""
	}
	return "  in " + w.Where
}

func moreWaiting(n int) string { return fmt.Sprintf("… and %d more", n) }

func (p *panel) text() string {
	var lines []string
	for _, c := range p.code {
		if c.Text != "" {
			lines = append(lines, c.Title+":", "  "+strings.ReplaceAll(markedText(c.Text, c.Start, c.End), "\n", "\n  "))
		}
	}
	return strings.Join(appendUnlessEmpty(lines, p.stateText()), "\n")
}

// stateText lists the waiting work and the frames.
func (p *panel) stateText() string {
	var lines []string
	listed, more := p.waiting.innermost()
	if len(listed) > 0 {
		lines = append(lines, waitingTitle+":")
	}
	for _, w := range listed {
		lines = append(lines, "  "+w.Text+w.place())
	}
	if more > 0 {
		lines = append(lines, "  "+moreWaiting(more))
	}
	if p.diagram != nil {
		lines = append(lines, p.diagram.text())
	}
	return strings.Join(lines, "\n")
}

func (p *panel) appendPieces(pieces []string) []string {
	class := "panel"
	if p.beside {
		class += " beside"
	}
	pieces = append(pieces, fmt.Sprintf(`<div class="%s" style="--lines:%d;--height:%spx">`, class, p.lines, number(p.height)))
	if len(p.code) > 0 || p.hasWaiting {
		pieces = append(pieces, `<div class="texts">`)
		for k, c := range p.code {
			pieces = p.appendCode(append(pieces, p.openPane(k, c.Title)), c)
		}
		if p.hasWaiting {
			pieces = p.appendWaiting(append(pieces, p.openPane(len(p.code), waitingTitle)))
		}
		pieces = append(pieces, "</div>")
	}
	if p.diagram != nil {
		pieces = p.diagram.appendPieces(pieces)
	}
	return append(pieces, "</div>")
}

const closePane = "</div></section>"

func (p *panel) openPane(k int, title string) string {
	const minColumns, maxColumns = 14, 56
	return fmt.Sprintf(`<section style="--columns:%d"><h4>%s</h4><div class="pane">`, min(max(p.columns[k], minColumns), maxColumns), escape(title))
}

func (p *panel) appendCode(pieces []string, c Code) []string {
	for _, row := range p.listings[c.Text] {
		from, to := markedPart(row.text, c.Start-row.offset, c.End-row.offset)
		if from == to {
			pieces = append(pieces, row.html)
			continue
		}
		pieces = append(pieces, "<div>"+escape(row.text[:from])+`<mark class="focus">`+escape(row.text[from:to])+"</mark>"+escape(row.text[to:])+"</div>")
	}
	return append(pieces, closePane)
}

func (p *panel) appendWaiting(pieces []string) []string {
	listed, more := p.waiting.innermost()
	for _, w := range listed {
		pieces = append(pieces, `<div class="waiting">`+escape(w.Text)+"<i>"+escape(w.place())+"</i></div>")
	}
	if more > 0 {
		pieces = append(pieces, "<div><i>"+moreWaiting(more)+"</i></div>")
	}
	return append(pieces, closePane)
}

func (p *panel) drawing() drawing {
	var texts []drawing
	for _, c := range p.code {
		if c.Text != "" {
			texts = append(texts, p.codeDrawing(c))
		}
	}
	if p.waiting != nil {
		texts = append(texts, p.waitingDrawing())
	}
	var diagram drawing
	if p.diagram != nil {
		diagram = p.diagram.drawing()
	}
	if p.beside {
		return sideBySide(append(texts, diagram)...)
	}
	return stack(inRows(texts), diagram)
}

// inRows sets drawings side by side, and starts a new row where the page is full.
func inRows(parts []drawing) drawing {
	var all, row drawing
	for _, part := range parts {
		if row.width+part.width > pageWidth*tileSize+2*paneMargin {
			all = stack(all, row)
			row = drawing{}
		}
		row = sideBySide(row, part)
	}
	return stack(all, row)
}

const paneMargin, paneLeading = 16, 18

// paneSheet draws a still of a pane of text, line by line.
type paneSheet struct {
	sheet
	width float64
	// at is where the present line starts.
	at Point
}

func newPaneSheet(title string) *paneSheet {
	s := &paneSheet{at: Point{paneMargin, paneMargin - paneLeading/2}}
	s.addLine(title, "", 0, 0, font{colour: blue, bold: true})
	return s
}

// addLine writes text, marked between the bytes from and to, and then a remark in grey.
func (s *paneSheet) addLine(text, remark string, from, to int, f font) {
	s.at.Y += paneLeading
	after := func(text string) Point { return s.at.plus(Point{textWidth(text, smallSize), 0}) }
	if from < to {
		s.highlight(after(text[:from]), textWidth(text[from:to], smallSize))
	}
	f.small = true
	s.text(s.at, text, f)
	s.text(after(text), remark, font{colour: muted, small: true})
	s.width = max(s.width, after(text+remark).X)
}

func (s *paneSheet) drawing() drawing {
	return drawing{s.width + paneMargin, s.at.Y + paneLeading, s.String()}
}

// appendWrapped appends the row, broken at spaces if it is too long for a pane.
func (r codeRow) appendWrapped(rows []codeRow) []codeRow {
	const columns, hangingIndent = 52, 4
	indent := strings.Repeat(" ", min(len(r.text)-len(strings.TrimLeft(r.text, " ")), columns/2)+hangingIndent)
	for Columns(r.text) > columns {
		cut := strings.LastIndexByte(r.text[:columns], ' ')
		if cut < 0 || strings.TrimSpace(r.text[:cut]) == "" || cut <= len(indent) {
			break
		}
		rows = append(rows, codeRow{text: r.text[:cut], offset: r.offset})
		r = codeRow{text: indent + r.text[cut+1:], offset: r.offset + cut + 1 - len(indent)}
	}
	return append(rows, r)
}

// codeDrawing shows the lines around the start of the mark.
func (p *panel) codeDrawing(c Code) drawing {
	const maxLines, linesBefore = 14, 5
	var rows []codeRow
	for _, row := range p.listings[c.Text] {
		rows = row.appendWrapped(rows)
	}
	first := 0
	for i, row := range rows {
		if row.offset <= c.Start {
			first = max(0, min(i-linesBefore, len(rows)-maxLines))
		}
	}
	last := min(len(rows), first+maxLines)
	s := newPaneSheet(c.Title)
	if first > 0 {
		s.addLine("", "…", 0, 0, font{})
	}
	for _, row := range rows[first:last] {
		from, to := markedPart(row.text, c.Start-row.offset, c.End-row.offset)
		s.addLine(row.text, "", from, to, font{})
	}
	if last < len(rows) {
		s.addLine("", "…", 0, 0, font{})
	}
	return s.drawing()
}

func (p *panel) waitingDrawing() drawing {
	s := newPaneSheet(waitingTitle)
	listed, more := p.waiting.innermost()
	for _, w := range listed {
		s.addLine(w.Text, w.place(), 0, 0, font{})
	}
	if more > 0 {
		s.addLine("", moreWaiting(more), 0, 0, font{})
	}
	return s.drawing()
}
