package draw

import (
	"math"
	"slices"
)

// painter draws the states of a diagram that share a layout. Arrows go on a sheet of their own,
// above the shapes.
type painter struct {
	*layout
	sheet
	arrows sheet
	// inUse holds the strips that show a binding or have something hanging from them.
	inUse map[*strip]bool
	// latest holds how each node was last painted, since most stay the same from state to state.
	latest map[ID]paintedNode
}

type paintedNode struct {
	node           Node
	stripsInUse    int
	shapes, arrows string
}

func (p *painter) paint(s state) *figure {
	const margin = 16
	g := s.Graph
	clear(p.inUse)
	for _, n := range g.Nodes {
		shape := p.shapes[n.ID]
		p.inUse[shape.holder] = true
		for i, slot := range n.Slots {
			if !slot.Absent {
				p.inUse[shape.places[i].strip] = true
			}
		}
	}
	var shapes, arrows []string
	for i, root := range g.Roots {
		p.text(centre(p.roots.places[i].at).minus(Point{6, 0}), root.Name, font{align: 1})
		p.arrows.arrow(p.routes[link{0, i, root.To}], ink)
		shapes, arrows = append(shapes, p.take()), append(arrows, p.arrows.take())
	}
	for _, n := range g.Nodes {
		painted := p.paintNode(n)
		shapes = append(shapes, painted.shapes)
		arrows = append(arrows, painted.arrows)
	}
	size := Point{corner(p.bounds.Max).X, p.bottom(g)}.minus(corner(p.bounds.Min))
	return &figure{
		size:   Point{math.Ceil(size.X + 2*margin), math.Ceil(size.Y + 2*margin)},
		origin: Point{margin, margin}.minus(corner(p.bounds.Min)),
		parts:  append(shapes, arrows...), focus: p.focusOf(s),
	}
}

func (p *painter) paintNode(n Node) paintedNode {
	s := p.shapes[n.ID]
	stripsInUse := 0
	for i, st := range s.strips {
		if p.inUse[st] {
			stripsInUse |= 1 << i
		}
	}
	if painted, ok := p.latest[n.ID]; ok && painted.stripsInUse == stripsInUse && painted.node.looksLike(n) {
		return painted
	}
	switch n.Kind {
	case Frame:
		p.frame(s, n)
	case Procedure:
		p.procedure(s, n)
	default:
		p.data(s, n)
	}
	p.latest[n.ID] = paintedNode{n, stripsInUse, p.take(), p.arrows.take()}
	return p.latest[n.ID]
}

func (n Node) looksLike(m Node) bool {
	return n.Title == m.Title && n.Detail == m.Detail && n.Footer == m.Footer && n.Emphasis == m.Emphasis && n.Forced == m.Forced &&
		n.Marked == m.Marked && n.Parameters == m.Parameters && slices.Equal(n.Slots, m.Slots) && slices.Equal(n.Body, m.Body)
}

// focusOf returns the area that the player scrolls into view: a changed slot, or else the subject.
func (p *painter) focusOf(s state) area {
	for _, n := range s.Nodes {
		for i, slot := range n.Slots {
			if place := p.shapes[n.ID].places[i]; slot.Changed && n.Kind == Frame {
				// The frame's name should be in view too, unless that is far above.
				const maxAbove = 10
				a := sized(place.label.X, place.label.Y, place.width, lineStep)
				a.Min.Y = max(place.strip.at.Y, a.Min.Y-maxAbove)
				return a
			} else if slot.Changed {
				return p.shapes[n.ID].body()
			}
		}
	}
	if subject := p.shapes[s.subject]; slices.ContainsFunc(s.Nodes, func(n Node) bool { return n.ID == s.subject }) {
		// A frame may be wider than the window, and its name and bindings are at its left.
		const maxWidth = 40
		a := subject.areas()[0]
		a.Max.X = min(a.Max.X, a.Min.X+maxWidth)
		return a
	}
	return area{}
}

// bottom returns how far down a state reaches, so that early steps need not be as tall as the last.
func (l *layout) bottom(g Graph) (y float64) {
	follow := func(k link) {
		for _, p := range l.routes[k] {
			y = max(y, p.Y+tileSize/2)
		}
	}
	for i, root := range g.Roots {
		follow(link{0, i, root.To})
	}
	for _, n := range g.Nodes {
		for _, a := range l.shapes[n.ID].areas() {
			y = max(y, corner(a.Max).Y)
		}
		for i, slot := range n.Slots {
			follow(link{n.ID, i, slot.To})
		}
		follow(link{n.ID, envSlot, n.Env})
	}
	return y
}

// withEmphasis returns st as a node's emphasis changes it.
func (st style) withEmphasis(e Emphasis) style {
	switch e {
	case Current:
		st.fill, st.stroke, st.bold = currentTint, amber, true
	case Spent:
		st.fill, st.stroke = paper, faint
	}
	return st
}

// colourOr returns the colour for the text and arrows of a node: the given one, or grey if it is Spent.
func (n Node) colourOr(colour string) string {
	if n.Emphasis == Spent {
		return muted
	}
	return colour
}

