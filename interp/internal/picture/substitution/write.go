package substitution

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const valueColumns = 50

// writer turns a term into nested lists of words, which the printer then indents.
type writer struct {
	*model
	// brief is set for the text of a rule, which lifts nothing.
	brief bool
	// room counts down the terms that may still be written.
	room int
	mark value.Value
	// bound holds the variables around the present term, outermost first.
	bound  []binder
	primes map[*ast.Variable]int
	// renamed holds the variables that this attempt found to need another prime.
	renamed map[*ast.Variable]bool
}

func (m *model) newWriter() *writer {
	return &writer{model: m, primes: map[*ast.Variable]int{}, renamed: map[*ast.Variable]bool{}}
}

// layOut calls write until no variable needs renaming. It returns the text, where the mark is in
// it, and whether all of it is there.
func (m *model) layOut(write func(*writer) value.Value) (text string, mark draw.Span, whole bool) {
	const columns, maxAttempts = 60, 50
	w := m.newWriter()
	var code value.Value
	for attempt := 0; attempt == 0 || len(w.renamed) > 0 && attempt < maxAttempts; attempt++ {
		w.room = maxTerms
		clear(w.renamed)
		code = write(w)
	}
	text, places := label.Layout(code, columns)
	return text, places[w.mark], w.room >= 0 && len(w.renamed) == 0
}

// write returns t as a step, below the definitions that it needs, and whether all of it is there.
func (m *model) write(t *term) (step draw.Rewrite, whole bool) {
	const maxDefinitions = 40
	code, mark, whole := m.layOut(func(w *writer) value.Value { return w.term(t) })
	// Procedures come first, since a variable's value may be one of them.
	var procedures, variables []string
	for len(m.pendingLifted) > 0 && whole {
		next := m.pendingLifted[0]
		m.pendingLifted = m.pendingLifted[1:]
		text, _, fits := m.layOut(func(w *writer) value.Value { return w.liftedDefinition(next) })
		if next.kind == procedure {
			procedures = append(procedures, text+"\n")
		} else {
			variables = slices.Insert(variables, 0, text+"\n")
		}
		whole = fits && len(procedures)+len(variables) < maxDefinitions
	}
	above := strings.Join(append(procedures, variables...), "")
	return draw.Rewrite{Code: above + code, Next: draw.Span{Start: len(above) + mark.Start, End: len(above) + mark.End}}, whole
}

func (m *model) brief(t *term, columns int) string {
	w := m.newWriter()
	w.brief, w.room = true, columns
	text, _, _ := printer.Append(nil, w.term(t), printer.Options{})
	return draw.Shorten(string(text), columns)
}

func (w *writer) form(keyword string, parts ...value.Value) value.Value {
	return value.Cons(w.free(keyword), value.List(parts...))
}

func (w *writer) terms(terms ...*term) []value.Value {
	var written []value.Value
	for _, t := range terms {
		written = append(written, w.term(t))
		if w.room < 0 {
			break
		}
	}
	return written
}

func (w *writer) term(t *term) value.Value {
	w.room--
	if w.room < 0 {
		return label.Word("…")
	}
	switch t.kind {
	case marked:
		w.mark = w.term(t.parts[0])
		return w.mark
	case constant, procedure, global, local, cell:
		return w.leaf(t)
	case opaque:
		return w.asWritten(t, read(t.node.Place()))
	case conditional, either:
		return w.conditional(t)
	case let:
		n := t.node.(*ast.Let)
		return w.form("let", w.letParts(w.terms(t.parts...), n.Scope, n.Body, t.scope)...)
	case sequence:
		if t.hasDefinitions() {
			return w.form("let", append([]value.Value{value.Null()}, w.statements(t)...)...)
		}
		return w.form("begin", w.terms(t.parts...)...)
	case definition:
		return w.form("define", w.reference(t.parts[0]), w.term(t.parts[1]))
	case assignment:
		if n, ok := t.node.(*ast.SetGlobal); ok && n.Define {
			return w.form("define", w.free(t.name), w.term(t.parts[1]))
		}
		return w.form("set!", w.terms(t.parts...)...)
	}
	return w.call(t)
}

func (w *writer) leaf(t *term) value.Value {
	switch {
	case t.name != "":
		return w.reference(t)
	case t.kind == procedure && w.isBuiltinForm(t.node):
		return w.asWritten(t, t.node.(*ast.Lambda).Source())
	case t.kind == procedure:
		l := t.node.(*ast.Lambda)
		names, body := w.body(l.Scope, l.Body, t.scope)
		formals := value.List(withDot(names, l)...)
		if l.Rest && len(names) == 1 {
			formals = names[0]
		}
		return w.form("lambda", append([]value.Value{formals}, body...)...)
	}
	return w.constant(t.value)
}

func withDot(parameters []value.Value, l *ast.Lambda) []value.Value {
	if l.Rest {
		return slices.Insert(slices.Clone(parameters), len(parameters)-1, label.Word("."))
	}
	return parameters
}

