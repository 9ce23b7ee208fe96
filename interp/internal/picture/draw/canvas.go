package draw

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
)

// Figure is a drawing in the unit square, with y upwards, to be stamped on a canvas.
type Figure struct {
	// Image, Patches and Strokes are painted in that order.
	Image   image.Image
	Patches []Patch
	Strokes [][]Point
}

// Patch is a filled polygon.
type Patch struct {
	Outline []Point
	Colour  color.RGBA
}

// Parallelogram is where the unit square goes.
type Parallelogram struct{ Origin, Edge1, Edge2 Point }

// Apply returns where a point of the unit square goes.
func (f Parallelogram) Apply(p Point) Point {
	return f.Origin.plus(f.Edge1.times(p.X)).plus(f.Edge2.times(p.Y))
}

func (f Parallelogram) area() float64 { return f.Edge1.X*f.Edge2.Y - f.Edge1.Y*f.Edge2.X }

// invert is the inverse of Apply.
func (f Parallelogram) invert(p Point) Point {
	p = p.minus(f.Origin)
	return Point{p.X*f.Edge2.Y - p.Y*f.Edge2.X, p.Y*f.Edge1.X - p.X*f.Edge1.Y}.times(1 / f.area())
}

// Canvas collects what painters draw in the unit square. The zero Canvas is blank.
type Canvas struct {
	marks []mark
	// figures numbers the filled figures that are in use.
	figures map[*Figure]int
	// complexity measures the work of showing the marks, in points of a line.
	complexity int
}

// mark is one thing that was drawn: a figure in a frame or, if figure is nil, a line from the
// frame's Origin along its Edge1.
type mark struct {
	figure *Figure
	frame  Parallelogram
}

// Full reports whether the canvas holds as much as a browser can show quickly.
func (c *Canvas) Full() bool { return c.complexity > 100_000 }

// Line draws a line.
func (c *Canvas) Line(from, to Point) {
	c.complexity += 2
	if from, to, visible := clip(from, to, 0.02); visible {
		c.marks = append(c.marks, mark{frame: Parallelogram{Origin: from, Edge1: to.minus(from)}})
	}
}

// Stamp draws a figure in a frame.
func (c *Canvas) Stamp(f *Figure, frame Parallelogram) {
	const maxCoordinate = 1e6
	c.complexity++
	// A frame without area has no inverse, which filling needs: only strokes can show there.
	hasArea := math.Abs(frame.area()) > 1e-12
	isNear := frame.Origin.length()+frame.Edge1.length()+frame.Edge2.length() < maxCoordinate
	if !hasArea || !isNear {
		f.eachLine(frame, c.Line)
		return
	}
	for _, stroke := range f.Strokes {
		c.complexity += len(stroke)
	}
	if f.filled() {
		if _, known := c.figures[f]; !known {
			if c.figures == nil {
				c.figures = map[*Figure]int{}
			}
			c.figures[f] = len(c.figures)
			if f.Image != nil {
				c.complexity += min(f.Image.Bounds().Dx()*f.Image.Bounds().Dy()/8, 10_000)
			}
		}
		c.complexity += 8 + len(f.Patches)
	}
	c.marks = append(c.marks, mark{f, frame})
}

func (f *Figure) filled() bool { return f.Image != nil || len(f.Patches) > 0 }

func (f *Figure) eachLine(frame Parallelogram, draw func(from, to Point)) {
	for _, stroke := range f.Strokes {
		for i := 1; i < len(stroke); i++ {
			draw(frame.Apply(stroke[i-1]), frame.Apply(stroke[i]))
		}
	}
}

