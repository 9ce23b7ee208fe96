// Package vectors has the procedures on vectors and bytevectors (R7RS 6.8 and 6.9).
package vectors

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

//go:embed vectors.scm
var vectorSource string

type library struct{ *session.Runtime }

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	l := library{rt}
	return []builtin.Topic{
		{Title: "Vectors", Rows: l.vectorRows(), Scheme: vectorSource},
		{Title: "Bytevectors", Rows: l.bytevectorRows()},
	}
}
