package draw

import "slices"

// A frame spans what hangs from it: the procedures made in it, the frames that it encloses and the
// data that its variables hold. Their arrows then run straight up or down. Each of those things is
// a hanger, a row of hangers is a tier, and the frame's box above its tiers is a strip:
//
//	┌ global ───────────────────┐   a strip
//	└──f:──────x:───────────────┘
//	   ↓ ↑     ↓          ↑
//	   ◯◯     [1|/]       │         a tier of two hangers
//	                 ┌ E1 ┴┐        a second tier, where the first is full

const (
	// frameGap is the length of those arrows, and hangerGap the room between the things that hang.
	frameGap, hangerGap = 4, 3
)

// hanger is something that hangs from a frame.
type hanger struct {
	head *shape
	block
	// entry is the shape that an arrow from straight above reaches, or nil.
	entry *shape
	// bindings are those of the frame's that point into the block.
	bindings []*place
}

// placeOwner lays out a procedure, or a frame with all that hangs from it. exposed is nil, or a
// procedure within, which is left uncovered at the origin's left edge for an arrow from above.
func (l *layout) placeOwner(s, exposed *shape) block {
	s.claimed = true
	if s.Kind == Procedure {
		return block{taken: s.areas(), members: []*tile{&s.at}}
	}
	width := l.width
	if s.Env != 0 {
		// The arrows of enclosing frames need room beside it.
		width -= width / 16
	}
	tiers := splitTiers(l.hangers(s, exposed), width)
	var all block
	for top := 0; len(tiers) > 0; top = all.bounds().Max.Y + rowGap {
		n := tiersOfStrip(tiers)
		all.add(lowered(s.placeStrip(tiers[:n], exposed != nil && top == 0), top))
		tiers = tiers[n:]
	}
	return all
}

// hangers lays out each thing that hangs from f, in the order of the bindings that lead to them.
func (l *layout) hangers(f, exposed *shape) []*hanger {
	var hangers []*hanger
	hangerOf := map[*shape]*hanger{}
	hang := func(head, entry *shape) *hanger {
		if hangerOf[head] == nil {
			hangerOf[head] = &hanger{head: head, entry: entry}
			hangers = append(hangers, hangerOf[head])
		}
		return hangerOf[head]
	}
	hangData := func(head *shape) {
		h := hang(head, head)
		h.block = l.placeData(head)
		for _, s := range l.order {
			if s.isData() && s.claimed && hangerOf[s] == nil && slices.Contains(h.members, &s.at) {
				hangerOf[s] = h
			}
		}
	}
	if exposed != nil {
		hang(l.childTowards(f, exposed), exposed)
	}
	for _, p := range f.places {
		for _, target := range p.targets {
			if target.isData() && !target.claimed {
				hangData(target)
			}
			h := hangerOf[target]
			if child := l.childTowards(f, target); child != nil && target.Kind == Procedure {
				h = hang(child, target)
			}
			if h != nil && !p.hangs {
				p.hangs, h.bindings = true, append(h.bindings, p)
			}
		}
	}
	// What a pair used to point to stands beside it.
	for _, s := range l.order {
		for _, p := range s.places {
			for _, target := range p.targets {
				if s.isData() && hangerOf[s] != nil && target.isData() && !target.claimed {
					hangData(target)
				}
			}
		}
	}
	for _, s := range l.order {
		if !s.isData() && s.Env == f.ID {
			hang(s, nil)
		}
	}
	for _, h := range hangers {
		if !h.head.isData() {
			h.block = l.placeOwner(h.head, h.entry)
		}
	}
	return hangers
}

// childTowards returns the child of f that s is, or lies within; or else nil.
func (l *layout) childTowards(f, s *shape) *shape {
	for s != nil && s.Env != f.ID {
		s = l.shapes[s.Env]
	}
	return s
}

// columnWithin returns the column from which an arrow best reaches s, given that h starts at x.
func (s *shape) columnWithin(h *hanger, x int) int {
	if s.isData() && s.at.Y == 0 && slices.Contains(h.members, &s.at) {
		return s.at.X + 1
	}
	return x + 1
}

// upPort returns the tile from which the arrow to the shape's Env starts.
func (s *shape) upPort() tile {
	switch s.Kind {
	case Procedure:
		return s.at.Add(xy(1+cellSize, 1))
	case Frame:
		first := s.strips[0]
		return first.at.Add(xy(min(first.size.X/2, 5), 0))
	}
	return s.at
}
