// Package graph describes data, procedures and frames as the graphs that package draw lays out.
package graph

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// What a diagram has room for.
const (
	maxCells, maxBoxed        = 16, 20
	maxFrames, maxProcedures  = 32, 24
	maxBindings               = 24
	textColumns, nameColumns  = 28, 32
	codeColumns, maxCodeLines = 36, 14
	footerColumns             = 56
	ellipsis                  = "…"
)

// builder makes the states of one diagram. It visits breadth first, so that what is cut is what
// lies farthest from the roots.
type builder struct {
	style label.Style
	// special, if set, gives the slot for a value that is not drawn as plain data, such as a closure.
	special func(value.Value) (draw.Slot, bool)
	// opaque, if set, reports whether special takes a pair or a record, so that isBulky skips its parts.
	opaque func(value.Value) bool
	// maxData bounds the pairs, vectors and promises of a state.
	maxData int

	// These are kept from one state to the next.
	ids   map[any]draw.ID
	code  map[lambdaKey]draw.Node
	notes []string

	// These describe the state that is being built.
	counts  map[draw.Kind]int
	nodes   []draw.Node
	present map[draw.ID]bool
	pending []func()
}

func newBuilder(style label.Style, maxData int) *builder {
	return &builder{style: style, maxData: maxData,
		ids: map[any]draw.ID{}, code: map[lambdaKey]draw.Node{}, counts: map[draw.Kind]int{}, present: map[draw.ID]bool{}}
}

func (b *builder) note(text string) {
	if !slices.Contains(b.notes, text) {
		b.notes = append(b.notes, text)
	}
}

func (b *builder) allNotes() string { return strings.Join(b.notes, " ") }

// has reports whether this state has the node of key.
func (b *builder) has(key any) bool { return b.present[b.ids[key]] }

// hasRoom reports whether the node of key is in this state or can be added.
func (b *builder) hasRoom(key any, kind draw.Kind) bool {
	switch {
	case b.has(key):
		return true
	case kind == draw.Frame:
		return b.counts[kind] < maxFrames
	case kind == draw.Procedure:
		return b.counts[kind] < maxProcedures
	}
	return b.counts[draw.Pair]+b.counts[draw.Row]+b.counts[draw.Promise] < b.maxData
}

// id returns the ID for key, which is the same in all states.
func (b *builder) id(key any) draw.ID {
	if b.ids[key] == 0 {
		b.ids[key] = draw.ID(len(b.ids) + 1)
	}
	return b.ids[key]
}

// node returns the ID for key, and adds its node to this state if it is not there yet. describe is
// queued until visit, and may add further nodes.
func (b *builder) node(key any, kind draw.Kind, describe func() draw.Node) draw.ID {
	id := b.id(key)
	if !b.present[id] {
		b.counts[kind]++
		b.present[id] = true
		b.pending = append(b.pending, func() {
			n := describe()
			n.ID, n.Kind = id, kind
			b.nodes = append(b.nodes, n)
		})
	}
	return id
}

// visit describes all the nodes that have been mentioned, and those that they mention.
func (b *builder) visit() {
	for len(b.pending) > 0 {
		next := b.pending[0]
		b.pending = b.pending[1:]
		next()
	}
}

// finish returns the nodes of this state, and begins the next.
func (b *builder) finish() []draw.Node {
	b.visit()
	nodes := b.nodes
	slices.SortFunc(nodes, func(m, n draw.Node) int { return int(m.ID - n.ID) })
	b.nodes = nil
	clear(b.present)
	clear(b.counts)
	return nodes
}

func (b *builder) text(v value.Value) draw.Slot {
	return draw.Slot{Text: b.style.Value(v, textColumns), Null: v.IsNull()}
}

// slot returns an arrow to the node of v, or else its text.
func (b *builder) slot(v value.Value) draw.Slot {
	if b.special != nil {
		if s, ok := b.special(v); ok {
			return s
		}
	}
	switch {
	case v.IsPair():
		return b.data(v, draw.Pair, func() draw.Node {
			return draw.Node{Slots: []draw.Slot{b.slot(v.Car()), b.slot(v.Cdr())}}
		})
	case v.IsVector():
		return b.data(v, draw.Row, func() draw.Node { return b.row("vector", nil, v.Vector()) })
	case v.Is(value.KindRecord):
		t := v.RecordType()
		return b.data(v, draw.Row, func() draw.Node { return b.row(strings.Trim(t.Name, "<>"), t.Fields, v.Fields()) })
	case v.Is(value.KindPromise):
		p := v.Promise()
		return b.data(p, draw.Promise, func() draw.Node {
			if p.State != value.Forced {
				return draw.Node{Title: "delayed"}
			}
			return draw.Node{Title: "forced", Forced: true, Slots: []draw.Slot{b.slot(p.Content)}}
		})
	}
	return b.text(v)
}

func (b *builder) data(key any, kind draw.Kind, describe func() draw.Node) draw.Slot {
	if !b.hasRoom(key, kind) {
		b.note("The data goes on at " + ellipsis + ": there is room for " + strconv.Itoa(b.maxData) + " boxes.")
		return draw.Slot{Text: ellipsis}
	}
	return draw.Slot{To: b.node(key, kind, describe)}
}