// Picture shows the canvas at a size in pixels.
func (c *Canvas) Picture(width, height int, note string) *Picture {
	const margin = 8
	w, h := float64(width), float64(height)
	page := Parallelogram{Point{margin, margin + h}, Point{w, 0}, Point{0, -h}}
	var s sheet
	s.printf(`<g fill="none" stroke="%s" stroke-linecap="round" stroke-linejoin="round">`, ink)
	defined := 0
	var lines strings.Builder
	flush := func() {
		if lines.Len() > 0 {
			s.printf(`<path d="%s"/>`, lines.String())
			lines.Reset()
		}
	}
	for _, m := range c.marks {
		origin := page.Apply(m.frame.Origin)
		if m.figure == nil {
			fmt.Fprintf(&lines, "M%sL%s", origin, page.Apply(m.frame.Origin.plus(m.frame.Edge1)))
			continue
		}
		flush()
		f := m.frame
		if id := c.figures[m.figure]; m.figure.filled() {
			if id == defined {
				s.printf(`<defs><g id="f%d" stroke="none">%s</g></defs>`, id, m.figure.filling())
				defined++
			}
			s.printf(`<use href="#f%d" transform="matrix(%s %s %s %s %s %s)"/>`, id,
				rounded(f.Edge1.X*w, 100), rounded(-f.Edge1.Y*h, 100), rounded(f.Edge2.X*w, 100), rounded(-f.Edge2.Y*h, 100),
				rounded(origin.X, 100), rounded(origin.Y, 100))
		}
		if len(m.figure.Strokes) > 0 {
			// Lines grow finer with their figure, but far more slowly, so that small copies stay legible.
			scale := math.Sqrt(math.Abs(f.area()) * w * h)
			s.printf(`<path stroke-width="%s" d="%s"/>`, number(min(0.3+math.Sqrt(scale)/14, 1.6)),
				pathThrough(m.figure.Strokes, 10, func(p Point) Point { return page.Apply(f.Apply(p)) }))
		}
	}
	flush()
	s.printf("</g>")
	// The inner svg element clips what strays from the square.
	body := fmt.Sprintf(`<svg width="%s" height="%s">%s</svg>`, number(w+2*margin), number(h+2*margin), s.String())
	p := still("Painting", drawing{w + 2*margin, h + 2*margin, body}, c.text(), note)
	p.trueColours = true
	return p
}

// pathThrough returns the path data of lines, placed and then rounded to the nearest 1/parts.
func pathThrough(lines [][]Point, parts float64, place func(Point) Point) string {
	var s strings.Builder
	bounded := func(x float64) string { return rounded(min(max(x, -1e6), 1e6), parts) }
	for _, line := range lines {
		for i, p := range line {
			p = place(p)
			command := "L"
			if i == 0 {
				command = "M"
			}
			s.WriteString(command + bounded(p.X) + " " + bounded(p.Y))
		}
	}
	return s.String()
}

// filling returns the image and the patches, in the unit square.
func (f *Figure) filling() string {
	var s strings.Builder
	if f.Image != nil {
		var file bytes.Buffer
		// Encoding fails only for an empty image, which then shows nothing.
		_ = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, f.Image)
		fmt.Fprintf(&s, `<image width="1" height="1" transform="matrix(1 0 0 -1 0 1)" preserveAspectRatio="none" href="%s"/>`, dataURI("image/png", file.Bytes()))
	}
	for _, patch := range f.Patches {
		fmt.Fprintf(&s, `<path fill="#%02x%02x%02x" d="%sz"/>`, patch.Colour.R, patch.Colour.G, patch.Colour.B,
			pathThrough([][]Point{patch.Outline}, 1000, func(p Point) Point { return p }))
	}
	return s.String()
}

func (c *Canvas) text() string {
	if len(c.marks) == 0 {
		return "[An empty painting]"
	}
	d := newDots(32, 16)
	// Shading costs time for each dot that a figure covers, so only the topmost layers get it.
	const maxLayers, maxShaded = 8, 2000
	shaded := len(c.marks)
	for area := 0.0; shaded > max(0, len(c.marks)-maxShaded) && area < maxLayers; shaded-- {
		area += min(1, math.Abs(c.marks[shaded-1].frame.area()))
	}
	for i, m := range c.marks {
		if m.figure == nil {
			d.line(m.frame.Origin, m.frame.Origin.plus(m.frame.Edge1))
			continue
		}
		if i >= shaded && m.figure.filled() {
			m.shade(d)
		}
		m.figure.eachLine(m.frame, d.line)
	}
	return strings.Join(d.lines(), "\n")
}

func (m mark) shade(d *dots) {
	for y := range d.height {
		for x := range d.width {
			p := m.frame.invert(Point{(float64(x) + 0.5) / float64(d.width), 1 - (float64(y)+0.5)/float64(d.height)})
			if p.X < 0 || p.X >= 1 || p.Y < 0 || p.Y >= 1 {
				continue
			}
			if colour := m.figure.colourAt(p); colour != nil {
				d.shade(x, y, 1-float64(color.GrayModel.Convert(colour).(color.Gray).Y)/255)
			}
		}
	}
}

// colourAt returns the colour of the image or patch at a point, or nil.
func (f *Figure) colourAt(p Point) (colour color.Color) {
	if f.Image != nil {
		b := f.Image.Bounds()
		colour = f.Image.At(b.Min.X+int(p.X*float64(b.Dx())), b.Max.Y-1-int(p.Y*float64(b.Dy())))
	}
	for _, patch := range f.Patches {
		inside := false
		for i, a := range patch.Outline {
			b := patch.Outline[(i+1)%len(patch.Outline)]
			if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
				inside = !inside
			}
		}
		if inside {
			colour = patch.Colour
		}
	}
	return colour
}
