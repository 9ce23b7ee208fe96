package expand

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// pattern adds the tests and variables of one of match's patterns. subject is an expression for the
// value, which is cheap, has no effect, and is safe once the earlier tests have passed.
func (m *patternCompiler) pattern(p, subject form) {
	defer func(depth int) { m.depth = depth }(m.depth)
	m.descend(p, 1)
	_, isEllipsis := parseEllipsis(p)
	switch {
	case isEllipsis:
		m.malformed(m.use, p, "%s must follow a pattern in a list", p)
	case identifierName(p) == "_":
	case p.isIdentifier() && !isKeywordName(p):
		m.bind(p, subject)
	case p.IsPair():
		parts := m.parts(m.use, p, "a pattern")
		m.compoundPattern(p, parts[0], parts[1:], subject)
	case p.IsVector():
		m.vectorPattern(p, m.elementsOf(p), subject, (*patternCompiler).pattern)
	default:
		m.literal(p, subject)
	}
}

func (m *patternCompiler) elementsOf(vector form) []form {
	items, _ := m.split(m.asList(vector))
	return items
}

func (m *patternCompiler) literal(datum, subject form) {
	m.require(m.build(datum, "equal?", subject, m.build(datum, "quote", datum)))
}

// subpattern is pattern or quasiPattern.
type subpattern func(m *patternCompiler, p, subject form)

func (m *patternCompiler) compoundPattern(p, head form, args []form, subject form) {
	word := identifierName(head)
	plain := (*patternCompiler).pattern
	need := func(minCount, maxCount int) {
		if len(args) < minCount || len(args) > maxCount {
			m.fail(p, "", "%s: the pattern %s has the wrong number of parts", m.use.keyword.name, p)
		}
	}
	if (word == "app" || word == "var") && m.isStruct(head) {
		word = "" // Interpreters often give these names to their own variants.
	}
	switch word {
	case "quote":
		need(1, 1)
		m.literal(args[0], subject)
	case "quasiquote":
		need(1, 1)
		m.quasiPattern(args[0], subject)
	case "var":
		need(1, 1)
		m.needName(m.use, args[0])
		m.bind(args[0], subject)
	case "list":
		m.listPattern(args, form{value.Null(), p.span}, subject, plain)
	case "cons":
		need(2, 2)
		m.listPattern(args[:1], args[1], subject, plain)
	case "list*", "list-rest":
		need(1, value.Variadic)
		m.listPattern(args[:len(args)-1], args[len(args)-1], subject, plain)
	case "vector":
		m.vectorPattern(p, args, subject, plain)
	case "box":
		need(1, 1)
		m.fieldPatterns(m.build(p, "box?", subject), args, subject)
	case "mcons":
		need(2, 2)
		m.fieldPatterns(m.build(p, "racket:mpair?", subject), args, subject)
	case "?":
		need(1, value.Variadic)
		m.require(m.build(p, m.operator(args[0]), subject))
		m.allPatterns(args[1:], subject)
	case "and":
		m.allPatterns(args, subject)
	case "or":
		m.anyPattern(p, args, subject)
	case "not":
		for _, unwanted := range args {
			procedure, _ := m.matcherProcedure(unwanted, func(inner *patternCompiler, v form) { inner.pattern(unwanted, v) })
			m.require(m.build(p, "not", m.build(p, procedure, subject)))
		}
	case "==":
		need(1, 2)
		same := form{m.SystemName("equal?"), p.span}
		if len(args) == 2 {
			same = args[1]
		}
		m.require(m.build(p, same, args[0], subject))
	case "app":
		need(1, value.Variadic)
		results := m.compute(m.build(p, "%apply-values", "list", m.build(p, m.operator(args[0]), subject)))
		m.listPattern(args[1:], form{value.Null(), p.span}, results, plain)
	case "regexp", "pregexp":
		need(1, 2)
		m.require(m.build(p, "string?", subject))
		m.allPatterns(args[1:], m.compute(m.build(p, "racket:regexp-match", args[0], subject)))
	case "hash-table":
		m.tablePattern(p, args, subject)
	case "struct":
		need(2, 2)
		m.structPattern(p, args[0], m.parts(m.use, args[1], "the patterns of the fields"), subject)
	default:
		m.structPattern(p, head, args, subject)
	}
}

// operator lets a lambda expression in a pattern see the variables to its left.
func (m *patternCompiler) operator(f form) form {
	if f.IsPair() && len(m.names) > 0 {
		return m.withVariables(f, f)
	}
	return f
}

func (m *patternCompiler) allPatterns(patterns []form, subject form) {
	for _, p := range patterns {
		m.pattern(p, subject)
	}
}

func (m *patternCompiler) anyPattern(p form, choices []form, subject form) {
	var tries, names []form
	for i, choice := range choices {
		procedure, _ := m.matcherProcedure(choice, func(inner *patternCompiler, v form) {
			inner.pattern(choice, v)
			if i == 0 {
				names = inner.names
			}
			inner.putInOrder(p, names)
		})
		tries = append(tries, m.build(choice, procedure, subject))
	}
	m.bindList(names, m.compute(m.build(p, "or", tries)))
}

// putInOrder arranges the variables of one choice of the pattern p as names has them.
func (m *patternCompiler) putInOrder(p form, names []form) {
	var values []form
	for _, name := range names {
		if at := slices.IndexFunc(m.names, func(own form) bool { return own.Value == name.Value }); at >= 0 {
			values = append(values, m.values[at])
		}
	}
	if len(values) != len(names) || len(m.names) != len(names) {
		m.fail(p, "", "%s: every choice in an or pattern must have the same variables", m.use.keyword.name)
	}
	m.names, m.values = names, values
}

