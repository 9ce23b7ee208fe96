package guest

import "github.com/lectern-scheme/lectern/interp/internal/value"

// specialForm fills in n from what follows its keyword.
func (p *parser) specialForm(n *node, rest value.Value, where position) {
	switch n.form {
	case "quote":
		n.datum = p.exactly(rest, 1)[0]
	case "if":
		n.parts = p.expressions(p.list(rest, 2))
		p.require(len(n.parts) <= 3)
		p.useIf(len(n.parts) == 2, OneArmedIf)
	case "lambda":
		items := p.list(rest, 2)
		p.procedure(n, "lambda", items[0], items[1:])
	case "define":
		p.require(where != inExpression)
		p.useIf(where == inBody, InnerDefinition)
		p.definition(n, rest)
	case "set!":
		items := p.exactly(rest, 2)
		n.name = p.variable(items[0])
		n.parts = p.expressions(items[1:])
		if !p.failed {
			p.reference(n.name)
		}
	case "begin":
		n.body = p.sequence(p.list(rest, 1), where)
	case "cond":
		p.clauses(n, p.list(rest, 1))
	case "case":
		items := p.list(rest, 2)
		n.parts = p.expressions(items[:1])
		p.clauses(n, items[1:])
	case "and", "or":
		n.parts = p.expressions(p.list(rest, 0))
		p.useIf(len(n.parts) != 2, AnyCount(n.form))
	case "when", "unless":
		items := p.list(rest, 2)
		n.parts, n.body = p.expressions(items[:1]), p.expressions(items[1:])
		p.useIf(len(n.body) > 1, LongBody(n.form))
	case "do":
		p.loop(n, p.list(rest, 2))
	default:
		p.let(n, p.list(rest, 2))
	}
}

func (p *parser) procedure(n *node, keyword string, parameters value.Value, body []value.Value) {
	for ; parameters.IsPair(); parameters = parameters.Cdr() {
		n.names = append(n.names, p.variable(parameters.Car()))
	}
	if !parameters.IsNull() {
		p.use(RestParameter)
		n.names = append(n.names, p.variable(parameters))
		n.hasRest = true
	}
	p.useIf(len(n.names) == 0, NoParameters)
	p.useIf(len(n.names) > 1, SeveralParameters)
	n.bodySite = SiteOf(keyword)
	n.body = p.body(keyword, n.names, body)
}

func (p *parser) definition(n *node, rest value.Value) {
	items := p.list(rest, 2)
	if target := items[0]; target.IsPair() {
		p.use(ProcedureDefinition)
		procedure := &node{form: "lambda"}
		p.procedure(procedure, "define", target.Cdr(), items[1:])
		n.name = p.variable(target.Car())
		n.parts = []*node{procedure}
		return
	}
	p.require(len(items) == 2)
	n.name = p.variable(items[0])
	n.parts = p.expressions(items[1:])
}

// clauses must end in else: evaluators differ in what they do when no clause applies.
func (p *parser) clauses(n *node, sources []value.Value) {
	for i, source := range sources {
		items := p.list(source, 1)
		var c clause
		switch {
		case i == len(sources)-1:
			p.require(items[0].IsNamed("else") && len(items) > 1)
		case n.form == "case":
			c.data = p.list(items[0], 1)
			p.require(len(items) > 1)
		default:
			c.test = p.expression(items[0])
			c.arrow = len(items) == 3 && items[1].IsNamed("=>")
			p.useIf(c.arrow, ArrowClause)
			p.useIf(len(items) == 1, TestOnlyClause)
		}
		if c.arrow {
			items = items[1:]
		}
		c.body = p.expressions(items[1:])
		p.useIf(len(c.body) > 1, LongBody(n.form))
		n.clauses = append(n.clauses, c)
	}
}

// let parses let, named let, let* and letrec.
func (p *parser) let(n *node, items []value.Value) {
	keyword := n.form
	outer := len(p.inScope)
	if keyword == "let" && items[0].IsSymbol() && len(items) > 2 {
		p.use(NamedLet)
		n.form = NamedLet
		n.name = p.variable(items[0])
		items = items[1:]
	}
	var inits []value.Value
	for _, binding := range p.list(items[0], 1) {
		parts := p.exactly(binding, 2)
		n.names = append(n.names, p.variable(parts[0]))
		inits = append(inits, parts[1])
	}
	p.useIf(keyword == "let" && len(inits) > 1, SeveralBindings)
	if keyword == "letrec" {
		p.inScope = append(p.inScope, n.names...)
	}
	for i, init := range inits {
		p.require(keyword != "letrec" || Head(init) == "lambda")
		n.parts = append(n.parts, p.expression(init))
		if keyword == "let*" {
			p.inScope = append(p.inScope, n.names[i])
		}
	}
	if n.form == NamedLet {
		p.inScope = append(p.inScope, n.name)
	}
	n.bodySite = SiteOf(keyword)
	n.body = p.body(keyword, n.names, items[1:])
	p.inScope = p.inScope[:outer]
}

// loop parses a do. Its first clause is the test and the result, and its second holds the steps.
func (p *parser) loop(n *node, items []value.Value) {
	var steps []value.Value
	for _, binding := range p.list(items[0], 1) {
		parts := p.exactly(binding, 3)
		n.names = append(n.names, p.variable(parts[0]))
		n.parts = append(n.parts, p.expression(parts[1]))
		steps = append(steps, parts[2])
	}
	p.require(distinct(n.names))
	outer := len(p.inScope)
	p.inScope = append(p.inScope, n.names...)
	end := p.expressions(p.exactly(items[1], 2))
	n.clauses = []clause{{test: end[0], body: end[1:]}, {body: p.expressions(steps)}}
	n.body = p.expressions(items[2:])
	p.inScope = p.inScope[:outer]
}
