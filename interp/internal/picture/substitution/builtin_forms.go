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

// isBuiltinForm reports whether node was expanded from one of those forms.
func (m *model) isBuiltinForm(node ast.Node) bool {
	return node.Place().Known() && (m.isPrivateBody(node) || m.callsPrivate(node) && !m.isPrivateDefinition(node))
}

// isPrivateBody reports whether node is a body with a definition such as define-record-type. All of
// that body counts as one form, since it is the scope of the names.
func (m *model) isPrivateBody(node ast.Node) bool {
	seq, ok := node.(*ast.Seq)
	return ok && !m.callsPrivate(node) && slices.ContainsFunc(seq.Nodes, m.isPrivateDefinition)
}

func (m *model) isPrivateDefinition(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.Fix:
		return m.callsPrivate(n)
	case *ast.SetLocal:
		return n.Define && m.callsPrivate(n)
	}
	return false
}

// callsPrivate reports whether a private procedure is called by the code that has node's position.
// What a macro adds has the position of the macro's use, and the user's own parts keep theirs.
func (m *model) callsPrivate(node ast.Node) bool {
	if g, ok := node.(*ast.Global); ok {
		name := g.Var.Name.Name()
		return g.Var.Home.Sealed && strings.HasPrefix(name, "%") && name != "%delay"
	}
	found, known := m.private[node]
	if !known {
		found = slices.ContainsFunc(ast.Children(node), func(part ast.Node) bool {
			return part.Place() == node.Place() && m.callsPrivate(part)
		})
		m.private[node] = found
	}
	return found
}

// isRunning reports whether the path leads into an opaque term, or to one that has been opened.
func isRunning(t *term, path []int) bool {
	for _, i := range path {
		if t.kind == opaque {
			return true
		}
		t = t.parts[i]
	}
	return t.kind == opaque && len(t.parts) > 0
}

// sourceOf reads the forms of an opaque term.
func (m *model) sourceOf(t *term) []value.Value {
	span := t.node.Place()
	forms, places, err := reader.Program(&source.File{Text: span.Text()}, reader.Options{})
	if err != nil || len(forms) != 1 {
		return []value.Value{value.Symbol("…")}
	}
	whole := forms[0].Datum
	if !m.isPrivateBody(t.node) {
		return []value.Value{whole}
	}
	// A body has the position of the form around it, whose first parts are no part of the body.
	start := t.node.(*ast.Seq).Nodes[0].Place().Start - span.Start
	for whole.IsPair() && places[whole.Pair()].Car.End <= start {
		whole = whole.Cdr()
	}
	body, _ := value.Slice(whole)
	return body
}

func (m *model) ruleOf(t *term) string {
	if forms := m.sourceOf(t); len(forms) > 0 && forms[0].IsPair() && forms[0].Car().IsSymbol() && !m.isPrivateBody(t.node) {
		return forms[0].Car().Name() + ", in one step"
	}
	return "a body with a built-in definition, in one step"
}

// opaque writes a form as its source has it, inside a let that gives its variables their values.
func (w *writer) opaque(t *term) value.Value {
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
	var forms []value.Value
	for _, f := range w.sourceOf(t) {
		forms = append(forms, w.datum(f, variables))
	}
	if len(bindings) == 0 && !w.isPrivateBody(t.node) {
		return forms[0]
	}
	return w.form("let", append([]value.Value{value.List(bindings...)}, forms...)...)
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
