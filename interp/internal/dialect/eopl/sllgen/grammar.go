// Package sllgen is the parser generator of Essentials of Programming Languages: a longest-match
// scanner and an LL(1) parser, both described by lists.
package sllgen

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Grammar is a lexical specification and its productions.
type Grammar struct {
	rules    []rule
	literals []string
	// productions starts with one for the start symbol.
	productions []*production
	// nonterminals is in the order of first appearance.
	nonterminals []*nonterminal
}

// TypeName implements value.Object.
func (*Grammar) TypeName() string { return "grammar" }

type nonterminal struct {
	name        string
	productions []*production
	// first holds the tokens that it can start with, and follow those that can come after it.
	first, follow tokenSet
	canBeEmpty    bool
}

// production is (nonterminal (item ...) constructor).
type production struct {
	source      value.Value
	index       int
	left        *nonterminal
	items       []*item
	constructor string
	// predict holds the tokens on which it is chosen.
	predict tokenSet
}

// item is one part of a production: a terminal, a nonterminal, or else a repetition.
type item struct {
	terminal    terminal
	nonterminal *nonterminal
	repeated    []*item
	// separator is set for a separated-list.
	separator *item
	// first holds the tokens that start another round of a repetition.
	first tokenSet
}

// terminal is a string of the grammar, or a class of tokens. The zero terminal is the end of the text.
type terminal struct{ literal, class string }

func (it *item) isTerminal() bool { return it.terminal != terminal{} }

// maxPairs bounds the two lists, and so every recursion over them.
const maxPairs = 20_000

