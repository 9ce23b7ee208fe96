package draw

import (
	"cmp"
	"math"
	"slices"
)

// Sizes in tiles.
const (
	cellSize = 3
	lineStep = 2
	// rowGap is the length of an arrow down from a car, and spineGap of one to the right from a cdr.
	rowGap, spineGap = 3, 3
	// pageWidth suits a notebook in a window of 1280 pixels.
	pageWidth = 88
)

// layout gives a position to everything that appears in any state of a diagram.
type layout struct {
	// width, in tiles, is where long lists and rows of hangers wrap.
	width  int
	shapes map[ID]*shape
	// order lists the shapes as they first appear.
	order []*shape
	// roots is a shape without a body, whose places are the labelled arrows.
	roots  *shape
	routes map[link][]Point
	bounds area
}

// shape is the position and size of a node, large enough for the node in every state of a scene.
type shape struct {
	Node
	places []*place
	at     tile
	// width is that of the widest text: a frame's heading, a procedure's code, an atom.
	width     int
	hasFooter bool
	// claimed is set once some block has taken the shape, so that it is laid out only once.
	claimed bool
	// strips are the boxes of a frame, and holder is the one that this shape hangs from.
	strips []*strip
	holder *strip
}

// place is the position and size of a slot, large enough for the slot in every state of a scene.
type place struct {
	name string
	// width holds the name and the longest text.
	width int
	// targets are the nodes that the slot ever points to, the latest first.
	targets []*shape
	// at is the tile where an arrow starts, and label that where a binding's name does.
	at, label tile
	// strip is the box that a binding is written in. If hangs is set, the binding points to a hanger,
	// and is written along the bottom edge, above it. Other bindings are listed one to a line.
	strip *strip
	hangs bool
}

// link is an arrow: from a slot of a node, or from its Env.
type link struct {
	from ID
	slot int
	to   ID
}

const envSlot = -1

func newLayout(states []Graph, width int) *layout {
	l := &layout{width: width, shapes: map[ID]*shape{}, roots: &shape{}, routes: map[link][]Point{}}
	for _, g := range states {
		for _, n := range g.Nodes {
			if l.shapes[n.ID] == nil {
				l.shapes[n.ID] = &shape{Node: n}
				l.order = append(l.order, l.shapes[n.ID])
			}
		}
	}
	// Older frames stand further left, whichever of them the scene met first.
	slices.SortStableFunc(l.order, func(s, t *shape) int { return cmp.Compare(s.sortKey(), t.sortKey()) })
	for _, g := range slices.Backward(states) {
		l.measureSlots(l.roots, g.Roots)
		for _, n := range g.Nodes {
			s := l.shapes[n.ID]
			s.width = max(s.width, widthOf(n))
			s.hasFooter = s.hasFooter || n.Footer != ""
			l.measureSlots(s, n.Slots)
		}
	}
	return l
}

func (l *layout) measureSlots(s *shape, slots []Slot) {
	for i, slot := range slots {
		if i == len(s.places) {
			s.places = append(s.places, &place{name: slot.Name})
		}
		p := s.places[i]
		switch {
		case s.Kind == Row:
			p.width = max(p.width, p.nameTiles()+max(cellSize, textTiles(slot.Text)+1))
		case slot.To == 0:
			p.width = max(p.width, textTiles(slot.Name+": "+slot.Text))
		default:
			p.width = max(p.width, textTiles(slot.Name+":")+2)
		}
		if target := l.shapes[slot.To]; target != nil && !slices.Contains(p.targets, target) {
			p.targets = append(p.targets, target)
		}
	}
}

// nameTiles is the room for the name of a record's field, at the left of its cell.
func (p *place) nameTiles() int { return tilesFor(textWidth(p.name, smallSize)) + min(len(p.name), 1) }

