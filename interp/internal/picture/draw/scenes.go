package draw

import (
	"cmp"
	"maps"
	"slices"
)

// A long evaluation makes more frames than one diagram can hold. So its states are split into
// scenes: runs of states that share a layout. Within a scene nothing moves, and a node that is no
// longer live stays in grey. The next scene starts afresh, with only what is live.

// state is the Graph of a moment, with what comparing it to the other moments shows.
type state struct {
	Graph
	// changed is set if a frame has appeared or a slot has changed.
	changed bool
	// subject is the node that has just appeared, or else the Current one, or else the last subject.
	subject ID
	// liveUntil gives, for every node, the index of the last moment that has it. index is this one's.
	liveUntil map[ID]int
	index     int
}

// statesOf marks the slots that differ from when their node was last seen.
func statesOf(moments []Moment) []state {
	states := make([]state, len(moments))
	liveUntil := lastAppearances(moments)
	latest := map[ID][]Slot{}
	for i, m := range moments {
		s := &states[i]
		s.liveUntil, s.index = liveUntil, i
		if m.Graph == nil {
			continue
		}
		s.Nodes = slices.Clone(m.Graph.Nodes)
		var current ID
		for k, n := range m.Graph.Nodes {
			before, seen := latest[n.ID]
			latest[n.ID] = n.Slots
			switch {
			case !seen && i > 0 && n.Kind == Frame:
				s.changed, s.subject = true, n.ID
			case seen && !slices.Equal(before, n.Slots):
				s.Nodes[k].Slots = withChangesMarked(n, before)
				s.changed = s.changed || slices.ContainsFunc(s.Nodes[k].Slots, func(slot Slot) bool { return slot.Changed })
			}
			if n.Emphasis == Current {
				current = n.ID
			}
		}
		s.subject = cmp.Or(s.subject, current, states[max(i-1, 0)].subject)
	}
	return states
}

func lastAppearances(moments []Moment) map[ID]int {
	last := map[ID]int{}
	seen := map[*Waiting]bool{}
	for i, m := range slices.Backward(moments) {
		for w := m.Waiting; w != nil && !seen[w]; w = w.Next {
			seen[w] = true
			last[w.Frame] = max(last[w.Frame], i)
		}
		if m.Graph != nil {
			for _, n := range m.Graph.Nodes {
				if n.Emphasis != Spent {
					last[n.ID] = max(last[n.ID], i)
				}
			}
		}
	}
	return last
}

// slotKey identifies a slot from state to state: in a frame by its name and the number of later
// slots with that name (a new binding that hides an old one comes first), elsewhere by position.
type slotKey struct {
	name string
	nth  int
}

func keysOf(kind Kind, slots []Slot) []slotKey {
	keys := make([]slotKey, len(slots))
	for i, s := range slots {
		if kind != Frame {
			keys[i].nth = i
			continue
		}
		keys[i].name = s.Name
		for _, later := range slots[i+1:] {
			if later.Name == s.Name {
				keys[i].nth++
			}
		}
	}
	return keys
}

func withChangesMarked(n Node, before []Slot) []Slot {
	slots := slices.Clone(n.Slots)
	oldKeys := keysOf(n.Kind, before)
	for i, key := range keysOf(n.Kind, slots) {
		k := slices.Index(oldKeys, key)
		differs := k < 0 || before[k].Absent || before[k].Text != slots[i].Text || before[k].To != slots[i].To
		slots[i].Changed = slots[i].Changed || differs && !slots[i].Absent
	}
	return slots
}

// drawStates returns a figure for each state, or nil for one without nodes. It aims at a width in tiles.
func drawStates(states []state, width int, hideGrey bool) []*figure {
	var figures []*figure
	visited := 0
	for len(states) > 0 {
		n := sceneLength(states)
		scene := withFormerNodes(states[:n])
		for i := range scene {
			scene[i].Nodes = slices.DeleteFunc(scene[i].Nodes, func(n Node) bool { return hideGrey && n.Emphasis == Spent })
		}
		alignSlots(scene)
		figures = append(figures, drawScene(scene, width, &visited)...)
		states = states[n:]
	}
	return figures
}

