package label

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// UserLambda returns the code of a procedure that the user wrote, or nil for any other value.
func UserLambda(v value.Value) *ast.Lambda {
	if l := vm.LambdaOf(v); l != nil && !l.Library {
		return l
	}
	return nil
}

// ProcedureName returns a procedure's own name, or else that of a global that holds it, or "".
func ProcedureName(procedure value.Value, globals *env.Environment) string {
	const columns = 32
	if name := procedure.ProcedureName(); name != "" {
		return draw.Shorten(name, columns)
	}
	for _, g := range globals.Defined() {
		if g.Value == procedure {
			return draw.Shorten(g.Name.Name(), columns)
		}
	}
	return ""
}

// Quoted returns an expression whose value is v, where a quote is all that takes.
func (s Style) Quoted(v value.Value, columns int) string {
	if v.IsSymbol() || v.IsNull() || v.IsPair() && !v.IsStream() {
		return "'" + s.Value(v, columns-1)
	}
	return s.Value(v, columns)
}
