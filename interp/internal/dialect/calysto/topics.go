// Package calysto has the names that notebooks written for Calysto Scheme expect.
package calysto

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
)

var (
	//go:embed calysto.scm
	calystoSource string
	//go:embed patterns.scm
	patternSource string
	//go:embed datatypes.scm
	datatypeSource string
	//go:embed python.scm
	pythonSource string
)

// Topics returns the package's built-ins.
func Topics() []builtin.Topic {
	return []builtin.Topic{
		{Title: "Calysto Scheme", Dialect: "calysto", Scheme: calystoSource},
		{Title: "Pattern macros", Dialect: "calysto", Scheme: patternSource},
		{Title: "Variant types", Dialect: "calysto", Scheme: datatypeSource},
		{Title: "Stand-ins for Python", Dialect: "calysto", Rows: pythonRows(), Scheme: pythonSource},
	}
}
