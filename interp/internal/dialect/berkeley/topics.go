// Package berkeley has the words, sentences and classes of Berkeley's CS61A.
package berkeley

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

var (
	//go:embed sentences.scm
	sentenceSource string
	//go:embed classes.scm
	classSource string
	//go:embed stk.scm
	stkSource string
)

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	return []builtin.Topic{
		{Title: "Words and sentences", Dialect: "berkeley", Rows: words{rt}.rows(), Scheme: sentenceSource},
		{Title: "Classes and objects", Dialect: "berkeley", Scheme: classSource},
		{Title: "STk", Dialect: "berkeley", Scheme: stkSource},
	}
}
