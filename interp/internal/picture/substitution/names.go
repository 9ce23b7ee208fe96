package substitution

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Terms know which variable each name stands for, but their text does not. Two rules keep the text
// meaning what the term means.
//
// A variable that would capture another of the same name gets a prime: (lambda (x′) (+ x x′)).
//
// A local procedure, or a variable that set! may change, is lifted when its scope is no longer in
// the term: its definition is shown once, above the step that first needs it, under a name that
// nothing else has.

// binder is a variable whose scope is being written.
type binder struct {
	term     *term
	variable *ast.Variable
	name     string
}

const nameColumns = 60

// bind opens the scope of a variable that t stands for, and returns its name.
func (w *writer) bind(t *term, v *ast.Variable) value.Value {
	name := nameOf(v) + strings.Repeat("′", w.primes[v])
	w.bound = append(w.bound, binder{t.identity(), v, name})
	return w.identifier(name)
}

func (w *writer) identifier(name string) value.Value {
	return label.Word(w.style.Value(value.Symbol(name), nameColumns))
}

// primeDuplicates renames all but the first of the variables that one form binds under the same name.
func (w *writer) primeDuplicates(binders []binder) {
	for i, b := range binders {
		w.primeClashing(b.name, binders[i+1:])
	}
}

// primeClashing gives another prime to each of the binders that has the given name. layOut then writes the
// whole term again.
func (w *writer) primeClashing(name string, binders []binder) {
	for _, b := range binders {
		if b.name == name && !w.renamed[b.variable] {
			w.primes[b.variable]++
			w.renamed[b.variable] = true
		}
	}
}

// free writes a global name or a keyword.
func (w *writer) free(name string) value.Value {
	w.primeClashing(name, w.bound)
	return w.identifier(name)
}

// reference writes a term that has a name.
func (w *writer) reference(t *term) value.Value {
	for i, b := range slices.Backward(w.bound) {
		if b.term == t.identity() {
			w.primeClashing(b.name, w.bound[i+1:])
			return w.identifier(b.name)
		}
	}
	switch name, isGlobal := w.globalName(t); {
	case isGlobal:
		return w.free(name)
	case w.brief || t.kind == local:
		return w.free(t.name)
	case t.kind == constant && w.globals.Lookup(value.Symbol(t.name)).Value != value.Unbound():
		// This built-in has no name any more: the user's program has taken it.
		return label.Word(w.style.Value(t.value, nameColumns))
	case t.kind == constant:
		return w.free(t.name)
	}
	return w.free(w.lift(t))
}

// globalName returns a name under which the user's own code would find t, if there is one.
func (m *model) globalName(t *term) (name string, ok bool) {
	if t.kind == cell || t.kind == local || t.kind == procedure && !t.value.IsProcedure() {
		return "", false
	}
	if m.globals.Lookup(value.Symbol(t.name)).Value == t.value || t.value.IsPlaceholder() {
		return t.name, true
	}
	for _, g := range m.globals.Defined() {
		if t.kind != global && g.Value == t.value && m.globals.Find(g.Name) == g {
			return g.Name.Name(), true
		}
	}
	return "", false
}

// liftedTerm is a term whose definition is shown apart.
type liftedTerm struct {
	*term
	name string
}

// lift returns a top-level name for t that nothing else has, such as loop or loop₂. The first time,
// it queues the definition of t to be shown.
func (m *model) lift(t *term) string {
	var key any = t.identity()
	if t.kind == global {
		key = t.node.(*ast.Global).Var
	} else if t.value.IsProcedure() {
		key = t.value
	}
	if name, ok := m.lifted[key]; ok {
		return name
	}
	name := t.name
	for n := 2; m.liftedNames[name] || m.globals.Lookup(value.Symbol(name)).Value != value.Unbound(); n++ {
		name = t.name + draw.Subscript(n)
	}
	m.lifted[key], m.liftedNames[name] = name, true
	m.pendingLifted = append(m.pendingLifted, liftedTerm{t, name})
	return name
}

// liftedDefinition writes the definition of a lifted term.
func (w *writer) liftedDefinition(t liftedTerm) value.Value {
	name := w.identifier(t.name)
	switch t.kind {
	case procedure:
		return w.procedureDefinition(name, t.term)
	case global:
		return w.form("define", name, w.term(w.termOf(t.value, "")))
	}
	return w.form("define", name, w.term(t.parts[0]))
}
