// Package tables has hash tables (SRFI 69 and MIT's names), and the operation table of
// data-directed programs.
package tables

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

var (
	//go:embed tables.scm
	tableSource string
	//go:embed dispatch.scm
	dispatchSource string
)

type library struct{ *session.Runtime }

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	l := library{rt}
	return []builtin.Topic{
		{
			Title:  "Hash tables",
			Rows:   slices.Concat(l.makeRows(), l.accessRows(), l.wholeRows(), hashRows(), l.customRows()),
			Scheme: tableSource,
		},
		{Title: "Tagged data and operation tables", Scheme: dispatchSource},
	}
}
