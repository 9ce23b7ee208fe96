// Package common has the names from other Schemes that conflict with nothing, and so are bound in
// every dialect.
package common

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

var (
	//go:embed amb.scm
	ambSource string
	//go:embed borrowed.scm
	borrowedSource string
	//go:embed match.scm
	matchSource string
	//go:embed datatypes.scm
	datatypeSource string
	//go:embed guile.scm
	guileSource string
	//go:embed modules.scm
	moduleSource string
	//go:embed syntax.scm
	syntaxSource string
)

// Topics returns the package's built-ins.
func Topics(m *vm.Machine) []builtin.Topic {
	return []builtin.Topic{
		{Title: "Pattern matching", Rows: matchRows(), Scheme: matchSource},
		{Title: "Datatypes", Rows: datatypeRows(m.Runtime), Scheme: datatypeSource},
		{Title: "Backtracking", Rows: choiceRows(m), Scheme: ambSource},
		{Title: "Names from other Schemes", Rows: boxRows(), Scheme: borrowedSource},
		{Title: "Names from Guile", Rows: moduleRows(), Scheme: guileSource + moduleSource},
		{Title: "Procedural macros", Rows: macroRows(&m.Runtime.Meter), Scheme: syntaxSource},
	}
}
