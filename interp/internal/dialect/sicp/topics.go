// Package sicp has the names in which Racket's SICP language differs from the default dialect.
package sicp

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
)

var (
	//go:embed sicp.scm
	sicpSource string
	//go:embed pictures.scm
	pictureSource string
)

// Topics returns the package's built-ins.
func Topics() []builtin.Topic {
	return []builtin.Topic{
		{Title: "Racket's SICP language", Dialect: "sicp", Scheme: sicpSource},
		{Title: "Racket's picture language", Dialect: "sicp-pict", Scheme: pictureSource},
	}
}
