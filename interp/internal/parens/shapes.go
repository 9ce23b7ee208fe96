package parens

import (
	"slices"
)

// shape judges a special form that stands in some place. The expander cannot do this job: it stops
// at the first fault, accepts much that nobody writes, and runs the user's macros.
type shape func(j *judge, form node, at place)

// shapeOf returns nil for a name that is not that of a form with a known shape.
func shapeOf(keyword string) shape {
	switch keyword {
	case "define":
		return (*judge).define
	case "lambda", "λ", "named-lambda":
		return (*judge).lambda
	case "let", "let*", "letrec", "letrec*", "fluid-let", "parameterize":
		return (*judge).let
	case "do":
		return (*judge).do
	case "if":
		return (*judge).ifForm
	case "cond":
		return (*judge).cond
	case "case":
		return (*judge).caseForm
	case "cases":
		return (*judge).cases
	case "when", "unless":
		return (*judge).when
	case "and", "or":
		return (*judge).andOr
	case "begin":
		return (*judge).begin
	case "set!":
		return (*judge).assignment
	case "quote", "quasiquote":
		return (*judge).quote
	case "delay":
		return fixedOperands(1)
	case "cons-stream", "stream-cons":
		return fixedOperands(2)
	case "define-syntax":
		return (*judge).defineSyntax
	case "syntax-rules":
		return (*judge).syntaxRules
	case "define-record-type", "define-datatype":
		return (*judge).defineType
	case "else":
		return (*judge).misplacedElse
	}
	return nil
}

func (j *judge) ifForm(form node, at place) {
	parts := form.items[1:]
	if len(parts) == 2 {
		j.note("if with one branch", at)
	} else {
		j.note("if", at)
	}
	j.lines(form, "if")
	if !j.require(len(parts) >= 2, "if with too few parts") {
		j.expressions(parts, test)
		return
	}
	j.require(len(parts) <= 3, "if with too many parts")
	j.expression(parts[0], test)
	defer j.enter(nil)()
	if len(parts) == 2 {
		j.expression(parts[1], statement)
	} else {
		j.expressions(parts[1:], branch)
	}
}

func (j *judge) cond(form node, at place) {
	j.note("cond", at)
	j.lines(form, "cond")
	j.clauses(form.items[1:], func(clause node) {
		j.expression(clause.items[0], test)
		rest := clause.items[1:]
		if len(rest) > 0 && rest[0].is("=>") {
			j.require(len(rest) == 2, "clause")
			j.expressions(rest[1:], procedureOperand)
		} else {
			j.results(rest, "clause")
		}
	})
}

// clauses judges those of a cond or a case. It leaves all but the else clause to ordinary.
func (j *judge) clauses(clauses []node, ordinary func(clause node)) {
	defer j.enter(nil)()
	j.note("clauses", countName(len(clauses)))
	for i, clause := range clauses {
		if !j.require(clause.isList() && len(clause.items) > 0, "clause") {
			continue
		}
		j.lines(clause, "clause")
		if clause.startsWith("else") {
			j.require(i == len(clauses)-1, "clause after else")
			j.require(len(clause.items) > 1, "empty body")
			j.results(clause.items[1:], "clause")
			continue
		}
		if i == len(clauses)-1 {
			j.note("clauses", "no else")
		}
		ordinary(clause)
	}
}

func (j *judge) caseForm(form node, at place) {
	j.note("cond", at)
	j.lines(form, "case")
	if !j.require(len(form.items) >= 2, "clause") {
		return
	}
	j.expression(form.items[1], operand)
	j.clauses(form.items[2:], func(clause node) {
		data := clause.items[0]
		j.require(data.isList() && len(clause.items) > 1, "clause")
		if slices.ContainsFunc(data.items, node.isList) {
			j.note("case", "a list among the data")
		}
		j.results(clause.items[1:], "clause")
	})
}

