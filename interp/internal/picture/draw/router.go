package draw

import (
	"math"
	"slices"
)

// The costs of a route, for each tile.
const (
	stepCost           = 10
	bendCost           = 45
	nearShapeCost      = 25 // next to a shape
	crossingCost       = 70
	mergeCost          = 12  // along an arrow to the same node
	sharedLaneDiscount = 4   // along another arrow to the same enclosing frame
	reservedCost       = 150 // in front of another arrow's way out
	overlapCost        = 900 // along an arrow to another node, which would leave both in doubt
)

// maxVisits is the number of states that all the searches of a picture may visit before they
// settle for routes that are found sooner, and may be longer.
const maxVisits = 400_000

// router finds routes of horizontal and vertical lines around shapes, by A* search.
type router struct {
	field area
	tiles []tileUse
	// cost, before and visit are indexed by state: four times a tile's index, plus the heading into it.
	// cost is that of the cheapest known path to the state, and before is the previous state on it.
	cost   []int32
	before []int32
	// visit is searchNumber once this search has reached the state, and its negative once that is expanded.
	// Each search has a new number, so nothing needs clearing between them.
	visit        []int32
	searchNumber int32
	// visited counts the states that have been expanded.
	visited int
}

// tileUse is what lies on a tile.
type tileUse struct {
	// blocked is set under a shape, and nearShape under or next to one.
	blocked, nearShape bool
	// lanes holds the arrows that pass horizontally and vertically. reserved is an arrow that has no
	// route yet, and will probably leave its shape through this tile.
	lanes    [2]*link
	reserved *link
}

func newRouter(field area) *router {
	return &router{field: field, tiles: make([]tileUse, field.Dx()*field.Dy())}
}

func (r *router) index(t tile) int { return (t.Y-r.field.Min.Y)*r.field.Dx() + t.X - r.field.Min.X }

func (r *router) open(t tile) bool { return t.In(r.field) && !r.tiles[r.index(t)].blocked }

func (r *router) block(a area) {
	around := a.Inset(-1).Intersect(r.field)
	for y := around.Min.Y; y < around.Max.Y; y++ {
		for x := around.Min.X; x < around.Max.X; x++ {
			g := &r.tiles[r.index(xy(x, y))]
			g.nearShape = true
			g.blocked = g.blocked || xy(x, y).In(a)
		}
	}
}

func (r *router) reserve(q request) {
	exit := q.exits[0]
	for _, t := range []tile{exit.at, exit.at.Add(exit.heading.step())} {
		r.tiles[r.index(t)].reserved = &q.link
	}
}

func (r *router) occupy(q request, path []port) {
	for i, p := range path {
		g := &r.tiles[r.index(p.at)]
		g.lanes[p.heading%2] = &q.link
		if i+1 < len(path) {
			g.lanes[path[i+1].heading%2] = &q.link
		}
	}
}

// sameSlot reports whether two arrows start from one slot, and so never show together.
func (k link) sameSlot(other *link) bool { return k.from == other.from && k.slot == other.slot }

// sameEnv reports whether two arrows lead to one enclosing frame, and so may join.
func (k link) sameEnv(other *link) bool {
	return k.slot == envSlot && other.slot == envSlot && k.to == other.to
}

// alongside returns the cost of sharing a lane with other, which may be nil.
func (k link) alongside(other *link) int32 {
	switch {
	case other == nil || k.sameSlot(other):
		return 0
	case k.sameEnv(other):
		return -sharedLaneDiscount
	case k.to == other.to:
		return mergeCost
	}
	return overlapCost
}

// stepOnto returns the cost of passing through a tile.
func (r *router) stepOnto(k link, p port) int32 {
	g := &r.tiles[r.index(p.at)]
	cost := stepCost + k.alongside(g.lanes[p.heading%2])
	if across := g.lanes[1-p.heading%2]; across != nil && !k.sameSlot(across) && !k.sameEnv(across) {
		cost += crossingCost
	}
	if g.nearShape {
		cost += nearShapeCost
	}
	if g.reserved != nil && !k.sameSlot(g.reserved) {
		cost += reservedCost
	}
	return cost
}

