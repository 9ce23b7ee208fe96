package expand

import (
	"errors"
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Procedural macros borrow the patterns and templates of syntax-rules. A syntax object is plain
// data that may hold aliases, and a pattern variable is a local variable that holds a form, or
// lists of forms nested once for each ellipsis.

// proceduralMacro makes a macro of a lambda expression from a form to a form.
func (e *expansion) proceduralMacro(name, code form, home *scope) *keyword {
	procedure := e.evaluate(code, home.env)
	rewrite := func(e *expansion, f form, _ *keyword, s *scope) form {
		defer func(outer *macroCall) { e.transforming = outer }(e.transforming)
		e.transforming = &macroCall{expansion: e, home: home, scope: s, span: f.span, aliases: map[value.Value]value.Value{}}
		return e.callMacro(f, procedure, f.Value)
	}
	macro := &keyword{name: name.String(), soft: true, rewrite: rewrite}
	return e.describeMacro(macro, home, func() []value.Value { return quotedIdentifiers(code.Value) })
}

func (e *expansion) patternParser(u use, literals []form) *ruleParser {
	p := &ruleParser{expansion: e, use: u, literals: literals, slots: map[value.Value]variableUse{}}
	p.ellipsis = func(f form) bool { return ast.Symbol(f.Value).IsNamed("...") && !p.isLiteral(f) }
	return p
}

// syntaxCase gives the library a matcher and a procedure for each clause. That procedure takes the
// pattern's variables, and returns a thunk for the result unless the guard fails.
func (e *expansion) syntaxCase(u use) form {
	e.need(u, 2, value.Variadic)
	literals := e.parts(u, u.args[1], "a list of literals")
	var clauses []form
	for _, clause := range u.args[2:] {
		parts := e.parts(u, clause, "a clause")
		if len(parts) != 2 && len(parts) != 3 {
			e.malformed(u, clause, "a clause is a pattern, perhaps a guard, and one expression")
		}
		p := e.patternParser(u, literals)
		pattern := p.pattern(parts[0], 0)
		names, depths := p.variables()
		body := e.build(clause, "%thunk", parts[len(parts)-1])
		if len(parts) == 3 {
			body = e.build(clause, "and", parts[1], body)
		}
		body = e.build(clause, "%pattern-variables", value.List(names...), value.List(depths...), body)
		clauses = append(clauses, form{e.matcher(pattern, depths, u.scope), clause.span}, e.build(clause, "lambda", value.List(names...), body))
	}
	return e.build(u.form, "%syntax-case", u.args[0], clauses)
}

// variables lists the names and depths of the pattern variables, by slot.
func (p *ruleParser) variables() (names, depths []value.Value) {
	names = slices.SortedFunc(maps.Keys(p.slots), func(a, b value.Value) int { return p.slots[a].slot - p.slots[b].slot })
	for _, name := range names {
		depths = append(depths, value.Int(p.slots[name].ellipsisDepth))
	}
	return names, depths
}

// patternVariables records that the variables just bound are a pattern's, and how deep each is.
func (e *expansion) patternVariables(u use) ast.Node {
	if e.patternDepths == nil {
		e.patternDepths = map[*ast.Variable]int{}
	}
	depths := u.args[1].Value
	for name := range value.Elements(u.args[0].Value) {
		e.patternDepths[u.scope.resolve(name).local] = depths.Car().Int()
		depths = depths.Cdr()
	}
	return e.expr(u.args[2], u.scope)
}

// matcher returns a primitive from a form to the list of the pattern's matches, or #f.
func (e *expansion) matcher(pattern *shape, depths []value.Value, s *scope) value.Value {
	return e.macroPrimitive("syntax-case", s.env, func(a *macroCall, args []value.Value) value.Value {
		a.matches = make([]match, len(depths))
		if !a.match(pattern, form{args[0], a.span}) {
			return value.False()
		}
		var matches value.ListBuilder
		for slot, m := range a.matches {
			matches.Add(m.nested(depths[slot].Int()))
		}
		return matches.List()
	})
}

// nested returns a match as the value of a pattern variable: lists of forms, nested depth deep.
func (m match) nested(depth int) value.Value {
	if depth == 0 {
		return m.Value
	}
	var list value.ListBuilder
	for _, inner := range m.repeated {
		list.Add(inner.nested(depth - 1))
	}
	return list.List()
}

// unnest is the inverse of nested.
func (a *macroCall) unnest(v value.Value, depth int) match {
	if depth == 0 {
		return match{form: a.locate(v, a.span)}
	}
	items, _ := a.split(form{v, a.span})
	repeated := make([]match, len(items))
	for i, item := range items {
		repeated[i] = a.unnest(item.Value, depth-1)
	}
	return match{repeated: repeated}
}

// syntaxTemplate calls a primitive that fills the template with the pattern variables in it.
func (e *expansion) syntaxTemplate(u use) form {
	e.need(u, 1, 1)
	p := e.patternParser(u, nil)
	p.findVariables(u.args[0])
	template := p.template(u.args[0], 0, false)
	names, depths := p.variables()
	fill := e.macroPrimitive("syntax", u.scope.env, func(a *macroCall, args []value.Value) value.Value {
		a.matches = make([]match, len(args))
		for slot, v := range args {
			a.matches[slot] = a.unnest(v, depths[slot].Int())
		}
		return a.fill(template).Value
	})
	return form{value.Cons(fill, value.List(names...)), u.span}
}

func (p *ruleParser) findVariables(f form) {
	if f.IsPair() || f.IsVector() {
		p.compound(f, true, func(item form, _ int) *shape {
			p.findVariables(item)
			return new(shape)
		})
	} else if _, known := p.slots[f.Value]; f.isIdentifier() && !known {
		if depth, ok := p.patternDepths[p.use.scope.resolve(f.Value).local]; ok {
			p.slots[f.Value] = variableUse{slot: len(p.slots), ellipsisDepth: depth}
		}
	}
}

// macroPrimitive makes a primitive that does its work as part of the macro call that is being expanded when
// it runs. Outside any such call, its result has no aliases.
func (x *Expander) macroPrimitive(name string, in *env.Environment, work func(*macroCall, []value.Value) value.Value) value.Value {
	return (&value.Primitive{Name: name, MaxArgs: value.Variadic, Fn: func(args []value.Value) (result value.Value, err error) {
		e := &expansion{Expander: x, program: &Program{Places: source.Map{}}, env: in}
		a := macroCall{home: &scope{env: in}, scope: &scope{env: in}, aliases: map[value.Value]value.Value{}}
		if x.transforming != nil {
			a = *x.transforming
			e.program = a.program
		}
		a.expansion = e
		err = e.attempt(func() { result = work(&a, args) })
		if fault, ok := errors.AsType[*source.Error](err); ok {
			err = &value.Condition{Kind: value.SyntaxError, Message: fault.Message, Hint: fault.Hint}
		} else if err == nil && x.transforming == nil {
			return ast.UnaliasWithin(&x.Runtime.Meter, result)
		}
		return result, err
	}}).Value()
}
