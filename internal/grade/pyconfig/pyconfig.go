// Package pyconfig reads what can be known of a Jupyter configuration file without running
// Python: the assignments of literal values.
package pyconfig

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Setting is a statement that changes the configuration.
type Setting struct {
	// Name is as in "Execute.timeout". It is empty for a statement that may change any setting.
	Name string
	Line int
	// Known is false when the value is computed, or is set only under some condition.
	Known bool
	// Value has the types that encoding/json gives: nil, bool, float64, string, []any and
	// map[string]any.
	Value any
}

// Parse returns the settings in a file, in order. It fails only where Python would too.
func Parse(source string) ([]Setting, error) {
	all, err := statements(source)
	if err != nil {
		return nil, err
	}
	var settings []Setting
	variables := map[string]any{}
	configNames := map[string]bool{"c": true}
	for _, s := range splitChains(all) {
		p := parser{tokens: s.tokens, variables: variables}
		head := p.next()
		if head.kind != word {
			continue
		}
		if head.text == "get_config" && p.accept("(") && p.accept(")") {
			head.text = "c"
		}
		path := p.path()
		assigned := p.accept("=")
		// After conf = get_config() or conf = c, conf is the configuration too.
		next := p.peek()
		isConfig := next.text == "get_config" || next.kind == word && configNames[next.text] && len(p.tokens) == 1
		if assigned && len(path) == 0 && isConfig {
			configNames[head.text] = true
			continue
		}
		value, known := p.restAsLiteral()
		known = known && assigned && !s.nested
		switch {
		case configNames[head.text] && len(path) >= 2:
			settings = append(settings, Setting{path[0] + "." + path[1], s.line, known && len(path) == 2, value})
		case configNames[head.text] && len(path) == 1, head.text == "load_subconfig", head.text == "exec":
			settings = append(settings, Setting{Line: s.line})
		case known && len(path) == 0:
			variables[head.text] = value
		default: // Any variable that the statement mentions may have changed.
			for _, t := range s.tokens {
				if t.kind == word {
					delete(variables, t.text)
				}
			}
		}
	}
	return settings, nil
}

// splitChains makes a statement for each target of a = b = value.
func splitChains(all []statement) (simple []statement) {
	for _, s := range all {
		var targets [][]token
		value := s.tokens
		for {
			p := parser{tokens: value}
			head := p.next()
			p.path()
			if head.kind != word || !p.accept("=") || p.peek().is("=") {
				break
			}
			targets = append(targets, value[:len(value)-len(p.tokens)])
			value = p.tokens
		}
		if targets == nil {
			simple = append(simple, s)
		}
		for _, target := range targets {
			s.tokens = slices.Concat(target, value)
			simple = append(simple, s)
		}
	}
	return simple
}

// Literal returns the value of a Python literal, in the types of Setting.Value.
func Literal(source string) (any, bool) {
	all, err := statements(source)
	if err != nil || len(all) != 1 {
		return nil, false
	}
	p := parser{tokens: all[0].tokens}
	return p.restAsLiteral()
}

type parser struct {
	tokens    []token
	variables map[string]any
}

func (p *parser) peek() token {
	if len(p.tokens) == 0 {
		return token{kind: nothing}
	}
	return p.tokens[0]
}

func (p *parser) next() token {
	t := p.peek()
	if t.kind != nothing {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(punctuation string) bool {
	found := p.peek().is(punctuation)
	if found {
		p.next()
	}
	return found
}

// path reads a chain of .name and ["name"].
func (p *parser) path() []string {
	var names []string
	for {
		switch {
		case p.accept("."):
			names = append(names, p.next().text)
		case p.accept("["):
			names = append(names, p.next().text)
			p.accept("]")
		default:
			return names
		}
	}
}

// restAsLiteral returns the value of the remaining tokens, if they are exactly one literal.
func (p *parser) restAsLiteral() (any, bool) {
	value, ok := p.literal(0)
	if !ok || len(p.tokens) > 0 {
		return nil, false
	}
	return value, true
}

func (p *parser) literal(depth int) (any, bool) {
	const maxDepth = 100
	switch t := p.next(); {
	case depth > maxDepth:
	case t.kind == text:
		parts := []string{t.text}
		for p.peek().kind == text {
			parts = append(parts, p.next().text)
		}
		return strings.Join(parts, ""), true
	case t.is("-"):
		value, _ := p.literal(depth + 1)
		n, ok := value.(float64)
		return -n, ok
	case t.is("["):
		items, _, ok := p.items("]", depth)
		return items, ok
	case t.is("("):
		items, comma, ok := p.items(")", depth)
		if len(items) == 1 && !comma {
			return items[0], ok
		}
		return items, ok
	case t.is("{"):
		return p.entries(text, ":", "}", depth)
	case t.kind == word && t.text == "dict" && p.accept("("):
		return p.entries(word, "=", ")", depth)
	case t.kind == word:
		return p.atom(t.text)
	}
	return nil, false
}

func (p *parser) atom(name string) (any, bool) {
	switch {
	case name == "None":
		return nil, true
	case name == "True" || name == "False":
		return name == "True", true
	case isDigit(name[0]) || name[0] == '.':
		if n, err := strconv.ParseInt(name, 0, 64); err == nil {
			return float64(n), true
		}
		n, err := strconv.ParseFloat(strings.ReplaceAll(name, "_", ""), 64)
		return n, err == nil && !math.IsInf(n, 0)
	}
	value, ok := p.variables[name]
	return value, ok
}

// items reads a list or a tuple up to closer. comma tells (1,) from (1).
func (p *parser) items(closer string, depth int) (items []any, comma, ok bool) {
	items = []any{}
	for !p.accept(closer) {
		item, ok := p.literal(depth + 1)
		comma = p.accept(",")
		if !ok || !comma && !p.peek().is(closer) {
			return nil, false, false
		}
		items = append(items, item)
	}
	return items, comma, true
}

// entries reads the rest of {"a": 1} or dict(a=1).
func (p *parser) entries(keyKind tokenKind, separator, closer string, depth int) (any, bool) {
	entries := map[string]any{}
	for !p.accept(closer) {
		key := p.next()
		if key.kind != keyKind || !p.accept(separator) {
			return nil, false
		}
		value, ok := p.literal(depth + 1)
		if !ok || !p.accept(",") && !p.peek().is(closer) {
			return nil, false
		}
		entries[key.text] = value
	}
	return entries, true
}