// sceneLength returns how many of the states, at least one, can share a layout. A scene ends when it
// has too many nodes, or when a node's environment changes, since that would move the node.
func sceneLength(states []state) int {
	// A scene has room for this much, and always for somewhat more than its first state needs.
	const frames, extraFrames, others, extraOthers = 10, 5, 60, 30
	var room, used struct{ frames, others int }
	envOf := map[ID]ID{}
	for i, s := range states {
		for _, n := range s.Nodes {
			env, seen := envOf[n.ID]
			switch {
			case seen && env != n.Env:
				return i
			case seen:
			case n.Kind == Frame:
				used.frames++
			case n.Kind == Procedure:
				used.others += 4
			default:
				used.others++
			}
			envOf[n.ID] = n.Env
		}
		if i == 0 {
			room.frames = max(frames, used.frames+extraFrames)
			room.others = max(others, used.others+extraOthers)
		} else if used.frames > room.frames || used.others > room.others {
			return i
		}
	}
	return len(states)
}

// withFormerNodes adds to each state the nodes that only earlier ones have, as they last were.
// Those that no later moment needs are Spent.
func withFormerNodes(states []state) []state {
	scene := slices.Clone(states)
	former := map[ID]Node{}
	var order []ID
	for i := range scene {
		s := &scene[i]
		nodes := maps.Clone(former)
		for _, n := range s.Nodes {
			if _, seen := former[n.ID]; !seen {
				order = append(order, n.ID)
			}
			nodes[n.ID] = n
			former[n.ID] = n.asSpent()
		}
		slices.Sort(order)
		for _, id := range order {
			if s.liveUntil[id] >= s.index {
				markLive(nodes, id)
			}
		}
		s.Nodes = make([]Node, len(order))
		for k, id := range order {
			s.Nodes[k] = nodes[id]
		}
	}
	return scene
}

func (n Node) asSpent() Node {
	n.Emphasis = Spent
	if slices.ContainsFunc(n.Slots, func(s Slot) bool { return s.Changed }) {
		n.Slots = slices.Clone(n.Slots)
		for i := range n.Slots {
			n.Slots[i].Changed = false
		}
	}
	return n
}

// markLive makes a spent node plain, and so too all that it leads to.
func markLive(nodes map[ID]Node, id ID) {
	n := nodes[id]
	if n.Emphasis != Spent {
		return
	}
	n.Emphasis = Plain
	nodes[id] = n
	markLive(nodes, n.Env)
	for _, s := range n.Slots {
		markLive(nodes, s.To)
	}
}

// alignSlots gives each frame the same slots in all states, in the order in which they appear.
func alignSlots(scene []state) {
	type alignment struct {
		keys []slotKey
		// from and to are the slots that were last aligned, and the result.
		from, to []Slot
	}
	frames := map[ID]*alignment{}
	eachFrame := func(visit func(n *Node, a *alignment)) {
		for _, s := range scene {
			for k := range s.Nodes {
				if n := &s.Nodes[k]; n.Kind == Frame {
					if frames[n.ID] == nil {
						frames[n.ID] = &alignment{}
					}
					visit(n, frames[n.ID])
				}
			}
		}
	}
	eachFrame(func(n *Node, a *alignment) {
		if slices.Equal(n.Slots, a.from) {
			return
		}
		a.from = n.Slots
		for _, key := range keysOf(Frame, n.Slots) {
			if !slices.Contains(a.keys, key) {
				a.keys = append(a.keys, key)
			}
		}
	})
	eachFrame(func(n *Node, a *alignment) {
		if a.to == nil || !slices.Equal(n.Slots, a.from) {
			a.from = n.Slots
			a.to = make([]Slot, len(a.keys))
			for i, key := range a.keys {
				a.to[i] = Slot{Name: key.name, Absent: true}
			}
			for i, key := range keysOf(Frame, n.Slots) {
				a.to[slices.Index(a.keys, key)] = n.Slots[i]
			}
		}
		n.Slots = a.to
	})
}

// drawScene lays out states together, and paints each.
func drawScene(scene []state, width int, visited *int) []*figure {
	boxed := make([]Graph, len(scene))
	for i, s := range scene {
		boxed[i] = withAtoms(s.Graph)
	}
	l := newLayout(boxed, width)
	l.place()
	l.route(visited)
	p := &painter{layout: l, inUse: map[*strip]bool{}, latest: map[ID]paintedNode{}}
	figures := make([]*figure, len(scene))
	for i, s := range scene {
		if len(boxed[i].Nodes) > 0 {
			figures[i] = p.paint(state{Graph: boxed[i], subject: s.subject})
			figures[i].describe = func() string { return environmentText(s.Graph) }
		}
	}
	return figures
}
