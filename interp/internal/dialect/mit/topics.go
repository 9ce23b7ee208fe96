// Package mit has the parts of MIT Scheme's library that only the mit dialect binds.
package mit

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

var (
	//go:embed names.scm
	nameSource string
	//go:embed structures.scm
	structureSource string
	//go:embed conditions.scm
	conditionSource string
	//go:embed generics.scm
	genericSource string
	//go:embed pathnames.scm
	pathnameSource string
)

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	return []builtin.Topic{
		{Title: "MIT Scheme's names", Dialect: "mit", Scheme: nameSource + structureSource},
		{Title: "MIT Scheme's conditions", Dialect: "mit", Rows: conditionRows(), Scheme: conditionSource},
		{Title: "MIT Scheme's generic procedures", Dialect: "mit", Scheme: genericSource},
		{Title: "MIT Scheme's pathnames", Dialect: "mit", Rows: pathnameRows(rt), Scheme: pathnameSource},
	}
}