// cases judges EOPL's (cases type value (variant (field ...) body ...) ...).
func (j *judge) cases(form node, at place) {
	j.note("cond", at)
	if !j.require(len(form.items) >= 3 && form.items[1].name != nil, "clause") {
		j.misshapen(form)
		return
	}
	j.lines(form, "named let")
	j.expression(form.items[2], operand)
	j.clauses(form.items[3:], func(clause node) {
		if !j.require(len(clause.items) >= 3 && clause.items[0].name != nil && clause.items[1].isList(), "clause") {
			j.data(clause.items, inMacro)
			return
		}
		defer j.leave(len(j.scope))
		j.bind(clause.items[1].items, parameter)
		j.results(clause.items[2:], "clause")
	})
}

func (j *judge) when(form node, at place) {
	j.note("when", at)
	j.lines(form, "case")
	if j.require(len(form.items) >= 3, "empty body") {
		j.expression(form.items[1], test)
		defer j.enter(nil)()
		j.results(form.items[2:], "when")
	}
}

func (j *judge) andOr(form node, at place) {
	j.note("and or", at)
	j.noteAt("and or", countName(len(form.items)-1), "operands")
	j.lines(form, "call")
	defer j.enter(nil)()
	j.expressions(form.items[1:], test)
}

func (j *judge) begin(form node, at place) {
	j.note("begin", at)
	j.lines(form, "begin")
	defer j.leave(len(j.scope))
	j.declare(form.items[1:])
	j.results(form.items[1:], "begin")
}

func (j *judge) assignment(form node, at place) {
	j.note("effect", at)
	j.lines(form, "call")
	j.require(len(form.items) == 3 && form.items[1].name != nil, "set!")
	j.expressions(form.items[1:], initialValue)
}

func (j *judge) quote(form node, at place) {
	j.note("quoted list", at)
	j.lines(form, "call")
	j.require(len(form.items) == 2, "number of operands")
	j.data(form.items[1:], inData)
}

func fixedOperands(count int) shape {
	return func(j *judge, form node, at place) {
		j.note("list", at)
		j.lines(form, "call")
		j.require(len(form.items) == 1+count, "number of operands")
		defer j.enter(nil)()
		j.expressions(form.items[1:], operand)
	}
}

func (j *judge) defineSyntax(form node, at place) {
	j.note("definition", at)
	j.lines(form, "variable definition")
	if len(form.items) > 1 && form.items[1].isList() {
		j.data(form.items[1:], inMacro)
	} else if j.require(len(form.items) == 3, "variable definition") {
		j.expression(form.items[2], initialValue)
	} else {
		j.data(form.items[1:], inMacro)
	}
}

func (j *judge) syntaxRules(form node, at place) {
	j.note("lambda", at)
	j.lines(form, "lambda")
	if !j.require(len(form.items) >= 3 && form.items[1].isList(), "lambda") {
		return
	}
	j.require(!slices.ContainsFunc(form.items[1].items, node.isList), "name to bind")
	for _, rule := range form.items[2:] {
		j.require(len(rule.items) == 2 && rule.items[0].isList(), "clause")
		j.lines(rule, "clause")
		j.data(rule.items, inMacro)
	}
}

// defineType judges define-record-type and define-datatype, which end in a list for each field or variant.
func (j *judge) defineType(form node, at place) {
	j.note("definition", at)
	j.lines(form, macro)
	isRecord := form.startsWith("define-record-type")
	j.require(len(form.items) >= 4 && (isRecord || !form.items[2].isList()), "type")
	for i, part := range form.items[1:] {
		j.lines(part, inMacro)
		if isRecord {
			j.require(!slices.ContainsFunc(part.items, node.isList) && (i < 3 || len(part.items) == 2 || len(part.items) == 3), "type")
			continue
		}
		if i < 2 || !j.require(len(part.items) > 0 && part.items[0].name != nil, "type") {
			continue
		}
		for _, field := range part.items[1:] {
			if j.require(len(field.items) == 2 && field.items[0].name != nil, "type") {
				j.expression(field.items[1], procedureOperand)
			}
		}
	}
}

func (j *judge) misplacedElse(form node, _ place) {
	j.note(malformed, "else outside a cond")
	j.lines(form, "clause")
	j.results(form.items[1:], "clause")
}
