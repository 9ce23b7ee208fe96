package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// In a test, a foreign macro is made hygienic whatever its kind. In the output of (swap! x y), the
// names x and y are the test's, since the test handed them over. Every other name is renamed so
// that it means what it does on the student's side.

// confinement is the state of that work on one top-level form.
type confinement struct {
	// handed holds every identifier that a foreign macro has been given.
	handed map[value.Value]bool
	// protected holds the procedures and keywords among them, each with the frame of the macro call.
	// Being given (equal? a b) does not entitle a macro to redefine equal?.
	protected map[binding]*ast.Scope
	// renamed holds the alias for each name that a foreign macro brought in itself.
	renamed map[renaming]value.Value
	// unconfined holds the names that were left as they were, though the test did not hand them over.
	unconfined map[value.Value]bool
}

// renaming is the key of an alias in confinement.renamed.
type renaming struct {
	name value.Value
	// captures is set where the name, but for renaming, would mean a local variable of the test.
	captures bool
}

// isForeignUse reports whether a student may have chosen what a form in a test expands into. The form
// starts with head, which means the keyword k.
func (e *expansion) isForeignUse(head value.Value, k *keyword, s *scope) bool {
	if !e.trusted || e.evaluating || !(form{Value: head}).isIdentifier() {
		return false
	}
	if k.foreign || e.isForeignIdentifier(head) {
		return true
	}
	// After (define-syntax f set!), k is the library's own keyword, but the student chose it.
	g := s.resolve(head).global
	return g != nil && g.Source().Changed && !isOnTestsSide(g.Source().Home) && !g.Source().Home.Sealed
}

// isForeignIdentifier reports whether foreign code brought the identifier into the present form.
func (e *expansion) isForeignIdentifier(id value.Value) bool {
	home := homeOf(id)
	return e.tainted && home != nil && !home.Sealed && !isOnTestsSide(home)
}

// homeOf returns the environment of the macro that first wrote an identifier, or nil for a symbol.
func homeOf(id value.Value) (home *env.Environment) {
	for ; id.Is(value.KindAlias); id = id.Alias().Original {
		home = id.Alias().Scope.(*scope).env
	}
	return home
}

// rewriteForeign runs a foreign macro, or just notes the operands of a special form. The macro works
// on a copy of the call and its output is copied, so that it can keep no pair of the test's code.
func (e *expansion) rewriteForeign(f form, k *keyword, s *scope) form {
	byTest := !e.isForeignIdentifier(f.Car())
	if !byTest && k.rewrite == nil {
		return f
	}
	if e.handed == nil {
		e.confinement = confinement{
			handed: map[value.Value]bool{}, protected: map[binding]*ast.Scope{},
			renamed: map[renaming]value.Value{}, unconfined: map[value.Value]bool{},
		}
	}
	e.tainted = true
	given := map[value.Value]bool{}
	call := e.mapIdentifiers(f, func(id value.Value, isOperator bool) value.Value {
		given[id] = true
		e.handed[id] = true
		if byTest {
			e.protect(id, isOperator, s)
		}
		return id
	})
	if k.rewrite == nil {
		return f
	}
	return e.mapIdentifiers(k.rewrite(e, call, k, s), func(id value.Value, _ bool) value.Value {
		home := homeOf(id)
		isSafeAlias := home != nil && (!isOnTestsSide(home) || e.handed[id.Alias().Original])
		if given[id] || isSafeAlias {
			return id
		}
		return e.confine(ast.Symbol(id), s)
	})
}

// protect keeps foreign code from rebinding an identifier of the test, if it names a procedure or a keyword.
// A local variable is taken for a procedure if it stands first in a list.
func (e *expansion) protect(id value.Value, isOperator bool, s *scope) {
	b := s.resolve(id)
	namesCode := b.macro != nil || b.local != nil && isOperator || b.global != nil && isCode(b.global.Value)
	if namesCode && !e.isForeignIdentifier(id) {
		e.protected[b] = s.frame
	}
}

