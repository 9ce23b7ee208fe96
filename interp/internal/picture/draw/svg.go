// Package draw lays out pictures and writes them as SVG, HTML and plain text. It knows nothing of
// Scheme: callers describe what to draw with plain strings, which are always escaped here.
package draw

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The palette. Pictures have their own paper, since a page's colours cannot reach into an image.
const (
	paper         = "#fff"
	ink           = "#1f2430"
	muted         = "#5d6675"
	faint         = "#939cab"
	rule          = "#e3e6ec"
	blue          = "#1f5fb0"
	green         = "#17703f"
	amber         = "#b45309"
	red           = "#b42318"
	purple        = "#7040a8"
	purpleTint    = "#f0e6fa"
	frameTint     = "#f1f5fb"
	dataTint      = "#f7f3ea"
	procedureTint = "#e4f4ea"
	currentTint   = "#fff8e6"
	markTint      = "#ffe28a"
)

const fonts = "Menlo,'DejaVu Sans Mono',Consolas,'Liberation Mono',monospace"

// Point is a position or a displacement.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point { return Point{p.X * k, p.Y * k} }
func (p Point) length() float64       { return math.Hypot(p.X, p.Y) }
func (p Point) finite() bool          { return !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0) }

// towards returns the point at the given distance from p, on the way to q.
func (p Point) towards(q Point, distance float64) Point {
	return p.plus(q.minus(p).times(distance / q.minus(p).length()))
}

func (p Point) String() string { return number(p.X) + " " + number(p.Y) }

func number(x float64) string { return rounded(x, 10) }

// rounded writes x to the nearest 1/parts. Adding zero turns -0 into 0.
func rounded(x, parts float64) string {
	return strconv.FormatFloat(math.Round(x*parts)/parts+0, 'f', -1, 64)
}

// drawing is a piece of SVG whose top left corner is the origin.
type drawing struct {
	width, height float64
	body          string
}

// document returns the drawing as an SVG file. A scale of 0 stands for 1.
func (d drawing) document(title string, scale float64) string {
	size := Point{math.Ceil(d.width), math.Ceil(d.height)}
	shown := size.times(cmp.Or(scale, 1))
	return openSVG(size, fmt.Sprintf(`width="%s" height="%s"`, number(shown.X), number(shown.Y))) +
		"<title>" + escape(title) + "</title>" + paperOf(size) + "\n" + d.body + "</svg>"
}

func openSVG(size Point, attributes string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" %s viewBox="0 0 %s" role="img" font-family="%s" font-size="%d" fill="%s">`,
		attributes, size, fonts, fontSize, ink)
}

func paperOf(size Point) string {
	return fmt.Sprintf(`<rect class="paper" width="%s" height="%s" rx="6" fill="%s"/>`, number(size.X), number(size.Y), paper)
}

// scaled returns the drawing at another size. A scale of 0 stands for 1.
func (d drawing) scaled(scale float64) drawing {
	if scale == 0 {
		return d
	}
	return drawing{d.width * scale, d.height * scale, `<g transform="scale(` + rounded(scale, 1000) + `)">` + d.body + "</g>"}
}

// sideBySide sets drawings next to each other, with their tops in line.
func sideBySide(parts ...drawing) drawing {
	var s sheet
	var width, height float64
	for _, part := range parts {
		s.insert(part, Point{width, 0})
		width, height = width+part.width, max(height, part.height)
	}
	return drawing{width, height, s.String()}
}

// stack sets drawings one below the other.
func stack(parts ...drawing) drawing {
	var s sheet
	var width, height float64
	for _, part := range parts {
		s.insert(part, Point{0, height})
		width, height = max(width, part.width), height+part.height
	}
	return drawing{width, height, s.String()}
}

// sheet collects SVG elements. The classes box, arrow and link name what drawtest checks.
type sheet struct{ strings.Builder }

