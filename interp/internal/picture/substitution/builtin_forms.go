package substitution

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Forms such as guard and check-expect expand into calls of private procedures, whose names start
// with %. Such a form is shown as it was written, and is rewritten to its value in one step.

// privateUses describes the calls of private procedures within a node.
type privateUses struct {
	// forms holds the positions of the forms that they were expanded from.
	forms []source.Span
	// unplaced is set if the form of some call has not been found yet: the call has only the position
	// of a fragment, such as a record's field, or is in a definition. The nearest form around the node
	// then counts as its form.
	unplaced bool
}

// isBuiltinForm reports whether node is the expansion of a form such as guard. It goes by position:
// what a macro adds has the position of the macro's use, while the user's own parts keep theirs.
func (m *model) isBuiltinForm(node ast.Node) bool {
	return slices.Contains(m.privateUsesIn(node).forms, node.Place())
}

func (m *model) privateUsesIn(node ast.Node) privateUses {
	uses, known := m.private[node]
	if known {
		return uses
	}
	if g, ok := node.(*ast.Global); ok {
		name := g.Var.Name.Name()
		uses.unplaced = g.Var.Home.Sealed && strings.HasPrefix(name, "%") && name != "%delay"
	}
	for _, part := range ast.Children(node) {
		inner := m.privateUsesIn(part)
		uses.unplaced = uses.unplaced || inner.unplaced
		for _, form := range inner.forms {
			if !slices.Contains(uses.forms, form) {
				uses.forms = append(uses.forms, form)
			}
		}
	}
	if uses.unplaced && m.isKeywordForm(read(node.Place())) {
		uses.forms = append(uses.forms, node.Place())
		uses.unplaced = false
	}
	// One definition may stand for several, so it cannot be shown without the body that it is in.
	if isDefinition(node) && slices.Contains(uses.forms, node.Place()) {
		uses.unplaced = true
	}
	m.private[node] = uses
	return uses
}

func isDefinition(node ast.Node) bool {
	_, isFix := node.(*ast.Fix)
	set, isSet := node.(*ast.SetLocal)
	return isFix || isSet && set.Define
}

func (m *model) isKeywordForm(v value.Value) bool {
	return v.IsPair() && v.Car().IsSymbol() && !v.Car().IsNamed("else") && m.globals.Lookup(v.Car()).Value.Is(value.KindKeyword)
}

// read returns the datum at a position, or #f if there is not just one.
func read(span source.Span) value.Value {
	if !span.Known() {
		return value.False()
	}
	forms, _, err := reader.Program(&source.File{Text: span.Text()}, reader.Options{})
	if err != nil || len(forms) != 1 {
		return value.False()
	}
	return forms[0].Datum
}

// isRunning reports whether the path leads into an opaque term, or ends at one whose expansion has
// started to run. Such steps are not shown.
func isRunning(t *term, path []int) bool {
	for _, i := range path {
		if t.kind == opaque {
			return true
		}
		t = t.parts[i]
	}
	return t.kind == opaque && len(t.parts) > 0
}

// asWritten writes the source of t, inside a let that gives its variables their values.
func (w *writer) asWritten(t *term, code value.Value) value.Value {
	var bindings []value.Value
	variables := map[string]bool{}
	for _, v := range freeVariables(t.node) {
		name := w.identifier(nameOf(v))
		if variables[nameOf(v)] {
			continue
		}
		variables[nameOf(v)] = true
		if init := w.term(w.lookup(v, t.scope)); !init.IsSymbol() || init.Name() != name.Name() {
			bindings = append(bindings, value.List(name, init))
		}
	}
	form := w.datum(code, variables)
	if len(bindings) == 0 {
		return form
	}
	return w.form("let", value.List(bindings...), form)
}

// datum writes source code. Any symbol in it that is not one of the variables may be a global.
func (w *writer) datum(v value.Value, variables map[string]bool) value.Value {
	w.room--
	switch {
	case w.room < 0:
		return label.Word("…")
	case v.IsSymbol() && !variables[v.Name()]:
		return w.free(v.Name())
	case !v.IsPair():
		return label.Word(w.style.Value(v, valueColumns))
	}
	var items []value.Value
	for ; v.IsPair() && w.room >= 0; v = v.Cdr() {
		items = append(items, w.datum(v.Car(), variables))
	}
	if !v.IsNull() {
		items = append(items, label.Word("."), w.datum(v, variables))
	}
	return value.List(items...)
}

// freeVariables returns the variables that node uses and does not bind.
func freeVariables(node ast.Node) []*ast.Variable {
	var used, bound []*ast.Variable
	var visit func(ast.Node)
	visit = func(node ast.Node) {
		switch n := node.(type) {
		case *ast.Local:
			used = append(used, n.Var)
		case *ast.SetLocal:
			used = append(used, n.Var)
			if n.Define {
				bound = append(bound, n.Var)
			}
		case *ast.Fix:
			bound = append(bound, n.Vars...)
		case *ast.Let:
			bound = append(bound, n.Scope.Vars...)
		case *ast.Lambda:
			bound = append(bound, n.Scope.Vars...)
		}
		for _, part := range ast.Children(node) {
			visit(part)
		}
	}
	visit(node)
	return slices.DeleteFunc(used, func(v *ast.Variable) bool { return slices.Contains(bound, v) })
}
