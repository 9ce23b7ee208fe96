// Package text has the procedures on symbols, characters and strings (R7RS 6.5 to 6.7).
package text

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

//go:embed strings.scm
var stringSource string

type library struct{ *session.Runtime }

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	l := library{rt}
	return []builtin.Topic{
		{Title: "Symbols", Rows: l.symbolRows()},
		{Title: "Characters", Rows: slices.Concat(charRows(), charOrderRows())},
		{
			Title:  "Strings",
			Rows:   slices.Concat(l.stringRows(), l.stringOrderRows(), l.caseRows(), l.searchRows()),
			Scheme: stringSource,
		},
	}
}
