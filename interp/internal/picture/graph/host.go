package graph

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// hostDiagram draws the machine's own frames and closures. A notebook defines far more globals
// than one picture is about, so it draws those that the code in the picture mentions.
type hostDiagram struct {
	*builder
	machine *vm.Machine
	globals *env.Environment
	names   guest.Names
	// details says what made each frame that was watched, and results how its call ended.
	details, results map[*vm.Frame]string
	// continuations holds those that the user's code captured while it was watched.
	continuations map[value.Value]continuation
	// mentioned lists the globals to draw.
	mentioned []*env.Global
	// withheld holds the globals that the expressions will define, which are hidden until then.
	withheld map[*env.Global]bool
	// scanned holds the procedures whose code has been searched for globals.
	scanned map[*ast.Lambda]bool
}

// globalID is the ID of the global frame, which is the first node.
const globalID draw.ID = 1

func newHostDiagram(m *vm.Machine, style label.Style, globals *env.Environment) *hostDiagram {
	d := &hostDiagram{
		builder: newBuilder(style, maxDataWithFrames), machine: m, globals: globals,
		details: map[*vm.Frame]string{}, results: map[*vm.Frame]string{},
		continuations: map[value.Value]continuation{},
		withheld:      map[*env.Global]bool{}, scanned: map[*ast.Lambda]bool{},
	}
	d.special = d.object
	d.ids[globals] = globalID
	return d
}

// isVariable reports whether g is a variable of the user's: not a macro, nor a built-in under its
// own name.
func (d *hostDiagram) isVariable(g *env.Global) bool {
	v := g.Value
	if v.IsPlaceholder() && !v.Is(value.KindUnassigned) || g.Home != d.globals {
		return false
	}
	return label.UserLambda(v) != nil || v.ProcedureName() != g.Name.Name()
}

func (d *hostDiagram) variables() []*env.Global {
	return slices.DeleteFunc(slices.Clone(d.globals.Defined()), func(g *env.Global) bool { return !d.isVariable(g) })
}

func (d *hostDiagram) mention(g *env.Global) {
	switch {
	case d.withheld[g], slices.Contains(d.mentioned, g), !d.isVariable(g), !slices.Contains(d.globals.Defined(), g):
	case len(d.mentioned) == maxBindings:
		d.note("Only " + strconv.Itoa(maxBindings) + " bindings of a frame are drawn.")
	default:
		d.mentioned = append(d.mentioned, g)
	}
}

func (d *hostDiagram) mentionAllIn(l *ast.Lambda) {
	if !d.scanned[l] {
		d.scanned[l] = true
		globalsIn(l.Body, d.mention)
	}
}

// globalsIn reports the globals that a node reads or assigns.
func globalsIn(node ast.Node, report func(*env.Global)) {
	switch n := node.(type) {
	case *ast.Global:
		report(n.Var)
	case *ast.SetGlobal:
		if !n.Define {
			report(n.Var)
		}
	}
	for _, part := range ast.Children(node) {
		globalsIn(part, report)
	}
}

// object draws the user's procedures and continuations, and the procedure in a promise: all of
// them keep frames alive.
func (d *hostDiagram) object(v value.Value) (draw.Slot, bool) {
	if k, ok := d.continuations[v]; ok {
		return d.data(v, draw.Row, func() draw.Node { return d.describeContinuation(k) }), true
	}
	if !v.Is(value.KindPromise) {
		return d.closure(v)
	}
	p := v.Promise()
	if p.State == value.Forced || label.UserLambda(p.Content) == nil {
		return draw.Slot{}, false
	}
	return d.data(p, draw.Promise, func() draw.Node {
		return draw.Node{Title: "delayed", Slots: []draw.Slot{d.slot(p.Content)}}
	}), true
}

func (d *hostDiagram) closure(v value.Value) (draw.Slot, bool) {
	l := label.UserLambda(v)
	if l == nil {
		return draw.Slot{}, false
	}
	source := l.Source().Cdr()
	body, _ := value.Slice(source.Cdr())
	return d.procedure(v, source.Car(), body, func() draw.ID {
		d.mentionAllIn(l)
		return d.frame(d.machine.FrameOf(v))
	}), true
}

func (d *hostDiagram) title(f *vm.Frame) string {
	if f == nil {
		return "global"
	}
	d.title(f.Parent) // An enclosing frame gets the lower number.
	return d.names.Of(f, false)
}

// frameID returns the ID that a frame has in the states that draw it.
func (d *hostDiagram) frameID(f *vm.Frame) draw.ID {
	if f == nil {
		return globalID
	}
	return d.id(f)
}