func (w *writer) procedureDefinition(name value.Value, t *term) value.Value {
	l := t.node.(*ast.Lambda)
	if w.isBuiltinForm(l) {
		return w.form("define", name, w.asWritten(t, l.Source()))
	}
	names, body := w.body(l.Scope, l.Body, t.scope)
	return w.form("define", append([]value.Value{value.Cons(name, value.List(withDot(names, l)...))}, body...)...)
}

// constant writes an expression that has the value v.
func (w *writer) constant(v value.Value) value.Value {
	if v == value.Unspecified() && w.isBuiltin("void") {
		return w.form("void")
	}
	if room := valueColumns; v.IsPair() && !v.IsStream() && !w.brief && !isQuotable(v, &room) {
		// A quote cannot hold a procedure.
		maker := "cons"
		parts := []value.Value{v.Car(), v.Cdr()}
		if items, isList := value.Slice(v); isList {
			maker, parts = "list", items
		}
		if w.isBuiltin(maker) {
			terms := make([]*term, min(len(parts), maxTerms+1))
			for i := range terms {
				terms[i] = w.termOf(parts[i], "")
			}
			return w.form(maker, w.terms(terms...)...)
		}
	}
	text := w.style.Quoted(v, valueColumns)
	if strings.HasPrefix(text, "'") {
		w.free("quote")
	}
	return label.Word(text)
}

// isBuiltin reports whether a global name still means our own procedure.
func (m *model) isBuiltin(name string) bool {
	v := m.globals.Lookup(value.Symbol(name)).Value
	return v.Is(value.KindPrimitive) && v.ProcedureName() == name
}

// isQuotable reports whether the first pairs of v, as many as there is room for, hold only data.
func isQuotable(v value.Value, room *int) bool {
	for ; v.IsPair() && *room > 0; v = v.Cdr() {
		*room--
		if !isQuotable(v.Car(), room) {
			return false
		}
	}
	return !v.IsProcedure() && v != value.Unspecified()
}

// body writes the parameters of a lambda or a let, and its expressions.
func (w *writer) body(variables *ast.Scope, body ast.Node, outer *scope) (names, forms []value.Value) {
	inner := outer.extend(variables, nil)
	depth := len(w.bound)
	for _, v := range variables.Vars[:variables.Params] {
		names = append(names, w.bind(inner.terms[v], v))
	}
	w.primeDuplicates(w.bound[depth:])
	inner.displayOnly = true
	forms = w.statements(w.substitute(body, inner))
	w.bound = w.bound[:depth]
	return names, forms
}

// statements writes a term as a body, which is the scope of its definitions.
func (w *writer) statements(t *term) []value.Value {
	if t.kind != sequence {
		return w.terms(t)
	}
	depth := len(w.bound)
	for _, part := range t.parts {
		if part.kind == definition {
			w.bind(part.parts[0], part.variable)
		}
	}
	w.primeDuplicates(w.bound[depth:])
	forms := w.terms(t.parts...)
	w.bound = w.bound[:depth]
	return forms
}

// spliced writes a term where several expressions may stand without a begin.
func (w *writer) spliced(t *term) []value.Value {
	if t.kind == sequence && !t.hasDefinitions() {
		return w.terms(t.parts...)
	}
	return w.terms(t)
}

// letParts writes the bindings of a let, and its body.
func (w *writer) letParts(inits []value.Value, variables *ast.Scope, body ast.Node, outer *scope) []value.Value {
	names, forms := w.body(variables, body, outer)
	var bindings value.ListBuilder
	for i, init := range inits {
		bindings.Add(value.List(names[i], init))
	}
	return append([]value.Value{bindings.List()}, forms...)
}

func (w *writer) call(t *term) value.Value {
	if n, ok := t.node.(*ast.Call); ok {
		if loop, fix := ast.NamedLet(n); loop != nil {
			return w.namedLet(t, fix)
		}
	}
	if t.parts[0].name == "%delay" && t.parts[1].kind == procedure {
		l := t.parts[1].node.(*ast.Lambda)
		return w.form("delay", w.term(w.substitute(l.Body, t.parts[1].scope.extend(l.Scope, nil))))
	}
	return value.List(w.terms(t.parts...)...)
}

func (w *writer) namedLet(t *term, fix *ast.Fix) value.Value {
	inits := w.terms(t.parts[1:]...)
	depth := len(w.bound)
	keyword := w.free("let")
	name := w.bind(t.parts[0], fix.Vars[0])
	l := fix.Lambdas[0]
	rest := w.letParts(inits, l.Scope, l.Body, t.parts[0].scope)
	w.bound = w.bound[:depth]
	return value.List(append([]value.Value{keyword, name}, rest...)...)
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
			// A variable called => would change what the clause means.
			w.free("=>")
			if t.kind == conditional {
				clause = append(clause, w.spliced(t.parts[1])...)
			}
			parts = append(parts, value.List(clause...))
		}
		if !t.isUnspecified() {
			parts = append(parts, w.form("else", w.spliced(t)...))
		}
	default:
		parts = w.terms(t.parts[:2]...)
		if !t.parts[2].isUnspecified() {
			parts = append(parts, w.term(t.parts[2]))
		}
	}
	return w.form(keyword, parts...)
}
