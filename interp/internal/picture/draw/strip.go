package draw

import "slices"

// strip is one box of a frame. A frame with too many arrows for a page continues in further strips.
// See the drawing in place_frames.go.
type strip struct {
	at, size tile
	// footer is the row of the frame's Footer.
	footer int
}

const continued = "continued"

func (s *strip) area() area { return area{Min: s.at, Max: s.at.Add(s.size)} }

// tier is a row of hangers below a strip.
type tier []*hanger

// labelWidth returns the room that the tier's bindings take at the foot of their frame.
func (t tier) labelWidth() (width int) {
	for _, h := range t {
		for _, p := range h.bindings {
			width += p.width
		}
	}
	return width
}

func (t tier) width() (width int) {
	for _, h := range t {
		width += max(h.bounds().Max.X+hangerGap, tier{h}.labelWidth())
	}
	return width - hangerGap
}

// splitTiers breaks hangers into rows of at most the given width, and returns at least one. If
// there are several, a new row also starts at the first hanger that no binding points to, which is
// usually the frame of a call.
func splitTiers(hangers tier, width int) []tier {
	if hangers.width() <= width {
		return []tier{hangers}
	}
	tiers := []tier{hangers[:1:1]}
	for i, h := range hangers[1:] {
		last := &tiers[len(tiers)-1]
		startsCalls := len(h.bindings) == 0 && len(hangers[i].bindings) > 0
		if longer := append(slices.Clip(*last), h); longer.width() <= width && !startsCalls {
			*last = longer
		} else {
			tiers = append(tiers, tier{h})
		}
	}
	return tiers
}

// tiersOfStrip returns how many of the tiers, at least one, go below the next strip. The arrows to
// lower tiers pass to the left of the first, so the names of their bindings push it to the right.
// A new strip starts when they would push it too far.
func tiersOfStrip(tiers []tier) int {
	const maxRoom = 26
	n := 1
	for room := 0; n < len(tiers); n++ {
		room += tiers[n].labelWidth()
		if room > maxRoom {
			break
		}
	}
	return n
}

// stripMaker lays out one strip, and the tiers below it.
type stripMaker struct {
	*strip
	block
	// foot is the row of the bindings that hang, and nextLabel the column for the next of them.
	foot, nextLabel int
	// right is the column at which the strip ends.
	right int
}

// placeStrip adds a strip to the frame f, and returns it with the tiers below it. With exposing, the
// strip is indented to leave the first hanger uncovered: see placeOwner.
func (f *shape) placeStrip(tiers []tier, exposing bool) block {
	m := f.openStrip(exposing)
	first, lower := tiers[0], tiers[1:]
	var under block
	x := 0
	if exposing {
		m.hang(&under, first[0], 0)
		first, x = first[1:], under.bounds().Max.X+hangerGap
	}
	// The arrows to lower tiers pass to the left of the higher ones, the lowest tier's first.
	indents := make([]int, len(lower))
	for i, t := range slices.Backward(lower) {
		if !exposing {
			indents[i] = x
		}
		if t.labelWidth() > 0 {
			const lanes = 10
			for _, h := range t {
				for _, p := range h.bindings {
					m.label(p, x+1)
				}
			}
			x = max(x+lanes, m.nextLabel-1)
			m.right = max(m.right, x)
		}
	}
	for _, h := range first {
		x = under.clearance(h.block, hangerGap, x)
		if len(h.bindings) > 0 {
			x = max(x, m.nextLabel-1)
		}
		m.hang(&under, h, x)
	}
	for i, t := range lower {
		var row block
		for _, h := range t {
			m.attach(&row, h, row.clearance(h.block, hangerGap, indents[i]))
		}
		under.add(lowered(row, under.bounds().Max.Y+frameGap+1+min(t.labelWidth(), 2)))
	}
	m.size.X = m.right - m.at.X
	m.occupied = []area{m.area()}
	m.add(lowered(under, m.size.Y+frameGap))
	return m.block
}

// openStrip sets the heading and, in a frame's first strip, the bindings that do not hang.
func (f *shape) openStrip(exposing bool) *stripMaker {
	m := &stripMaker{strip: &strip{}, foot: 1 + lineStep}
	m.members = []*tile{&m.at}
	if exposing {
		m.at.X = cellSize
	}
	left := m.at.X
	m.nextLabel, m.right = left+1, left+f.width+2
	f.strips = append(f.strips, m.strip)
	if len(f.strips) > 1 {
		m.right = max(m.right, left+widthOf(Node{Title: f.Title, Detail: continued})+2)
	} else {
		// A footer must not come between the bindings.
		above := f.hasFooter && slices.ContainsFunc(f.places, func(p *place) bool { return p.hangs })
		if above {
			m.footer, m.foot = m.foot, m.foot+lineStep
		}
		for _, p := range f.places {
			if !p.hangs {
				p.strip = m.strip
				p.label = xy(left+1, m.foot)
				p.at = xy(left+2+textTiles(p.name+":"), m.foot)
				m.members = append(m.members, &p.at, &p.label)
				m.right = max(m.right, left+p.width+2)
				m.foot = m.foot + lineStep
			}
		}
		if f.hasFooter && !above {
			m.footer, m.foot = m.foot, m.foot+lineStep
		}
	}
	m.size.Y = m.foot
	return m
}

// attach adds h to a tier at column x, and widens the strip to reach over its arrow.
func (m *stripMaker) attach(row *block, h *hanger, x int) {
	h.move(xy(x, 0))
	h.head.holder = m.strip
	if h.entry != nil {
		h.occupied = append(h.occupied, sized(x+1, 0, 1, h.entry.at.Y+1))
	}
	row.add(h.block)
	m.right = max(m.right, h.head.upPort().X+3)
}

// hang attaches h in the first tier, with its bindings above it.
func (m *stripMaker) hang(under *block, h *hanger, x int) {
	m.attach(under, h, x)
	for _, p := range h.bindings {
		m.label(p, p.targets[0].columnWithin(h, x))
	}
}

// label sets a binding at the foot of the strip, at the given column or the first free one after it.
func (m *stripMaker) label(p *place, column int) {
	column = max(column, m.nextLabel)
	p.strip = m.strip
	p.label = xy(column, m.foot)
	p.at = xy(column, m.foot+lineStep)
	m.members = append(m.members, &p.at, &p.label)
	m.nextLabel, m.size.Y = column+p.width, m.foot+lineStep+2
	m.right = max(m.right, m.nextLabel)
}