func (s *sheet) printf(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// take returns what the sheet holds, and empties it.
func (s *sheet) take() string {
	defer s.Reset()
	return s.String()
}

func (s *sheet) insert(d drawing, at Point) {
	switch {
	case d.body == "":
	case at == Point{}:
		s.WriteString(d.body)
	default:
		s.printf(`<g transform="translate(%s)">`+"\n%s</g>", at, d.body)
	}
}

// style is how a shape is painted.
type style struct {
	fill, stroke string
	radius       float64
	bold, dashed bool
}

func (st style) String() string {
	attributes := fmt.Sprintf(`fill="%s" stroke="%s"`, st.fill, st.stroke)
	if st.bold {
		attributes += ` stroke-width="2"`
	} else {
		attributes += ` stroke-width="1.3"`
	}
	if st.dashed {
		attributes += ` stroke-dasharray="4 3"`
	}
	return attributes
}

func (s *sheet) box(at, size Point, st style) {
	s.printf(`<rect class="box" x="%s" y="%s" width="%s" height="%s" rx="%s" %s/>`,
		number(at.X), number(at.Y), number(size.X), number(size.Y), number(st.radius), st)
}

func (s *sheet) circle(centre Point, st style) {
	s.printf(`<circle class="box" cx="%s" cy="%s" r="%s" %s/>`, number(centre.X), number(centre.Y), number(st.radius), st)
}

func (s *sheet) dot(centre Point, colour string) {
	s.printf(`<circle cx="%s" cy="%s" r="3.2" fill="%s"/>`, number(centre.X), number(centre.Y), colour)
}

func (s *sheet) line(from, to Point, colour string) {
	s.printf(`<path d="M%sL%s" stroke="%s" stroke-width="1.2"/>`, from, to, colour)
}

// link joins a node of a tree to its child.
func (s *sheet) link(from Point, through ...Point) {
	path := "M" + from.String()
	for _, p := range through {
		path += "L" + p.String()
	}
	s.printf(`<path class="link" d="%s" fill="none" stroke="%s" stroke-width="1.2"/>`, path, muted)
}

// highlight marks the text that will start at the given point.
func (s *sheet) highlight(at Point, width float64) {
	s.printf(`<rect x="%s" y="%s" width="%s" height="18" rx="3" fill="%s"/>`, number(at.X-2), number(at.Y-9), number(width+4), markTint)
}

// font is how text is set. The zero font is the usual one.
type font struct {
	colour      string
	small, bold bool
	// align is 0 for text that starts at its point, 0.5 for centred text and 1 for text that ends there.
	align float64
}

func (f font) size() float64 {
	if f.small {
		return smallSize
	}
	return fontSize
}

// text writes one line whose middle is at the height of the given point.
func (s *sheet) text(at Point, text string, f font) {
	if text == "" {
		return
	}
	// Browsers drop the spaces that start a text, and keep those within it only when told.
	indented := text
	text = strings.TrimLeft(text, " ")
	at.X += float64(len(indented)-len(text)) * advance * f.size()
	attributes := ""
	if strings.Contains(text, "  ") {
		attributes += ` xml:space="preserve"`
	}
	if f.colour != "" && f.colour != ink {
		attributes += ` fill="` + f.colour + `"`
	}
	if f.small {
		attributes += fmt.Sprintf(` font-size="%d"`, smallSize)
	}
	if f.bold {
		attributes += ` font-weight="bold"`
	}
	switch f.align {
	case 0.5:
		attributes += ` text-anchor="middle"`
	case 1:
		attributes += ` text-anchor="end"`
	}
	s.printf(`<text x="%s" y="%s"%s>%s</text>`, number(at.X), number(at.Y+0.35*f.size()), attributes, escape(text))
}

// arrow draws a line with rounded corners through the points, and a head at the last.
func (s *sheet) arrow(points []Point, colour string) {
	const headLength, headWidth, corner = 9, 3.6, 5
	last := len(points) - 1
	path := "M" + points[0].String()
	for i := 1; i < last; i++ {
		p, before, after := points[i], points[i-1], points[i+1]
		r := min(corner, p.minus(before).length()/2, p.minus(after).length()/2)
		path += fmt.Sprintf("L%sQ%s %s", p.towards(before, r), p, p.towards(after, r))
	}
	tip := points[last]
	base := tip.towards(points[last-1], headLength)
	along := tip.minus(base).times(headWidth / headLength)
	across := Point{-along.Y, along.X}
	s.printf(`<path class="arrow" d="%sL%s" fill="none" stroke="%s" stroke-width="1.3"/><path d="M%sL%sL%sz" fill="%[3]s"/>`,
		path, base, colour, tip, base.plus(across), base.minus(across))
}

// prose sets a caption or a note in lines that suit a picture of the given width.
func prose(text string, width float64, f font) drawing {
	const margin, leading, minColumns, maxColumns = 16, 17, 56, 110
	if text == "" {
		return drawing{}
	}
	var s sheet
	f.small = true
	lines := wrap(text, min(max(minColumns, int((width-2*margin)/(advance*smallSize))), maxColumns))
	widest := 0.0
	for i, line := range lines {
		s.text(Point{margin, 14 + leading*float64(i)}, line, f)
		widest = max(widest, textWidth(line, smallSize))
	}
	return drawing{widest + 2*margin, 12 + leading*float64(len(lines)), s.String()}
}
