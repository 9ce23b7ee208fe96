package sllgen

import (
	"maps"
	"slices"
	"strings"
)

type tokenSet map[terminal]bool

// add puts the others into the set, and reports whether it grew.
func (s tokenSet) add(others tokenSet) bool {
	before := len(s)
	maps.Copy(s, others)
	return len(s) > before
}

// shared returns the description of a terminal that is in both sets, or "".
func (s tokenSet) shared(other tokenSet) string {
	both := maps.Clone(s)
	maps.DeleteFunc(both, func(t terminal, _ bool) bool { return !other[t] })
	if len(both) == 0 {
		return ""
	}
	return both.descriptions()[0]
}

func (s tokenSet) descriptions() []string {
	var descriptions []string
	for t := range s {
		descriptions = append(descriptions, t.String())
	}
	slices.Sort(descriptions)
	return descriptions
}

func (t terminal) String() string {
	switch {
	case t.literal != "":
		return quoted(t.literal)
	case t.class == "":
		return "the end of the text"
	}
	return withArticle(t.class)
}

func withArticle(name string) string {
	if strings.ContainsAny(name[:1], "aeiouAEIOU") {
		return "an " + name
	}
	return "a " + name
}

// first returns the tokens that can come first in the items, or in what follows if they can be empty.
func first(items []*item, follow tokenSet) (tokens tokenSet, canBeEmpty bool) {
	tokens = tokenSet{}
	for _, it := range items {
		switch {
		case it.isTerminal():
			tokens[it.terminal] = true
			return tokens, false
		case it.nonterminal != nil:
			tokens.add(it.nonterminal.first)
			if !it.nonterminal.canBeEmpty {
				return tokens, false
			}
		default:
			inner, _ := first(it.repeated, nil)
			tokens.add(inner)
		}
	}
	tokens.add(follow)
	return tokens, true
}

// eachItem visits the items, those inside repetitions too, with the tokens that can follow each.
func eachItem(items []*item, follow tokenSet, visit func(it *item, follow tokenSet)) {
	for i, it := range items {
		after, _ := first(items[i+1:], follow)
		visit(it, after)
		if it.repeated == nil {
			continue
		}
		nextRound := it.repeated
		if it.separator != nil {
			nextRound = append([]*item{it.separator}, it.repeated...)
			afterSeparator, _ := first(it.repeated, nil)
			visit(it.separator, afterSeparator)
		}
		afterRound, _ := first(nextRound, nil)
		afterRound.add(after)
		eachItem(it.repeated, afterRound, visit)
	}
}

// Prepare works out how the next token chooses what to parse. It fails with a *Fault if the
// grammar is not LL(1), and with poll's error.
func (g *Grammar) Prepare(poll func() error) error {
	g.productions[0].left.follow[terminal{}] = true
	for grew := true; grew; {
		grew = false
		for _, p := range g.productions {
			if err := poll(); err != nil {
				return err
			}
			tokens, canBeEmpty := first(p.items, nil)
			if p.left.first.add(tokens) || canBeEmpty && !p.left.canBeEmpty {
				grew = true
			}
			p.left.canBeEmpty = p.left.canBeEmpty || canBeEmpty
			eachItem(p.items, p.left.follow, func(it *item, follow tokenSet) {
				if it.nonterminal != nil && it.nonterminal.follow.add(follow) {
					grew = true
				}
			})
		}
	}
	for _, p := range g.productions {
		p.predict, _ = first(p.items, p.left.follow)
		if err := checkChoice(p); err != nil {
			return err
		}
		if err := checkRepetitions(p); err != nil {
			return err
		}
	}
	return nil
}

// checkChoice compares a production with the earlier ones of its nonterminal.
func checkChoice(p *production) error {
	for _, earlier := range p.left.productions[:slices.Index(p.left.productions, p)] {
		token := p.predict.shared(earlier.predict)
		if token == "" {
			continue
		}
		hint := "The next token alone must decide between them. Start each with a token of its own, or move what they share into one production."
		for _, candidate := range []*production{earlier, p} {
			if len(candidate.items) > 0 && candidate.items[0].nonterminal == p.left {
				hint = candidate.constructor + " starts with " + p.left.name + " itself. Start it with a token, or write the repetition with arbno."
			}
		}
		return faultIn(p.source, hint, "the grammar is not LL(1): %s could start both %s and %s", token, earlier.constructor, p.constructor)
	}
	return nil
}

func checkRepetitions(p *production) (err error) {
	const hint = "The next token alone must decide whether the repetition goes on. End it with a token of its own."
	eachItem(p.items, p.left.follow, func(it *item, follow tokenSet) {
		if it.repeated == nil || err != nil {
			return
		}
		var canBeEmpty bool
		it.first, canBeEmpty = first(it.repeated, nil)
		token := it.first.shared(follow)
		if it.separator != nil && token == "" {
			separators, _ := first([]*item{it.separator}, nil)
			token = separators.shared(follow)
		}
		if canBeEmpty {
			err = faultIn(p.source, hint, "the grammar is not LL(1): %s repeats something that can be empty", p.constructor)
		} else if token != "" {
			err = faultIn(p.source, hint, "the grammar is not LL(1): in %s, %s could go on with the repetition or come after it", p.constructor, token)
		}
	})
	return err
}
