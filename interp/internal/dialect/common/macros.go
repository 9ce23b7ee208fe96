package common

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// macroRows serves the macros that are written as procedures, whose operands may hold aliases.
func macroRows(m *limits.Meter) []builtin.Row {
	return []builtin.Row{
		{Signature: "(%plain form)", Fn: func(args []value.Value) (value.Value, error) {
			return ast.UnaliasWithin(m, args[0])
		}},
		{Signature: "(%malformed message form)", Fn: func(args []value.Value) (value.Value, error) {
			return builtin.Errorf(value.SyntaxError, "%s %s", args[0].Text(), printer.Brief(args[1], false))
		}},
	}
}
