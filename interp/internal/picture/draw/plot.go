package draw

import (
	"fmt"
	"math"
	"strings"
)

// Series is one curve or one set of points in a plot.
type Series struct {
	Name string
	// Points may have coordinates that are not finite, which leave a gap.
	Points []Point
	// Curve joins the points, which sample a function from left to right.
	Curve bool
}

type plot struct {
	series []Series
	x, y   axis
}

func plottable(p Point) bool { return math.Abs(p.X) <= maxMagnitude && math.Abs(p.Y) <= maxMagnitude }

// Plot draws the series on common axes. It returns nil if they have no finite point.
func Plot(series []Series, title, note string) *Picture {
	low, high := Point{maxMagnitude, maxMagnitude}, Point{-maxMagnitude, -maxMagnitude}
	cover := func(p Point) {
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	curves := false
	for _, s := range series {
		var values []float64
		for _, p := range s.Points {
			if s.Curve && math.Abs(p.X) <= maxMagnitude {
				low.X, high.X = min(low.X, p.X), max(high.X, p.X)
			}
			if plottable(p) && s.Curve {
				values = append(values, p.Y)
			} else if plottable(p) {
				cover(p)
			}
		}
		if len(values) > 0 {
			bottom, top := plotRange(values)
			low.Y = min(low.Y, bottom)
			high.Y = max(high.Y, top)
			curves = true
		}
	}
	if low.Y > high.Y {
		return nil
	}
	p := plot{series, newAxis(low.X, high.X, 10, !curves), newAxis(low.Y, high.Y, 8, true)}
	return still("Plot", p.draw(title), p.text(title), note)
}

func (p plot) locate(q Point) Point { return Point{p.x.fraction(q.X), p.y.fraction(q.Y)} }

// eachSegment calls draw for each visible piece of a series, in the unit square. A lone point is a piece
// without length.
func (p plot) eachSegment(s Series, draw func(from, to Point)) {
	joined := func(i int) bool {
		if !s.Curve || i < 1 || i >= len(s.Points) || !plottable(s.Points[i-1]) || !plottable(s.Points[i]) {
			return false
		}
		// A leap from beyond one edge to beyond the other crosses a pole.
		a, b := p.y.fraction(s.Points[i-1].Y), p.y.fraction(s.Points[i].Y)
		return min(a, b) >= 0 || max(a, b) <= 1
	}
	for i, q := range s.Points {
		from := q
		if joined(i) {
			from = s.Points[i-1]
		} else if joined(i+1) || !plottable(q) {
			continue
		}
		if from, to, visible := clip(p.locate(from), p.locate(q), 1e-6); visible {
			draw(from, to)
		}
	}
}

// The size of the area inside the axes, in pixels.
const plotWidth, plotHeight = 520, 300

// draw returns the title, the axes, the series and their legend.
func (p plot) draw(title string) drawing {
	const margin = 16
	var s sheet
	left, top := 0.0, float64(margin)
	for _, y := range p.y.ticks() {
		left = max(left, margin+8+textWidth(p.y.label(y), smallSize))
	}
	labelWidth := 0.0
	for _, x := range p.x.ticks() {
		labelWidth = max(labelWidth, textWidth(p.x.label(x), smallSize))
	}
	left = max(left, labelWidth/2+4)
	if title != "" {
		s.text(Point{left + plotWidth/2, top + 6}, Shorten(title, 60), font{bold: true, align: 0.5})
		top += 28
	}
	page := Parallelogram{Point{left, top + plotHeight}, Point{plotWidth, 0}, Point{0, -plotHeight}}
	p.drawGrid(&s, page, labelWidth)
	s.printf(`<path d="M%sv%dh%d" fill="none" stroke="%s" stroke-width="1.2"/>`, Point{left, top}, plotHeight, plotWidth, muted)

	right := max(labelWidth/2, 8)
	for i, series := range p.series {
		var path strings.Builder
		pen := Point{-1, -1}
		p.eachSegment(series, func(from, to Point) {
			if from.minus(pen).length() > 1e-9 {
				path.WriteString("M" + page.Apply(from).String())
			}
			path.WriteString("L" + page.Apply(to).String())
			pen = to
		})
		sample := "h18"
		if !series.Curve {
			sample = "m9 0h0"
		}
		if name := Shorten(series.Name, 24); name != "" {
			at := Point{left + plotWidth + 16, top + 10 + 20*float64(i)}
			path.WriteString("M" + at.String() + sample)
			s.text(at.plus(Point{26, 0}), name, font{small: true})
			right = max(right, 42+textWidth(name, smallSize))
		}
		s.printf(`<path d="%s" fill="none" stroke-linecap="round" stroke-linejoin="round" %s/>`, path.String(), series.strokeAttributes(i))
	}
	return drawing{left + plotWidth + right + margin, top + plotHeight + 20 + margin, s.String()}
}

// drawGrid draws a line and a label at each tick. labelWidth is that of the widest label on the x axis,
// where some are left out if they would touch.
func (p plot) drawGrid(s *sheet, page Parallelogram, labelWidth float64) {
	gridLine := func(value float64, from, to Point) {
		colour := rule
		if value == 0 {
			colour = faint
		}
		s.line(page.Apply(from), page.Apply(to), colour)
	}
	every := int(math.Ceil((labelWidth + 10) / (plotWidth * p.x.step / (p.x.high - p.x.low))))
	for i, x := range p.x.ticks() {
		at := p.x.fraction(x)
		gridLine(x, Point{at, 0}, Point{at, 1})
		if i%every == 0 {
			s.text(page.Apply(Point{at, 0}).plus(Point{0, 16}), p.x.label(x), font{colour: muted, small: true, align: 0.5})
		}
	}
	for _, y := range p.y.ticks() {
		at := p.y.fraction(y)
		gridLine(y, Point{0, at}, Point{1, at})
		s.text(page.Apply(Point{0, at}).minus(Point{8, 0}), p.y.label(y), font{colour: muted, small: true, align: 1})
	}
}

// MaxSeries is the number of series that a plot can tell apart.
const MaxSeries = 8

// strokeAttributes returns the stroke of series i, in colours that readers who are colour-blind can tell apart.
func (s Series) strokeAttributes(i int) string {
	colours := [MaxSeries]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", ink, "#8c8c8c"}
	width := 2
	if !s.Curve {
		width = 7
		if len(s.Points) > 200 {
			width = 3
		}
	}
	return fmt.Sprintf(`stroke="%s" stroke-width="%d"`, colours[i%MaxSeries], width)
}

func (p plot) text(title string) string {
	const columns, rows = 56, 12
	d := newDots(columns, rows)
	var names []string
	for _, s := range p.series {
		p.eachSegment(s, d.line)
		if s.Name != "" {
			names = append(names, Shorten(s.Name, 24))
		}
	}
	var lines []string
	if title == "" {
		title = strings.Join(names, ", ")
	}
	if title != "" {
		lines = append(lines, Shorten(title, 60))
	}
	labels := map[int]string{0: p.y.label(p.y.high), rows - 1: p.y.label(p.y.low)}
	margin := max(len(labels[0]), len(labels[rows-1]))
	for i, line := range d.lines() {
		lines = append(lines, fmt.Sprintf("%*s │%s", margin, labels[i], line))
	}
	from, to := fmt.Sprintf("%.6g", p.x.low), fmt.Sprintf("%.6g", p.x.high)
	return strings.Join(append(lines, fmt.Sprintf("%*s └%s", margin, "", strings.Repeat("─", columns)),
		fmt.Sprintf("%*s  %s%*s", margin, "", from, columns-len(from), to)), "\n")
}
