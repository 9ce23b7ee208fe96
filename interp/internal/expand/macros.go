package expand

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// defineSyntax expands define-syntax or define-macro outside a body. The macro exists from now,
// so that the rest of the same top-level form can use it.
func (e *expansion) defineSyntax(u use) ast.Node {
	e.needTopLevel(u)
	start := len(e.mentions)
	name, macro := e.parseMacroDefinition(u)
	g, noted := e.globalToDefine(name, u.form, u.scope)
	noted.macro = macro
	noted.mentionRange = mentionRange{start, len(e.mentions)}
	// Earlier procedures may have used the name as a built-in keyword, or ahead of this definition.
	hasEarlierUsers := !g.Listed() && (g.Value.Is(value.KindKeyword) || slices.Contains(e.program.awaited, g))
	g.Define(macro.value())
	if !e.env.Sealed {
		g.Definition = userMacro{}
		if hasEarlierUsers {
			e.check(e.reexpandUsers(g))
		}
	}
	return constant(u.form, value.Unspecified())
}

func (e *expansion) parseMacroDefinition(u use) (name form, macro *keyword) {
	if u.keyword.name == "define-macro" {
		return e.parseProcedureMacro(u)
	}
	if len(u.args) > 1 && u.args[0].IsPair() && u.args[0].Cdr().IsPair() && u.args[0].Cdr().Cdr().IsNull() {
		header := u.args[0] // (define-syntax (name form) body ...)
		u.args = []form{e.car(header.Value, header.span), e.build(u.form, "lambda", header.Cdr(), u.args[1:])}
	}
	e.need(u, 2, 2)
	e.needName(u, u.args[0])
	return u.args[0], e.transformer(u, u.args[0], u.args[1], u.scope)
}

// transformer makes the macro that spec describes, in the scope that its templates refer to.
func (e *expansion) transformer(u use, name, spec form, s *scope) *keyword {
	if k := e.keywordOf(spec.Value, s); k != nil {
		return k
	}
	spec, k := e.expandHead(spec, s)
	if k != nil && k.role == lambdaRole {
		return e.proceduralMacro(name, spec, s)
	}
	if k == nil && spec.IsPair() && spec.Car().IsPair() && spec.Car().Car() == name.Value {
		e.fail(spec, "Put the rules inside (syntax-rules () ...). For Calysto's macros, put #lang calysto before the code.",
			"%s: syntax-rules is missing around the rules", u.keyword.name)
	}
	if k == nil || k.name != "syntax-rules" {
		e.fail(spec, "Lectern's macros are written with syntax-rules, define-macro, or a lambda expression that uses syntax-case.",
			"%s: expected (syntax-rules ...), but found %s", u.keyword.name, spec)
	}
	rules := e.syntaxRules(e.use(spec, k, s))
	return e.describeMacro(&keyword{name: name.String(), soft: true, rewrite: rules.rewrite}, s, rules.writes)
}

// parseProcedureMacro makes the macro of a define-macro form.
func (e *expansion) parseProcedureMacro(u use) (form, *keyword) {
	e.need(u, 2, value.Variadic)
	name, code := u.args[0], u.args[1]
	if name.IsPair() {
		code = e.build(u.form, "named-lambda", name, u.args[1:])
		name = e.car(name.Value, name.span)
	}
	e.needName(u, name)
	procedure := e.evaluate(code, u.scope.env)
	if !procedure.IsProcedure() {
		e.malformed(u, code, "the macro must be a procedure")
	}
	rewrite := func(e *expansion, f form, k *keyword, s *scope) form {
		e.use(f, k, s) // It rejects a call with a dot in it.
		operands, _ := value.Slice(f.Cdr())
		if procedure.Is(value.KindClosure) && !procedure.Template().Accepts(len(operands)) {
			e.noRuleFits(f, k)
		}
		return e.callMacro(f, procedure, operands...)
	}
	macro := &keyword{name: name.String(), soft: true, rewrite: rewrite}
	e.describeMacro(macro, u.scope, func() []value.Value { return quotedIdentifiers(code.Value) })
	if u.args[0].IsPair() {
		macro.usage = u.args[0].String()
	}
	return name, macro
}

// callMacro runs the procedure of the macro call f. A syntax error that it raises is the call's.
func (e *expansion) callMacro(f form, procedure value.Value, args ...value.Value) form {
	result, err := e.Runner.Call(procedure, args...)
	if failure, ok := err.(interface{ Condition() *value.Condition }); ok {
		if c := failure.Condition(); c != nil && c.Kind == value.SyntaxError {
			e.fail(f, c.Hint, "%s", c.Message)
		}
	}
	e.check(err)
	return e.locate(result, f.span)
}

func (e *expansion) noRuleFits(f form, k *keyword) {
	hint := ""
	if k.usage != "" {
		hint = "The form is " + k.usage + "."
	}
	e.fail(f, hint, "%s: this does not have the form that the macro expects", k.name)
}

func (e *expansion) letSyntax(u use) ast.Node { return e.localMacros(u, false) }

func (e *expansion) letrecSyntax(u use) ast.Node { return e.localMacros(u, true) }

func (e *expansion) localMacros(u use, recursive bool) ast.Node {
	names, specs := e.bindings(u, u.args)
	s := u.scope.child(true)
	home := u.scope
	if recursive {
		home = s
	}
	for i, name := range names {
		s.bind(name.Value, binding{macro: e.transformer(u, name, specs[i], home)})
	}
	return e.block(u.form, u.args[1:], s)
}

func (e *expansion) syntaxError(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	words := make([]string, len(u.args))
	for i, arg := range u.args {
		words[i] = arg.String()
		if i == 0 && arg.IsString() {
			words[i] = arg.Text().String()
		}
	}
	e.fail(u.form, "", "%s", strings.Join(words, " "))
	return nil
}
