package sllgen

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Limits keeps a parse within those of the cell.
type Limits struct {
	Nesting int
	// Work is told of each token, and its error ends the parse.
	Work func(n int) error
}

type parser struct {
	*Grammar
	Limits
	text string
	// next is the token that has been looked at and not taken, if hasNext is set. Nothing is
	// scanned before it is needed, so a prompt does not wait for more than a sentence.
	next    Token
	hasNext bool
	offset  int
	depth   int
}

// Parse reads one sentence of a prepared grammar from the start of text, and returns the offset
// after it. If whole is set, nothing may be left over. An error in the text is a *TextError.
//
// A node of the tree is a vector of its production's index and its fields. A field is a node, a
// list, or the value of a token.
func (g *Grammar) Parse(text string, whole bool, limits Limits) (tree value.Value, end int, err error) {
	p := &parser{Grammar: g, Limits: limits, text: text}
	tree, err = p.nonterminal(g.productions[0].left, nil)
	if err != nil || !whole {
		return tree, p.offset, err
	}
	token, err := p.peek()
	if err == nil && token.Class != "" {
		err = errorAt(text, token, "parsing", "the "+g.productions[0].left.name+" has ended, but "+token.describe()+" is left over")
	}
	return tree, p.offset, err
}

// Scan returns a list (class value line) for each token of text.
func (g *Grammar) Scan(text string, limits Limits) (value.Value, error) {
	p := &parser{Grammar: g, Limits: limits, text: text}
	var tokens value.ListBuilder
	for line := 1; ; {
		token, err := p.peek()
		if err != nil || token.Class == "" {
			return tokens.List(), err
		}
		line += strings.Count(text[p.offset:token.End], "\n")
		tokens.Add(value.List(value.Symbol(token.Class), p.take(), value.Int(line)))
	}
}

func (p *parser) peek() (Token, error) {
	if !p.hasNext {
		token, err := p.scan(p.text, p.offset)
		if err != nil {
			return token, err
		}
		p.next, p.hasNext = token, true
		return token, p.Work(token.End - p.offset + len(p.rules))
	}
	return p.next, nil
}

// take consumes the token that peek gave, and returns its value.
func (p *parser) take() value.Value {
	p.offset = p.next.End
	p.hasNext = false
	switch p.next.action {
	case makeSymbol:
		return value.Symbol(p.next.Text)
	case makeNumber:
		if n, ok := number.Parse(p.next.Text, 10); ok {
			return n
		}
		return value.False()
	}
	return value.Text(p.next.Text)
}

func (t Token) terminal() terminal {
	if t.Class == literalClass {
		return terminal{literal: t.Text}
	}
	return terminal{class: t.Class}
}

// nonterminal parses one. within is the production that asks for it, if any.
func (p *parser) nonterminal(n *nonterminal, within *production) (value.Value, error) {
	token, err := p.peek()
	if err != nil {
		return value.Value{}, err
	}
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > p.Nesting {
		return value.Value{}, errorAt(p.text, token, "parsing", "the text is nested too deeply")
	}
	for _, production := range n.productions {
		if production.predict[token.terminal()] {
			fields, err := p.items(production.items, production)
			return value.Vector(append([]value.Value{value.Int(production.index)}, fields...)), err
		}
	}
	failure := p.unexpected(token, withArticle(n.name), within)
	if starts := n.first.descriptions(); len(starts) > 0 {
		failure.Advice = "It can start with " + strings.Join(starts, ", ") + "."
	}
	return value.Value{}, failure
}

func (p *parser) unexpected(token Token, wanted string, within *production) *TextError {
	if within != nil {
		wanted += " in " + within.constructor
	}
	failure := errorAt(p.text, token, "parsing", "expected "+wanted+", but found "+token.describe())
	failure.Incomplete = token.Class == ""
	return failure
}

// items parses the items in turn, and returns their fields.
func (p *parser) items(items []*item, within *production) (fields []value.Value, err error) {
	for _, it := range items {
		var more []value.Value
		switch {
		case it.nonterminal != nil:
			more = make([]value.Value, 1)
			more[0], err = p.nonterminal(it.nonterminal, within)
		case it.isTerminal():
			more, err = p.terminal(it.terminal, within)
		default:
			more, err = p.repetition(it, within)
		}
		if err != nil {
			return nil, err
		}
		fields = append(fields, more...)
	}
	return fields, nil
}

func (p *parser) terminal(wanted terminal, within *production) ([]value.Value, error) {
	token, err := p.peek()
	if err != nil {
		return nil, err
	}
	if token.terminal() != wanted {
		return nil, p.unexpected(token, wanted.String(), within)
	}
	if content := p.take(); wanted.class != "" {
		return []value.Value{content}, nil
	}
	return nil, nil
}

// repetition returns a list for each field of the repeated items. A separator gives no field.
func (p *parser) repetition(it *item, within *production) ([]value.Value, error) {
	columns := make([]value.ListBuilder, len(p.fields(it.repeated, value.Symbol)))
	starts := it.first
	for round := 0; ; round++ {
		token, err := p.peek()
		if err != nil {
			return nil, err
		} else if !starts[token.terminal()] {
			break
		}
		if it.separator != nil {
			separator := []*item{it.separator}
			if round == 0 { // Every later round starts with the separator.
				starts, _ = first(separator, nil)
			} else if _, err := p.items(separator, within); err != nil {
				return nil, err
			}
		}
		fields, err := p.items(it.repeated, within)
		if err != nil {
			return nil, err
		}
		for i, field := range fields {
			columns[i].Add(field)
		}
	}
	lists := make([]value.Value, len(columns))
	for i := range columns {
		lists[i] = columns[i].List()
	}
	return lists, nil
}
