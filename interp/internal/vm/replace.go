package vm

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
)

// ReplaceCode makes later calls of the closures of old run replacement, which must have the same
// parameters and free variables. Calls that have started go on in the old code.
func (m *Machine) ReplaceCode(old, replacement *ast.Lambda) {
	procedure := &compile.Procedure{Lambda: replacement}
	replacement.Template = compile.Template(old)
	replacement.Template.Code = procedure
	procedure.Demote()
}
