package parens

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// The shapes of the forms that bind names.

func isDefinition(n node) bool {
	if !n.isList() || len(n.items) == 0 || n.items[0].name == nil {
		return false
	}
	keyword := n.items[0].name.spelling
	return keyword == "define" || strings.HasPrefix(keyword, "define-")
}

// isAmongDefinitions reports whether a form is a definition that follows two others. Such a form is
// judged as if it were at top level. Otherwise a procedure with many internal definitions would cost
// more with each, and a repair that closed it early would win.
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
			b.name = target.items[0].name
			b.parameters = parametersOf(target.items[1:])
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
	p := &parameters{minOperands: len(list), maxOperands: len(list)}
	for i, n := range list {
		if n.Kind == reader.Dot || n.is("#!optional") || n.is("#!rest") {
			p.minOperands, p.maxOperands = min(p.minOperands, i), unlimited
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
	return &parameters{maxOperands: unlimited}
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
	j.noteAt(owner, countName(len(forms)-definitions), "expressions")
}

// results judges what follows a test or a begin.
func (j *judge) results(forms []node, owner string) {
	j.noteAt(owner, countName(len(forms)), "expressions")
	if len(forms) > 0 {
		j.expressions(forms[:len(forms)-1], statement)
		j.expression(forms[len(forms)-1], result)
	}
}

// procedure judges parameters and a body. The name is nil for a procedure that has none.
func (j *judge) procedure(self *name, parameters, body []node) {
	defer j.enter(self)()
	defer j.leave(len(j.scope))
	j.noteAt("procedure", countName(len(parameters)), "parameters")
	j.bind(parameters, parameter)
	j.body(body, "procedure")
}

// enter sets j.within until restore is called. A conditional passes nil, since a recursive call inside
// it may have a base case.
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
		parameters = slices.Concat(self.items[1:], parameters)
		self = self.items[0]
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
	j.noteAt("let", countName(len(bindings)), "variables")
	j.lines(rest[0], "bindings")
	j.bindings(form.items[0].name.spelling, bindings)
	if loop != nil {
		j.scope = append(j.scope, binding{name: loop, kind: ownProcedure, parameters: &parameters{minOperands: len(bindings), maxOperands: len(bindings)}})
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
