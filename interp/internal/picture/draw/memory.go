package draw

import (
	"slices"
	"strconv"
	"strings"
)

// Bank is vectors that share their indices, with the pointers into them.
type Bank struct {
	Vectors  []Vector
	Pointers []Pointer
}

// Vector is a row of cells.
type Vector struct {
	Name  string
	Cells []Cell
}

// Cell is an element of a vector.
type Cell struct {
	Text   string
	Marked bool
}

// Pointer names an index, which may be one past the end of the vectors.
type Pointer struct {
	Name  string
	Index int
}

// Memory draws each bank as its vectors under their indices, in as many bands as the page needs.
//
//	       0   1   2
//	cars [ a | b | c ]
//	cdrs [ 1 | 2 | 0 ]
//	           ↑
//	          free
func Memory(banks []Bank, note string) *Picture {
	nameColumns, cellColumns := 0, 2
	for _, b := range banks {
		cellColumns = max(cellColumns, len(strconv.Itoa(b.length()-1)))
		for _, v := range b.Vectors {
			nameColumns = max(nameColumns, Columns(v.Name))
			for _, c := range v.Cells {
				cellColumns = max(cellColumns, Columns(c.Text))
			}
		}
	}
	const pageColumns, cellPadding = 96, 2
	perBand := max(1, (pageColumns-nameColumns)/(cellColumns+cellPadding))
	var parts []drawing
	var texts []string
	for _, b := range banks {
		for from := 0; from == 0 || from < b.length(); from += perBand {
			part := band{b, from, min(from+perBand, b.length()), nameColumns, cellColumns + cellPadding}
			parts, texts = append(parts, part.drawing()), append(texts, part.text())
		}
	}
	return still("Memory diagram", stack(parts...), strings.Join(texts, "\n\n"), note)
}

func (b Bank) length() (n int) {
	for _, v := range b.Vectors {
		n = max(n, len(v.Cells))
	}
	for _, p := range b.Pointers {
		n = max(n, p.Index+1)
	}
	return n
}

// band is the part of a bank from one index up to another.
type band struct {
	Bank
	from, to                 int
	nameColumns, cellColumns int
}

func (b band) cells(v Vector) []Cell {
	return v.Cells[min(b.from, len(v.Cells)):min(b.to, len(v.Cells))]
}

// pointerLabel is the names of the pointers at one index. Its level is how far down it stands.
type pointerLabel struct {
	text         string
	index, level int
}

// labels sets each name to the right of its arrow. One that would reach the next arrow goes lower.
func (b band) labels() []pointerLabel {
	var labels []pointerLabel
	for index := b.to - 1; index >= b.from; index-- {
		var names []string
		for _, p := range b.Pointers {
			if p.Index == index {
				names = append(names, p.Name)
			}
		}
		if names == nil {
			continue
		}
		l := pointerLabel{text: strings.Join(names, ", "), index: index}
		for _, later := range labels {
			if Columns(l.text)+1 >= (later.index-index)*b.cellColumns {
				l.level = max(l.level, later.level+1)
			}
		}
		labels = append(labels, l)
	}
	slices.Reverse(labels)
	return labels
}

func (b band) drawing() drawing {
	const margin, indexHeight, cellHeight, arrowLength, leading = 12, 18, 28, 20, 20
	column := advance * fontSize
	left := margin + float64(b.nameColumns+1)*column
	width := float64(b.cellColumns) * column
	start := func(index int) float64 { return left + float64(index-b.from)*width }
	var s sheet
	for i := b.from; i < b.to; i++ {
		s.text(Point{start(i) + width/2, margin + indexHeight/2 - 2}, strconv.Itoa(i), font{colour: muted, small: true, align: 0.5})
	}
	y := float64(margin + indexHeight)
	for _, v := range b.Vectors {
		s.text(Point{left - column, y + cellHeight/2}, v.Name, font{colour: blue, align: 1})
		for i, c := range b.cells(v) {
			look := style{fill: paper, stroke: muted}
			if c.Marked {
				look.fill = markTint
			}
			s.box(Point{start(b.from + i), y}, Point{width, cellHeight}, look)
			s.text(Point{start(b.from+i) + width/2, y + cellHeight/2}, c.Text, font{align: 0.5})
		}
		y += cellHeight
	}
	size := Point{start(b.to), y}
	for _, l := range b.labels() {
		foot := Point{start(l.index) + width/2, y + arrowLength + float64(l.level*leading)}
		if l.index >= len(b.Vectors[len(b.Vectors)-1].Cells) {
			// The pointer is past the end of the last vector.
			s.box(Point{start(l.index), y - cellHeight}, Point{width, cellHeight}, style{fill: paper, stroke: faint, dashed: true})
		}
		s.arrow([]Point{foot, {foot.X, y + 1}}, amber)
		s.text(foot.plus(Point{-column / 2, leading / 2}), l.text, font{colour: amber, bold: true})
		size = larger(size, foot.plus(Point{textWidth(l.text, fontSize), leading}))
	}
	return drawing{size.X + margin, size.Y + margin, s.String()}
}

func (b band) text() string {
	// write puts text on a line at the column of an index.
	write := func(line *string, index, shift int, text string) {
		column := b.nameColumns + 2 + (index-b.from)*(b.cellColumns+1) + shift
		*line += strings.Repeat(" ", max(0, column-Columns(*line))) + text
	}
	lines := make([]string, 1, len(b.Vectors)+2)
	for i := b.from; i < b.to; i++ {
		write(&lines[0], i, 1, strconv.Itoa(i))
	}
	for _, v := range b.Vectors {
		line := printable(v.Name)
		cells := b.cells(v)
		for i, c := range cells {
			text := " " + c.Text
			if c.Marked {
				text = "«" + c.Text + "»"
			}
			write(&line, b.from+i, -1, "|"+text)
		}
		write(&line, b.from+len(cells), -1, "|")
		lines = append(lines, line)
	}
	var below []string
	for _, l := range b.labels() {
		for len(below) < l.level+2 {
			below = append(below, "")
		}
		write(&below[0], l.index, 1, "^")
		for level := range l.level {
			write(&below[level+1], l.index, 1, "|")
		}
		write(&below[l.level+1], l.index, 1, printable(l.text))
	}
	return strings.Join(append(lines, below...), "\n")
}