// parseEllipsis reports whether f is an ellipsis, and how many elements it needs: ..2 needs two.
func parseEllipsis(f form) (minCount int, isEllipsis bool) {
	word := identifierName(f)
	if word == "..." || word == "___" {
		return 0, true
	}
	if !strings.HasPrefix(word, "..") && !strings.HasPrefix(word, "__") {
		return 0, false
	}
	minCount, err := strconv.Atoi(word[2:])
	return minCount, err == nil
}

func (m *patternCompiler) listPattern(items []form, tail, subject form, sub subpattern) {
	defer func(depth int) { m.depth = depth }(m.depth)
	for i, item := range items {
		m.descend(item, 1)
		if i+1 < len(items) {
			if minCount, ok := parseEllipsis(items[i+1]); ok {
				m.repeatedPattern(item, minCount, items[i+2:], tail, subject, sub)
				return
			}
		}
		m.require(m.build(item, "pair?", subject))
		sub(m, item, m.build(item, "car", subject))
		subject = m.build(item, "cdr", subject)
	}
	sub(m, tail, subject)
}

// repeatedPattern matches as many elements with item as leave a fit for the rest of the list.
func (m *patternCompiler) repeatedPattern(item form, minCount int, rest []form, tail, subject form, sub subpattern) {
	each, repeated := m.matcherProcedure(item, func(inner *patternCompiler, v form) { sub(inner, item, v) })
	after, later := m.matcherProcedure(item, func(inner *patternCompiler, v form) { inner.listPattern(rest, tail, v, sub) })
	found := m.compute(m.build(item, "%match-repeated", subject, each, value.Int(len(repeated)), value.Int(minCount), after))
	m.bindList(slices.Concat(repeated, later), found)
}

func (m *patternCompiler) vectorPattern(p form, items []form, subject form, sub subpattern) {
	m.require(m.build(p, "vector?", subject))
	m.listPattern(items, form{value.Null(), p.span}, m.compute(m.build(p, "vector->list", subject)), sub)
}

func (m *patternCompiler) quasiPattern(p, subject form) {
	defer func(depth int) { m.depth = depth }(m.depth)
	m.descend(p, 1)
	quasi := (*patternCompiler).quasiPattern
	if inner, ok := m.operandOf(p, "unquote", m.use.scope); ok {
		m.pattern(inner, subject)
		return
	}
	if p.IsVector() {
		m.vectorPattern(p, m.elementsOf(p), subject, quasi)
		return
	}
	if !p.IsPair() {
		m.literal(p, subject)
		return
	}
	items, tail := m.split(p)
	if n := len(items); n > 2 && tail.IsNull() && identifierName(items[n-2]) == "unquote" { // (a . ,b) reads as (a unquote b).
		items, tail = items[:n-2], m.build(p, items[n-2:])
	}
	var spliced []form
	for i, item := range items {
		inner, ok := m.operandOf(item, "unquote-splicing", m.use.scope)
		switch {
		case !ok:
			spliced = append(spliced, item)
		case inner.IsPair() && identifierName(m.car(inner.Value, p.span)) == "list":
			for _, element := range m.parts(m.use, inner, "a pattern")[1:] {
				if _, isEllipsis := parseEllipsis(element); !isEllipsis {
					element = m.build(element, "unquote", element)
				}
				spliced = append(spliced, element)
			}
		case i == len(items)-1 && tail.IsNull():
			tail = m.build(item, "unquote", inner)
		default:
			spliced = append(spliced, m.build(item, "unquote", inner), form{value.Symbol("..."), item.span})
		}
	}
	m.listPattern(spliced, tail, subject, quasi)
}

func (m *patternCompiler) tablePattern(p form, entries []form, subject form) {
	m.require(m.build(p, "racket:hash?", subject))
	for _, entry := range entries {
		parts := m.parts(m.use, entry, "a key and a pattern")
		if len(parts) != 2 || parts[0].isIdentifier() {
			m.fail(entry, "", "%s: in Lectern, each entry of a hash-table pattern is a constant key and a pattern", m.use.keyword.name)
		}
		m.require(m.build(entry, "racket:hash-has-key?", subject, parts[0]))
		m.pattern(parts[1], m.build(entry, "racket:hash-ref", subject, parts[0]))
	}
}

// isStruct reports whether name has a predicate, as a struct, a record type or a variant does.
func (m *patternCompiler) isStruct(name form) bool {
	g := m.use.scope.resolve(withAffixes("", name, "?").Value).global
	return g == nil || !g.Value.Is(value.KindUnbound) || m.program.willDefine(g.Name)
}

func (m *patternCompiler) structPattern(p, name form, fields []form, subject form) {
	if !name.isIdentifier() || !m.isStruct(name) {
		m.fail(p, "To match a list, write (list pattern ...), or put a backquote before it and a comma before each variable.",
			"%s: %s is neither a struct nor a kind of pattern that Lectern has", m.use.keyword.name, name)
	}
	m.require(m.build(p, withAffixes("", name, "?"), subject))
	m.fieldPatterns(m.build(p, "%has-fields?", subject, m.build(p, "quote", name), value.Int(len(fields))), fields, subject)
}

func (m *patternCompiler) fieldPatterns(test form, fields []form, subject form) {
	m.require(test)
	for i, field := range fields {
		m.pattern(field, m.build(field, "%field", subject, value.Int(i)))
	}
}
