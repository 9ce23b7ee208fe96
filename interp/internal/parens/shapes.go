package parens

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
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
		return (*judge).conditional
	case "cond":
		return (*judge).cond
	case "case":
		return (*judge).selection
	case "cases":
		return (*judge).cases
	case "when", "unless":
		return (*judge).when
	case "and", "or":
		return (*judge).logic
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

func isDefinition(n node) bool {
	if !n.isList() || len(n.items) == 0 || n.items[0].name == nil {
		return false
	}
	keyword := n.items[0].name.spelling
	return keyword == "define" || strings.HasPrefix(keyword, "define-")
}

// isAmongDefinitions reports whether a form is a definition that follows two others. It is judged as
// if at top level: a body that is a whole package should not be less likely with each definition.
func isAmongDefinitions(forms []node, i int) bool {
	return i >= 2 && isDefinition(forms[i]) && isDefinition(forms[i-1]) && isDefinition(forms[i-2])
}

// declare binds the names that a sequence of forms defines.
func (j *judge) declare(forms []node) {
	for _, form := range forms {
		if !isDefinition(form) || len(form.items) < 2 {
			continue
		}
		target := form.items[1]
		b := binding{name: target.name, kind: variable}
		if target.isList() && len(target.items) > 0 {
			b.name, b.parameters = target.items[0].name, parametersOf(target.items[1:])
		} else if len(form.items) > 2 {
			b.parameters = parametersOfLambda(form.items[2])
		}
		switch {
		case form.startsWith("define-syntax"), form.startsWith("define-macro"):
			b.kind, b.parameters = macro, nil
		case !form.startsWith("define"):
			continue
		case b.parameters != nil:
			b.kind = ownProcedure
		}
		if b.name != nil {
			j.scope = append(j.scope, b)
		}
	}
}

func parametersOf(list []node) *parameters {
	p := &parameters{least: len(list), most: len(list)}
	for i, n := range list {
		if n.Kind == reader.Dot || n.is("#!optional") || n.is("#!rest") {
			p.least, p.most = min(p.least, i), unlimited
		} else if n.name != nil {
			p.places = append(p.places, n.name.asParameter)
		}
	}
	return p
}

// parametersOfLambda returns nil unless n is a lambda expression.
func parametersOfLambda(n node) *parameters {
	switch {
	case !n.startsWith("lambda") && !n.startsWith("λ") || len(n.items) < 2:
		return nil
	case n.items[1].isList():
		return parametersOf(n.items[1].items)
	}
	return &parameters{most: unlimited}
}

// bind adds names to the scope.
func (j *judge) bind(names []node, kind bindingKind) {
	for i, n := range names {
		if n.Kind == reader.Dot {
			continue
		}
		_, isKeyword := j.keyword(n)
		if !j.require(n.name != nil && !isKeyword, "name to bind") {
			j.data(names[i:i+1], inMacro)
			continue
		}
		j.require(!slices.ContainsFunc(names[:i], func(other node) bool { return other.name == n.name }), "name bound twice")
		if hidden := j.lookUp(n.name); hidden.parameters != nil {
			j.noteAt(kind, "hides", n.name.result)
		}
		j.scope = append(j.scope, binding{name: n.name, kind: kind})
	}
}

// body judges the forms of a procedure or a let.
func (j *judge) body(forms []node, owner string) {
	if !j.require(len(forms) > 0, "empty body") {
		return
	}
	defer j.leave(len(j.scope))
	j.declare(forms)
	definitions := 0
	for i, form := range forms {
		if !isDefinition(form) {
			continue
		}
		if definitions < i {
			j.note("definition", "after an expression")
		}
		definitions++
	}
	for i, form := range forms {
		switch {
		case i == len(forms)-1:
			j.expression(form, result)
		case isAmongDefinitions(forms, i):
			j.expression(form, topLevel)
		default:
			j.expression(form, statement)
		}
	}
	j.noteAt(owner, few(len(forms)-definitions), "expressions")
}

// results judges what follows a test or a begin.
func (j *judge) results(forms []node, owner string) {
	j.noteAt(owner, few(len(forms)), "expressions")
	if len(forms) > 0 {
		j.expressions(forms[:len(forms)-1], statement)
		j.expression(forms[len(forms)-1], result)
	}
}

// procedure judges parameters and a body. The name is nil for a procedure that has none.
func (j *judge) procedure(self *name, parameters, body []node) {
	defer j.enter(self)()
	defer j.leave(len(j.scope))
	j.noteAt("procedure", few(len(parameters)), "parameters")
	j.bind(parameters, parameter)
	j.body(body, "procedure")
}

// enter sets the procedure that a call of would be a recursion with no base case, until restore.
func (j *judge) enter(self *name) (restore func()) {
	outer := j.within
	j.within = self
	return func() { j.within = outer }
}

