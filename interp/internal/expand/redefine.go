package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A user's procedure named time, try or delay must win over our keyword, even in procedures that
// were defined before it. Within a program we look ahead; across programs we expand those
// procedures again.

// keywordOf returns the keyword that heads a form, or nil for a call.
func (e *expansion) keywordOf(head value.Value, s *scope) *keyword {
	if head.Is(value.KindKeyword) {
		return head.Keyword().Meaning.(*keyword)
	}
	if !head.IsSymbol() && !head.Is(value.KindAlias) {
		return nil
	}
	b := s.resolve(head)
	k := b.keyword()
	if k != nil && !k.soft && b.global != nil && e.yields(b.global) {
		return nil
	}
	if k == nil || !k.soft || b.global == nil || b.global.Home.Sealed || e.lambdas == 0 ||
		k.standard && e.dialect().FixedKeywords {
		return k
	}
	if e.program.willDefine(b.global.Name) && b.global.Definition == nil {
		return nil
	}
	if !slices.Contains(e.softUses, b.global) {
		e.softUses = append(e.softUses, b.global)
	}
	return k
}

// yields reports whether the core keyword g stands for a variable that the program defines further
// on. It does so only on a second try, in a form that made no sense with the keyword.
func (e *expansion) yields(g *env.Global) bool {
	if e.lambdas == 0 || g.Home.Sealed || !e.program.willDefine(g.Name) {
		return false
	}
	e.contested = true
	return e.yielding
}

// tryKeyword runs work, which expands f as a use of k, and reports whether f fits. Only a tentative
// keyword inside a procedure can fail to fit; any other fault is an error at once.
func (e *expansion) tryKeyword(f form, k *keyword, s *scope, work func()) (fits bool) {
	if e.lambdas == 0 || !f.Car().IsSymbol() || !k.tentative || k.isMeant != nil && k.isMeant(f.Value) {
		work()
		return true
	}
	if g := s.resolve(f.Car()).global; g == nil || g.Changed {
		work()
		return true
	}
	displaced := e.displaced
	e.displaced = nil
	err := e.attempt(work)
	e.displaced = displaced
	if !isSyntaxError(err) {
		e.check(err)
	}
	return err == nil
}

// awaitMacro has the present procedure expanded again, if the program goes on to make g a macro.
func (e *expansion) awaitMacro(g *env.Global) {
	if e.program.survey(); e.program.macros[g.Name] && !slices.Contains(e.softUses, g) {
		e.softUses, e.program.awaited = append(e.softUses, g), append(e.program.awaited, g)
	}
}

// willDefine reports whether the program has a plain top-level definition of name.
func (p *Program) willDefine(name value.Value) bool {
	p.survey()
	return p.defines[name]
}

func (p *Program) survey() {
	const mostCurried = 100 // A datum label can make the header circular.
	if p.defines != nil {
		return
	}
	p.defines, p.macros = map[value.Value]bool{}, map[value.Value]bool{}
	for _, f := range p.Forms {
		d := f.Datum
		if !d.IsPair() || !d.Cdr().IsPair() {
			continue
		}
		target := d.Cdr().Car()
		for depth := 0; target.IsPair() && depth < mostCurried; depth++ {
			target = target.Car()
		}
		switch head := d.Car(); {
		case head.IsNamed("define"):
			p.defines[target] = true
		case (head.IsNamed("struct") || head.IsNamed("define-struct")) && target.IsSymbol():
			p.defines[target], p.defines[value.Symbol(target.Name()+"?")] = true, true
		case head.IsNamed("define-type"), head.IsNamed("define-datatype"):
			variants, _ := value.Slice(d.Cdr().Cdr())
			for _, variant := range variants {
				if variant.IsPair() && variant.Car().IsSymbol() {
					p.defines[variant.Car()], p.defines[value.Symbol(variant.Car().Name()+"?")] = true, true
				}
			}
		case head.IsNamed("define-syntax"), head.IsNamed("define-macro"), head.IsNamed("define-syntax-rule"):
			p.macros[target] = true
		}
	}
}

// userMacro is the Definition of a global that a program made a macro.
type userMacro struct{}

// keywordUser is the Definition of a procedure whose body used soft keywords.
type keywordUser struct {
	definition
	program  *Program
	lambda   *ast.Lambda
	keywords []*env.Global
}

func (e *expansion) remember(d definition, node *ast.SetGlobal) {
	node.Var.Definition = nil
	if l, ok := node.Value.(*ast.Lambda); ok && len(e.softUses) > 0 {
		node.Var.Definition = &keywordUser{d, e.program, l, e.softUses}
	}
}

type displacedKeyword struct {
	global  *env.Global
	keyword value.Value
}

// displaceKeyword makes g a variable before its definition is expanded, so that the definition
// can call itself. It reports whether g was a keyword.
func (e *expansion) displaceKeyword(g *env.Global) bool {
	if !g.Value.Is(value.KindKeyword) {
		return false
	}
	e.displaced = append(e.displaced, displacedKeyword{g, g.Value})
	g.Value = value.Unbound()
	return true
}

func (e *expansion) restoreKeywords() {
	for _, d := range e.displaced {
		d.global.Value = d.keyword
	}
}

// reexpandUsers returns new definitions for the procedures that used g as a keyword. One that
// makes no sense with g as it is now keeps its old meaning.
func (e *expansion) reexpandUsers(g *env.Global) (nodes []ast.Node) {
	for _, other := range e.env.Defined() {
		user, ok := other.Definition.(*keywordUser)
		if !ok || !slices.Contains(user.keywords, g) ||
			!other.Value.Is(value.KindClosure) || other.Value.Template() != user.lambda.Template {
			continue
		}
		again := &expansion{Expander: e.Expander, program: user.program, env: e.env, aliased: true, guard: e.guard}
		_ = again.attempt(func() { nodes = append(nodes, again.define(user.use)) })
	}
	return nodes
}