func (b *builder) row(title string, names []string, items []value.Value) draw.Node {
	n := draw.Node{Title: draw.Shorten(title, textColumns)}
	for i, item := range items[:min(len(items), maxCells)] {
		s := b.slot(item)
		if names != nil {
			s.Name = draw.Shorten(names[i], textColumns)
		}
		n.Slots = append(n.Slots, s)
	}
	if len(items) > maxCells {
		b.note("Only the first " + strconv.Itoa(maxCells) + " elements of a vector or record are drawn.")
		n.Slots = append(n.Slots, draw.Slot{Text: "+" + strconv.Itoa(len(items)-maxCells)})
	}
	return n
}

// binding returns the slot of a variable.
func (b *builder) binding(name string, v value.Value) draw.Slot {
	var s draw.Slot
	if b.isTooLarge(v) {
		b.note("Large data is written as text; box-diagram draws it.")
		s = b.text(v)
	} else {
		s = b.slot(v)
	}
	s.Name = draw.Shorten(name, nameColumns)
	return s
}

// isTooLarge reports whether drawing v would add more than maxBoxed boxes.
func (b *builder) isTooLarge(v value.Value) bool {
	seen := map[value.Value]bool{}
	for queue := []value.Value{v}; len(queue) > 0 && len(seen) <= maxBoxed; queue = queue[1:] {
		v := queue[0]
		if seen[v] || b.ids[v] != 0 || b.opaque != nil && b.opaque(v) {
			continue
		}
		var parts []value.Value
		switch {
		case v.IsPair():
			parts = []value.Value{v.Car(), v.Cdr()}
		case v.IsVector():
			parts = v.Vector()
		case v.Is(value.KindRecord):
			parts = v.Fields()
		case v.Is(value.KindPromise) && v.Promise().State == value.Forced:
			parts = []value.Value{v.Promise().Content}
		default:
			continue
		}
		seen[v] = true
		queue = append(queue, parts[:min(len(parts), maxCells)]...)
	}
	return len(seen) > maxBoxed
}

// procedure returns an arrow to a procedure object, or text if there is no room for one.
func (b *builder) procedure(key any, formals value.Value, body []value.Value, env func() draw.ID) draw.Slot {
	if !b.hasRoom(key, draw.Procedure) {
		b.note("Only " + strconv.Itoa(maxProcedures) + " procedures are drawn.")
		return draw.Slot{Text: "#<procedure>"}
	}
	return draw.Slot{To: b.node(key, draw.Procedure, func() draw.Node {
		n := b.lambda(formals, body)
		n.Env = env()
		return n
	})}
}

// lambdaKey identifies the code of a procedure.
type lambdaKey struct {
	formals, first, last value.Value
	length               int
}

// lambda returns a node with the text of a procedure, which is written only once for all states.
func (b *builder) lambda(formals value.Value, body []value.Value) draw.Node {
	if len(body) == 0 {
		return draw.Node{Parameters: b.style.Parameters(formals), Body: []string{"#<analysed>"}}
	}
	key := lambdaKey{formals, body[0], body[len(body)-1], len(body)}
	n, ok := b.code[key]
	if !ok {
		const shortBody = 6
		lines := b.style.Code(body, codeColumns, maxCodeLines)
		if len(lines) > shortBody {
			lines = b.outline(body)
		}
		n = draw.Node{Parameters: b.style.Parameters(formals), Body: lines}
		b.code[key] = n
	}
	return n
}

// outline returns the lines of a body, with each definition of a procedure cut down to one line.
// That procedure is drawn with its own code, once it has been made.
func (b *builder) outline(body []value.Value) (lines []string) {
	for _, form := range body {
		if len(lines) >= maxCodeLines {
			return append(lines[:maxCodeLines-1], ellipsis)
		}
		if form.IsPair() && form.Car().IsNamed("define") && form.Cdr().IsPair() && form.Cdr().Car().IsPair() {
			lines = append(lines, "(define "+b.style.Value(form.Cdr().Car(), codeColumns)+" "+ellipsis+")")
		} else {
			lines = append(lines, b.style.Code([]value.Value{form}, codeColumns, maxCodeLines-len(lines))...)
		}
	}
	return lines
}

// omission stands for frames that are not drawn.
type omission string

func (b *builder) omittedFrames() draw.ID {
	b.note("Only " + strconv.Itoa(maxFrames) + " frames are drawn.")
	return b.node(omission("no room"), draw.Frame, func() draw.Node { return draw.Node{Title: ellipsis, Detail: "frames left out"} })
}

// footerListing returns a heading followed by as many names as fit in a footer: "also: f g and 3 more".
func footerListing(heading string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	for i, name := range names {
		name = draw.Shorten(name, nameColumns)
		if draw.Columns(heading+name) > footerColumns && i > 0 {
			return heading + " and " + strconv.Itoa(len(names)-i) + " more"
		}
		heading += " " + name
	}
	return heading
}
