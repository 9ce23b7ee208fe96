// Package chez has the part of R6RS and Chez Scheme that courses use. Most of its names conflict
// with nothing, and are bound in every dialect; the others are the chez dialect's.
package chez

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

var (
	//go:embed lists.scm
	listsSource string
	//go:embed hashtables.scm
	hashtablesSource string
	//go:embed records.scm
	recordsSource string
	//go:embed conditions.scm
	conditionsSource string
	//go:embed trace.scm
	traceSource string
	//go:embed chez.scm
	chezSource string
)

// Topics returns the package's built-ins.
func Topics(m *vm.Machine) []builtin.Topic {
	height := builtin.Row{Signature: "(%calls-waiting)", Fn: func([]value.Value) (value.Value, error) { return value.Int(m.CallerHeight()), nil }}
	const title = "Names from R6RS and Chez Scheme"
	return []builtin.Topic{
		{Title: title, Scheme: listsSource},
		{Title: title, Scheme: hashtablesSource},
		{Title: title, Rows: append(expand.R6RSForms(), recordRows()...), Scheme: recordsSource},
		{Title: title, Rows: conditionRows(), Scheme: conditionsSource},
		{Title: title, Rows: []builtin.Row{height}, Scheme: traceSource},
		{Title: "Chez Scheme", Dialect: "chez", Scheme: chezSource},
	}
}
