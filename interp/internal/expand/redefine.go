package expand

import (
	"errors"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A user's procedure named time, try or unless must win over our keyword, even in procedures that
// were defined before it. Such a keyword is soft: it holds until the name is defined, and then the
// procedures that used it are expanded again (see reexpand.go). This file says what a name means meanwhile.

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
	g := b.global
	if k == nil || g == nil || g.Home.Sealed || e.lambdas == 0 {
		return k
	}
	if k.standard && e.dialect().FixedKeywords {
		return k
	}
	isBuiltin := g.Definition == nil
	// In Racket, a module's definitions hide its language's names throughout.
	if isBuiltin && k.soft && e.dialect().RacketSyntax && e.program.willDefine(g.Name) {
		return nil
	}
	if (isBuiltin || !k.soft) && e.readsAsVariable(g) {
		return nil
	}
	if k.soft && !slices.Contains(e.softUses, g) {
		e.softUses = append(e.softUses, g)
	}
	return k
}

// readsAsVariable reports whether to read the keyword g as a variable that the program defines further on.
// That is so only on the second try at a form, after it was a syntax error with the keyword. On the
// first try it notes that a second is worth making.
func (e *expansion) readsAsVariable(g *env.Global) bool {
	if e.lambdas == 0 || g.Home.Sealed || !e.program.willDefine(g.Name) {
		return false
	}
	e.hasKeywordClash = true
	return e.preferVariables
}

// tryKeyword runs work, which expands f as a use of k, and reports whether f fits. Only a tentative
// keyword inside a procedure can fail to fit; any other fault is an error at once.
func (e *expansion) tryKeyword(f form, k *keyword, s *scope, work func()) (fits bool) {
	isSurelyMeant := e.dialect().RacketSyntax || k.isMeant != nil && k.isMeant(f.Value)
	if e.lambdas == 0 || !f.Car().IsSymbol() || !k.tentative || isSurelyMeant {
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
	fault, isMisfit := errors.AsType[*source.Error](err)
	if !isMisfit {
		e.check(err)
		return true
	}
	const maxMisfits = 100
	if k.misfits == nil || len(k.misfits) == maxMisfits {
		k.misfits = map[source.Span]*source.Error{}
	}
	k.misfits[f.span] = fault
	e.misfit = misfit{f.Value, fault}
	return false
}

// misfit is a form that did not fit its tentative keyword, with the reason.
type misfit struct {
	form  value.Value
	fault *source.Error
}

// callOrMisfit expands a call. If it was meant for a keyword, and is no call either, the keyword's
// error is the one that is reported.
func (e *expansion) callOrMisfit(f form, s *scope) (node ast.Node) {
	last := e.misfit
	if last.form != f.Value {
		return e.call(f, s)
	}
	err := e.attempt(func() { node = e.call(f, s) })
	if isSyntaxError(err) {
		err = last.fault
	}
	e.check(err)
	return node
}

// Misfit returns why the form at a place did not fit the keyword k, or nil.
func Misfit(k value.Value, at source.Span) *source.Error {
	return k.Keyword().Meaning.(*keyword).misfits[at]
}

// awaitMacro has the present procedure expanded again, if the program goes on to make g a macro.
func (e *expansion) awaitMacro(g *env.Global) {
	e.program.scanDefinitions()
	if e.program.macros[g.Name] && !slices.Contains(e.softUses, g) {
		e.softUses = append(e.softUses, g)
		e.program.awaited = append(e.program.awaited, g)
	}
}

// willDefine reports whether the program has a plain top-level definition of name.
func (p *Program) willDefine(name value.Value) bool {
	p.scanDefinitions()
	return p.defines[name]
}

// scanDefinitions fills in defines and macros, once, from the way that the top-level forms are written.
func (p *Program) scanDefinitions() {
	const maxCurried = 100 // A datum label can make the header circular.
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
		for depth := 0; target.IsPair() && depth < maxCurried; depth++ {
			target = target.Car()
		}
		switch head := d.Car(); {
		case head.IsNamed("define"):
			p.defines[target] = true
		case (head.IsNamed("struct") || head.IsNamed("define-struct")) && target.IsSymbol():
			p.defines[target] = true
			p.defines[value.Symbol(target.Name()+"?")] = true
		case head.IsNamed("define-type"), head.IsNamed("define-datatype"):
			variants, _ := value.Slice(d.Cdr().Cdr())
			for _, variant := range variants {
				if variant.IsPair() && variant.Car().IsSymbol() {
					p.defines[variant.Car()] = true
					p.defines[value.Symbol(variant.Car().Name()+"?")] = true
				}
			}
		case head.IsNamed("define-syntax"), head.IsNamed("define-macro"), head.IsNamed("define-syntax-rule"):
			p.macros[target] = true
		}
	}
}

// userMacro is the Definition of a global that a program made a macro.
type userMacro struct{}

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
