// Package interact has the form interact and its controls. A kernel shows them as widgets. Anywhere else
// the body runs once, with the starting values.
package interact

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

//go:embed interact.scm
var source string

type library struct{ *session.Runtime }

// Topic returns the package's built-ins.
func Topic(rt *session.Runtime) builtin.Topic {
	l := library{rt}
	return builtin.Topic{Title: "Widgets", Scheme: source, Rows: []builtin.Row{
		builtin.Proc("(slider low high [start [step]])", "A control for interact that gives the numbers from low to high; it starts at low, and the step is 1, or a hundredth of the range if an end is inexact or a fraction.", slider),
		builtin.Proc("(menu choice more ...)", "A control for interact that gives one of the choices, or of the items of a single list; it starts at the first.", l.menu),
		builtin.Proc("(checkbox [ticked?])", "A control for interact that gives #t or #f; it starts as #f unless ticked? is true.", checkbox),
		builtin.Proc("(button [label])", "A control for interact that gives #t when its press is the reason for drawing again, and otherwise #f.", button),
		builtin.Proc("(%panel names controls body)", "", l.newPanel),
		builtin.Proc("(%starting-values panel)", "", startingValues),
		builtin.Proc("(%begin-panel panel)", "", l.begin),
		builtin.Proc("(%end-panel panel)", "", end),
	}}
}

// interaction is one evaluation of interact, and the Body of its panel.
type interaction struct {
	panel    panel.Panel
	controls []*control
	body     value.Value
	// isShown is set once the kernel has the panel, and end is set while it takes the first output.
	isShown bool
	end     func()
}

// TypeName implements value.Object.
func (*interaction) TypeName() string { return "panel" }

func (l library) newPanel(args []value.Value) (value.Value, error) {
	const maxControls = 100
	in := &interaction{body: args[2]}
	in.panel.Body = in
	for names, given := args[0], args[1]; names.IsPair(); names, given = names.Cdr(), given.Cdr() {
		name := printer.Brief(names.Car(), false)
		c, ok := value.As[*control](given.Car())
		if !ok {
			return builtin.Errorf(value.WrongType, "interact: %s must be given a slider, menu, checkbox or button, as in (%s (slider 1 10)), but it is given %s",
				name, name, printer.Brief(given.Car(), l.Dialect.MITPrinting))
		}
		if len(in.controls) == maxControls {
			return builtin.Errorf(value.OutOfRange, "interact: there can be at most %d controls", maxControls)
		}
		shown := c.Control
		if shown.Label == "" {
			shown.Label = name
		}
		in.controls = append(in.controls, c)
		in.panel.Controls = append(in.panel.Controls, shown)
	}
	return value.NewObject(in), nil
}

// arguments gives the list of the values that the controls have in these positions.
func (in *interaction) arguments(position func(control int) int) value.Value {
	list := value.Null()
	for i := len(in.controls) - 1; i >= 0; i-- {
		list = value.Cons(in.controls[i].valueAt(position(i)), list)
	}
	return list
}

func startingValues(args []value.Value) (value.Value, error) {
	in, _ := value.As[*interaction](args[0])
	return in.arguments(func(i int) int { return in.controls[i].Start }), nil
}

// begin hands the panel to the kernel, which collects the body's output until end. It does so only once,
// even if a continuation comes back into the body.
func (l library) begin(args []value.Value) (value.Value, error) {
	in, _ := value.As[*interaction](args[0])
	if show := l.Cell.ShowPanel; show != nil && !in.isShown {
		in.isShown = true
		in.end = show(&in.panel)
	}
	return builtin.Done()
}

func end(args []value.Value) (value.Value, error) {
	if in, _ := value.As[*interaction](args[0]); in.end != nil {
		in.end()
		in.end = nil
	}
	return builtin.Done()
}

// Call gives the call that draws a panel again: a procedure and its arguments.
func Call(rt *session.Runtime, wanted *panel.Redraw) (procedure value.Value, args []value.Value, err error) {
	in := wanted.Panel.Body.(*interaction)
	procedure, err = rt.Library("%draw-panel")
	return procedure, []value.Value{in.body, in.arguments(func(i int) int { return wanted.Positions[i] })}, err
}
