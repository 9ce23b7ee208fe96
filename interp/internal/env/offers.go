package env

import "github.com/lectern-scheme/lectern/interp/internal/value"

// Builtin says where in the catalog a built-in is sought.
type Builtin struct{ Shelf, Name string }

// Offer makes name stand for a built-in, unless a program has defined it. Unlike an import, an
// offer loads nothing until the name is mentioned, and is not among the Defined globals.
func (e *Environment) Offer(name value.Value, b Builtin) {
	if e.offers == nil {
		e.offers = map[value.Value]Builtin{}
	}
	e.offers[name] = b
	if g := e.globals[name]; g != nil && g.Home == e && !g.Changed {
		e.resupply(g)
	}
	if e.AlsoOffer != nil {
		e.AlsoOffer.Offer(name, b)
	}
}

// Offers returns the built-ins that Offer has named. Supply must prefer them.
func (e *Environment) Offers() map[value.Value]Builtin { return e.offers }

// Forget undoes any definition of name, which then has its built-in meaning again.
func (e *Environment) Forget(name value.Value) {
	if g := e.globals[name]; g != nil && g.Home == e && g.Changed {
		g.Changed = false
		e.resupply(g)
	}
}