// mapIdentifiers copies f, with the results of replace for its identifiers.
func (e *expansion) mapIdentifiers(f form, replace func(id value.Value, isOperator bool) value.Value) form {
	var walk func(f form, isOperator bool) form
	walk = func(f form, isOperator bool) form {
		defer func(depth int) { e.depth = depth }(e.depth)
		e.descend(f, 1)
		switch {
		case f.isIdentifier():
			f.Value = replace(f.Value, isOperator)
		case f.IsString():
			f.Value = f.Text().Substring(0, f.Text().Len())
		case f.IsVector():
			items, _ := value.Slice(walk(e.asList(f), false).Value)
			f.Value = value.Vector(items)
		case f.IsPair():
			items, tail := e.split(f)
			for i, item := range items {
				items[i] = walk(item, i == 0)
			}
			f.Value = e.list(items, walk(tail, false).Value)
			places := e.program.Places[f.Pair()]
			places.List = f.span
			e.program.Places[f.Pair()] = places
		}
		return f
	}
	return walk(f, false)
}

// confine returns the identifier for a name that a foreign macro has brought into the scope s. That is an
// alias of the student's global, unless the model answers' macro needed the test's meaning of the name.
func (e *expansion) confine(name value.Value, s *scope) value.Value {
	b := s.resolve(name)
	if b.global != nil && b.global.Home == e.Student {
		return name
	}
	isOwnToTests := b.global == nil || e.isUnpublished(b.global)
	if isOwnToTests && e.isReadable(name) || e.isSurvey() || e.wasRebound(name) {
		e.unconfined[name] = true
		if b.global == nil || !e.isUnclaimed(b.global) {
			e.protected[b] = s.frame
		}
		return name
	}
	key := renaming{name, b.global == nil}
	if _, known := e.renamed[key]; !known {
		home := &scope{env: e.Student}
		if key.captures { // In the student's notebook the macro would go wrong here, so it must not pass.
			home = home.inner(nil)
			home.bind(name, binding{macro: &keyword{name: name.Name(), capture: true, expand: (*expansion).refuseCapturedOperator}})
		}
		e.renamed[key] = (&value.Alias{Original: name, Scope: home}).Value()
	}
	return e.renamed[key]
}

func (e *expansion) refuseCapturedOperator(u use) ast.Node {
	e.refuseCapture(form{u.Car(), u.span})
	return nil
}

func (e *expansion) refuseCapture(id form) {
	e.fail(id, "A macro written with syntax-rules keeps its own names apart from those of the code that calls it.",
		"the macro uses the name %s, which here is a variable of the test", id)
}

// isUnpublished reports whether the tests have defined g, and the student's side has no more than a copy.
func (x *Expander) isUnpublished(g *env.Global) bool {
	return g.Home.Guarded && g.Listed() && !x.foreignGlobals[g] && !g.Published
}

// isReadable reports whether foreign code may use a name that only the tests have. It may if the
// model answers' code did. In a survey it always may, and the name is recorded.
func (x *Expander) isReadable(name value.Value) bool {
	if x.isSurvey() {
		x.Graded.Report.Readable = grading.Add(x.Graded.Report.Readable, name.Name())
		return true
	}
	return x.Graded != nil && slices.Contains(x.Graded.Rules.Readable, name.Name())
}

// wasRebound reports whether the model answers' code defined or assigned the name in this cell.
func (x *Expander) wasRebound(name value.Value) bool {
	return x.Graded != nil && slices.Contains(x.Graded.Rules.Rebindable, name.Name())
}

// viewForEval returns the tests' environment as evaluated data sees it. Built-ins and published
// names keep the tests' meaning, since the test may have written the data itself. A name that the
// student alone has, or that the tests keep to themselves, means what it does on the student's side.
func (x *Expander) viewForEval(tests *env.Environment) *env.Environment {
	if x.isSurvey() {
		x.Graded.Report.Evaluated = true
	}
	return &env.Environment{Guarded: true, Module: moduleOf(tests), Shared: func(name value.Value) *env.Global {
		g := tests.Lookup(name)
		switch {
		case x.wasRebound(name):
			return g
		case name.IsNamed("load") && !g.Listed(): // The tests' own load would run a file on their side.
			return x.Student.Lookup(name)
		case g.Value.Is(value.KindUnbound) && !x.isSurvey() && x.Student.Lookup(name).Listed(): // Only the student has it.
			return x.Student.Lookup(name)
		case x.Graded != nil && x.isUnpublished(g) && !x.isReadable(name): // The tests keep it to themselves.
			return x.Student.Lookup(name)
		}
		return g
	}}
}
