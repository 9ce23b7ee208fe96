package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// MIT Scheme's transformers are procedural macros that choose which identifiers become aliases.
// A syntactic environment is a primitive that closes a form, leaving a list of names free.

func renamingTopic() builtin.Topic {
	type x = *expansion
	return builtin.Topic{Title: "MIT Scheme's macros", Dialect: "mit", Rows: []builtin.Row{
		derived("(er-macro-transformer (lambda (form rename compare) body ...))", "A macro whose body renames the names that it adds.", x.explicitRenaming),
		derived("(sc-macro-transformer (lambda (form environment) body ...))", "A macro whose result means what it does at the definition, but for parts closed in environment.", x.syntacticClosures),
		derived("(rsc-macro-transformer (lambda (form environment) body ...))", "A macro whose result means what it does at the call, but for parts closed in environment.", x.reverseClosures),
		builtin.Proc("(make-syntactic-closure environment free-names form)", "Fixes the meaning of form, but for free-names, to that in a macro's environment.", makeClosure),
		builtin.Proc("(close-syntax form environment)", "The same as make-syntactic-closure with no free names.", closeSyntax),
		builtin.Predicate("(identifier? obj)", "Whether obj is a symbol, or one that a macro renamed or closed.", isName),
	}}
}

// closedForm is a part of an sc-macro-transformer's result that is not to be renamed.
type closedForm struct{ value.Value }

func (*closedForm) TypeName() string { return "syntactic-closure" }

func isName(v value.Value) bool {
	if closed, ok := value.As[*closedForm](v); ok {
		v = closed.Value
	}
	return form{Value: v}.isIdentifier()
}

func makeClosure(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	a.Require(args[0].IsProcedure(), 0, "a macro's environment")
	a.List(1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return builtin.Call(args[0], args[2], args[1])
}

func closeSyntax(args []value.Value) (value.Value, error) {
	if !args[1].IsProcedure() {
		return builtin.WrongType(1, "a macro's environment")
	}
	return builtin.Call(args[1], args[0], value.Null())
}

// transformerOf returns a lambda expression that calls u's procedure with a form and the helpers,
// and passes the result through finish.
func (e *expansion) transformerOf(u use, finish any, helpers ...any) form {
	e.need(u, 1, 1)
	procedure := e.evaluate(u.args[0], u.scope.env)
	if !procedure.IsProcedure() {
		e.malformed(u, u.args[0], "the macro must be a procedure")
	}
	input := e.SystemName("form")
	call := e.build(u.form, append([]any{procedure, input}, helpers...)...)
	return e.build(u.form, "lambda", value.List(input), e.build(u.form, finish, call))
}

// helper returns a primitive for a transformer to call, such as its rename or compare.
func (e *expansion) helper(u use, name string, arity int, work func(*macroCall, []value.Value) value.Value) value.Value {
	helper := e.macroPrimitive(name, u.scope.env, work)
	helper.Primitive().MinArgs, helper.Primitive().MaxArgs = arity, arity
	return helper
}

func (e *expansion) renamer(u use) value.Value {
	return e.helper(u, "rename", 1, func(a *macroCall, args []value.Value) value.Value {
		return a.renameWithin(form{args[0], a.span}, func(value.Value) bool { return true }).Value
	})
}

func (e *expansion) explicitRenaming(u use) form {
	compare := e.helper(u, "compare", 2, func(a *macroCall, args []value.Value) value.Value {
		x, y := form{Value: args[0]}, form{Value: args[1]}
		return value.Bool(x.isIdentifier() && y.isIdentifier() && sameBinding(a.scope.resolve(x.Value), a.scope.resolve(y.Value)))
	})
	return e.transformerOf(u, "values", e.renamer(u), compare)
}

func (e *expansion) syntacticClosures(u use) form {
	atCall := e.helper(u, "environment", 2, func(a *macroCall, args []value.Value) value.Value {
		free, _ := value.Slice(args[1])
		closed := a.renameWithin(form{args[0], a.span}, func(id value.Value) bool { return slices.Contains(free, id) })
		return value.NewObject(&closedForm{closed.Value})
	})
	return e.transformerOf(u, e.renamer(u), atCall)
}

func (e *expansion) reverseClosures(u use) form {
	atDefinition := e.helper(u, "environment", 2, func(a *macroCall, args []value.Value) value.Value {
		free, _ := value.Slice(args[1])
		return a.renameWithin(form{args[0], a.span}, func(id value.Value) bool { return !slices.Contains(free, id) }).Value
	})
	return e.transformerOf(u, "values", atDefinition)
}

// renameWithin copies f with aliases for the chosen identifiers, and opens its closed parts.
func (a *macroCall) renameWithin(f form, chosen func(id value.Value) bool) form {
	defer func(depth int) { a.depth = depth }(a.depth)
	a.descend(f, 1)
	if closed, ok := value.As[*closedForm](f.Value); ok {
		return a.locate(closed.Value, f.span)
	}
	switch {
	case f.isIdentifier() && chosen(f.Value):
		return form{a.fill(&shape{kind: identifierShape, datum: f.Value}).Value, f.span}
	case f.IsPair():
		items, tail := a.split(f)
		for i, item := range items {
			items[i] = a.renameWithin(item, chosen)
		}
		return form{a.list(items, a.renameWithin(tail, chosen).Value), f.span}
	}
	return f
}
