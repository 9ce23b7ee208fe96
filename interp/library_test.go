package interp

import (
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// The library is loaded lazily, so a slip in it would otherwise wait for a user to find it.
func TestEveryLibraryDefinitionLoadsAndUsesOnlyDefinedNames(t *testing.T) {
	s, _ := New(Options{})
	seen := map[string]bool{}
	for e := range s.catalog.All() {
		if key := e.Topic.Dialect + " " + e.Name; seen[key] {
			t.Errorf("%s is defined twice", strings.TrimSpace(key))
		} else {
			seen[key] = true
		}
		if e.Topic.Dialect != "" && !e.Public() && seen[" "+e.Name] {
			t.Errorf("the code of %s cannot see its own %s, since the common library has one", e.Topic.Dialect, e.Name)
		}
		var v value.Value
		if err := recovering(func() error { v = s.catalog.Value(e); return nil }); err != nil {
			t.Errorf("%s: %.300v", e.Name, s.newError(err).Unwrap())
		} else if v.Is(value.KindUnbound) {
			t.Errorf("%s is not defined by its own entry", e.Name)
		}
		var check func(n ast.Node)
		check = func(n ast.Node) {
			if g, ok := n.(*ast.Global); ok && g.Var.Value.IsPlaceholder() {
				t.Errorf("%s uses %s, which has no value", e.Name, g.Var.Name.Name())
			}
			for _, child := range ast.Children(n) {
				check(child)
			}
		}
		if l := vm.LambdaOf(v); l != nil {
			check(l)
		}
	}
}
