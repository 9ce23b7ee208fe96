package draw

import "slices"

// A frame is drawn as a wide box above the things that belong to it: the procedures made in it, the
// frames that it encloses and the data that its variables hold. Their arrows then run straight up
// or down. The layout has three terms for this:
//
//	┌ global ────────────────────┐  ← strip: one box of the frame
//	└─f:───────x:────────────────┘
//	  ↓ ↑      ↓            ↑
//	  ◯◯      [1|/]         │       ← tier: a row of hangers, wrapped at the width of the page
//	  hanger  hanger     ┌ E1 ┐     ← a second tier, because the first is full
//	                     └────┘
//	┌ global continued ─┐           ← a second strip, because the first has no room
//	└─g:────────────────┘             for the names of more bindings
//	  ↓ ↑
//	  ◯◯                            ← its first tier

const (
	// frameGap is the length of the arrows below a strip, and hangerGap the room between hangers.
	frameGap, hangerGap = 4, 3
)

// hanger is one thing below a frame: a procedure, a data structure, or an enclosed frame together
// with its own hangers.
type hanger struct {
	// head is the procedure, the first box of the data, or the enclosed frame.
	head *shape
	block
	// entry is the shape that an arrow from straight above reaches, or nil.
	entry *shape
	// bindings are those of the frame's that point into the block.
	bindings []*place
}

// placeOwner lays out a procedure, or a frame with all its hangers.
//
// exposed is nil, or a procedure somewhere below s that a binding of an outer frame points to. It
// goes at the left edge, and the strip of s is indented, so that the arrow can come straight down:
//
//	└─acc:──────────┘
//	  │      ↑
//	  │ ┌ E1 ┴─┐   s
//	  │ └──────┘
//	  ↓ ↑
//	  ◯◯           exposed
func (l *layout) placeOwner(s, exposed *shape) block {
	s.claimed = true
	if s.Kind == Procedure {
		return block{occupied: s.areas(), members: []*tile{&s.at}}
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
				p.hangs = true
				h.bindings = append(h.bindings, p)
			}
		}
	}
	// Data that a pair pointed to only in earlier states becomes a hanger of its own.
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

// childTowards follows the environments of s outwards, and returns the shape on that chain whose
// environment is f. That may be s itself. It returns nil if f is not on the chain.
func (l *layout) childTowards(f, s *shape) *shape {
	for s != nil && s.Env != f.ID {
		s = l.shapes[s.Env]
	}
	return s
}

// columnWithin returns the column for an arrow down to s, which is a part of h. If s is data in the
// top row of h, that is directly above s. Otherwise it is at the left edge of h, which is at x.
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
