package graph

import (
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Guest draws the environments of an evaluator that is written in Scheme. Each state is made by
// calls of Frame and Value, and then of Finish.
type Guest struct {
	*builder
	writer *guest.Writer
	// Details says what made a frame, by its Data.
	Details map[value.Value]string
	// Mentioned holds the names that the guest program uses, or is nil if no program is shown. If it is
	// set, a crowded outermost frame lists its other names in its footer, and data is written as text.
	// Both leave more room for the frames.
	Mentioned map[value.Value]bool
	// current holds the frames to emphasise in this state.
	current map[value.Value]bool
	// lines caches the body of each closure.
	lines map[value.Value][]string
	// fromBefore holds the closures of the first state, which is complete once hasFinishedOne is set.
	fromBefore     map[value.Value]bool
	pastFirstState bool
}

// maxDataWithFrames is the room for boxes in a diagram of frames.
const maxDataWithFrames = 100

// NewGuest returns a diagram that reads and names frames as w does.
func NewGuest(w *guest.Writer) *Guest {
	d := &Guest{
		builder: newBuilder(w.Style, maxDataWithFrames), writer: w,
		Details: map[value.Value]string{}, current: map[value.Value]bool{}, lines: map[value.Value][]string{},
		fromBefore: map[value.Value]bool{},
	}
	d.special, d.opaque = d.object, d.isObject
	return d
}

// GuestFrames draws environments and closures that are made of data. If one of the roots is
// neither, it returns nil and that root's index.
func GuestFrames(w *guest.Writer, roots []value.Value) (p *draw.Picture, faulty int) {
	w.OnlyGuestData = true
	for _, root := range roots {
		if !w.IsClosureRatherThanEnvironment(root) {
			w.Environment(root)
		}
	}
	w.Forget()
	d := NewGuest(w)
	for i, root := range roots {
		if w.IsClosureRatherThanEnvironment(root) {
			d.Value(root)
		} else if f := w.Environment(root); f != nil {
			d.Frame(f, f.Parent != nil)
		} else {
			return nil, i
		}
	}
	g := d.Finish()
	return draw.Environments([]draw.Graph{*g}, d.Notes()), 0
}

// Frame adds a frame and those around it to this state.
func (d *Guest) Frame(f *guest.Frame, current bool) draw.ID {
	if current {
		d.current[f.Data] = true
	}
	return d.frame(f)
}

// Value adds v to this state, if it is a closure or a thunk.
func (d *Guest) Value(v value.Value) { d.object(v) }

// ID returns the node that a frame had in some state, or 0.
func (d *Guest) ID(f *guest.Frame) draw.ID { return d.ids[frameKey{f.Data}] }

// Finish returns this state, and begins the next.
func (d *Guest) Finish() *draw.Graph {
	g := &draw.Graph{Nodes: d.finish()}
	clear(d.current)
	d.pastFirstState = true
	return g
}

// Notes tells what any state has left out.
func (d *Guest) Notes() string { return d.allNotes() }

// frameKey tells a frame from the pair or the record that it is made of.
type frameKey struct{ data value.Value }

func (d *Guest) frame(f *guest.Frame) draw.ID {
	// Collect from the inside, so that the outer frames are the ones cut when room runs out. Then add
	// from the outside, so that an enclosing frame gets the lower number.
	var chain []*guest.Frame
	for link := f; link != nil && !d.has(frameKey{link.Data}) && d.counts[draw.Frame]+len(chain) < maxFrames; link = link.Parent {
		chain = append(chain, link)
	}
	for i := len(chain) - 1; i >= 0; i-- {
		link := chain[i]
		title := d.writer.FrameName(link)
		d.node(frameKey{link.Data}, draw.Frame, func() draw.Node { return d.describe(link, title) })
	}
	if !d.has(frameKey{f.Data}) {
		return d.omittedFrames()
	}
	return d.ID(f)
}

func (d *Guest) describe(f *guest.Frame, title string) draw.Node {
	n := draw.Node{Title: title, Detail: d.Details[f.Data]}
	if f.Parent != nil {
		n.Env = d.frame(f.Parent)
	}
	if d.current[f.Data] {
		n.Emphasis = draw.Current
	}
	const crowdedAbove = 5
	outermost := f.Parent == nil || f.Parent.IsEmpty() && len(f.Names) > crowdedAbove
	var primitives, others []string
	hidden := map[value.Value]bool{}
	for i, name := range f.Names {
		switch v := d.content(f.Values[i]); {
		case !name.IsSymbol():
		case hidden[name] && d.Mentioned != nil:
			// An evaluator that defines a name again by adding a binding never finds the older one.
		case outermost && d.isPrimitive(v):
			primitives = append(primitives, name.Name())
		case outermost && d.Mentioned != nil && (!d.Mentioned[name] && len(f.Names) > crowdedAbove || d.isUnusedClosure(v)):
			others = append(others, name.Name())
		case len(n.Slots) == maxBindings:
			d.note("Only " + strconv.Itoa(maxBindings) + " bindings of a frame are drawn.")
			others = append(others, name.Name())
		default:
			n.Slots = append(n.Slots, d.variable(name.Name(), v))
		}
		hidden[name] = true
	}
	n.Footer = footerListing("primitives:", primitives)
	if len(others) > 0 {
		n.Footer = footerListing("also:", append(others, primitives...))
	}
	return n
}

// isUnusedClosure reports whether v is a closure from before the watched evaluation, which that
// neither looks up nor calls. When a cell is run again, the closures of its last run are such.
func (d *Guest) isUnusedClosure(v value.Value) bool {
	c, ok := d.writer.Closure(v)
	seen := d.writer.Evidence
	return ok && !seen.Values[v] && d.isFromBefore(v) && (len(c.Body) == 0 || !seen.Expressions[c.Body[0]])
}

// isFromBefore reports whether v was already there in the first state.
func (d *Guest) isFromBefore(v value.Value) bool {
	if !d.pastFirstState {
		d.fromBefore[v] = true
	}
	return d.fromBefore[v]
}

// content returns the value of a variable whose binding may hold it in a box.
func (d *Guest) content(v value.Value) value.Value {
	if seen := d.writer.Evidence.Values; seen != nil && !seen[v] {
		return guest.Unboxed(v)
	}
	return v
}

func (d *Guest) variable(name string, v value.Value) draw.Slot {
	if d.Mentioned == nil {
		return d.binding(name, v)
	}
	s, ok := d.object(v)
	if !ok {
		s = draw.Slot{Text: d.writer.Value(v, textColumns)}
	}
	s.Name = draw.Shorten(name, nameColumns)
	return s
}

func (d *Guest) isPrimitive(v value.Value) bool {
	if _, isClosure := d.writer.Closure(v); isClosure {
		return false
	}
	_, ok := d.writer.Primitive(v)
	return ok
}

func (d *Guest) isObject(v value.Value) bool {
	_, isClosure := d.writer.Closure(v)
	_, isThunk := d.writer.Thunk(v)
	return isClosure || isThunk || d.isPrimitive(v)
}

func (d *Guest) object(v value.Value) (draw.Slot, bool) {
	if c, ok := d.writer.Closure(v); ok {
		return d.closure(v, c), true
	}
	if text, ok := d.writer.DescribedValue(v, textColumns); ok {
		return draw.Slot{Text: text}, true
	}
	if guest.IsContinuation(v) {
		return draw.Slot{Text: "continuation"}, true
	}
	if name, ok := d.writer.Primitive(v); ok {
		return draw.Slot{Text: draw.Shorten(strings.TrimSpace("primitive "+name), textColumns)}, true
	}
	if t, ok := d.writer.Thunk(v); ok {
		return d.data(v, draw.Row, func() draw.Node {
			return draw.Node{Title: "thunk", Slots: []draw.Slot{{Text: d.writer.Expression(t.Expression, textColumns)}, {Name: "env", To: d.frame(t.Env)}}}
		}), true
	}
	tag, fields := guest.Parts(v)
	switch {
	case tag == "evaluated-thunk" && len(fields) > 0:
		return d.data(v, draw.Row, func() draw.Node { return d.row(tag, nil, fields[:1]) }), true
	case v.Is(value.KindRecord) && (v.RecordType().Print != nil || len(fields) == 1 && !d.isObject(fields[0])):
		return draw.Slot{Text: d.writer.Value(v, textColumns)}, true
	}
	return draw.Slot{}, false
}

func (d *Guest) closure(v value.Value, c guest.Closure) draw.Slot {
	if !d.hasRoom(v, draw.Procedure) {
		d.note("Only " + strconv.Itoa(maxProcedures) + " procedures are drawn.")
		return draw.Slot{Text: "#<procedure>"}
	}
	return draw.Slot{To: d.node(v, draw.Procedure, func() draw.Node {
		return draw.Node{Parameters: d.style.Parameters(c.Parameters), Body: d.body(v, c.Body), Env: d.frame(c.Env)}
	})}
}

// body returns the lines of a closure's body. Beside the guest program, one line is enough.
func (d *Guest) body(closure value.Value, forms []value.Value) []string {
	if len(forms) == 0 {
		return []string{"#<analysed>"}
	}
	if lines, ok := d.lines[closure]; ok {
		return lines
	}
	var lines []string
	for _, form := range forms[:min(len(forms), maxCodeLines+1)] {
		if d.Mentioned != nil {
			lines = append(lines, d.writer.Expression(form, textColumns))
			continue
		}
		for line := range strings.SplitSeq(d.writer.Printer().Print(form, codeColumns).Text, "\n") {
			lines = append(lines, draw.Shorten(line, footerColumns))
		}
	}
	if d.Mentioned != nil {
		lines = []string{draw.Shorten(strings.Join(lines, " "), textColumns)}
	} else if len(lines) > maxCodeLines {
		lines = append(lines[:maxCodeLines-1], ellipsis)
	}
	d.lines[closure] = lines
	return lines
}
