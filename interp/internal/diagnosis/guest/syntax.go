// Package guest knows what the small programs that are given to a student's evaluator mean: in
// Scheme, and in an evaluator that makes certain mistakes.
//
// It has a parser and an interpreter of its own, because the real ones cannot be told to go wrong,
// and accept programs on which right evaluators differ.
package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Program is a guest program that is well formed.
type Program struct {
	// Source is one expression, or (in-turn form ...).
	Source value.Value
	// Uses lists the keywords, primitives and details of syntax that an evaluator needs to run it.
	Uses []string
	// HasUnboundName is set if it mentions a variable outside that variable's scope.
	HasUnboundName bool
	// CallsConstant is set if it has a call such as (1 2), which makes a poor example.
	CallsConstant bool
	root          *node
}

// InTurn heads a program whose forms are given to the evaluator one at a time.
const InTurn = "in-turn"

// node is an expression. Which fields are set depends on its form.
type node struct {
	// form is a keyword, or constant, variable, call or NamedLet.
	form  string
	datum value.Value
	name  value.Value
	// names are the variables that it binds; the last takes the other arguments if hasRest is set.
	names   []value.Value
	hasRest bool
	// parts are the operator and operands, the test and branches, or the variables' first values.
	parts   []*node
	body    []*node
	clauses []clause
	// bodySite tells the body of a lambda from that of a procedure definition or a named let.
	bodySite Site
}

// clause belongs to a cond, a case or a do. An else clause has neither test nor data.
type clause struct {
	test  *node
	data  []value.Value
	arrow bool
	body  []*node
}

// parser checks and converts one program. After a failure it goes on, and its result is dropped.
type parser struct {
	program *Program
	inScope []value.Value
	failed  bool
}

// Parse returns nil if source is not a program in the part of Scheme that the package knows.
func Parse(source value.Value) *Program {
	p := &parser{program: &Program{Source: source}}
	p.declare([]value.Value{source})
	if Head(source) == InTurn {
		p.use(InTurn)
		p.program.root = &node{form: InTurn, body: p.sequence(p.list(source.Cdr(), 2), atTopLevel)}
	} else {
		p.program.root = p.form(source, atTopLevel)
	}
	if p.failed {
		return nil
	}
	return p.program
}

// Head returns the name of the symbol that a list starts with, or "".
func Head(v value.Value) string {
	if v.IsPair() && v.Car().IsSymbol() {
		return v.Car().Name()
	}
	return ""
}

// position says which definitions may stand in a place.
type position int

const (
	inExpression position = iota
	inBody
	atTopLevel
)

func (p *parser) require(ok bool) {
	if !ok {
		p.failed = true
	}
}

func (p *parser) use(feature string) {
	if !slices.Contains(p.program.Uses, feature) {
		p.program.Uses = append(p.program.Uses, feature)
	}
}

func (p *parser) useIf(needed bool, feature string) {
	if needed {
		p.use(feature)
	}
}

// list returns the items of a proper list that must have at least minLength. After a failure it pads
// them to that length, so that callers can index them without a check.
func (p *parser) list(v value.Value, minLength int) []value.Value {
	items, ok := value.Slice(v)
	p.require(ok && len(items) >= minLength)
	for len(items) < minLength {
		items = append(items, value.Int(0))
	}
	return items
}

func (p *parser) exactly(v value.Value, n int) []value.Value {
	items := p.list(v, n)
	p.require(len(items) == n)
	return items
}

func (p *parser) variable(v value.Value) value.Value {
	p.require(v.IsSymbol() && !IsReserved(v.Name()))
	return v
}

// declare brings the names that forms define into scope.
func (p *parser) declare(forms []value.Value) {
	for _, form := range forms {
		switch items, _ := value.Slice(form); {
		case Head(form) == "begin" || Head(form) == InTurn:
			p.declare(p.list(form.Cdr(), 0))
		case Head(form) == "define" && len(items) > 1 && items[1].IsPair():
			p.inScope = append(p.inScope, items[1].Car())
		case Head(form) == "define" && len(items) > 1:
			p.inScope = append(p.inScope, items[1])
		}
	}
}

func (p *parser) expression(v value.Value) *node { return p.form(v, inExpression) }

func (p *parser) expressions(items []value.Value) []*node { return p.sequence(items, inExpression) }

// sequence parses forms that are evaluated in order. In a body, definitions come first.
func (p *parser) sequence(items []value.Value, where position) []*node {
	nodes := make([]*node, len(items))
	for i, item := range items {
		if where == inBody && len(items) > 1 && (Head(item) != "define" || i == len(items)-1) {
			where = inExpression
		}
		nodes[i] = p.form(item, where)
	}
	return nodes
}

// body parses the forms in the scope of names. keyword is that of the form that they belong to.
func (p *parser) body(keyword string, names, forms []value.Value) []*node {
	outer := len(p.inScope)
	p.inScope = append(p.inScope, names...)
	p.declare(forms)
	p.require(distinct(p.inScope[outer:]))
	p.useIf(len(forms) > 1, LongBody(keyword))
	p.useIf(Head(forms[0]) == "define" && len(forms) == 1, LoneDefinition)
	nodes := p.sequence(forms, inBody)
	p.inScope = p.inScope[:outer]
	return nodes
}

func distinct(names []value.Value) bool {
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return false
		}
	}
	return true
}

func (p *parser) form(v value.Value, where position) *node {
	switch {
	case v.IsSymbol():
		return p.reference(v)
	case !v.IsPair():
		p.require(v.IsFixnum() || v.IsBool() || v.IsString())
		p.useIf(v.IsBool(), BooleanLiterals)
		p.useIf(v.IsString(), Strings)
		return &node{form: "constant", datum: v}
	case slices.Contains(Keywords(), Head(v)):
		p.use(Head(v))
		n := &node{form: Head(v)}
		p.specialForm(n, v.Cdr(), where)
		return n
	}
	items := p.list(v, 1)
	if primitive := findPrimitive(Head(v)); primitive != nil {
		p.use(primitive.name)
		p.require(primitive.arity == len(items)-1)
		return &node{form: "call", parts: append([]*node{{form: "variable", name: items[0]}}, p.expressions(items[1:])...)}
	}
	if !items[0].IsPair() && !items[0].IsSymbol() {
		p.program.CallsConstant = true
	}
	return &node{form: "call", parts: p.expressions(items)}
}

func (p *parser) reference(name value.Value) *node {
	switch {
	case name.IsNamed("true") || name.IsNamed("false"):
		p.use(BooleanNames)
	case findPrimitive(name.Name()) != nil:
		p.use(name.Name())
		p.use(PrimitiveValues)
	case !slices.Contains(p.inScope, p.variable(name)):
		p.program.HasUnboundName = true
	}
	return &node{form: "variable", name: name}
}
