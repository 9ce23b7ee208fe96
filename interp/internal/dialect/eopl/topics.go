// Package eopl has the names of #lang eopl, the language of Essentials of Programming Languages.
// Its define-datatype and cases are common to all dialects.
package eopl

import (
	_ "embed"
	"errors"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/eopl/sllgen"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

//go:embed eopl.scm
var source string

type library struct {
	*session.Runtime
	expander *expand.Expander
}

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime, expander *expand.Expander) []builtin.Topic {
	l := library{rt, expander}
	return []builtin.Topic{{Title: "EOPL", Dialect: "eopl", Scheme: source, Rows: []builtin.Row{
		expand.ComputedForm(),
		{Signature: "(%grammar specification productions)", Fn: func(args []value.Value) (value.Value, error) {
			g, err := sllgen.New(args[0], args[1])
			return value.NewObject(g), asCondition(err)
		}},
		onGrammar("(%prepared grammar)", func(g *sllgen.Grammar, _ []value.Value) (value.Value, error) {
			return value.NewObject(g), g.Prepare(l.Poll)
		}),
		onGrammar("(%grammar-constructors grammar)", constructors),
		onGrammar("(%grammar-datatypes grammar as-code?)", l.datatypes),
		onGrammar("(%scan-text grammar text)", func(g *sllgen.Grammar, args []value.Value) (value.Value, error) {
			return g.Scan(args[0].Text().String(), l.limits())
		}),
		onGrammar("(%parse-text grammar text)", func(g *sllgen.Grammar, args []value.Value) (value.Value, error) {
			tree, _, err := g.Parse(args[0].Text().String(), true, l.limits())
			return tree, err
		}),
		onGrammar("(%parse-start grammar text is-all?)", l.parseStart),
	}}}
}

// onGrammar returns the row of a primitive whose first argument is a grammar; do gets the others.
func onGrammar(signature string, do func(*sllgen.Grammar, []value.Value) (value.Value, error)) builtin.Row {
	return builtin.Row{Signature: signature, Fn: func(args []value.Value) (value.Value, error) {
		g, _ := value.As[*sllgen.Grammar](args[0])
		result, err := do(g, args[1:])
		return result, asCondition(err)
	}}
}

func asCondition(err error) error {
	if fault, ok := errors.AsType[*sllgen.Fault](err); ok {
		return &value.Condition{Kind: value.GeneralError, Message: fault.Message, Hint: fault.Hint, Cause: fault}
	}
	if e, ok := errors.AsType[*sllgen.TextError](err); ok {
		return &value.Condition{Kind: value.GeneralError, Message: e.Message, Hint: strings.TrimSuffix(e.Excerpt+"\n"+e.Advice, "\n")}
	}
	return err
}

func (l library) limits() sllgen.Limits {
	return sllgen.Limits{Nesting: l.Limits.Nesting, Work: l.Work}
}

func constructors(g *sllgen.Grammar, _ []value.Value) (value.Value, error) {
	var names value.ListBuilder
	for _, name := range g.Constructors() {
		names.Add(value.Symbol(name))
	}
	return names.List(), nil
}

// datatypes gives the definitions as plain data, or as code in which the built-ins keep their meaning.
func (l library) datatypes(g *sllgen.Grammar, args []value.Value) (value.Value, error) {
	if args[0].IsTrue() {
		return g.Datatypes(l.expander.SystemName), nil
	}
	return g.Datatypes(value.Symbol), nil
}

// parseStart gives (tree . rest-of-text) for the first sentence of text. It gives #f if the text has
// no token, or if it ends too soon and more may come.
func (l library) parseStart(g *sllgen.Grammar, args []value.Value) (value.Value, error) {
	text, isAll := args[0].Text().String(), args[1].IsTrue()
	if tokens, err := g.Scan(text, l.limits()); err == nil && tokens.IsNull() {
		return value.False(), nil
	}
	tree, end, err := g.Parse(text, false, l.limits())
	if e, ok := errors.AsType[*sllgen.TextError](err); ok && e.Incomplete && !isAll {
		return value.False(), nil
	}
	return value.Cons(tree, value.Text(text[end:])), err
}
