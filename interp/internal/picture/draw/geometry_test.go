package draw_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw/drawtest"
)

// forSeeds checks every step of the pictures that generate makes.
func forSeeds(t *testing.T, seeds uint64, generate func(chance) *draw.Picture) {
	t.Parallel()
	for seed := range seeds {
		p := generate(chance{rand.New(rand.NewPCG(seed, 1))})
		for i := range p.Steps() {
			scene, err := drawtest.Parse(p.Step(i).SVG())
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if faults := scene.Faults(); len(faults) > 0 {
				t.Fatalf("seed %d, step %d: %d faults, the first: %s", seed, i+1, len(faults), faults[0])
			}
		}
	}
}

type chance struct{ *rand.Rand }

func (c chance) text() string {
	words := []string{"x", "42", "balance", `"<b>&amp;</b>"`, "漢字の列", "a-name-of-considerable-length"}
	return words[c.IntN(len(words))]
}

// slot points to one of the targets, mostly the next that has not been used, or else holds text.
func (c chance) slot(targets []draw.ID, next *int) draw.Slot {
	switch n := c.IntN(10); {
	case n < 5 && *next < len(targets):
		*next++
		return draw.Slot{To: targets[*next-1]}
	case n < 7:
		return draw.Slot{To: targets[c.IntN(len(targets))]}
	case n == 7:
		return draw.Slot{Text: "()", Null: true}
	}
	return draw.Slot{Text: c.text()}
}

// graph returns nodes of the given kinds, with the frames first. Every node's slots may lead anywhere.
func (c chance) graph(frames int, kinds []draw.Kind, others int) draw.Graph {
	var g draw.Graph
	var targets []draw.ID
	for i := range others {
		targets = append(targets, draw.ID(frames+i+1))
	}
	next := 0
	for i := range frames + others {
		n := draw.Node{ID: draw.ID(i + 1), Kind: kinds[c.IntN(len(kinds))], Title: c.text()}
		if i < frames {
			n.Kind, n.Detail, n.Footer = draw.Frame, c.text(), []string{"", c.text()}[c.IntN(2)]
		}
		if i > 0 && (n.Kind == draw.Frame || n.Kind == draw.Procedure) {
			n.Env = draw.ID(1 + c.IntN(min(i, frames)))
			n.Parameters, n.Body = c.text(), slices.Repeat([]string{c.text()}, 1+c.IntN(4))
		}
		for range map[draw.Kind]int{draw.Frame: c.IntN(6), draw.Pair: 2, draw.Row: c.IntN(5), draw.Promise: c.IntN(2)}[n.Kind] {
			s := c.slot(targets, &next)
			if n.Kind == draw.Frame || n.Kind == draw.Row && i%2 == 0 {
				s.Name = c.text()
			}
			n.Slots = append(n.Slots, s)
		}
		g.Nodes = append(g.Nodes, n)
	}
	return g
}

func TestBoxGeometry(t *testing.T) {
	forSeeds(t, 80, func(c chance) *draw.Picture {
		n := 1 + c.IntN(40)
		g := c.graph(0, []draw.Kind{draw.Pair, draw.Pair, draw.Pair, draw.Pair, draw.Row, draw.Promise}, n)
		g.Roots = []draw.Slot{{Name: c.text(), To: 1}, {Name: c.text(), To: draw.ID(1 + c.IntN(n))}, {Name: "atom", Text: c.text()}}
		return draw.Boxes(g, "")
	})
}

func TestEnvironmentGeometry(t *testing.T) {
	forSeeds(t, 80, func(c chance) *draw.Picture {
		before := c.graph(1+c.IntN(10), []draw.Kind{draw.Procedure, draw.Procedure, draw.Pair, draw.Pair, draw.Row}, 1+c.IntN(20))
		after := draw.Graph{Nodes: slices.Clone(before.Nodes)}
		for i, n := range after.Nodes {
			if len(n.Slots) > 0 && c.IntN(3) == 0 {
				after.Nodes[i].Slots = slices.Clone(n.Slots)
				after.Nodes[i].Slots[0] = draw.Slot{Name: n.Slots[0].Name, To: draw.ID(len(after.Nodes)), Changed: true}
			}
		}
		return draw.Environments([]draw.Graph{before, after}, "")
	})
}

func TestTreeGeometry(t *testing.T) {
	forSeeds(t, 100, func(c chance) *draw.Picture {
		calls := []*draw.Call{{Label: "(root)"}}
		for range c.IntN(40) {
			parent, call := calls[c.IntN(len(calls))], &draw.Call{Label: c.text(), Result: c.text()}
			call.Tail = len(parent.Children) > 0 && c.IntN(4) == 0
			if c.IntN(4) == 0 && !call.Tail {
				call.Datum, call.Field = true, c.text()
			}
			parent.Children, calls = append(parent.Children, call), append(calls, call)
		}
		return draw.Tree(calls[:1], strings.Repeat("A note. ", c.IntN(30)))
	})
}

func TestPlotGeometry(t *testing.T) {
	forSeeds(t, 200, func(c chance) *draw.Picture {
		magnitude := func() float64 { return c.NormFloat64() * math.Pow(10, float64(c.IntN(24)-12)) }
		var series []draw.Series
		x, y, width, height := magnitude(), magnitude(), magnitude(), magnitude()
		for i := range 1 + c.IntN(draw.MaxSeries) {
			s := draw.Series{Name: fmt.Sprint(c.text(), i), Curve: c.IntN(2) == 0}
			for range 1 + c.IntN(20) {
				s.Points = append(s.Points, draw.Point{X: x + width*c.Float64(), Y: y + height*c.Float64()})
			}
			series = append(series, s)
		}
		return draw.Plot(series, c.text(), "")
	})
}

func TestNothingMovesBetweenSteps(t *testing.T) {
	global := draw.Node{ID: 1, Title: "global", Slots: []draw.Slot{{Name: "x", Text: "1"}, {Name: "later", Absent: true}}}
	grown := draw.Node{ID: 1, Title: "global", Slots: []draw.Slot{{Name: "x", Text: "1"}, {Name: "later", Text: "a much longer value"}}}
	p := draw.Environments([]draw.Graph{{Nodes: []draw.Node{global}}, {Nodes: []draw.Node{grown, {ID: 2, Title: "E1", Env: 1}}}}, "")
	_, content, _ := strings.Cut(p.Step(0).SVG(), "\n")
	for line := range strings.Lines(content) {
		if !strings.Contains(p.Step(1).SVG(), line) {
			t.Errorf("the second step lacks %s", line)
		}
	}
}
