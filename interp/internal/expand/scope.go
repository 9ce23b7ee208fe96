package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// scope maps identifiers to meanings. The outermost scope has no parent and no names: its
// identifiers are the globals of env.
type scope struct {
	parent *scope
	env    *env.Environment
	names  map[value.Value]binding
	// everBound is shared by nested scopes, and holds what any of them binds. A name that is not in it
	// is global, with no search through the scopes.
	everBound map[value.Value]bool
	// frame collects the variables. It is nil where definitions are global.
	frame *ast.Scope
}

// binding is the meaning of an identifier. Exactly one field is set.
type binding struct {
	local  *ast.Variable
	macro  *keyword
	global *env.Global
}

func (b binding) keyword() *keyword {
	if b.global != nil && b.global.Value.Is(value.KindKeyword) {
		return b.global.Value.Keyword().Meaning.(*keyword)
	}
	return b.macro
}

// child returns a scope with a frame of its own.
func (s *scope) child(hidden bool) *scope { return s.inner(&ast.Scope{Hidden: hidden}) }

func (s *scope) inner(frame *ast.Scope) *scope {
	everBound := s.everBound
	if everBound == nil {
		everBound = map[value.Value]bool{}
	}
	return &scope{parent: s, env: s.env, everBound: everBound, frame: frame}
}

func (s *scope) bind(id value.Value, b binding) {
	if s.names == nil {
		s.names = map[value.Value]binding{}
	}
	s.names[id] = b
	s.everBound[id] = true
}

func (s *scope) declare(id value.Value) *ast.Variable {
	v := &ast.Variable{Name: ast.Symbol(id), Hidden: fromLibrary(id)}
	s.frame.Vars = append(s.frame.Vars, v)
	s.bind(id, binding{local: v})
	return v
}

// resolve returns what an identifier means in s. An alias that nothing here binds means what its
// original does in the scope of the macro that wrote it.
func (s *scope) resolve(id value.Value) binding {
	for {
		if s.everBound[id] {
			for in := s; in != nil; in = in.parent {
				if b, ok := in.names[id]; ok {
					return b
				}
			}
		}
		if id.IsSymbol() {
			return binding{global: s.env.Lookup(id)}
		}
		if g := s.env.Find(id); g != nil {
			return binding{global: g}
		}
		id, s = id.Alias().Original, id.Alias().Scope.(*scope)
	}
}

// sameBinding reports whether two identifiers mean the same. Globals match by name, so that else is
// else in every environment.
func sameBinding(a, b binding) bool {
	if a.global != nil && b.global != nil {
		return a.global.Name == b.global.Name || a.keyword() != nil && a.keyword() == b.keyword()
	}
	return a == b
}

// is reports whether f is the given auxiliary word, and not a local variable of that name.
func (s *scope) is(f form, word string) bool {
	if !f.isIdentifier() || !ast.Symbol(f.Value).IsNamed(word) {
		return false
	}
	return s.resolve(f.Value).global != nil
}

// fromLibrary reports whether one of our own macros wrote the identifier.
func fromLibrary(id value.Value) bool {
	sealed := false
	for ; id.Is(value.KindAlias); id = id.Alias().Original {
		sealed = id.Alias().Scope.(*scope).env.Sealed
	}
	return sealed
}

// SystemName returns an identifier that means what name means in the library, wherever it stands.
func (x *Expander) SystemName(name string) value.Value {
	return (&value.Alias{Original: value.Symbol(name), Scope: &scope{env: x.System}}).Value()
}

// build makes a form for a rewrite. A part is a form, a slice of forms, a datum, or a string,
// which stands for the library's identifier of that name. So build(at, "if", test, branches) is
// (if test branch ...), whatever the program has made of if.
func (e *expansion) build(at form, parts ...any) form {
	e.aliased = true
	var items []form
	for _, part := range parts {
		switch part := part.(type) {
		case string:
			items = append(items, form{e.SystemName(part), at.span})
		case value.Value:
			items = append(items, form{part, at.span})
		case form:
			items = append(items, part)
		case []form:
			items = append(items, part...)
		}
	}
	return form{e.list(items, value.Null()), at.span}
}
