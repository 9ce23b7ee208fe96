package substitution

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// writer turns a term into nested lists of words, which the printer then indents.
type writer struct {
	*model
	// room counts down the terms that may still be written.
	room int
	mark value.Value
	// bound holds the parameters around the present term. One that would capture another variable
	// of the same name is renamed with primes, and the writing starts again.
	bound  []parameter
	primes map[*ast.Variable]int
	again  bool
}

type parameter struct {
	*term
	variable *ast.Variable
}

func word(text string) value.Value { return value.UninternedSymbol(text) }

func form(keyword string, parts ...value.Value) value.Value {
	return value.Cons(word(keyword), value.List(parts...))
}

// write returns t as a step, and whether all of it is there.
func (m *model) write(t *term) (step draw.Rewrite, whole bool) {
	const columns, mostAttempts = 60, 5
	w := &writer{model: m, primes: map[*ast.Variable]int{}, again: true}
	var code value.Value
	for i := 0; w.again && i < mostAttempts; i++ {
		w.room, w.again = mostTerms, false
		code = w.term(t)
	}
	text, _, _ := printer.Pretty(nil, code, printer.Options{Width: columns})
	step.Code = string(text)
	if before, found := inkBefore(code, w.mark); found {
		size, _ := inkBefore(w.mark, value.False())
		step.Start, step.End = inkOffset(step.Code, before), inkOffset(step.Code, before+size-1)+1
	}
	return step, w.room >= 0
}

func (m *model) brief(t *term, columns int) string {
	w := &writer{model: m, primes: map[*ast.Variable]int{}, room: columns}
	text, _, _ := printer.Append(nil, w.term(t), printer.Options{})
	return draw.Shorten(string(text), columns)
}

// Indenting changes only spaces and line ends, so a place in code can be given by the other bytes
// before it: its ink.

// inkBefore returns the ink in code up to part, or all of it if part is not there.
func inkBefore(code, part value.Value) (ink int, found bool) {
	switch {
	case code == part:
		return 0, true
	case code.IsSymbol():
		return len(code.Name()) - strings.Count(code.Name(), " "), false
	}
	for item := range value.Elements(code) {
		more, found := inkBefore(item, part)
		if ink += more; found {
			return ink + 1, true
		}
	}
	return ink + 2, false
}

func inkOffset(text string, ink int) int {
	for i := range len(text) {
		if text[i] != ' ' && text[i] != '\n' {
			if ink--; ink < 0 {
				return i
			}
		}
	}
	return len(text) - 1
}

func (w *writer) terms(terms ...*term) []value.Value {
	var written []value.Value
	for _, t := range terms {
		if written = append(written, w.term(t)); w.room < 0 {
			break
		}
	}
	return written
}

func (w *writer) term(t *term) value.Value {
	if w.room--; w.room < 0 {
		return word("…")
	}
	switch t.kind {
	case marked:
		w.mark = w.term(t.parts[0])
		return w.mark
	case constant, procedure, global, local:
		return w.leaf(t)
	case conditional, either:
		return w.conditional(t)
	case let:
		n := t.node.(*ast.Let)
		return w.let(nil, w.terms(t.parts...), n.Scope, n.Body, t.scope)
	case sequence:
		return form("begin", w.terms(t.parts...)...)
	case definition:
		return form("define", w.terms(t.parts...)...)
	case assignment:
		if n, ok := t.node.(*ast.SetGlobal); ok && n.Define {
			return form("define", word(t.name), w.term(t.parts[0]))
		}
		return form("set!", word(t.name), w.term(t.parts[0]))
	}
	return w.call(t)
}

