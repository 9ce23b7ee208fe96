package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// rules is a syntax-rules macro, with its patterns and templates parsed.
type rules struct {
	home  *scope
	rules []rule
}

type rule struct {
	pattern, template *shape
	variables         int
}

// shape is a pattern or a template.
type shape struct {
	kind shapeKind
	// datum is the constant or the identifier.
	datum value.Value
	// slot numbers a pattern variable.
	slot int
	// items and tail are the parts of a list; a vector has no tail.
	items []*shape
	tail  *shape
	// repeats counts the ellipses after this shape.
	repeats int
	// uses lists the pattern variables inside.
	uses []variableUse
}

// variableUse is a pattern variable, as seen from a shape that has it inside.
type variableUse struct {
	slot int
	// ellipsisDepth counts the variable's ellipses in the pattern, less those that follow it inside the shape.
	// With the pattern ((a ...) ...), it is 2 in the template a, 1 in (a ...), and 0 in ((a ...) ...).
	ellipsisDepth int
	// ellipses numbers those that follow the variable in the pattern, the outermost first. Only
	// syntax-rules knows them.
	ellipses []int
	// idle is set if the ellipsis after the shape does not step through the variable: see markIdle.
	idle bool
}

// markIdle finds the variables that wait for an outer ellipsis. With the pattern (a b ...) ..., each
// a in the template ((a b) ...) ... stays with its own b, as SRFI 149 says.
func markIdle(uses []variableUse, repeats int) {
	for i, u := range uses {
		uses[i].idle = repeats == 1 && u.ellipsisDepth > 0 && u.ellipses != nil && slices.ContainsFunc(uses, func(deeper variableUse) bool {
			return deeper.ellipsisDepth > u.ellipsisDepth && deeper.ellipses[u.ellipsisDepth-1] == u.ellipses[u.ellipsisDepth-1]
		})
	}
}

type shapeKind uint8

const (
	constantShape shapeKind = iota
	identifierShape
	wildcardShape
	variableShape
	listShape
	vectorShape
)

// ruleParser parses one rule.
type ruleParser struct {
	*expansion
	use      use
	ellipsis func(form) bool
	literals []form
	slots    map[value.Value]variableUse
	// Each ellipsis in the pattern gets a number. around has those that follow the present part, the
	// outermost first, and counted is the last number given.
	around  []int
	counted int
}

func (e *expansion) syntaxRules(u use) *rules {
	p := ruleParser{expansion: e, use: u}
	args := u.args
	marks := func(f form) bool { return ast.Symbol(f.Value).IsNamed("...") }
	if len(args) > 0 && args[0].isIdentifier() {
		custom := args[0].Value
		marks = func(f form) bool { return f.Value == custom }
		args = args[1:]
	}
	if len(args) == 0 {
		e.malformed(u, u.form, "the list of literals is missing")
	}
	p.literals = e.parts(u, args[0], "a list of literals")
	for _, literal := range p.literals {
		e.needName(u, literal)
	}
	p.ellipsis = func(f form) bool { return marks(f) && !p.isLiteral(f) }
	r := &rules{home: u.scope}
	for _, f := range args[1:] {
		parts := e.parts(u, f, "a rule")
		if len(parts) != 2 || !parts[0].IsPair() {
			e.malformed(u, f, "a rule is a pattern in parentheses and one template")
		}
		p.slots = map[value.Value]variableUse{}
		pattern := p.pattern(form{parts[0].Cdr(), parts[0].span}, 0)
		r.rules = append(r.rules, rule{pattern, p.template(parts[1], 0, false), len(p.slots)})
	}
	return r
}

func (p *ruleParser) isLiteral(f form) bool {
	return slices.ContainsFunc(p.literals, func(l form) bool { return l.Value == f.Value })
}