func (p *painter) pointer(n Node, slot int) {
	s := n.Slots[slot]
	colour := n.colourOr(ink)
	if s.Changed {
		colour = amber
	}
	route := p.routes[link{n.ID, slot, s.To}]
	p.arrows.dot(route[0], colour)
	p.arrows.arrow(route, colour)
}

func (p *painter) envArrow(n Node) {
	if route := p.routes[link{n.ID, envSlot, n.Env}]; route != nil {
		colour := blue
		if n.Emphasis == Spent {
			colour = faint
		}
		if n.Kind == Procedure {
			p.arrows.dot(route[0], colour)
		}
		p.arrows.arrow(route, colour)
	}
}

func (p *painter) frame(s *shape, n Node) {
	start := func(t tile) Point { return Point{corner(t).X, centre(t).Y} }
	for i, st := range s.strips {
		detail := n.Detail
		if i > 0 {
			detail = continued
			if !p.inUse[st] {
				continue
			}
		}
		look := style{fill: frameTint, stroke: blue, radius: 5}.withEmphasis(n.Emphasis)
		if n.Marked {
			look.fill, look.stroke, look.bold = purpleTint, purple, true
		}
		p.box(corner(st.at), corner(st.size), look)
		heading := start(st.at.Add(xy(1, 1)))
		p.text(heading, n.Title, font{colour: n.colourOr(blue), bold: true})
		p.text(heading.plus(Point{textWidth(n.Title+" ", fontSize), 0.7}), detail, font{colour: muted, small: true})
	}
	first := s.strips[0]
	p.text(start(first.at.Add(xy(1, first.footer))), n.Footer, font{colour: muted, small: true})
	for i, slot := range n.Slots {
		if slot.Absent {
			continue
		}
		at := start(s.places[i].label)
		text := slot.Name + ":"
		if slot.To == 0 {
			text += " " + slot.Text
		} else {
			p.pointer(n, i)
		}
		if slot.Changed {
			p.highlight(at, textWidth(text, fontSize))
		}
		p.text(at, text, font{colour: n.colourOr(ink)})
	}
	p.envArrow(n)
}

func (p *painter) procedure(s *shape, n Node) {
	st := style{fill: procedureTint, stroke: green, radius: cellSize * tileSize / 2}.withEmphasis(n.Emphasis)
	left := centre(s.at.Add(xy(1, 1)))
	p.circle(left, st)
	p.circle(centre(s.upPort()), st)
	code := corner(s.at.Add(xy(0, cellSize+2)))
	p.arrows.dot(left, n.colourOr(ink))
	p.arrows.arrow([]Point{left, {left.X, code.Y - 1}}, n.colourOr(ink))
	for i, line := range codeLines(n) {
		at := code.plus(Point{0, codeLeading * (float64(i) + 0.5)})
		p.text(at, line.label, font{colour: muted, small: true})
		p.text(at.plus(Point{textWidth(line.label, smallSize), 0}), line.code, font{colour: n.colourOr(ink), small: true})
	}
	p.envArrow(n)
}

func (p *painter) data(s *shape, n Node) {
	at, size := corner(s.at), corner(s.body().Size())
	st := style{fill: paper, stroke: ink, radius: 3}
	divide := func(x float64) { p.line(Point{x, at.Y}, Point{x, at.Y + size.Y}, st.stroke) }
	switch n.Kind {
	case atom:
		st.fill, st.stroke, st.radius = dataTint, muted, 7
	case Promise:
		st.stroke, st.radius, st.dashed = muted, 12, !n.Forced
	}
	st = st.withEmphasis(n.Emphasis)
	p.box(at, size, st)
	middle := at.plus(size.times(0.5))
	switch n.Kind {
	case atom:
		p.text(middle, n.Title, font{align: 0.5})
	case Pair:
		divide(middle.X)
	case Promise, Row:
		if n.Kind == Row || len(n.Slots) > 0 {
			middle.X = at.X + float64(s.width*tileSize)/2
		}
		p.text(middle, n.Title, font{colour: muted, small: true, align: 0.5})
	}
	x := at.X + float64(s.width*tileSize)
	for i, slot := range n.Slots {
		place := s.places[i]
		if n.Kind == Row {
			width := float64(place.width * tileSize)
			divide(x)
			p.text(Point{x + 8, middle.Y}, slot.Name, font{colour: muted, small: true})
			p.field(Point{x + (float64(place.nameTiles()*tileSize)+width)/2, middle.Y}, slot)
			x += width
		}
		if slot.To != 0 {
			p.pointer(n, i)
		} else if n.Kind == Pair {
			half := Point{cellSize*tileSize/2 - 1, 1 - cellSize*tileSize/2}
			p.line(centre(place.at).minus(half), centre(place.at).plus(half), st.stroke)
		}
	}
}

// field writes the text of a cell in a row.
func (p *painter) field(middle Point, slot Slot) {
	if slot.To == 0 {
		if width := textWidth(slot.Text, fontSize); slot.Changed {
			p.highlight(middle.minus(Point{width / 2, 0}), width)
		}
		p.text(middle, slot.Text, font{align: 0.5})
	}
}
