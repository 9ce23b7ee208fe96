// Package drawtest checks the geometry of a picture. It reads the finished SVG, so it shares no
// assumption with the layout other than the width of a character.
package drawtest

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
)

// Scene is what an SVG file shows.
type Scene struct {
	page         rectangle
	boxes, texts []rectangle
	arrows       [][]draw.Point
}

type rectangle struct {
	left, top, right, bottom float64
	text                     string
}

func (r rectangle) grown(by float64) rectangle {
	return rectangle{r.left - by, r.top - by, r.right + by, r.bottom + by, r.text}
}

func (r rectangle) meets(s rectangle) bool {
	return r.left < s.right && s.left < r.right && r.top < s.bottom && s.top < r.bottom
}

func (r rectangle) holds(s rectangle) bool {
	return r.left <= s.left && s.right <= r.right && r.top <= s.top && s.bottom <= r.bottom
}

func around(p, q draw.Point) rectangle {
	return rectangle{left: min(p.X, q.X), top: min(p.Y, q.Y), right: max(p.X, q.X), bottom: max(p.Y, q.Y)}
}

// Parse reads an SVG file of package draw's.
func Parse(svg string) (*Scene, error) {
	s := &Scene{}
	decoder := xml.NewDecoder(strings.NewReader(svg))
	origins := []draw.Point{{}}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return s, nil
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.EndElement:
			origins = origins[:len(origins)-1]
		case xml.StartElement:
			e := element{map[string]string{}, origins[len(origins)-1]}
			for _, attribute := range token.Attr {
				e.attributes[attribute.Name.Local] = attribute.Value
			}
			if token.Name.Local == "text" {
				var text string
				if err := decoder.DecodeElement(&text, &token); err != nil {
					return nil, err
				}
				s.texts = append(s.texts, e.text(text))
				continue
			}
			if shift, ok := strings.CutPrefix(e.attributes["transform"], "translate"); ok {
				e.origin = e.points(shift)[0]
			}
			origins = append(origins, e.origin)
			s.add(e)
		}
	}
}

type element struct {
	attributes map[string]string
	origin     draw.Point
}

func (e element) number(name string) float64 {
	x, _ := strconv.ParseFloat(e.attributes[name], 64)
	return x
}

func (e element) points(path string) []draw.Point {
	fields := strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune("MLQ() ", r) })
	points := make([]draw.Point, len(fields)/2)
	for i := range points {
		x, _ := strconv.ParseFloat(fields[2*i], 64)
		y, _ := strconv.ParseFloat(fields[2*i+1], 64)
		points[i] = draw.Point{X: e.origin.X + x, Y: e.origin.Y + y}
	}
	return points
}

func (e element) text(text string) rectangle {
	size := e.number("font-size")
	if size == 0 {
		size = 14
	}
	width := 0.6 * size * float64(draw.Columns(text))
	x := e.origin.X + e.number("x") - width*map[string]float64{"middle": 0.5, "end": 1}[e.attributes["text-anchor"]]
	y := e.origin.Y + e.number("y")
	return rectangle{x, y - 0.8*size, x + width, y + 0.2*size, text}
}

func (s *Scene) add(e element) {
	x, y := e.origin.X+e.number("x")+e.number("cx"), e.origin.Y+e.number("y")+e.number("cy")
	bounds := rectangle{left: x, top: y, right: x + e.number("width"), bottom: y + e.number("height")}.grown(e.number("r"))
	switch e.attributes["class"] {
	case "paper":
		s.page = bounds
	case "box":
		s.boxes = append(s.boxes, bounds)
	case "arrow", "link":
		s.arrows = append(s.arrows, e.points(e.attributes["d"]))
	}
}

// Texts returns the scene's labels.
func (s *Scene) Texts() []string {
	texts := make([]string, len(s.texts))
	for i, t := range s.texts {
		texts[i] = t.text
	}
	return texts
}

// Counts returns the number of boxes, circles included, and of arrows.
func (s *Scene) Counts() (boxes, arrows int) { return len(s.boxes), len(s.arrows) }

// Faults lists what overlaps, what an arrow runs through, and what is off the page.
func (s *Scene) Faults() (faults []string) {
	check := func(ok bool, format string, args ...any) {
		if !ok {
			faults = append(faults, fmt.Sprintf(format, args...))
		}
	}
	const touch = 0.5
	for i, box := range s.boxes {
		check(s.page.holds(box), "box %v is off the page", box)
		for _, other := range s.boxes[:i] {
			check(!box.grown(-touch).meets(other), "boxes %v and %v overlap", box, other)
		}
	}
	for i, text := range s.texts {
		check(s.page.holds(text), "label %v is off the page", text)
		check(!strings.HasPrefix(text.text, " "), "label %v starts with spaces, which browsers drop", text)
		for _, other := range s.texts[:i] {
			check(!text.grown(-touch).meets(other), "labels %v and %v overlap", text, other)
		}
		for _, box := range s.boxes {
			check(box.holds(text) || !box.meets(text), "label %v crosses the edge of box %v", text, box)
		}
	}
	for _, arrow := range s.arrows {
		start, end := around(arrow[0], arrow[0]), around(arrow[len(arrow)-1], arrow[len(arrow)-1])
		// A line stops at the base of its head.
		const headLength = 11
		arrives := false
		for _, obstacle := range append(s.boxes[:len(s.boxes):len(s.boxes)], s.texts...) {
			arrives = arrives || obstacle.grown(headLength+2).holds(end)
			within := obstacle.text == "" && obstacle.holds(start)
			for i := 1; i < len(arrow); i++ {
				// An arrow's first stretch, up to its corner, leads out of the box in which it starts.
				check(i <= 2 && within || !crosses(arrow[i-1], arrow[i], obstacle.grown(-touch)), "arrow %v runs through %v", arrow, obstacle)
			}
		}
		check(arrives, "arrow %v points at nothing", arrow)
		for _, p := range arrow {
			check(s.page.holds(around(p, p)), "arrow %v is off the page", arrow)
		}
	}
	return faults
}

func crosses(from, to draw.Point, r rectangle) bool {
	if !r.meets(around(from, to)) {
		return false
	}
	steps := math.Ceil(math.Hypot(to.X-from.X, to.Y-from.Y))
	for i := 0.0; i <= steps; i++ {
		p := draw.Point{X: from.X + (to.X-from.X)*i/steps, Y: from.Y + (to.Y-from.Y)*i/steps}
		if r.meets(around(p, p)) {
			return true
		}
	}
	return false
}
