package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A name that a macro itself defines at top level gets a private global, so it disturbs neither
// the user's names nor other uses of the macro. Much code expects to reach it by its plain name
// all the same, so that name follows the private global for as long as it means nothing else.

// followsPrivate is the Definition of a global that follows a macro's private one.
type followsPrivate struct{}

// globalToDefine returns the global that a definition of id gives a value to, and the record of that
// definition. at is the whole form.
func (e *expansion) globalToDefine(id, at form, s *scope) (*env.Global, *definitionUsage) {
	plain := s.env.Lookup(ast.Symbol(id.Value))
	g := s.env.Find(id.Value)
	switch {
	case g != nil: // id is a symbol, or an alias that has its global already.
	case e.isForeignIdentifier(id.Value) && plain.Home != e.Student || e.canBePrivate(id, plain, s):
		g = new(env.Environment).Lookup(plain.Name)
		if (e.isUnclaimed(plain) || plain.Definition == (followsPrivate{})) && e.mayChange(plain, true) {
			e.noteDefinition(at, plain).computed = true
			plain.Import(g)
			plain.Definition = followsPrivate{}
		}
	default:
		g = plain
	}
	if g == plain {
		e.needChangeable(id, plain)
	}
	s.env.Bind(id.Value, g)
	return g, e.noteDefinition(at, g)
}

// canBePrivate reports whether the alias id gets a global of its own, rather than plain, that of its symbol.
func (e *expansion) canBePrivate(id form, plain *env.Global, s *scope) bool {
	return !e.dialect().PlainDefinitions && !s.env.Sealed && !s.env.Guarded && !fromLibrary(id.Value) &&
		!e.reachedByAlias[plain]
}

// noteReference records that a macro's code refers to g. If the macro defines that name further
// on, it must then define g itself, and not a private global.
func (e *expansion) noteReference(id form, g *env.Global) {
	if id.IsSymbol() || g.Home.Sealed {
		return
	}
	if e.reachedByAlias == nil {
		e.reachedByAlias = map[*env.Global]bool{}
	}
	e.reachedByAlias[g] = true
}

// declareAhead gives globals to the names that a macro defines among forms, so that earlier ones
// can refer to later ones.
func (e *expansion) declareAhead(forms []form, s *scope) {
	for _, f := range forms {
		if !f.IsPair() || !f.Car().Is(value.KindAlias) {
			continue
		}
		if k := e.keywordOf(f.Car(), s); k != nil && k.role == defineRole {
			depth := e.depth
			if name := e.parseDefine(e.use(f, k, s)).name; !name.IsSymbol() {
				e.globalToDefine(name, f, s)
			}
			e.depth = depth
		}
	}
}