// New reads the two lists. The error is a *Fault.
func New(specification, productions value.Value) (*Grammar, error) {
	if budget := maxPairs; !fits(specification, &budget) || !fits(productions, &budget) {
		return nil, faultIn(value.Null(), "", "the grammar is circular, or far too large")
	}
	rules, err := parseRules(specification)
	if err != nil {
		return nil, err
	}
	g := &Grammar{rules: rules}
	sources, _ := value.Slice(productions)
	if len(sources) == 0 {
		return nil, faultIn(productions, "", "the grammar must be a list of productions, but it is %s", brief(productions))
	}
	for i, source := range sources {
		parts, _ := value.Slice(source)
		isProduction := len(parts) == 3 && parts[0].IsSymbol() && (parts[1].IsPair() || parts[1].IsNull()) && parts[2].IsSymbol()
		if !isProduction {
			return nil, faultIn(source, "A production is (nonterminal (item ...) constructor).", "%s is not a production", brief(source))
		}
		left := g.nonterminal(parts[0].Name())
		if left == nil {
			left = &nonterminal{name: parts[0].Name(), first: tokenSet{}, follow: tokenSet{}}
			g.nonterminals = append(g.nonterminals, left)
		}
		p := &production{source: source, index: i, left: left, constructor: parts[2].Name()}
		g.productions = append(g.productions, p)
		left.productions = append(left.productions, p)
	}
	for _, p := range g.productions {
		p.items, err = g.parseItems(p, p.source.Cdr().Car())
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

// fits takes the pairs of v from the budget, and reports whether it was enough.
func fits(v value.Value, budget *int) bool {
	for ; v.IsPair(); v = v.Cdr() {
		*budget--
		if *budget < 0 || !fits(v.Car(), budget) {
			return false
		}
	}
	return true
}

func (g *Grammar) nonterminal(name string) *nonterminal {
	if i := slices.IndexFunc(g.nonterminals, func(n *nonterminal) bool { return n.name == name }); i >= 0 {
		return g.nonterminals[i]
	}
	return nil
}

// tokenRule returns the rule that makes the tokens of a class, or nil.
func (g *Grammar) tokenRule(class string) *rule {
	if i := slices.IndexFunc(g.rules, func(r rule) bool { return r.class == class && r.action != skip }); i >= 0 {
		return &g.rules[i]
	}
	return nil
}

func (g *Grammar) parseItems(p *production, list value.Value) ([]*item, error) {
	sources, ok := value.Slice(list)
	if !ok {
		return nil, faultIn(p.source, "", "the items of %s must be in a list", p.constructor)
	}
	items := make([]*item, len(sources))
	for i, source := range sources {
		var err error
		items[i], err = g.parseItem(p, source)
		if err != nil {
			return nil, err
		}
	}
	return items, nil
}

func (g *Grammar) parseItem(p *production, source value.Value) (*item, error) {
	parts, _ := value.Slice(source)
	switch {
	case source.IsString() && source.Text().Len() > 0:
		literal := source.Text().String()
		if !slices.Contains(g.literals, literal) {
			g.literals = append(g.literals, literal)
		}
		return &item{terminal: terminal{literal: literal}}, nil
	case source.IsSymbol() && g.nonterminal(source.Name()) != nil:
		return &item{nonterminal: g.nonterminal(source.Name())}, nil
	case source.IsSymbol() && g.tokenRule(source.Name()) != nil:
		return &item{terminal: terminal{class: source.Name()}}, nil
	case source.IsSymbol():
		return nil, faultIn(p.source, "A word that stands for itself goes in double quotes.",
			"%s, in %s, is neither a nonterminal nor a class of tokens", source.Name(), p.constructor)
	case len(parts) > 1 && parts[0].IsNamed("arbno"):
		repeated, err := g.parseItems(p, source.Cdr())
		return &item{repeated: repeated}, err
	case len(parts) > 2 && parts[0].IsNamed("separated-list") && !parts[len(parts)-1].IsPair():
		all, err := g.parseItems(p, source.Cdr())
		if err != nil {
			return nil, err
		}
		return &item{repeated: all[:len(all)-1], separator: all[len(all)-1]}, nil
	}
	return nil, faultIn(p.source, `An item is a "string", a name, (arbno item ...) or (separated-list item ... "separator").`,
		"%s, in %s, is not an item", brief(source), p.constructor)
}

// Constructors returns the name of each production's constructor, in order.
func (g *Grammar) Constructors() []string {
	names := make([]string, len(g.productions))
	for i, p := range g.productions {
		names[i] = p.constructor
	}
	return names
}

// Datatypes returns a define-datatype form for each nonterminal. builtin gives the identifier for a name of the library's.
func (g *Grammar) Datatypes(builtin func(name string) value.Value) value.Value {
	var definitions value.ListBuilder
	for _, n := range g.nonterminals {
		definition := []value.Value{builtin("define-datatype"), value.Symbol(n.name), value.Symbol(n.name + "?")}
		for _, p := range n.productions {
			variant := []value.Value{value.Symbol(p.constructor)}
			for i, f := range g.fields(p.items, builtin) {
				variant = append(variant, value.List(value.Symbol(fmt.Sprintf("%s%d", f.name, i+1)), f.predicate))
			}
			definition = append(definition, value.List(variant...))
		}
		definitions.Add(value.List(definition...))
	}
	return definitions.List()
}

type field struct {
	name      string
	predicate value.Value
}

// fields returns what the items put into a node. Each field of a repetition is a list.
func (g *Grammar) fields(items []*item, builtin func(string) value.Value) (fields []field) {
	for _, it := range items {
		switch {
		case it.nonterminal != nil:
			fields = append(fields, field{it.nonterminal.name, value.Symbol(it.nonterminal.name + "?")})
		case it.terminal.class != "":
			predicate := map[action]string{makeString: "string?", makeSymbol: "symbol?", makeNumber: "number?"}[g.tokenRule(it.terminal.class).action]
			fields = append(fields, field{it.terminal.class, builtin(predicate)})
		default:
			for _, f := range g.fields(it.repeated, builtin) {
				fields = append(fields, field{f.name, value.List(builtin("list-of"), f.predicate)})
			}
		}
	}
	return fields
}
