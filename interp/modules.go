package interp

import (
	"io"
	"iter"

	"github.com/lectern-scheme/lectern/interp/internal/catalog"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// moduleEnvironment returns an environment in which just the built-ins of d are bound.
func (s *Session) moduleEnvironment(d dialect.Dialect) *env.Environment {
	return &env.Environment{Supply: func(g *env.Global) { s.supply(g, d) }}
}

// builtinNamed returns the built-in that a symbol names in an environment of dialect d, or nil.
// One from a required module hides the dialect's own.
func (s *Session) builtinNamed(name value.Value, in *env.Environment, d dialect.Dialect) *catalog.Entry {
	if b, ok := in.Offers()[name]; ok {
		return s.catalog.Find(b.Shelf, b.Name)
	}
	if name != value.Symbol(name.Name()) {
		return nil
	}
	return s.catalog.Find(d.Name, name.Name())
}

// namesOnShelf yields the built-in names on a shelf of the catalog and beneath it, each with the shelf that has it.
func (s *Session) namesOnShelf(shelf string) iter.Seq2[string, string] {
	return func(yield func(name, shelf string) bool) {
		for e := range s.catalog.Entries(shelf) {
			if !yield(e.Name, e.Topic.Dialect) {
				return
			}
		}
	}
}

// echo shows the value of a top-level expression, unless it has none.
func (s *Session) echo(v value.Value) error {
	data, err := s.bundle(v)
	if _, rich := value.As[value.Rich](v); rich {
		s.runtime.Cell.Show(data, "", false)
	} else if data != nil {
		_, _ = io.WriteString(s.runtime.Cell.Stdout, data["text/plain"]+"\n")
	}
	return err
}
