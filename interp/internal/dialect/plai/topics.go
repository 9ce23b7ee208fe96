// Package plai has the names that #lang plai adds to Racket's, for Programming Languages:
// Application and Interpretation.
package plai

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

var (
	//go:embed tests.scm
	testsSource string
	//go:embed contracts.scm
	contractsSource string
)

// Topics returns the package's built-ins.
func Topics() []builtin.Topic {
	isPLAIError := builtin.Predicate("(exn:plai? obj)", "Whether obj was raised by the program's own call of error.", func(v value.Value) bool {
		c, ok := value.As[*value.Condition](v)
		return ok && c.Cause != nil && c.Cause.Error() == "exn:fail:plai"
	})
	return []builtin.Topic{
		{Title: "Types", Dialect: "plai", Rows: expand.PLAIForms(), Scheme: contractsSource},
		{Title: "Tests", Dialect: "plai", Rows: []builtin.Row{isPLAIError}, Scheme: testsSource},
	}
}
