package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// keyword is a special form, which has expand, or a macro, which has rewrite.
type keyword struct {
	name string
	// usage shows the form's shape in error messages.
	usage   string
	expand  func(e *expansion, u use) ast.Node
	rewrite func(e *expansion, f form, k *keyword, s *scope) form
	// soft keywords give way, in earlier procedures too, when their name is defined as a variable.
	soft bool
	// standard marks a soft keyword that, in a dialect with FixedKeywords, stays one in earlier procedures.
	standard bool
	// tentative marks a soft keyword whose name programs often give to a procedure. Inside a procedure,
	// a form that does not fit it is left as a call, since a later cell may define the name.
	tentative bool
	// isMeant, if set, recognises a form that is surely meant for a tentative keyword, so that its faults are reported.
	isMeant func(form value.Value) bool
	// misfits has, by place, why recent forms did not fit a tentative keyword.
	misfits map[source.Span]*source.Error
	// foreign marks a macro that neither the library nor a test's own code defined.
	foreign bool
	// capture marks the stand-in for a test's variable that a foreign macro must not use.
	capture bool
	// home is where a program defined its macro, and writes holds the identifiers that it brings in.
	home   *scope
	writes []value.Value
	role   role
}

// role marks the special forms that a body must recognise before expanding them.
type role uint8

const (
	expressionRole role = iota
	beginRole
	defineRole
	defineSyntaxRole
	lambdaRole
)

func (k *keyword) value() value.Value { return (&value.Keyword{Name: k.name, Meaning: k}).Value() }

// Usage returns the shape of a keyword's form, if that is known.
func Usage(k value.Value) string { return k.Keyword().Meaning.(*keyword).usage }

// MarkAsLibrary records the shape of a library macro's form, for its error messages, and makes the
// macro give way to a procedure of the same name.
func MarkAsLibrary(macro value.Value, usage string) {
	k := macro.Keyword().Meaning.(*keyword)
	k.usage = usage
	tentative(k)
}

// use is one occurrence of a special form.
type use struct {
	form
	keyword *keyword
	args    []form
	scope   *scope
}

func (e *expansion) use(f form, k *keyword, s *scope) use {
	items, tail := e.split(f)
	u := use{f, k, items[1:], s}
	if !tail.IsNull() {
		e.malformed(u, f, "it cannot have a dot in it")
	}
	return u
}

// hidden reports whether the user did not write this form.
func (u use) hidden() bool { return fromLibrary(u.Car()) }

// malformed fails with the form's usage as the hint.
func (e *expansion) malformed(u use, at form, format string, args ...any) {
	e.fail(at, "The form is "+u.keyword.usage+".", u.keyword.name+": "+format, args...)
}

// need checks the number of parts after the keyword; maxParts may be value.Variadic.
func (e *expansion) need(u use, minParts, maxParts int) {
	if len(u.args) < minParts {
		e.malformed(u, u.form, "a part is missing")
	}
	if len(u.args) > maxParts {
		e.malformed(u, u.args[maxParts], "it has too many parts")
	}
}

// parts returns the elements of a part of u that must be a list.
func (e *expansion) parts(u use, f form, what string) []form {
	items, tail := e.split(f)
	if !tail.IsNull() {
		e.malformed(u, f, "expected %s in parentheses, but found %s", what, f)
	}
	return items
}

func (e *expansion) needName(u use, f form) {
	if !f.isIdentifier() {
		e.malformed(u, f, "expected a name, but found %s", f)
	}
}

// special returns the library row of a special form.
func special(usage, help string, expand func(*expansion, use) ast.Node, options ...func(*keyword)) builtin.Row {
	return builtin.Row{Signature: usage, Help: help, Syntax: true, Constant: func() value.Value {
		k := &keyword{name: builtin.Name(usage), usage: usage, expand: expand}
		for _, option := range options {
			option(k)
		}
		return k.value()
	}}
}

// derived returns the library row of a form that is rewritten into others.
func derived(usage, help string, rewrite func(*expansion, use) form, options ...func(*keyword)) builtin.Row {
	return special(usage, help, nil, append(options, func(k *keyword) {
		k.rewrite = func(e *expansion, f form, k *keyword, s *scope) form { return rewrite(e, e.use(f, k, s)) }
	})...)
}

// These are the options of special and derived. The fields of keyword say what they mean.

func as(r role) func(*keyword) { return func(k *keyword) { k.role = r } }

func soft(k *keyword) { k.soft = true }

func tentative(k *keyword) { k.soft, k.tentative = true, true }

func softStandard(k *keyword) { k.soft, k.standard = true, true }

func meantIf(test func(form value.Value) bool) func(*keyword) {
	return func(k *keyword) { k.isMeant = test }
}