func (d *hostDiagram) frame(f *vm.Frame) draw.ID {
	if f == nil {
		return globalID
	}
	parent := d.frame(f.Parent)
	if !d.hasRoom(f, draw.Frame) {
		return d.omittedFrames()
	}
	title := d.title(f)
	return d.node(f, draw.Frame, func() draw.Node { return d.describe(f, title, parent) })
}

func (d *hostDiagram) describe(f *vm.Frame, title string, parent draw.ID) draw.Node {
	n := draw.Node{Title: title, Detail: d.detail(f), Footer: d.results[f], Env: parent}
	var others []string
	for i, variable := range f.Scope.Vars {
		switch name, v := ast.Symbol(variable.Name).Name(), f.Value(i); {
		case variable.Hidden:
		case i >= maxBindings:
			others = append(others, name)
		case v == value.Unbound():
			n.Slots = append(n.Slots, draw.Slot{Name: draw.Shorten(name, nameColumns), Text: "?"})
		default:
			s := d.binding(name, v)
			s.Absent = v == value.Unassigned() && i >= f.Scope.Params
			n.Slots = append(n.Slots, s)
		}
	}
	if f.Partial {
		d.note("A frame marked ~ was made by optimised code, and is worked out from one closure: " +
			"? is a value that the closure did not keep, and two such frames may be the same.")
		n.Title += "~"
	}
	if len(others) > 0 {
		n.Footer = footerListing(draw.AlsoHeading, others)
	}
	return n
}

// detail says what made a frame, and brings that procedure into the picture.
func (d *hostDiagram) detail(f *vm.Frame) string {
	owner := f.Scope.Owner
	if owner.Scope != f.Scope {
		return cmp.Or(d.details[f], "let")
	}
	if g := d.globals.Find(value.Symbol(owner.Name)); g != nil && vm.LambdaOf(g.Value) == owner {
		d.mention(g)
	}
	if detail, ok := d.details[f]; ok {
		return detail
	}
	return draw.Shorten(owner.Name, nameColumns)
}

// hostStep is a diagram at one moment. The global frame is filled in last, once it is known which
// variables any step needs.
type hostStep struct {
	caption string
	depth   int
	waiting *work
	nodes   []draw.Node
	globals map[*env.Global]draw.Slot
	// current is the node that the caption is about.
	current draw.ID
}

// snapshot returns a step with the mentioned globals, and the nodes that the builder has been given.
// It also draws the frames in ended, whose calls have just ended. Nodes that can be reached only from
// those are marked Spent.
func (d *hostDiagram) snapshot(ended []*vm.Frame) hostStep {
	globals := map[*env.Global]draw.Slot{}
	d.visit()
	// Drawing a procedure mentions further globals.
	for i := 0; i < len(d.mentioned); i++ {
		g := d.mentioned[i]
		globals[g] = d.binding(g.Name.Name(), g.Value)
		d.visit()
	}
	live := len(d.nodes)
	for _, f := range ended {
		d.frame(f)
	}
	d.visit()
	for i := live; i < len(d.nodes); i++ {
		d.nodes[i].Emphasis = draw.Spent
	}
	return hostStep{nodes: d.finish(), globals: globals}
}

// moments returns the steps with their global frames, which have the same slots in each.
func (d *hostDiagram) moments(steps []hostStep) []draw.Moment {
	var drawn []*env.Global
	var others []string
	for _, g := range d.variables() {
		if slices.Contains(d.mentioned, g) {
			drawn = append(drawn, g)
		} else {
			others = append(others, g.Name.Name())
		}
	}
	footer := footerListing(draw.AlsoHeading, others)
	moments := make([]draw.Moment, len(steps))
	for i, s := range steps {
		global := draw.Node{ID: globalID, Kind: draw.Frame, Title: "global", Footer: footer}
		for _, g := range drawn {
			slot, ok := s.globals[g]
			slot.Name = draw.Shorten(g.Name.Name(), nameColumns)
			slot.Absent = !ok
			global.Slots = append(global.Slots, slot)
		}
		nodes := append([]draw.Node{global}, s.nodes...)
		if k := slices.IndexFunc(nodes, func(n draw.Node) bool { return n.ID == s.current }); k >= 0 {
			nodes[k].Emphasis = draw.Current
		}
		moments[i] = draw.Moment{Caption: s.caption, Depth: s.depth, Graph: &draw.Graph{Nodes: nodes}}
		if s.waiting != nil {
			moments[i].Waiting = &s.waiting.Waiting
		}
	}
	return moments
}
