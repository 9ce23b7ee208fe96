// Package substitution evaluates by rewriting, as the substitution model does. It starts from the
// trees that the machine compiles, so macros and scoping mean what they always mean.
package substitution

import (
	"cmp"
	"slices"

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
	// variable is the one that a definition defines.
	variable *ast.Variable
	// original is set where this is a copy that a definition made.
	original *term
}

// identity returns the same term for all that stand for one procedure or variable.
func (t *term) identity() *term { return cmp.Or(t.original, t) }

// isDone reports whether t is a definition that has been carried out. It stays in its sequence
// until all the definitions there are done, since its procedure may mention their variables.
func (t *term) isDone() bool { return t.kind == definition && t.parts[0].kind != local }

func (t *term) hasDefinitions() bool {
	return slices.ContainsFunc(t.parts, func(part *term) bool { return part.kind == definition })
}

// currentPart returns the index of the part of a sequence whose turn it is.
func (t *term) currentPart() int {
	return slices.IndexFunc(t.parts, func(part *term) bool { return !part.isDone() })
}

type kind uint8

// The kinds of term. The comments say what each stands for, or list its parts.
const (
	constant    kind = iota // value
	procedure               // a lambda expression; value is its closure, if it has one
	global                  // not looked up yet
	local                   // a parameter, or a variable that is not defined yet
	cell                    // a variable that set! may change, and so is never replaced: its value
	opaque                  // a built-in form that is shown as it was written: its expansion, once that is running
	call                    // operator, operands
	conditional             // test, consequent, alternative
	either                  // first, second
	let                     // initial values
	sequence                // expressions
	definition              // variable, expression
	assignment              // variable, expression
	marked                  // the redex, while it is being shown
)

func (t *term) isValue() bool { return t.kind == constant || t.kind == procedure }

// repeats reports whether t is the same call as other, with the very same values in it.
func (t *term) repeats(other *term) bool {
	return t.kind == call && other.kind == call && slices.EqualFunc(t.parts, other.parts, func(a, b *term) bool {
		hasValue := a.kind == constant || a.kind == procedure && a.value.IsProcedure()
		sameValue := hasValue && a.kind == b.kind && a.value == b.value
		sameLambda := a.kind == procedure && b.kind == procedure && a.node == b.node
		return a == b || sameValue || sameLambda && len(a.node.(*ast.Lambda).Free) == 0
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
	// displayOnly is set while a body is only being written out, so its definitions must not be carried out.
	displayOnly bool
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
	if !held.Is(value.KindBox) {
		return m.termOf(held, "")
	}
	content := *held.Box()
	switch {
	case content.IsPlaceholder():
		return &term{kind: local, name: nameOf(v)}
	case !v.Assigned && !m.termOf(content, "").containsCode():
		return m.termOf(content, "")
	case m.cells[held] == nil:
		m.cells[held] = newCell(v, m.termOf(content, ""))
	}
	return m.cells[held]
}

// containsCode reports whether t is written as a lambda expression, or as data that holds a procedure.
// Such a term may mention the variable that holds it, so substituting it for that might never end.
func (t *term) containsCode() bool {
	room := valueColumns
	return t.kind == procedure && t.name == "" || t.kind == constant && t.value.IsPair() && !isQuotable(t.value, &room)
}

func newCell(v *ast.Variable, content *term) *term {
	return &term{kind: cell, name: nameOf(v), parts: []*term{content}}
}

// extend binds the parameters to arguments. The other variables stand for themselves.
func (s *scope) extend(variables *ast.Scope, arguments []*term) *scope {
	inner := &scope{terms: make(map[*ast.Variable]*term, len(variables.Vars)), parent: s}
	for i, v := range variables.Vars {
		switch {
		case i >= len(arguments):
			inner.terms[v] = &term{kind: local, name: nameOf(v)}
		case v.Assigned:
			inner.terms[v] = newCell(v, arguments[i])
		default:
			inner.terms[v] = arguments[i]
		}
	}
	return inner
}

// substitute returns the term for a node, with its variables replaced.
func (m *model) substitute(node ast.Node, s *scope) *term {
	if _, isLambda := node.(*ast.Lambda); !isLambda && m.isBuiltinForm(node) {
		return &term{kind: opaque, node: node, scope: s}
	}
	return m.expansion(node, s)
}

// expansion is like substitute, but gives the expansion of a built-in form instead of an opaque term.
func (m *model) expansion(node ast.Node, s *scope) *term {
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
		return globalTerm(n)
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
		t := compound(call, n.Operands...)
		inner := s.extend(loop.Scope, nil)
		m.define(fix, inner)
		t.parts = slices.Insert(t.parts, 0, inner.terms[fix.Vars[0]])
		return t
	case *ast.SetGlobal:
		target := globalTerm(&ast.Global{Var: n.Var})
		return &term{kind: assignment, node: n, name: target.name, parts: []*term{target, m.substitute(n.Value, s)}}
	case *ast.SetLocal:
		t := &term{kind: assignment, node: n, name: nameOf(n.Var), parts: []*term{m.lookup(n.Var, s), m.substitute(n.Value, s)}}
		if n.Define {
			t.kind, t.variable = definition, n.Var
		}
		return t
	case *ast.Seq:
		return m.sequence(n.Nodes, s)
	}
	return m.sequence([]ast.Node{node}, s)
}

func globalTerm(n *ast.Global) *term {
	return &term{kind: global, name: n.Var.Name.Name(), value: n.Var.Value, node: n}
}

// sequence carries out the definitions of procedures at once, unless it is only being shown.
func (m *model) sequence(nodes []ast.Node, s *scope) *term {
	var parts []*term
	for _, node := range nodes {
		fix, ok := node.(*ast.Fix)
		if !ok {
			parts = append(parts, m.substitute(node, s))
			continue
		}
		for i, v := range fix.Vars {
			init := &term{kind: procedure, node: fix.Lambdas[i], scope: s}
			parts = append(parts, &term{kind: definition, variable: v, parts: []*term{m.lookup(v, s), init}})
		}
		if !s.displayOnly {
			m.define(fix, s)
		}
	}
	return sequenceOf(parts)
}

func sequenceOf(parts []*term) *term {
	if !slices.ContainsFunc(parts, func(part *term) bool { return part.kind == definition && !part.isDone() }) {
		parts = slices.DeleteFunc(slices.Clone(parts), (*term).isDone)
	}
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
		defined := &term{kind: procedure, name: nameOf(v), node: fix.Lambdas[i], scope: s}
		if v.Assigned {
			defined.name = ""
			defined = newCell(v, defined)
		}
		*m.lookup(v, s) = *defined
	}
}

// keyword returns how a conditional was written, or "" for any other term.
func (t *term) keyword() string {
	if t.kind != conditional && t.kind != either {
		return ""
	}
	return label.Keyword(t.node)
}
