package graph

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
)

// emphasise marks in each graph the current node, the slots that differ from the graph before, and
// the nodes that are never reached again.
func emphasise(graphs []draw.Graph, states []state) {
	// What a later state reaches was held all along, if only as an operand.
	reached := map[draw.ID]bool{}
	for i, g := range slices.Backward(graphs) {
		nodes := byID(g)
		seen := map[draw.ID]bool{}
		for queue := append([]draw.ID{globalID, states[i].current}, states[i].held...); len(queue) > 0; queue = queue[1:] {
			if n := nodes[queue[0]]; n != nil && !seen[n.ID] {
				seen[n.ID], reached[n.ID] = true, true
				queue = append(queue, n.Env)
				for _, s := range n.Slots {
					queue = append(queue, s.To)
				}
			}
		}
		var before map[draw.ID]*draw.Node
		if i > 0 {
			before = byID(graphs[i-1])
		}
		for id, n := range nodes {
			if id == states[i].current {
				n.Emphasis = draw.Current
			} else if !reached[id] {
				n.Emphasis = draw.Spent
			}
			if old := before[id]; old != nil {
				for k := range n.Slots {
					n.Slots[k].Changed = k >= len(old.Slots) || n.Slots[k] != old.Slots[k]
				}
			}
		}
	}
}

func byID(g draw.Graph) map[draw.ID]*draw.Node {
	nodes := make(map[draw.ID]*draw.Node, len(g.Nodes))
	for i := range g.Nodes {
		nodes[g.Nodes[i].ID] = &g.Nodes[i]
	}
	return nodes
}
