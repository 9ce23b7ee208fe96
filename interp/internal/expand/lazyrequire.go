package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// lazy-require lets two modules use each other's procedures, since it runs nothing until one is called.

func lazyRequireTopic() builtin.Topic {
	return builtin.Topic{Title: "Lazy modules", Dialect: "racket/lazy-require", Rows: []builtin.Row{
		derived("(lazy-require (module (name ...)) ...)",
			"Defines each name as a procedure that requires the module when it is first called, and calls the one that it provides.", (*expansion).lazyRequire),
	}}
}

func (e *expansion) lazyRequire(u use) form {
	var definitions []form
	for _, clause := range u.args {
		parts := e.parts(u, clause, "a module and its names")
		if len(parts) != 2 {
			e.malformed(u, clause, "expected a module and a list of names, but found %s", clause)
		}
		choices := e.parts(u, parts[1], "a list of names")
		if _, isBuiltin := builtinModuleName(e.datum(parts[0])); isBuiltin { // It has nothing to run.
			definitions = append(definitions, e.build(clause, "#%require", e.build(clause, "only-in", parts[0], choices)))
			continue
		}
		for _, choice := range choices {
			provided, name := choice, choice
			if !choice.isIdentifier() {
				provided, name.Value = e.renaming(u, choice, e.parts(u, choice, "an old and a new name"))
			}
			definitions = append(definitions, e.build(choice, "define", name, e.lazyProcedure(u, parts[0], provided)))
		}
	}
	return e.build(u.form, "begin", definitions)
}

// lazyProcedure returns a primitive that requires the module spec on its first call, and passes each call on to name.
func (e *expansion) lazyProcedure(u use, spec, name form) value.Value {
	state := expansion{Expander: e.Expander, guard: e.guard, program: e.program, env: e.env, aliased: true}
	var found export
	call := func(args []value.Value) (value.Value, error) {
		if found.global == nil {
			// Running the module reuses the stack that args is part of.
			args = append([]value.Value(nil), args...)
			later := state
			if err := later.attempt(func() { found = later.takeExport(later.requireSpec(u, spec), spec, name) }); err != nil {
				return builtin.Fail(err)
			}
		}
		if found.global == nil {
			return builtin.Errorf(value.GeneralError, "lazy-require: %s does not define %s itself", spec, name)
		}
		return builtin.Call(found.global.Value, args...)
	}
	return (&value.Primitive{Name: ast.Symbol(name.Value).Name(), MaxArgs: value.Variadic, Fn: call}).Value()
}
