package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// match becomes plain tests and lets, so it makes no closure and its bodies are in tail position:
//
//	(match v [(list a 1) body] ...)
//	(if (and (pair? v) (pair? (cdr v)) (equal? (cadr v) 1) (null? (cddr v))) (let ((a (car v))) body) ...)

func matchTopic() builtin.Topic {
	type x = *expansion
	return builtin.Topic{Title: "Pattern matching", Rows: []builtin.Row{
		derived("(match expression (pattern [#:when test] body ...) ...)",
			"Evaluates the first body whose pattern fits the value, with the pattern's variables bound to its parts.", x.matchOne, tentative),
		derived("(match* (expression ...) ((pattern ...) body ...) ...)", "Like match, for several values at once.", x.matchSeveral, tentative),
		derived("(match-define pattern expression)", "Defines the variables of a pattern as the parts of a value.", x.matchDefine, tentative),
	}}
}

func (e *expansion) matchOne(u use) form {
	e.need(u, 1, value.Variadic)
	return e.matchClauses(u, u.args[:1], func(pattern form) []form { return []form{pattern} })
}

func (e *expansion) matchSeveral(u use) form {
	e.need(u, 1, value.Variadic)
	subjects := e.parts(u, u.args[0], "the expressions")
	return e.matchClauses(u, subjects, func(f form) []form {
		patterns := e.parts(u, f, "the patterns")
		if len(patterns) != len(subjects) {
			e.malformed(u, f, "there are %d values, but this clause has %d patterns", len(subjects), len(patterns))
		}
		return patterns
	})
}

func (e *expansion) matchClauses(u use, subjects []form, patternsOf func(form) []form) form {
	var names, bindings []form
	for _, subject := range subjects {
		name := e.temporaryName(subject)
		names = append(names, name)
		bindings = append(bindings, e.build(subject, name, subject))
	}
	result := e.noMatch(u, names)
	for i := len(u.args) - 1; i > 0; i-- {
		parts := e.parts(u, u.args[i], "a clause")
		if len(parts) < 2 {
			e.malformed(u, u.args[i], "a clause needs a pattern and a body")
		}
		m := &patternCompiler{expansion: e, use: u}
		for j, pattern := range patternsOf(parts[0]) {
			m.pattern(pattern, names[j])
		}
		result = m.clause(u.args[i], parts[1:], result)
	}
	return e.build(u.form, "let", e.build(u.form, bindings), result)
}

func (e *expansion) temporaryName(at form) form { return form{e.SystemName("matched"), at.span} }

// noMatch returns the code that raises the error. It is no tail call, so the report has its procedure.
func (e *expansion) noMatch(u use, subjects []form) form {
	return e.build(u.form, "values", e.build(u.form, "%no-match", value.Text(u.keyword.name), subjects))
}

// clause returns the code that runs body if the patterns fit, and otherwise next.
func (m *patternCompiler) clause(at form, body []form, next form) form {
	if body[0].String() == "#:when" {
		if len(body) < 3 {
			m.malformed(m.use, at, "#:when needs a test, and then a body")
		}
		m.require(m.withVariables(body[1], body[1]))
		body = body[2:]
	}
	if parts, _ := m.split(body[0]); len(parts) == 2 && len(body) > 1 && m.use.scope.is(parts[0], "=>") {
		m.needName(m.use, parts[1])
		retry := m.temporaryName(at)
		body = []form{m.build(at, "let", m.build(at, m.build(at, parts[1], retry)), body[1:])}
		return m.build(at, "let", m.build(at, m.build(at, retry, m.build(at, "lambda", value.Null(), next))),
			m.choose(at, m.withVariables(at, body...), m.build(at, retry)))
	}
	return m.choose(at, m.withVariables(at, body...), next)
}

func (e *expansion) matchDefine(u use) form {
	e.need(u, 2, 2)
	m := &patternCompiler{expansion: e, use: u}
	subject := e.temporaryName(u.args[1])
	m.pattern(u.args[0], subject)
	parts := m.choose(u.form, e.build(u.form, "values", m.values), e.noMatch(u, []form{subject}))
	return e.build(u.form, "define-values", e.build(u.form, m.names),
		e.build(u.form, "let", e.build(u.form, e.build(u.form, subject, u.args[1])), parts))
}

// patternCompiler collects what some patterns ask of a value.
type patternCompiler struct {
	*expansion
	use use
	// steps bind temporaries, in order. Each is #f unless the tests before it have passed.
	steps []form
	// tests must all pass for the patterns to fit. After a step they start afresh, with its temporary.
	tests []form
	// names are the patterns' variables, and values the expressions for their values.
	names, values []form
}

func (m *patternCompiler) require(test form) { m.tests = append(m.tests, test) }

// compute returns a temporary for the value of expression, which must not be #f if the pattern is to fit.
func (m *patternCompiler) compute(expression form) form {
	name := m.temporaryName(expression)
	m.steps = append(m.steps, m.build(expression, name, m.build(expression, "and", m.tests, expression)))
	m.tests = []form{name}
	return name
}

// bind makes name a variable of the pattern. One that occurs twice must have equal values.
func (m *patternCompiler) bind(name, part form) {
	for i, other := range m.names {
		if other.Value == name.Value {
			m.require(m.build(name, "equal?", m.values[i], part))
			return
		}
	}
	m.countWork(len(m.names))
	m.names, m.values = append(m.names, name), append(m.values, part)
}

func (m *patternCompiler) withVariables(at form, body ...form) form {
	if len(m.names) == 0 {
		return m.build(at, "let", value.Null(), body)
	}
	bindings := make([]form, len(m.names))
	for i, name := range m.names {
		bindings[i] = m.build(name, name, m.values[i])
	}
	return m.build(at, "let", m.build(at, bindings), body)
}

// choose returns the code that evaluates success if the patterns fit, and otherwise failure.
func (m *patternCompiler) choose(at, success, failure form) form {
	choice := m.build(at, "if", m.build(at, "and", m.tests), success, failure)
	if len(m.steps) == 0 {
		return choice
	}
	return m.build(at, "let*", m.build(at, m.steps), choice)
}

// matcherProcedure returns a procedure that tries a pattern on its argument, and gives the list of the
// values of the pattern's variables, or #f. add gives the pattern to a new compiler.
func (m *patternCompiler) matcherProcedure(at form, add func(inner *patternCompiler, subject form)) (procedure form, names []form) {
	inner := &patternCompiler{expansion: m.expansion, use: m.use}
	subject := m.temporaryName(at)
	add(inner, subject)
	found := inner.choose(at, m.build(at, "list", inner.values), form{Value: value.False()})
	return m.build(at, "lambda", m.build(at, subject), found), inner.names
}

// bindList binds the names to the elements of a list that has been computed.
func (m *patternCompiler) bindList(names []form, list form) {
	for i, name := range names {
		m.bind(name, m.build(name, "list-ref", list, value.Int(i)))
	}
}

// identifierName returns the name of an identifier, or "" for any other form.
func identifierName(f form) string {
	if f.isIdentifier() {
		return ast.Symbol(f.Value).Name()
	}
	return ""
}