func (w *writer) leaf(t *term) value.Value {
	const columns = 50
	switch {
	case t.name != "":
		return w.name(t)
	case t.kind == procedure:
		l := t.node.(*ast.Lambda)
		names, body := w.body(l.Scope, l.Body, t.scope)
		formals := value.List(names...)
		if last := len(names) - 1; l.Rest && last == 0 {
			formals = names[0]
		} else if l.Rest {
			formals = value.List(slices.Insert(names, last, word("."))...)
		}
		return form("lambda", append([]value.Value{formals}, body...)...)
	}
	return word(w.style.Quoted(t.value, columns))
}

func (w *writer) name(t *term) value.Value {
	for _, p := range slices.Backward(w.bound) {
		if p.term == t {
			break
		}
		if p.name == t.name && !w.again {
			w.primes[p.variable]++
			w.again = true
		}
	}
	return word(draw.Shorten(t.name, 60))
}

// body writes the parameters of a lambda or a let, and its expressions.
func (w *writer) body(variables *ast.Scope, body ast.Node, outer *scope) (names, forms []value.Value) {
	inner, depth := outer.extend(variables, nil), len(w.bound)
	inner.inert = true
	for i, v := range variables.Vars {
		t := inner.terms[v]
		t.name += strings.Repeat("′", w.primes[v])
		if w.bound = append(w.bound, parameter{t, v}); i < variables.Params {
			names = append(names, word(draw.Shorten(t.name, 60)))
		}
	}
	forms = w.spliced(w.substitute(body, inner))
	w.bound = w.bound[:depth]
	return names, forms
}

// spliced writes a term where several expressions may stand without a begin.
func (w *writer) spliced(t *term) []value.Value {
	if t.kind == sequence {
		return w.terms(t.parts...)
	}
	return w.terms(t)
}

func (w *writer) let(loop, inits []value.Value, variables *ast.Scope, body ast.Node, outer *scope) value.Value {
	names, forms := w.body(variables, body, outer)
	var bindings value.ListBuilder
	for i, init := range inits {
		bindings.Add(value.List(names[i], init))
	}
	return form("let", slices.Concat(loop, []value.Value{bindings.List()}, forms)...)
}

func (w *writer) call(t *term) value.Value {
	if n, ok := t.node.(*ast.Call); ok {
		if loop, fix := ast.NamedLet(n); loop != nil {
			l := fix.Lambdas[0]
			return w.let(w.terms(t.parts[0]), w.terms(t.parts[1:]...), l.Scope, l.Body, t.parts[0].scope)
		}
	}
	if t.parts[0].name == "%delay" && t.parts[1].kind == procedure {
		l := t.parts[1].node.(*ast.Lambda)
		_, delayed := w.body(l.Scope, l.Body, t.parts[1].scope)
		return form("delay", delayed...)
	}
	return value.List(w.terms(t.parts...)...)
}

func (t *term) isUnspecified() bool { return t.kind == constant && t.value == value.Unspecified() }

func (w *writer) conditional(t *term) value.Value {
	var parts []value.Value
	keyword := t.keyword()
	switch keyword {
	case "when":
		parts = append(w.terms(t.parts[0]), w.spliced(t.parts[1])...)
	case "unless":
		parts = append(w.terms(t.parts[0]), w.spliced(t.parts[2])...)
	case "and", "or":
		for ; t.keyword() == keyword && w.room >= 0; t = t.parts[1] {
			parts = append(parts, w.term(t.parts[0]))
		}
		parts = append(parts, w.term(t))
	case "cond":
		for ; t.keyword() == keyword && w.room >= 0; t = t.parts[len(t.parts)-1] {
			clause := w.terms(t.parts[0])
			if t.kind == conditional {
				clause = append(clause, w.spliced(t.parts[1])...)
			}
			parts = append(parts, value.List(clause...))
		}
		if !t.isUnspecified() {
			parts = append(parts, form("else", w.spliced(t)...))
		}
	default:
		if parts = w.terms(t.parts[:2]...); !t.parts[2].isUnspecified() {
			parts = append(parts, w.term(t.parts[2]))
		}
	}
	return form(keyword, parts...)
}
