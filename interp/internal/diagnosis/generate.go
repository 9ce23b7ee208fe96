package diagnosis

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// runGenerated looks for what the probes have missed. What it finds is shrunk, since the small
// programs on the way may let the fault be named.
func (d *diagnosis) runGenerated() {
	const (
		programs, attempts = 150, 600
		maxUnexplained     = 3
		// maxSteps is small enough to leave most of a graded cell's budget for other work.
		maxSteps = 3_000_000
	)
	g := generator{random: rand.New(rand.NewPCG(1, 2)), has: d.language.working}
	ran, unexplained, start := 0, 0, d.spent
	for range attempts {
		if ran == programs || unexplained == maxUnexplained || d.spent-start > maxSteps {
			break
		}
		program := d.language.spell(g.number(scope{}, 2+ran%3), d.language.working)
		if program == nil || program.Run(guest.Model{}).Ending != guest.Returns {
			continue
		}
		if o := d.observe(program); o != nil {
			ran++
			if d.isUnexplained(o) {
				unexplained++
				d.shrink(o, d.isUnexplained)
			}
		}
	}
	if unexplained > 0 {
		d.fit()
	}
}

// scope gives each variable's type: 0 for a number, or the arity of a procedure on numbers.
// There are few names, so that they often hide each other.
type scope map[string]int

func (s scope) with(arity int, names ...string) scope {
	inner := maps.Clone(s)
	for _, name := range names {
		inner[name] = arity
	}
	return inner
}

// generator makes programs whose values are numbers. They have no recursion, so they end.
type generator struct {
	random *rand.Rand
	has    features
}

func (g *generator) pick(choices ...string) string { return choices[g.random.IntN(len(choices))] }

// available returns one of the features that the evaluator has, or "".
func (g *generator) available(choices ...string) string {
	choices = slices.DeleteFunc(choices, func(choice string) bool { return !g.has[choice] })
	if len(choices) == 0 {
		return ""
	}
	return g.pick(choices...)
}

// variable returns a variable of a type, if there is one.
func (g *generator) variable(s scope, arity int) (term, bool) {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(name string) bool { return s[name] != arity })
	if len(names) == 0 {
		return term{}, false
	}
	return value.Symbol(g.pick(names...)), true
}

func (g *generator) newNames(count int) (names []string, symbols []term) {
	first := g.random.IntN(3)
	for i := range count {
		name := []string{"x", "y", "z"}[(first+i)%3]
		names, symbols = append(names, name), append(symbols, value.Symbol(name))
	}
	return names, symbols
}

func (g *generator) number(s scope, depth int) term {
	if depth <= 0 {
		if v, ok := g.variable(s, 0); ok && g.random.IntN(4) > 0 {
			return v
		}
		return value.Int(1 + g.random.IntN(9))
	}
	part := func() term { return g.number(s, depth-1-g.random.IntN(2)) }
	switch keyword := g.available("+", "-", "*", "car", "if", "cond", "or", "and", "lambda", "lambda", "lambda", "let", "let", "let*", "set!", "set!", "define"); keyword {
	case "+", "-", "*":
		return form(keyword, part(), part())
	case "car":
		return form(g.pick("car", "cdr"), form("cons", part(), part()))
	case "if":
		return form(keyword, g.test(s, depth-1), part(), part())
	case "cond":
		return form(keyword, value.List(g.test(s, depth-1), part()), value.List(g.test(s, 0), part()), form("else", part()))
	case "or", "and":
		return form(keyword, value.Bool(keyword == "and"), part())
	case "lambda":
		return g.call(s, depth)
	case "let", "let*":
		return g.let(keyword, s, depth)
	case "set!":
		if v, ok := g.variable(s, 0); ok {
			return form("begin", form("set!", v, part()), part())
		}
		return g.let("let", s, depth)
	case "define":
		names, symbols := g.newNames(1)
		outer := maps.Clone(s)
		delete(outer, names[0])
		definition := form("define", symbols[0], g.number(outer, depth-1))
		return value.List(form("lambda", value.Null(), definition, g.number(s.with(0, names...), depth-1)))
	}
	return g.number(s, 0)
}

func (g *generator) test(s scope, depth int) term {
	switch keyword := g.available("<", "=", ">", "not", "and", "or"); {
	case keyword == "<" || keyword == "=" || keyword == ">":
		return form(keyword, g.number(s, depth-1), g.number(s, 0))
	case depth > 0 && keyword == "not":
		return form(keyword, g.test(s, depth-1))
	case depth > 0 && keyword != "":
		return form(keyword, g.test(s, depth-1), g.test(s, depth-1))
	}
	return value.Bool(g.random.IntN(2) == 0)
}

func (g *generator) arity() int {
	if g.has[guest.SeveralParameters] {
		return 1 + g.random.IntN(2)
	}
	return 1
}

func (g *generator) call(s scope, depth int) term {
	arity := g.arity()
	operator, ok := g.variable(s, arity)
	if !ok {
		operator = g.procedure(s, arity, depth)
	}
	call := []term{operator}
	for range arity {
		call = append(call, g.number(s, depth-2))
	}
	return value.List(call...)
}

// procedure returns a lambda, sometimes inside a let whose frame it outlives.
func (g *generator) procedure(s scope, arity, depth int) term {
	if depth > 1 && g.random.IntN(3) == 0 {
		names, symbols := g.newNames(1)
		return form("let", value.List(value.List(symbols[0], g.number(s, 0))), g.procedure(s.with(0, names...), arity, depth-1))
	}
	names, symbols := g.newNames(arity)
	return form("lambda", value.List(symbols...), g.number(s.with(0, names...), depth-1))
}

func (g *generator) let(keyword string, s scope, depth int) term {
	if g.random.IntN(3) == 0 {
		name := g.pick("f", "g")
		arity := g.arity()
		binding := form(name, g.procedure(s, arity, depth-1))
		return form(keyword, value.List(binding), g.number(s.with(arity, name), depth))
	}
	names, symbols := g.newNames(g.arity())
	bindings := make([]term, len(names))
	for i := range names {
		bindings[i] = value.List(symbols[i], g.number(s, depth-2))
	}
	return form(keyword, value.List(bindings...), g.number(s.with(0, names...), depth-1))
}
