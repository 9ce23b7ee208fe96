// Package substitution evaluates by rewriting, as the substitution model does. It starts from the
// trees that the machine compiles, so macros and scoping mean what they always mean.
package substitution

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// term is an expression in the middle of a calculation. Terms are shared and never change, except
// that an internal definition overwrites the term that stands for its variable.
type term struct {
	kind  kind
	parts []*term
	// name is that of a variable, or what a procedure is shown as.
	name  string
	value value.Value
	// node is where the term came from. The body of a lambda or a let stays there until it is
	// needed, and scope says what is to be substituted in it.
	node  ast.Node
	scope *scope
}

type kind uint8

const (
	constant    kind = iota // value
	procedure               // a lambda expression; value is its closure, if it has one
	global                  // not looked up yet
	local                   // a parameter, or a variable that is not defined yet
	call                    // operator, operands
	conditional             // test, consequent, alternative
	either                  // first, second
	let                     // initial values
	sequence                // expressions
	definition              // variable, expression
	assignment              // expression
	marked                  // the redex, while it is being shown
)

func (t *term) isValue() bool { return t.kind == constant || t.kind == procedure }

// repeats reports whether t is the same call as other, with the very same values in it.
func (t *term) repeats(other *term) bool {
	return t.kind == call && other.kind == call && slices.EqualFunc(t.parts, other.parts, func(a, b *term) bool {
		known := a.kind == constant || a.kind == procedure && a.value.IsProcedure()
		return a == b || known && a.kind == b.kind && a.value == b.value ||
			a.kind == procedure && b.kind == procedure && a.node == b.node && len(a.node.(*ast.Lambda).Free) == 0
	})
}

// with returns a copy of t that has another part at index i.
func (t *term) with(i int, part *term) *term {
	changed := *t
	changed.parts = slices.Clone(t.parts)
	changed.parts[i] = part
	return &changed
}

// scope gives the terms that replace variables.
type scope struct {
	terms  map[*ast.Variable]*term
	parent *scope
	// closure, in an outermost scope, holds the values of the remaining variables.
	closure value.Value
	// inert is set while a body is only being shown.
	inert bool
}

// termOf returns the term for a value. name is how a procedure is to be shown, if not by its own.
func (m *model) termOf(v value.Value, name string) *term {
	if t := m.wrapped[v]; t != nil {
		return t
	}
	if name == "" || !v.IsProcedure() {
		name = v.ProcedureName()
	}
	if l := label.UserLambda(v); l != nil {
		return &term{kind: procedure, name: name, value: v, node: l, scope: &scope{closure: v}}
	}
	return &term{kind: constant, name: name, value: v}
}

func nameOf(v *ast.Variable) string { return ast.Symbol(v.Name).Name() }

func (m *model) lookup(v *ast.Variable, s *scope) *term {
	for ; s.parent != nil; s = s.parent {
		if t := s.terms[v]; t != nil {
			return t
		}
	}
	held := s.closure
	if l := label.UserLambda(s.closure); v != l.Self {
		held = s.closure.Slots()[slices.Index(l.Free, v)]
	}
	if held.Is(value.KindBox) {
		held = *held.Box()
	}
	if held.IsPlaceholder() {
		return &term{kind: local, name: nameOf(v)}
	}
	return m.termOf(held, "")
}

// extend binds the parameters to arguments. The other variables stand for themselves.
func (s *scope) extend(variables *ast.Scope, arguments []*term) *scope {
	inner := &scope{terms: make(map[*ast.Variable]*term, len(variables.Vars)), parent: s}
	for i, v := range variables.Vars {
		if i < len(arguments) {
			inner.terms[v] = arguments[i]
		} else {
			inner.terms[v] = &term{kind: local, name: nameOf(v)}
		}
	}
	return inner
}

