package graph

import (
	"strconv"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// guestDiagram draws the environments of an evaluator that is written in Scheme.
type guestDiagram struct {
	*builder
	reader guest.Reader
	names  guest.Names
	// given holds the environments that were asked for.
	given map[*guest.Frame]bool
}

// dataAmongFrames is the room for boxes in a diagram of frames.
const dataAmongFrames = 100

// GuestFrames draws environments and closures that are made of data. If one of the roots is
// neither, it returns nil and that root's index.
func GuestFrames(style label.Style, roots []value.Value) (p *draw.Picture, faulty int) {
	d := &guestDiagram{builder: newBuilder(style, dataAmongFrames), given: map[*guest.Frame]bool{}}
	d.special, d.opaque = d.object, d.isObject
	for i, root := range roots {
		if _, ok := d.reader.Closure(root); ok {
			d.slot(root)
		} else if f := d.reader.Environment(root); f != nil {
			d.given[f] = true
			d.frame(f)
		} else if f := d.reader.LoneFrame(root); f != nil {
			d.frame(f)
		} else {
			return nil, i
		}
	}
	g := draw.Graph{Nodes: d.finish()}
	return draw.Environments([]draw.Graph{g}, d.allNotes()), 0
}

func (d *guestDiagram) frame(f *guest.Frame) draw.ID {
	// The enclosing frames come first, for their names; but the nearest get the room.
	var chain []*guest.Frame
	for link := f; link != nil && d.ids[link] == 0 && d.counts[draw.Frame]+len(chain) < mostFrames; link = link.Parent {
		chain = append(chain, link)
	}
	for i := len(chain) - 1; i >= 0; i-- {
		link := chain[i]
		title := d.names.Of(link, link.Parent == nil)
		d.node(link, draw.Frame, func() draw.Node { return d.describe(link, title) })
	}
	if d.ids[f] == 0 {
		return d.omittedFrames()
	}
	return d.ids[f]
}

func (d *guestDiagram) describe(f *guest.Frame, title string) draw.Node {
	n := draw.Node{Title: title}
	if f.Parent != nil {
		if n.Env = d.frame(f.Parent); d.given[f] {
			n.Emphasis = draw.Current
		}
	}
	var primitives, others []string
	for i, name := range f.Names {
		_, isPrimitive := d.reader.Primitive(f.Values[i])
		switch {
		case isPrimitive && f.Parent == nil:
			primitives = append(primitives, name.Name())
		case len(n.Slots) == mostBindings:
			others = append(others, name.Name())
		default:
			n.Slots = append(n.Slots, d.binding(name.Name(), f.Values[i]))
		}
	}
	n.Footer = listed("primitives:", primitives)
	if len(others) > 0 {
		d.note("Only " + strconv.Itoa(mostBindings) + " bindings of a frame are drawn.")
		n.Footer = listed("also:", append(others, primitives...))
	}
	return n
}

func (d *guestDiagram) isObject(v value.Value) bool {
	_, isClosure := d.reader.Closure(v)
	_, isPrimitive := d.reader.Primitive(v)
	_, env := d.thunk(v)
	return isClosure || isPrimitive || env != nil
}

// thunk recognises a lazy evaluator's (thunk expression env).
func (d *guestDiagram) thunk(v value.Value) (expression value.Value, env *guest.Frame) {
	if tag, fields := d.reader.Tagged(v); tag == "thunk" && len(fields) == 2 {
		return fields[0], d.reader.Environment(fields[1])
	}
	return expression, nil
}

func (d *guestDiagram) object(v value.Value) (draw.Slot, bool) {
	if c, ok := d.reader.Closure(v); ok {
		return d.procedure(v, c.Parameters, c.Body, func() draw.ID { return d.frame(c.Env) }), true
	}
	if procedure, ok := d.reader.Primitive(v); ok {
		return draw.Slot{Text: draw.Shorten("primitive "+procedure.ProcedureName(), textColumns)}, true
	}
	if expression, env := d.thunk(v); env != nil {
		return d.data(v, draw.Row, func() draw.Node {
			return draw.Node{Title: "thunk", Slots: []draw.Slot{{Text: d.style.Expression(expression, textColumns)}, {Name: "env", To: d.frame(env)}}}
		}), true
	}
	if tag, fields := d.reader.Tagged(v); tag == "evaluated-thunk" && len(fields) > 0 {
		return d.data(v, draw.Row, func() draw.Node { return d.row(tag, nil, fields[:1]) }), true
	}
	return draw.Slot{}, false
}