// straight returns the route of q if it needs no bend and meets no other arrow.
func (r *router) straight(q request) []port {
	var path []port
	for p := q.exits[0]; r.open(p.at) && r.tiles[r.index(p.at)].lanes == [2]*link{}; p.at = p.at.Add(p.heading.step()) {
		path = append(path, p)
		if slices.ContainsFunc(q.entries, func(e port) bool { return e.at == p.at && e.heading == p.heading && e.cost <= secondChoiceCost }) {
			return path
		}
	}
	return nil
}

func (r *router) state(p port) int32 { return int32(4*r.index(p.at) + int(p.heading)) }

func (r *router) port(state int32) port {
	i := int(state / 4)
	return port{at: r.field.Min.Add(xy(i%r.field.Dx(), i/r.field.Dx())), heading: direction(state % 4)}
}

// search returns a cheap route for q. There is always one: shapes stand apart, and other arrows
// only add to the cost.
func (r *router) search(q request) []port {
	if r.cost == nil {
		n := 4 * len(r.tiles)
		r.cost, r.before, r.visit = make([]int32, n), make([]int32, n), make([]int32, n)
	}
	r.searchNumber++
	var goal area
	entryCost := map[int32]int32{}
	for _, e := range q.entries {
		goal = goal.Union(sized(e.at.X, e.at.Y, 1, 1))
		entryCost[r.state(e)] = e.cost
	}
	// The distance to the goal is overestimated, and more so as the budget is used up. The search then
	// heads for the goal sooner, at the price of a longer route.
	distanceWeight := int32(stepCost + 2 + 4*stepCost*min(r.visited/maxVisits, 10))
	var frontier candidates
	reach := func(p port, before, cost int32) {
		if !r.open(p.at) {
			return
		}
		state := r.state(p)
		cost += r.stepOnto(q.link, p)
		if r.visit[state] == -r.searchNumber || r.visit[state] == r.searchNumber && r.cost[state] <= cost {
			return
		}
		r.visit[state], r.cost[state], r.before[state] = r.searchNumber, cost, before
		distance := max(goal.Min.X-p.at.X, p.at.X-goal.Max.X+1, 0) + max(goal.Min.Y-p.at.Y, p.at.Y-goal.Max.Y+1, 0)
		frontier.push(candidate{state, cost + distanceWeight*int32(distance)})
	}
	for _, exit := range q.exits {
		reach(exit, -1, exit.cost)
	}
	best, bestCost := int32(-1), int32(math.MaxInt32)
	for len(frontier) > 0 && frontier[0].estimate < bestCost {
		state := frontier.pop().state
		if r.visit[state] == -r.searchNumber {
			continue
		}
		r.visit[state] = -r.searchNumber
		r.visited++
		p := r.port(state)
		cost := r.cost[state]
		if p.at.In(goal) {
			if extra, ok := entryCost[state]; ok && cost+extra < bestCost {
				best, bestCost = state, cost+extra
			}
		}
		reach(port{at: p.at.Add(p.heading.step()), heading: p.heading}, state, cost)
		bend := bendCost + max(0, q.alongside(r.tiles[state/4].lanes[1-p.heading%2]))
		for _, heading := range [...]direction{(p.heading + 1) % 4, (p.heading + 3) % 4} {
			reach(port{at: p.at.Add(heading.step()), heading: heading}, state, cost+bend)
		}
	}
	var path []port
	for state := best; state >= 0; state = r.before[state] {
		path = append(path, r.port(state))
	}
	slices.Reverse(path)
	return path
}

type candidate struct{ state, estimate int32 }

// candidates is a binary heap, the lowest estimate first. container/heap would allocate for each.
type candidates []candidate

func (h *candidates) push(c candidate) {
	*h = append(*h, c)
	heap, i := *h, len(*h)-1
	for ; i > 0 && heap[(i-1)/2].estimate > c.estimate; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = c
}

func (h *candidates) pop() candidate {
	heap, n := *h, len(*h)-1
	first, last, i := heap[0], heap[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if heap[child+1].estimate < heap[child].estimate {
			child++
		}
		if heap[child].estimate >= last.estimate {
			break
		}
		heap[i] = heap[child]
	}
	heap[i], *h = last, heap[:n]
	return first
}