// substitute returns the term for a node, with its variables replaced.
func (m *model) substitute(node ast.Node, s *scope) *term {
	m.work++
	compound := func(k kind, nodes ...ast.Node) *term {
		t := &term{kind: k, node: node, scope: s, parts: make([]*term, len(nodes))}
		for i, part := range nodes {
			t.parts[i] = m.substitute(part, s)
		}
		return t
	}
	switch n := node.(type) {
	case *ast.Const:
		return m.termOf(n.Value, "")
	case *ast.Local:
		return m.lookup(n.Var, s)
	case *ast.Global:
		if n.Var.Value.IsProcedure() {
			return m.termOf(n.Var.Value, n.Var.Name.Name())
		}
		return &term{kind: global, name: n.Var.Name.Name(), value: n.Var.Value}
	case *ast.Lambda:
		return &term{kind: procedure, node: n, scope: s}
	case *ast.If:
		return compound(conditional, n.Test, n.Then, n.Else)
	case *ast.Or:
		return compound(either, n.First, n.Second)
	case *ast.Let:
		return compound(let, n.Inits...)
	case *ast.Call:
		loop, fix := ast.NamedLet(n)
		if loop == nil {
			return compound(call, append([]ast.Node{n.Operator}, n.Operands...)...)
		}
		t, inner := compound(call, n.Operands...), s.extend(loop.Scope, nil)
		m.define(fix, inner)
		t.parts = slices.Insert(t.parts, 0, inner.terms[fix.Vars[0]])
		return t
	case *ast.SetGlobal:
		t := compound(assignment, n.Value)
		t.name = n.Var.Name.Name()
		return t
	case *ast.SetLocal:
		t := compound(assignment, n.Value)
		if t.name = nameOf(n.Var); n.Define {
			t.kind, t.parts = definition, []*term{m.lookup(n.Var, s), t.parts[0]}
		}
		return t
	case *ast.Seq:
		return m.sequence(n.Nodes, s)
	}
	return m.sequence([]ast.Node{node}, s)
}

// sequence leaves out the definitions of procedures, whose names stand for them from here on.
func (m *model) sequence(nodes []ast.Node, s *scope) *term {
	var parts []*term
	for _, node := range nodes {
		switch fix, ok := node.(*ast.Fix); {
		case !ok:
			parts = append(parts, m.substitute(node, s))
		case s.inert:
			for i, v := range fix.Vars {
				parts = append(parts, &term{kind: definition, parts: []*term{m.lookup(v, s), m.substitute(fix.Lambdas[i], s)}})
			}
		default:
			m.define(fix, s)
		}
	}
	return sequenceOf(parts)
}

func sequenceOf(parts []*term) *term {
	switch {
	case len(parts) == 0:
		return &term{kind: constant, value: value.Unspecified()}
	case len(parts) == 1 && parts[0].kind != definition:
		return parts[0]
	}
	return &term{kind: sequence, parts: parts}
}

func (m *model) define(fix *ast.Fix, s *scope) {
	for i, v := range fix.Vars {
		*m.lookup(v, s) = term{kind: procedure, name: nameOf(v), node: fix.Lambdas[i], scope: s}
	}
}

// keyword returns how a conditional was written: if, cond, and, or, when or unless. The tree does
// not say, so the source does; where that fails, if and or are always right.
func (t *term) keyword() string {
	var test ast.Node
	usual := "if"
	switch n := t.node.(type) {
	case *ast.If:
		test = n.Test
	case *ast.Or:
		test, usual = n.First, "or"
	default:
		return ""
	}
	outer, inner := t.node.Place(), test.Place()
	if !outer.Known() || outer.File != inner.File || inner.Start <= outer.Start || inner.End > outer.End {
		return usual
	}
	before := strings.Fields(outer.File.Text[outer.Start+1 : inner.Start])
	isConstant := func(i int, v value.Value) bool { return t.parts[i].kind == constant && t.parts[i].value == v }
	if len(before) == 0 {
		return "cond"
	}
	if word, _, _ := strings.Cut(before[0], "("); t.kind == conditional && (word == "and" && isConstant(2, value.False()) ||
		word == "when" && isConstant(2, value.Unspecified()) || word == "unless" && isConstant(1, value.Unspecified())) {
		return word
	}
	return usual
}
