package interp

import (
	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/trees"
)

// Parser returns an opaque handle by which the grader reads code in the session's dialect, to
// compare it with other code. Reading runs none of the code, and neither sees nor changes the
// session's definitions.
func (s *Session) Parser() codetree.Parser {
	return func(text string) codetree.Program {
		s.running.Lock()
		defer s.running.Unlock()
		own := *s.userDialect.Load()
		written, _ := dialectOf(&source.File{Text: text}, own) // An unknown #lang is read as the session's.
		isBuiltIn := func(name string) bool { return s.catalog.Find(own.Name, name) != nil }
		return trees.Parser{Session: s.expander, IsBuiltIn: isBuiltIn}.Parse(text, written.FoldCase)
	}
}
