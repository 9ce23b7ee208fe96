package draw

import (
	"math"
	"slices"
	"strings"
)

// Sized returns the picture at the largest scale at which each step's drawing fits the given size,
// in pixels. A height of 0 is no bound.
func (p *Picture) Sized(width, height float64) *Picture {
	var size Point
	if len(p.steps) == 1 || p.isListing() {
		d := p.stillDrawing()
		size = Point{d.width, d.height}
	}
	for _, s := range p.steps {
		size = larger(size, sizeOf(s.view))
	}
	size = Point{math.Ceil(size.X), math.Ceil(size.Y)}
	sized := *p
	sized.scale = width / max(size.X, 1)
	if height > 0 {
		sized.scale = min(sized.scale, height/max(size.Y, 1))
	}
	return &sized
}

func larger(p, q Point) Point { return Point{max(p.X, q.X), max(p.Y, q.Y)} }

func sizeOf(v view) Point {
	switch v := v.(type) {
	case listing:
		return Point{}
	case *panel:
		// The player scales only the diagram: its panes of text fill whatever room there is.
		if v.diagram != nil {
			return v.diagram.size
		}
	}
	d := v.drawing()
	return Point{d.width, d.height}
}

// FrameNames returns the names of the frames in the picture.
func (p *Picture) FrameNames() []string {
	if p.source == nil {
		return nil
	}
	var names []string
	seen := map[ID]bool{}
	for _, m := range p.source.moments {
		if m.Graph == nil {
			continue
		}
		for _, n := range m.Graph.Nodes {
			if n.Kind == Frame && !seen[n.ID] {
				seen[n.ID] = true
				names = append(names, n.Title)
			}
		}
	}
	return names
}

// Marking returns the picture with the frames of these names standing out.
func (p *Picture) Marking(names []string) *Picture {
	return p.redrawn(func(e *evaluation) {
		e.changeFrames(func(n *Node) { n.Marked = n.Marked || slices.Contains(names, n.Title) })
	})
}

// HideableParts returns the parts that Hiding knows.
func HideableParts() []string { return []string{"also", "primitives", "waiting", "grey"} }

// Hiding returns the picture without some of its HideableParts.
func (p *Picture) Hiding(parts []string) *Picture {
	return p.redrawn(func(e *evaluation) {
		e.hideGrey = e.hideGrey || slices.Contains(parts, "grey")
		e.changeFrames(func(n *Node) {
			if heading, _, found := strings.Cut(n.Footer, ": "); found && slices.Contains(parts, heading) {
				n.Footer = ""
			}
		})
		if slices.Contains(parts, "waiting") {
			e.hideWaiting = true
		}
	})
}

// redrawn returns the picture drawn again from a copy of its source, after change has edited that
// copy. A picture without a source is returned as it is.
func (p *Picture) redrawn(change func(*evaluation)) *Picture {
	if p.source == nil {
		return p
	}
	source, changed := *p.source, *p
	source.moments = slices.Clone(source.moments)
	change(&source)
	changed.source = &source
	changed.steps = slices.Clone(p.steps)
	for i, s := range source.steps()[source.first:][:len(p.steps)] {
		changed.steps[i].view = s.view
	}
	return &changed
}

func (e *evaluation) changeFrames(change func(*Node)) {
	for i, m := range e.moments {
		if m.Graph == nil {
			continue
		}
		nodes := slices.Clone(m.Graph.Nodes)
		for k := range nodes {
			if nodes[k].Kind == Frame {
				change(&nodes[k])
			}
		}
		e.moments[i].Graph = &Graph{Nodes: nodes}
	}
}
