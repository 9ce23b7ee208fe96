package expand

import (
	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// This file has the forms by which tests ask about definitions rather than values.

func bindingsTopic() builtin.Topic {
	type x = *expansion
	return builtin.Topic{Title: "Model answers", Rows: []builtin.Row{
		special("(model name)", "In a hidden test, the value that the model answer gives name; outside grading, name's own value.", x.model, tentative),
		special("(%binding name)", "The Binding of a global name or a keyword, or the value of a local variable.", x.bindingOf),
	}}
}

func (e *expansion) model(u use) ast.Node {
	e.need(u, 1, 1)
	e.needName(u, u.args[0])
	name := u.args[0]
	hidden := e.Graded != nil && u.span.Known() && u.span.File.Path == "" && e.Graded.IsHidden(u.span)
	if e.isSurvey() {
		e.Graded.Report.Models = append(e.Graded.Report.Models, grading.ModelUse{Name: name.String(), Hidden: hidden})
	}
	refuse := func(why string) ast.Node {
		return e.callBuiltin(u.form, "error", constant(u.form, value.Text("model: "+why)))
	}
	switch {
	case e.Fixed != nil:
		return refuse("nbgrader does not have the model answers; grade this assignment with lectern grade")
	case !e.trusted:
		return e.variable(form{ast.Symbol(name.Value), name.span}, &scope{env: u.scope.env})
	case !hidden || e.isForeignIdentifier(u.Car()) || e.isForeignIdentifier(name.Value):
		return refuse("it can be used only in a hidden test")
	}
	return &ast.Global{At: u.at(), Var: e.Graded.Model.Lookup(ast.Symbol(name.Value))}
}

// Binding is what a name means where check-avoids or check-uses has it.
type Binding struct {
	Global *env.Global
	// Builtin is the built-in of that name, whatever programs have made of the name, or else unbound.
	Builtin value.Value
}

// TypeName implements value.Object.
func (*Binding) TypeName() string { return "binding" }

func (e *expansion) bindingOf(u use) ast.Node {
	name := u.args[0]
	if !name.isIdentifier() {
		e.fail(name, "Write the name alone, with no quote or parentheses.", "expected a name, but found %s", name)
	}
	b := u.scope.resolve(name.Value)
	switch {
	case b.local != nil:
		return e.variable(name, u.scope)
	case b.macro != nil:
		return constant(name, b.macro.value())
	}
	// The name is about to be judged, not used, so only a grader's report should have it.
	if e.Graded != nil {
		e.mention(b.global, value.False())
	}
	home := b.global.Home
	if home.Guarded { // It has an eval and a load of its own.
		home = e.Student
	}
	original := &env.Global{Value: value.Unbound(), Name: b.global.Name, Home: home}
	if home.Supply != nil {
		home.Supply(original)
	}
	return constant(name, value.NewObject(&Binding{b.global, original.Value}))
}

// Unanswered returns a keyword that stands in for a built-in one which a student has yet to define.
// Using it is the error of an unbound name, raised when the form is evaluated.
func Unanswered(name value.Value) value.Value {
	unbound := new(env.Environment).Lookup(name)
	return (&keyword{name: name.Name(), expand: func(_ *expansion, u use) ast.Node { return &ast.Global{At: u.at(), Var: unbound} }}).value()
}

// IsBuiltinKeyword reports whether a keyword is one of the library's, rather than a program's macro.
func IsBuiltinKeyword(k value.Value) bool { return k.Keyword().Meaning.(*keyword).home == nil }

// SameKeyword reports whether two keywords are one form, perhaps under two names.
func SameKeyword(a, b value.Value) bool {
	x, y := a.Keyword().Meaning.(*keyword), b.Keyword().Meaning.(*keyword)
	bothBuiltin := x.home == nil && y.home == nil
	bothLambda := x.role == lambdaRole && y.role == lambdaRole
	return x == y || bothBuiltin && (x.name == y.name || bothLambda)
}

// MacroMentions returns the global names that a program's macro may put into its output.
func MacroMentions(k value.Value) []ast.Mention { return k.Keyword().Meaning.(*keyword).mentions() }

func (k *keyword) mentions() (found []ast.Mention) {
	for _, id := range k.writes {
		if g := k.home.resolve(id).global; g != nil && !g.Home.Sealed {
			found = append(found, ast.Mention{Global: g, Value: value.False()})
		}
	}
	return found
}

// describeMacro records where a program's macro was defined, and the names that it writes.
func (e *expansion) describeMacro(k *keyword, home *scope, writes func() []value.Value) *keyword {
	k.foreign = !e.isTrustedCode()
	if !e.env.Sealed {
		k.home = home
		k.writes = writes()
	}
	return k
}

// writes returns the identifiers in the templates, without the pattern variables.
func (r *rules) writes() (ids []value.Value) {
	var walk func(*shape)
	walk = func(s *shape) {
		if s == nil {
			return
		}
		if s.kind == identifierShape {
			ids = append(ids, s.datum)
		}
		for _, item := range s.items {
			walk(item)
		}
		walk(s.tail)
	}
	for _, rule := range r.rules {
		walk(rule.template)
	}
	return ids
}

// quotedIdentifiers returns the identifiers that the code of a procedural macro has in quotations and templates.
func quotedIdentifiers(code value.Value) (ids []value.Value) {
	const maxPairs = 100_000 // A datum label can make the code circular.
	pairs := 0
	var walk func(v value.Value, quoted bool)
	walk = func(v value.Value, quoted bool) {
		if v.IsPair() && ast.Symbol(v.Car()).IsSymbol() {
			switch ast.Symbol(v.Car()).Name() {
			case "quote", "quasiquote", "syntax", "quasisyntax":
				v, quoted = v.Cdr(), true
			case "unquote", "unquote-splicing", "unsyntax", "unsyntax-splicing":
				v, quoted = v.Cdr(), false
			}
		}
		for ; v.IsPair() && pairs < maxPairs; v = v.Cdr() {
			pairs++
			walk(v.Car(), quoted)
		}
		if quoted && (form{v, source.Span{}}).isIdentifier() {
			ids = append(ids, v)
		}
	}
	walk(code, false)
	return ids
}