// compound parses a list or vector, passing each element and its count of ellipses to part.
func (p *ruleParser) compound(f form, escaped bool, part func(f form, repeats int) *shape) *shape {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.descend(f, 1)
	s := &shape{kind: listShape}
	if f.IsVector() {
		s.kind = vectorShape
		f = p.asList(f)
	}
	items, tail := p.split(f)
	add := func(f form, repeats int) *shape {
		item := part(f, repeats)
		item.repeats = repeats
		for _, u := range item.uses {
			if !u.idle {
				u.ellipsisDepth -= repeats
			}
			u.idle = false
			s.uses = append(s.uses, u)
		}
		return item
	}
	for len(items) > 0 {
		repeats := 0
		for !escaped && repeats+1 < len(items) && p.ellipsis(items[repeats+1]) {
			repeats++
		}
		s.items = append(s.items, add(items[0], repeats))
		items = items[repeats+1:]
	}
	s.tail = add(tail, 0)
	return s
}

// pattern parses a pattern that depth ellipses follow, and gives each of its variables a slot.
func (p *ruleParser) pattern(f form, depth int) *shape {
	switch {
	case f.IsPair() || f.IsVector():
		total := 0
		return p.compound(f, false, func(item form, repeats int) *shape {
			total += repeats
			if total > 1 {
				p.malformed(p.use, f, "a list in a pattern can have only one ellipsis")
			}
			p.around = p.around[:depth]
			if repeats > 0 {
				p.counted++
				p.around = append(p.around, p.counted)
			}
			return p.pattern(item, depth+repeats)
		})
	case !f.isIdentifier():
		return &shape{kind: constantShape, datum: f.Value}
	case p.isLiteral(f):
		return &shape{kind: identifierShape, datum: f.Value}
	case p.ellipsis(f):
		p.malformed(p.use, f, "an ellipsis must follow a pattern")
	case ast.Symbol(f.Value).IsNamed("_"):
		return &shape{kind: wildcardShape}
	}
	if _, taken := p.slots[f.Value]; taken {
		p.malformed(p.use, f, "the pattern variable %s is used twice", f)
	}
	u := variableUse{slot: len(p.slots), ellipsisDepth: depth, ellipses: slices.Clone(p.around[:depth])}
	p.slots[f.Value] = u
	return &shape{kind: variableShape, slot: u.slot, uses: []variableUse{u}}
}

// template parses a template that depth ellipses follow. escaped is set inside (... template), where an
// ellipsis is an ordinary identifier.
func (p *ruleParser) template(f form, depth int, escaped bool) *shape {
	if !escaped && f.IsPair() && p.ellipsis(form{Value: f.Car()}) && f.Cdr().IsPair() {
		return p.template(p.car(f.Cdr(), f.span), depth, true)
	}
	if f.IsPair() || f.IsVector() {
		return p.compound(f, escaped, func(item form, repeats int) *shape {
			s := p.template(item, depth+repeats, escaped)
			if repeats > 0 && !slices.ContainsFunc(s.uses, func(u variableUse) bool { return u.ellipsisDepth >= repeats }) {
				p.malformed(p.use, item, "%s is followed by an ellipsis, but has no variable that repeats so", item)
			}
			markIdle(s.uses, repeats)
			return s
		})
	}
	if u, ok := p.slots[f.Value]; ok {
		if u.ellipsisDepth > depth {
			p.malformed(p.use, f, "%s repeats in the pattern, so it needs an ellipsis in the template", f)
		}
		return &shape{kind: variableShape, slot: u.slot, uses: []variableUse{u}}
	}
	if f.isIdentifier() {
		return &shape{kind: identifierShape, datum: f.Value}
	}
	return &shape{kind: constantShape, datum: f.Value}
}

// match is what a pattern variable stands for: a form, or a match for each repetition.
type match struct {
	form
	repeated []match
}

// macroCall is one call of a macro.
type macroCall struct {
	*expansion
	home, scope *scope
	span        source.Span
	matches     []match
	aliases     map[value.Value]value.Value
}

