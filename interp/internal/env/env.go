// Package env holds global variables and the top-level environments that name them.
package env

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Environment maps names to globals. Every environment has its own global for each name, so a
// definition in one never changes what the code of another sees.
type Environment struct {
	// Supply gives a global its first value, when its name is first mentioned.
	Supply func(g *Global)
	// Shared, when set, may return another environment's global to stand for a name.
	Shared func(name value.Value) *Global
	// Defining, when set, is told of each definition after it is made.
	Defining func(g *Global)
	// Sealed marks the library's environments, whose globals never change.
	Sealed bool
	// Guarded marks an environment that code from other ones must not change.
	Guarded bool
	// AlsoOffer, when set, gets every Offer that this environment does.
	AlsoOffer *Environment
	// Module is the expander's record of the module whose names these are.
	Module any

	globals map[value.Value]*Global
	defined []*Global
	offers  map[value.Value]Builtin
}

// TypeName implements value.Object.
func (e *Environment) TypeName() string { return "environment" }

// Lookup returns the global that a symbol names, making it if need be.
func (e *Environment) Lookup(name value.Value) *Global {
	if g := e.Find(name); g != nil {
		return g
	}
	if e.Shared != nil {
		if g := e.Shared(name); g != nil {
			e.Bind(name, g)
			return g
		}
	}
	g := &Global{Value: value.Unbound(), Name: name, Home: e}
	e.Bind(name, g)
	if e.Supply != nil {
		e.Supply(g)
	}
	return g
}

// Find returns the global of a name that has been mentioned, or nil.
func (e *Environment) Find(name value.Value) *Global {
	if g := e.globals[name]; g != nil {
		return g
	}
	if slot := name.PrivateBindings(); slot != nil {
		bindings, _ := (*slot).(privateBindings)
		return bindings[e]
	}
	return nil
}

// privateBindings has the globals of a name that is private to a macro's use. The name keeps them.
type privateBindings map[*Environment]*Global

// Bind makes an identifier stand for g.
func (e *Environment) Bind(name value.Value, g *Global) {
	if slot := name.PrivateBindings(); slot != nil {
		if *slot == nil {
			*slot = privateBindings{}
		}
		(*slot).(privateBindings)[e] = g
		return
	}
	if e.globals == nil {
		e.globals = map[value.Value]*Global{}
	}
	e.globals[name] = g
}

// Defined returns the globals that programs defined, imported or assigned here, oldest first.
func (e *Environment) Defined() []*Global { return e.defined }

// Resupply gives every global that programs left alone the value that Supply now has for it.
func (e *Environment) Resupply() {
	var untouched []*Global
	for _, g := range e.globals {
		if g.Home == e && !g.listed {
			untouched = append(untouched, g)
		}
	}
	for _, g := range untouched {
		e.resupply(g)
	}
}

func (e *Environment) resupply(g *Global) {
	g.unfollow()
	g.store(value.Unbound())
	e.Supply(g)
	for _, f := range g.followers {
		f.store(g.Value)
	}
}

// Global is one top-level variable or keyword.
type Global struct {
	// Value comes first: instructions address it through the global's own pointer.
	Value value.Value
	// Simple is set while storing into Value is all that an assignment has to do.
	Simple bool
	Name   value.Value
	Home   *Environment
	// Volatile is set once an assignment has invalidated code, so that none relies on it again.
	Volatile bool
	// Published is set on a global of the tests' side that the student's side was made to follow.
	Published bool
	// Changed is set once a program has defined or assigned the global itself.
	Changed bool
	// Definition is the expander's record of the form that defined the global.
	Definition any
	// Code holds the ast.Mention values of the code that gave the global its value.
	Code any

	listed     bool
	leader     *Global
	followers  []*Global
	dependents []Dependent
}

// Dependent is compiled code that assumes a global's present value.
type Dependent interface {
	// Invalidate is called once, when g changes.
	Invalidate(g *Global)
	// Alive reports whether the code can still run.
	Alive() bool
}

// Depend registers d for the next change of g.
func (g *Global) Depend(d Dependent) {
	if len(g.dependents) == cap(g.dependents) {
		g.dependents = slices.DeleteFunc(g.dependents, func(d Dependent) bool { return !d.Alive() })
		g.dependents = slices.Grow(g.dependents, len(g.dependents))
	}
	g.dependents = append(g.dependents, d)
	g.Simple = false
}

// Listed reports whether g is among those that its environment has Defined.
func (g *Global) Listed() bool { return g.listed }

// Define gives g a value, as define does.
func (g *Global) Define(v value.Value) {
	g.set(v)
	if g.Home.Defining != nil {
		g.Home.Defining(g)
	}
}

// Assign gives g a value, as set! does.
func (g *Global) Assign(v value.Value) {
	g.Volatile = g.Volatile || len(g.dependents) > 0
	g.set(v)
}

// Follow makes g take the value of leader, now and whenever that changes, until g is given a
// value of its own.
func (g *Global) Follow(leader *Global) {
	g.unfollow()
	for l := leader; l != nil; l = l.leader {
		if l == g {
			return
		}
	}
	g.leader, g.Simple, leader.Simple = leader, false, false
	leader.followers = append(leader.followers, g)
	g.store(leader.Value)
}

// Import is Follow for a name that counts as one of the environment's own.
func (g *Global) Import(leader *Global) {
	g.Follow(leader)
	g.list()
	if g.Home.Guarded {
		g.Home.Defining(g)
	}
}

// Source returns the global from which g takes its value, through any others, or else g.
func (g *Global) Source() *Global {
	for g.leader != nil {
		g = g.leader
	}
	return g
}

// Leader returns the global that g follows, or nil.
func (g *Global) Leader() *Global { return g.leader }

// Detach makes g keep its present value when the global that it follows changes.
func (g *Global) Detach() { g.unfollow() }

// Mirror gives a value to a global that is in no environment, and exists only to be followed.
func (g *Global) Mirror(v value.Value) { g.store(v) }

// Borrow makes g follow leader until giveBack is called. If g has been given a value of its own by
// then, it keeps that.
func (g *Global) Borrow(leader *Global) (giveBack func()) {
	oldLeader, oldValue := g.leader, g.Value
	g.Follow(leader)
	return func() {
		switch {
		case g.leader != leader:
		case oldLeader != nil:
			g.Follow(oldLeader)
		default:
			g.unfollow()
			g.store(oldValue)
		}
	}
}

func (g *Global) set(v value.Value) {
	g.unfollow()
	g.list()
	g.Changed = true
	g.store(v)
	g.Simple = len(g.followers) == 0 && len(g.dependents) == 0 && !v.IsPlaceholder()
}

func (g *Global) list() {
	if !g.listed {
		g.listed = true
		if g.Name.PrivateBindings() == nil {
			g.Home.defined = append(g.Home.defined, g)
		}
	}
}

func (g *Global) store(v value.Value) {
	if g.Value == v {
		return
	}
	g.Value = v
	g.invalidate()
	for _, f := range g.followers {
		f.store(v)
	}
}

// InvalidateDependents retires the code that relies on g's value, when the code of that value has changed.
func (g *Global) InvalidateDependents() {
	g.invalidate()
	for _, f := range g.followers {
		f.InvalidateDependents()
	}
}

func (g *Global) invalidate() {
	dependents := g.dependents
	g.dependents = nil
	for _, d := range dependents {
		d.Invalidate(g)
	}
}

func (g *Global) unfollow() {
	if g.leader != nil {
		g.leader.followers = slices.DeleteFunc(g.leader.followers, func(f *Global) bool { return f == g })
		g.leader = nil
	}
}
