package draw

// placeData lays out the unclaimed data that head leads to, with head at the origin: cdrs run to
// the right and cars hang below.
func (l *layout) placeData(head *shape) block {
	var all, line block
	x, y := 0, 0
	for _, s := range claimSpine(head) {
		column := l.placeColumn(s)
		x = line.clearance(column, 2, x)
		// Near the left edge, a new line would gain too little room to be worth its long arrow.
		if x+column.bounds().Max.X > l.width && x > l.width/3 && s.Kind != atom {
			// The extra rows are a lane for the arrow back to the left.
			all.add(lowered(line, y))
			line = block{}
			x = 0
			y = all.bounds().Max.Y + rowGap + 2
		}
		if len(line.occupied) > 0 {
			line.occupied = append(line.occupied, sized(0, 1, x, 1))
		}
		column.move(xy(x, 0))
		line.add(column)
		x += s.body().Dx() + spineGap
	}
	all.add(lowered(line, y))
	return all
}

// lowered moves b down by some tiles, and returns it.
func lowered(b block, by int) block {
	b.move(xy(0, by))
	return b
}

// claimSpine claims and returns the shapes that are drawn in one row with head: the chain of its
// cdrs, or of the values of its promises, up to the first that is already claimed.
func claimSpine(head *shape) []*shape {
	var spine []*shape
	for s := head; s != nil; {
		s.claimed = true
		spine = append(spine, s)
		next := s.nextInRow()
		// In a queue, the cdr points into the list that the car holds. Stop, to keep that list in one row.
		if next == nil || s.Kind == Pair && leadsTo(s.places[0].unclaimed(), next) {
			break
		}
		s = next
	}
	return spine
}

// nextInRow returns the unclaimed shape that would stand to the right of s.
func (s *shape) nextInRow() *shape {
	if (s.Kind == Pair || s.Kind == Promise) && len(s.places) > 0 {
		return s.places[len(s.places)-1].unclaimed()
	}
	return nil
}

// leadsTo reports whether following nextInRow from one shape reaches the other.
func leadsTo(from, to *shape) bool {
	seen := map[*shape]bool{}
	for ; from != nil && from != to && !seen[from]; from = from.nextInRow() {
		seen[from] = true
	}
	return from == to
}

// placeColumn sets s at the origin, with what hangs below it.
func (l *layout) placeColumn(s *shape) block {
	b := block{occupied: s.areas(), members: []*tile{&s.at}}
	var hanging []*place
	switch s.Kind {
	case Pair:
		s.places[0].at, s.places[1].at = xy(1, 1), xy(1+cellSize, 1)
		hanging = s.places[:1]
	case Promise:
		for _, p := range s.places {
			p.at = xy(s.width, 1)
		}
	case Row:
		x := s.width
		for _, p := range s.places {
			p.at = xy(x+(p.nameTiles()+p.width)/2, 1)
			x += p.width
		}
		hanging = s.places
	}
	for _, p := range s.places {
		b.members = append(b.members, &p.at)
	}
	b.add(l.placeBelow(hanging))
	return b
}

// placeBelow hangs the targets of places side by side, or in tiers when they are too wide.
func (l *layout) placeBelow(places []*place) block {
	var all, tier block
	y, bent := cellSize+rowGap, 0
	for _, p := range places {
		target := p.unclaimed()
		if target == nil {
			continue
		}
		child := l.placeData(target)
		x := tier.clearance(child, 2, p.at.X-1)
		if x+child.bounds().Max.X > l.width && len(tier.occupied) > 0 {
			height := tier.bounds().Max.Y
			all.add(lowered(tier, y))
			tier = block{}
			x = places[0].at.X - 1
			y = y + height + rowGap + 2
		}
		if x != p.at.X-1 {
			bent++
		}
		child.move(xy(x, 0))
		tier.add(child)
	}
	all.add(lowered(tier, y))
	if len(all.occupied) > 0 {
		// Each arrow that cannot go straight down needs a lane across.
		const maxLanes = 8
		all.move(xy(0, min(bent, maxLanes)))
		all.occupied = append(all.occupied, sized(places[0].at.X, cellSize, 1, rowGap+min(bent, maxLanes)))
	}
	return all
}