// misshapen judges the parts of a form that is too damaged to tell what they are.
func (j *judge) misshapen(form node) {
	j.lines(form, macro)
	j.data(form.items[1:], inMacro)
}

func (j *judge) define(form node, at place) {
	j.note("definition", at)
	j.require(at == topLevel || at == statement || at == result || at == inData || at == inMacro, "definition as an expression")
	if !j.require(len(form.items) >= 2, "define") {
		return
	}
	target, rest := form.items[1], form.items[2:]
	if !target.isList() {
		j.lines(form, "variable definition")
		j.require(target.name != nil && len(rest) == 1, "variable definition")
		j.expressions(rest, initialValue)
		return
	}
	j.lines(form, "procedure definition")
	j.lines(target, "parameters")
	if !j.require(len(target.items) > 0, "define") {
		j.procedure(nil, nil, rest)
		return
	}
	self, parameters := target.items[0], target.items[1:]
	if self.isList() && len(self.items) > 0 {
		j.note("definition", "curried")
		self, parameters = self.items[0], slices.Concat(self.items[1:], parameters)
	}
	j.require(self.name != nil, "define")
	j.procedure(self.name, parameters, rest)
}

func (j *judge) lambda(form node, at place) {
	j.note("lambda", at)
	if !j.require(len(form.items) >= 2, "lambda") {
		return
	}
	j.lines(form, "lambda")
	parameters := form.items[1].items
	if form.items[1].isList() {
		j.lines(form.items[1], "parameters")
	} else {
		j.note("lambda", "one name for all operands")
		parameters = form.items[1:2]
	}
	j.procedure(nil, parameters, form.items[2:])
}

func (j *judge) let(form node, at place) {
	j.note("let", at)
	rest := form.items[1:]
	var loop *name
	if len(rest) > 0 && rest[0].name != nil && form.startsWith("let") {
		j.note("let", "named")
		loop, rest = rest[0].name, rest[1:]
	}
	if !j.require(len(rest) > 0 && rest[0].isList(), "let") {
		j.misshapen(form)
		return
	}
	if loop == nil {
		j.lines(form, "let")
	} else {
		j.lines(form, "named let")
	}
	defer j.leave(len(j.scope))
	bindings := rest[0].items
	j.noteAt("let", few(len(bindings)), "variables")
	j.lines(rest[0], "bindings")
	j.bindings(form.items[0].name.spelling, bindings)
	if loop != nil {
		j.scope = append(j.scope, binding{name: loop, kind: ownProcedure, parameters: &parameters{least: len(bindings), most: len(bindings)}})
	}
	j.body(rest[1:], "let")
}

// bindings judges the (name value) lists of a form, and binds the names when that form would.
func (j *judge) bindings(keyword string, bindings []node) {
	bindOne := func(b node) {
		if !b.isList() || len(b.items) == 0 {
			return
		}
		before := len(j.scope)
		j.bind(b.items[:1], localVariable)
		if p := parametersOfLambda(b.items[len(b.items)-1]); p != nil && len(j.scope) > before {
			j.scope[before].kind, j.scope[before].parameters = ownProcedure, p
		}
	}
	bindAll := func() {
		for _, b := range bindings {
			bindOne(b)
		}
	}
	bindsFirst := keyword == "letrec" || keyword == "letrec*" || keyword == "do"
	if bindsFirst {
		bindAll()
	}
	for _, b := range bindings {
		j.require(b.isList() && (len(b.items) == 2 || len(b.items) == 3 && keyword == "do"), "binding")
		if b.isList() && len(b.items) > 0 {
			j.lines(b, "binding")
			j.expressions(b.items[1:], initialValue)
		}
		if keyword == "let*" {
			bindOne(b)
		}
	}
	if keyword == "let" {
		bindAll()
	}
}

func (j *judge) do(form node, at place) {
	j.note("when", at)
	if !j.require(len(form.items) >= 3 && form.items[1].isList() && form.items[2].isList() && len(form.items[2].items) > 0, "let") {
		j.misshapen(form)
		return
	}
	defer j.enter(nil)()
	defer j.leave(len(j.scope))
	j.lines(form, "do")
	j.lines(form.items[1], "bindings")
	j.bindings("do", form.items[1].items)
	j.lines(form.items[2], "clause")
	j.expression(form.items[2].items[0], test)
	j.results(form.items[2].items[1:], "do")
	j.expressions(form.items[3:], statement)
}

func (j *judge) conditional(form node, at place) {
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
	j.note("clauses", few(len(clauses)))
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

func (j *judge) selection(form node, at place) {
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

func (j *judge) logic(form node, at place) {
	j.note("and or", at)
	j.noteAt("and or", few(len(form.items)-1), "operands")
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
