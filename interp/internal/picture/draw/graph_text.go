package draw

import (
	"fmt"
	"slices"
	"strings"
)

// describer writes a graph as text. Data that is reached twice gets a datum label, as write
// gives it: #0= where it is shown, and #0# elsewhere.
type describer struct {
	nodes map[ID]Node
	// incoming counts the arrows that point to each node.
	incoming map[ID]int
	labels   map[ID]int
	// procedures lists those named so far: P1, P2 and so on.
	procedures []ID
}

func newDescriber(g Graph) *describer {
	d := &describer{map[ID]Node{}, map[ID]int{}, map[ID]int{}, nil}
	for _, root := range g.Roots {
		d.incoming[root.To]++
	}
	for _, n := range g.Nodes {
		d.nodes[n.ID] = n
		for _, slot := range n.Slots {
			d.incoming[slot.To]++
		}
	}
	return d
}

// visit starts to write the value of a slot. If open is false, text is all of it: "5", "E1", "P2",
// or "#0#" for data that was written before. If open is true, the caller must write the node after
// text, which is "#0=" if the node is shared and otherwise empty.
func (d *describer) visit(s Slot) (text string, open bool) {
	n := d.nodes[s.To]
	label, seen := d.labels[s.To]
	switch {
	case s.To == 0:
		return s.Text, false
	case n.Kind == Frame:
		return n.Title, false
	case n.Kind == Procedure:
		return d.procedureName(n.ID), false
	case seen:
		return fmt.Sprintf("#%d#", label), false
	case d.incoming[s.To] > 1:
		d.labels[s.To] = len(d.labels)
		return fmt.Sprintf("#%d=", d.labels[s.To]), true
	}
	return "", true
}

func (d *describer) procedureName(id ID) string {
	if !slices.Contains(d.procedures, id) {
		d.procedures = append(d.procedures, id)
	}
	return fmt.Sprintf("P%d", slices.Index(d.procedures, id)+1)
}

func (d *describer) datum(s Slot) string {
	text, open := d.visit(s)
	if !open {
		return text
	}
	n := d.nodes[s.To]
	var parts []string
	if n.Kind != Pair {
		parts = append(parts, n.Title)
		for _, slot := range n.Slots {
			parts = append(parts, d.field(slot, d.datum(slot)))
		}
		return text + "[" + strings.Join(parts, " ") + "]"
	}
	for {
		parts = append(parts, d.datum(n.Slots[0]))
		rest := n.Slots[1]
		n = d.nodes[rest.To]
		if n.Kind != Pair || d.incoming[rest.To] > 1 {
			if !rest.Null {
				parts = append(parts, ".", d.datum(rest))
			}
			return text + "(" + strings.Join(parts, " ") + ")"
		}
	}
}

func (d *describer) field(s Slot, value string) string {
	if s.Name == "" {
		return value
	}
	return s.Name + ": " + value
}

// environmentText lists the frames with their bindings, and then the procedures.
func environmentText(g Graph) string {
	d := newDescriber(g)
	var lines []string
	for _, n := range g.Nodes {
		if n.Kind == Frame {
			lines = append(lines, d.frame(n)...)
		}
	}
	for _, n := range g.Nodes {
		if n.Kind == Procedure {
			d.procedureName(n.ID)
		}
	}
	for _, id := range d.procedures {
		n := d.nodes[id]
		code := strings.Join(strings.Fields(strings.Join(n.Body, " ")), " ")
		formals, onlyRest := strings.CutPrefix(n.Parameters, ". ")
		if !onlyRest {
			formals = "(" + formals + ")"
		}
		lines = append(lines, fmt.Sprintf("%s = (lambda %s %s) -> %s", d.procedureName(id), formals, Shorten(code, 60), d.nodes[n.Env].Title))
	}
	return strings.Join(lines, "\n")
}

func (d *describer) frame(n Node) []string {
	lines := []string{n.Title}
	if n.Detail != "" {
		lines[0] += " (" + n.Detail + ")"
	}
	if n.Env != 0 {
		lines[0] += " -> " + d.nodes[n.Env].Title
	}
	if n.Marked {
		lines[0] = "«" + lines[0] + "»"
	}
	for _, slot := range n.Slots {
		if !slot.Absent {
			lines = append(lines, "  "+d.field(slot, d.datum(slot)))
		}
	}
	if n.Footer != "" {
		lines = append(lines, "  "+n.Footer)
	}
	return lines
}

// boxText draws boxes and pointers with characters.
func boxText(g Graph) string {
	d := newDescriber(g)
	var lines []string
	for i, root := range g.Roots {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, beside([]string{root.Name + " --> "}, d.boxes(root), Columns(root.Name)+5)...)
	}
	return strings.Join(lines, "\n")
}

func (d *describer) boxes(s Slot) []string {
	text, open := d.visit(s)
	if !open {
		return []string{text}
	}
	n := d.nodes[s.To]
	if n.Kind == Promise {
		text += "(" + n.Title + ")"
		if len(n.Slots) == 0 {
			return []string{text}
		}
		return beside([]string{text + "-->"}, d.boxes(n.Slots[0]), 0)
	}
	lines := []string{text + "["}
	if n.Kind == Row {
		lines[0] += n.Title
	}
	for i, slot := range n.Slots {
		if i > 0 || n.Kind == Row {
			lines[0] += "|"
		}
		switch {
		case n.Kind == Row && slot.To == 0:
			lines[0] += d.field(slot, slot.Text)
		case slot.Null:
			lines[0] += "/"
		case n.Kind == Pair && i == 1:
			lines[0] += "*]"
			rest := d.boxes(slot)
			column := max(Columns(lines[0])+3, clearColumn(lines, rest))
			lines[0] += strings.Repeat("-", column-Columns(lines[0])-1) + ">"
			return beside(lines, rest, column)
		default:
			lines[0] += d.field(slot, "")
			column := append([]string{"*", "|"}, d.boxes(slot)...)
			lines = beside(lines, column, clearColumn(lines, column))
		}
	}
	lines[0] += "]"
	return lines
}

// clearColumn returns the first column at which right would not touch left, below the first line.
func clearColumn(left, right []string) int {
	column := 0
	for i := 1; i < min(len(left), len(right)); i++ {
		indent := len(right[i]) - len(strings.TrimLeft(right[i], " "))
		column = max(column, Columns(left[i])+2-indent)
	}
	return column
}

// beside writes right next to left, from the given column or else the end of left's first line.
func beside(left, right []string, column int) []string {
	column = max(column, Columns(left[0]))
	for i, line := range right {
		if i == len(left) {
			left = append(left, "")
		}
		text := strings.TrimLeft(line, " ")
		left[i] += strings.Repeat(" ", max(0, column+len(line)-len(text)-Columns(left[i]))) + text
	}
	return left
}
