package sllgen

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// action says what becomes of a token's text. Of two rules that match as much, the lesser action wins.
type action int

const (
	// keepLiteral is for the strings of the grammar, which is why keywords are not identifiers.
	keepLiteral action = iota
	makeString
	makeSymbol
	makeNumber
	skip
)

// literalClass is the class of a token that is one of the grammar's strings.
const literalClass = "literal-string"

// rule is (class (pattern ...) action).
type rule struct {
	class   string
	pattern *regexp.Regexp
	action  action
}

// Token is a word of the text.
type Token struct {
	// Class is "" at the end of the text.
	Class      string
	Text       string
	Start, End int
	action     action
}

func parseRules(specification value.Value) ([]rule, error) {
	entries, ok := value.Slice(specification)
	if !ok {
		return nil, faultIn(specification, "", "the lexical specification must be a list of rules, but it is %s", brief(specification))
	}
	var rules []rule
	for _, entry := range entries {
		const form = "A rule is (name (pattern ...) action), and the action is skip, symbol, number or string."
		parts, _ := value.Slice(entry)
		if len(parts) != 3 || !parts[0].IsSymbol() || !parts[2].IsSymbol() {
			return nil, faultIn(entry, form, "%s is not a lexical rule", brief(entry))
		}
		index := slices.Index([]string{"string", "symbol", "number", "skip"}, strings.TrimPrefix(parts[2].Name(), "make-"))
		patterns, ok := value.Slice(parts[1])
		if index < 0 {
			return nil, faultIn(entry, form, "%s is not an action", brief(parts[2]))
		} else if !ok {
			return nil, faultIn(entry, form, "the patterns of %s must be in a list", brief(parts[0]))
		}
		expression, err := translateAll(entry, patterns, "")
		if err != nil {
			return nil, err
		}
		compiled, err := regexp.Compile(`^(?s:` + expression + `)`)
		if err != nil {
			return nil, faultIn(entry, "", "the pattern of %s is too large", brief(parts[0]))
		}
		compiled.Longest()
		rules = append(rules, rule{parts[0].Name(), compiled, makeString + action(index)})
	}
	return rules, nil
}

func translateAll(entry value.Value, patterns []value.Value, separator string) (string, error) {
	parts := make([]string, len(patterns))
	for i, pattern := range patterns {
		var err error
		parts[i], err = translate(entry, pattern)
		if err != nil {
			return "", err
		}
	}
	return "(?:" + strings.Join(parts, separator) + ")", nil
}

// translate returns a pattern of the rule entry as a regular expression.
func translate(entry, pattern value.Value) (string, error) {
	parts, _ := value.Slice(pattern)
	switch {
	case pattern.IsString():
		return "(?:" + regexp.QuoteMeta(pattern.Text().String()) + ")", nil
	case pattern.IsChar():
		return regexp.QuoteMeta(string(pattern.Char())), nil
	case pattern.IsNamed("letter"):
		return `\pL`, nil
	case pattern.IsNamed("digit"):
		return `\pN`, nil
	case pattern.IsNamed("whitespace"):
		return `[\s\v\x{85}\pZ]`, nil
	case pattern.IsNamed("any"):
		return ".", nil
	case len(parts) < 2:
	case parts[0].IsNamed("or"):
		return translateAll(entry, parts[1:], "|")
	case parts[0].IsNamed("concat"):
		return translateAll(entry, parts[1:], "")
	case parts[0].IsNamed("arbno"): // As in Racket, it repeats its first pattern, and ignores any others.
		repeated, err := translateAll(entry, parts[1:2], "")
		return repeated + "*", err
	case parts[0].IsNamed("not") && parts[1].IsChar():
		return "[^" + strings.ReplaceAll(regexp.QuoteMeta(string(parts[1].Char())), "-", `\-`) + "]", nil
	}
	return "", faultIn(entry, `A pattern is a string, letter, digit, whitespace, any, (not #\c), (or pattern ...), (concat pattern ...) or (arbno pattern).`,
		"%s is not a pattern", brief(pattern))
}

// scan returns the first token at or after an offset: the longest that a rule or a literal matches.
func (g *Grammar) scan(text string, offset int) (Token, error) {
	for offset < len(text) {
		best := Token{Start: offset, End: offset}
		consider := func(class string, length int, a action) {
			if end := offset + length; end > best.End || end == best.End && a < best.action {
				best = Token{Class: class, Text: text[offset:end], Start: offset, End: end, action: a}
			}
		}
		for _, literal := range g.literals {
			if strings.HasPrefix(text[offset:], literal) {
				consider(literalClass, len(literal), keepLiteral)
			}
		}
		for _, r := range g.rules {
			if match := r.pattern.FindStringIndex(text[offset:]); match != nil {
				consider(r.class, match[1], r.action)
			}
		}
		if best.End == offset {
			_, width := utf8.DecodeRuneInString(text[offset:])
			at := Token{Start: offset, End: offset + width}
			return at, errorAt(text, at, "scanning", "no token starts with "+quoted(text[offset:at.End]))
		}
		if best.action != skip {
			return best, nil
		}
		offset = best.End
	}
	return Token{Start: len(text), End: len(text)}, nil
}
