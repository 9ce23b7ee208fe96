package draw

// port is a way out of a shape or into one: the tile next to its edge, and the direction of travel.
type port struct {
	at      tile
	heading direction
	// cost ranks the ports of a shape.
	cost int32
}

type direction uint8

const (
	east direction = iota
	south
	west
	north
)

func (d direction) step() tile {
	return [...]tile{east: {X: 1}, south: {Y: 1}, west: {X: -1}, north: {Y: -1}}[d]
}

// request is an arrow that needs a route.
type request struct {
	link
	start          Point
	exits, entries []port
}

// route finds a path for every arrow: first the straight ones, then the others around them.
// visited counts the search states of the whole picture, across its scenes: see maxVisits.
func (l *layout) route(visited *int) {
	const margin = 8
	r := newRouter(l.bounds.Inset(-margin))
	r.visited = *visited
	var requests, envRequests []request
	for _, p := range l.roots.places {
		r.block(p.rootArea())
	}
	for _, s := range append([]*shape{l.roots}, l.order...) {
		for _, a := range s.areas() {
			r.block(a)
		}
		for i, p := range s.places {
			for _, target := range p.targets {
				requests = append(requests, request{link{s.ID, i, target.ID}, centre(p.at), l.exits(s, i), target.entries(nil)})
			}
		}
		if env := l.shapes[s.Env]; env != nil {
			envRequests = append(envRequests, s.envRequest(env))
		}
	}
	var bent []request
	for _, q := range append(requests, envRequests...) {
		if path := r.straight(q); path != nil {
			l.saveRoute(r, q, path)
		} else {
			bent = append(bent, q)
			r.reserve(q)
		}
	}
	for _, q := range bent {
		l.saveRoute(r, q, r.search(q))
	}
	*visited = r.visited
}

// saveRoute records the path of q as the points at which it bends, and marks its tiles as used.
func (l *layout) saveRoute(r *router, q request, path []port) {
	r.occupy(q, path)
	points := []Point{q.start}
	for i, p := range path {
		l.bounds = l.bounds.Union(sized(p.at.X, p.at.Y, 1, 1))
		if i+1 < len(path) && path[i+1].heading != p.heading {
			points = append(points, centre(p.at))
		}
	}
	last := path[len(path)-1]
	l.routes[q.link] = append(points, centre(last.at).plus(corner(last.heading.step()).times(0.45)))
}

// exitPort returns the port at which a straight line from a tile comes out of an area.
func exitPort(a area, from tile, heading direction, cost int32) port {
	for from.In(a) {
		from = from.Add(heading.step())
	}
	return port{from, heading, cost}
}

// The extra costs of ports that are not a shape's preferred one.
const secondChoiceCost, lastResortCost = 30, 90

func (l *layout) exits(s *shape, slot int) []port {
	p := s.places[slot]
	switch {
	case s == l.roots:
		return []port{exitPort(p.rootArea(), p.at, east, 0)}
	case s.Kind == Frame && p.hangs:
		return []port{exitPort(p.strip.area(), p.at, south, 0)}
	case s.Kind == Frame:
		return []port{exitPort(p.strip.area(), p.at, east, 0)}
	case s.Kind == Row, s.Kind == Pair && slot == 0:
		return []port{exitPort(s.body(), p.at, south, 0), exitPort(s.body(), p.at, north, lastResortCost)}
	}
	return []port{exitPort(s.body(), p.at, east, 0), exitPort(s.body(), p.at, south, secondChoiceCost), exitPort(s.body(), p.at, north, secondChoiceCost)}
}

func (s *shape) envRequest(env *shape) request {
	from := s.upPort()
	q := request{link: link{s.ID, envSlot, env.ID}, start: centre(from), entries: env.entries(s.holder)}
	if s.Kind == Frame {
		q.start.Y = corner(from).Y
		q.exits = []port{exitPort(s.strips[0].area(), from, north, 0)}
	} else {
		q.exits = []port{exitPort(s.body(), from, north, 0), exitPort(s.body(), from, east, 0)}
	}
	return q
}

// entries returns the ports into s; for a frame, those of the given strip or else the first.
func (s *shape) entries(st *strip) []port {
	a := s.body()
	if s.Kind == Frame {
		if st == nil {
			st = s.strips[0]
		}
		a = st.area()
	}
	var ports []port
	fromAbove := func(x int, cost int32) { ports = append(ports, port{xy(a.Min.X+x, a.Min.Y-1), south, cost}) }
	fromBelow := func(x int, cost int32) { ports = append(ports, port{xy(a.Min.X+x, a.Max.Y), north, cost}) }
	fromSides := func(y int, left, right int32) {
		ports = append(ports, port{xy(a.Min.X-1, a.Min.Y+y), east, left}, port{xy(a.Max.X, a.Min.Y+y), west, right})
	}
	switch s.Kind {
	case Frame:
		for x := 1; x < a.Dx()-1; x++ {
			fromBelow(x, 0)
			fromAbove(x, lastResortCost)
		}
		for y := 1; y < a.Dy()-1; y++ {
			fromSides(y, secondChoiceCost, secondChoiceCost)
		}
	case Procedure:
		fromAbove(1, 0)
		fromAbove(1+cellSize, secondChoiceCost)
		fromSides(1, 0, overlapCost)
	default:
		fromSides(1, 0, 2*lastResortCost)
		fromAbove(1, 0)
		fromBelow(1, lastResortCost)
		for x := 2; x < min(a.Dx()-1, 2*cellSize); x++ {
			fromAbove(x, secondChoiceCost)
			fromBelow(x, lastResortCost)
		}
	}
	return ports
}