func widthOf(n Node) int {
	switch n.Kind {
	case Frame:
		heading := textWidth(n.Title+" ", fontSize) + textWidth(n.Detail, smallSize)
		return tilesFor(max(heading, textWidth(n.Footer, smallSize)))
	case Procedure:
		width := 0
		for _, line := range codeLines(n) {
			width = max(width, tilesFor(textWidth(line.label+line.code, smallSize)))
		}
		return width
	case Row, Promise:
		return tilesFor(textWidth(n.Title, smallSize)) + 1
	}
	return max(cellSize, textTiles(n.Title)+1)
}

type codeLine struct{ label, code string }

// codeLines returns the text below a procedure's circles. A long body starts on a line of its own.
func codeLines(n Node) []codeLine {
	lines := []codeLine{{"parameters: ", n.Parameters}}
	if n.Parameters == "" {
		lines[0].label = "no parameters"
	}
	if len(n.Body) == 1 && Columns(n.Body[0]) <= 20 {
		return append(lines, codeLine{"body: ", n.Body[0]})
	}
	lines = append(lines, codeLine{"body:", ""})
	for _, line := range n.Body {
		lines = append(lines, codeLine{"", " " + line})
	}
	return lines
}

const codeLeading = 15

// body returns the area that arrows to the shape end at. For a frame, see its strips.
func (s *shape) body() area {
	width := s.width
	switch s.Kind {
	case Pair, Procedure:
		width = 2 * cellSize
	case Promise:
		width += 2
	case Row:
		for _, p := range s.places {
			width += p.width
		}
	}
	return sized(s.at.X, s.at.Y, width, cellSize)
}

// areas returns all that the shape covers.
func (s *shape) areas() []area {
	switch s.Kind {
	case Frame:
		areas := make([]area, len(s.strips))
		for i, strip := range s.strips {
			areas[i] = strip.area()
		}
		return areas
	case Procedure:
		height := tilesFor(float64(codeLeading * len(codeLines(s.Node))))
		return []area{s.body(), sized(s.at.X+1, s.at.Y+cellSize, 1, 2), sized(s.at.X, s.at.Y+cellSize+2, s.width, height)}
	}
	return []area{s.body()}
}

// sortKey is the key that sorts the shapes: by ID, which is oldest first, and with the atoms last.
func (s *shape) sortKey() ID {
	if s.Kind == atom {
		return math.MaxInt32
	}
	return s.ID
}

func (s *shape) isData() bool { return s.Kind != Frame && s.Kind != Procedure }

// place positions every shape: the frames, and below them what the roots lead to.
func (l *layout) place() {
	var all block
	below := func(b block) {
		if len(all.occupied) > 0 {
			b.move(xy(0, all.bounds().Max.Y+rowGap-b.bounds().Min.Y))
		}
		all.add(b)
	}
	for _, s := range l.order {
		if !s.isData() && l.shapes[s.Env] == nil {
			below(l.placeOwner(s, nil))
		}
	}
	margin := 0
	for _, p := range l.roots.places {
		margin = max(margin, textTiles(p.name))
	}
	for _, p := range l.roots.places {
		below(l.placeRoot(p, margin))
	}
	for _, s := range l.order {
		if s.isData() && !s.claimed {
			below(l.placeData(s))
		}
	}
	l.bounds = all.bounds()
}

// placeRoot lays out the label of a root, right-aligned at margin, and to its right the data that it
// points to, unless an earlier root has taken that.
func (l *layout) placeRoot(p *place, margin int) block {
	p.at = xy(margin, 1)
	b := block{occupied: []area{p.rootArea()}, members: []*tile{&p.at}}
	if target := p.unclaimed(); target != nil {
		data := l.placeData(target)
		data.move(xy(margin+1+spineGap, 0))
		b.add(data)
	}
	return b
}

func (p *place) rootArea() area {
	width := textTiles(p.name)
	return sized(p.at.X-width, p.at.Y-1, width+1, cellSize)
}

// unclaimed returns the data that the place points to, if that has no position yet.
func (p *place) unclaimed() *shape {
	if len(p.targets) > 0 && p.targets[0].isData() && !p.targets[0].claimed {
		return p.targets[0]
	}
	return nil
}