func (r *rules) rewrite(e *expansion, f form, k *keyword, s *scope) form {
	a := macroCall{expansion: e, home: r.home, scope: s, span: f.span, aliases: map[value.Value]value.Value{}}
	for _, rule := range r.rules {
		a.matches = make([]match, rule.variables)
		if a.match(rule.pattern, form{f.Cdr(), f.span}) {
			return a.fill(rule.template)
		}
	}
	e.noRuleFits(f, k)
	return form{}
}

func (a *macroCall) match(p *shape, f form) bool {
	switch p.kind {
	case constantShape:
		same, err := equal.Equal(&a.Runtime.Meter, p.datum, f.Value)
		a.check(err)
		return same
	case identifierShape:
		return f.isIdentifier() && sameBinding(a.scope.resolve(f.Value), a.home.resolve(p.datum))
	case variableShape:
		a.matches[p.slot] = match{form: f}
	case vectorShape:
		return f.IsVector() && a.matchList(p, a.asList(f))
	case listShape:
		return a.matchList(p, f)
	}
	return true
}

func (a *macroCall) matchList(p *shape, f form) bool {
	list := f.Value
	for i, item := range p.items {
		if item.repeats == 0 {
			if !list.IsPair() || !a.match(item, a.car(list, f.span)) {
				return false
			}
			list = list.Cdr()
			continue
		}
		available, end := value.Spine(list)
		if end.IsPair() {
			return false
		}
		a.countWork(available)
		collected := make([][]match, len(item.uses))
		for range available - (len(p.items) - i - 1) {
			if !a.match(item, a.car(list, f.span)) {
				return false
			}
			for j, u := range item.uses {
				collected[j] = append(collected[j], a.matches[u.slot])
			}
			list = list.Cdr()
		}
		for j, u := range item.uses {
			a.matches[u.slot] = match{repeated: collected[j]}
		}
	}
	return a.match(p.tail, form{list, f.span})
}

// fill returns a template with the matches in place of its variables, and aliases for its other identifiers.
func (a *macroCall) fill(t *shape) form {
	switch t.kind {
	case constantShape:
		return form{t.datum, a.span}
	case variableShape:
		return a.matches[t.slot].form
	case identifierShape:
		alias, ok := a.aliases[t.datum]
		if !ok {
			alias = (&value.Alias{Original: t.datum, Scope: a.home}).Value()
			a.aliases[t.datum] = alias
		}
		return form{alias, a.span}
	}
	var items []form
	for _, item := range t.items {
		items = a.repeat(items, item, item.repeats)
	}
	if t.kind == vectorShape {
		elements, _ := value.Slice(plainList(items))
		return form{value.Vector(elements), a.span}
	}
	return form{a.list(items, a.fill(t.tail).Value), a.span}
}

// repeat appends t once for each repetition of its variables, levels deep.
func (a *macroCall) repeat(items []form, t *shape, levels int) []form {
	if levels == 0 {
		a.countElement()
		return append(items, a.fill(t))
	}
	var slots []int
	var outer []match
	count := -1
	for _, u := range t.uses {
		if u.ellipsisDepth >= levels && !u.idle && !slices.Contains(slots, u.slot) {
			m := a.matches[u.slot]
			if count >= 0 && len(m.repeated) != count {
				a.fail(form{span: a.span}, "", "the macro's variables under one ellipsis repeat different numbers of times")
			}
			slots = append(slots, u.slot)
			outer = append(outer, m)
			count = len(m.repeated)
		}
	}
	for i := range count {
		for j, slot := range slots {
			a.matches[slot] = outer[j].repeated[i]
		}
		items = a.repeat(items, t, levels-1)
	}
	for j, slot := range slots {
		a.matches[slot] = outer[j]
	}
	return items
}

// countElement stops a macro whose output grows without end, long before it would fill the memory.
func (a *macroCall) countElement() {
	const minElements, bytesEach = 1 << 20, 1024
	a.elements++
	if a.elements > max(minElements, a.Runtime.MemoryLimit/bytesEach) {
		a.fail(form{span: a.span}, endlessMacroHint, "the macros in this expression make too much code")
	}
}
