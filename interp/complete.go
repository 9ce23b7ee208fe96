package interp

import (
	"maps"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/editing"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Complete returns the names that start with what stands before the cursor, which counts code
// points. While a cell runs, the user's earlier definitions are left out.
func (s *Session) Complete(code string, cursor int) Completion {
	at := editing.At(code, cursor)
	completion := Completion{Start: at.Cursor - len([]rune(at.Prefix)), End: at.Cursor}
	if at.InText {
		return completion
	}
	d := s.userDialect.Load()
	prefix := at.Prefix
	if d.FoldCase {
		prefix = strings.ToLower(prefix)
	}
	kinds := map[string]string{}
	offer := func(name, kind string) {
		if strings.HasPrefix(name, prefix) {
			kinds[name] = kind
		}
	}
	for _, name := range at.OtherNames {
		offer(name, "variable")
	}
	for e := range s.catalog.Entries(d.Name) {
		offer(e.Name, kindOf(e.IsSyntax(), e.Signature[0] == '('))
	}
	if s.running.TryLock() {
		defer s.running.Unlock()
		for name, b := range s.user.env.Offers() {
			if e := s.catalog.Find(b.Shelf, b.Name); e != nil {
				offer(name.Name(), kindOf(e.IsSyntax(), e.Signature[0] == '('))
			}
		}
		for _, g := range s.user.env.Defined() {
			offer(g.Name.Name(), kindOf(g.Value.Is(value.KindKeyword), g.Value.IsProcedure()))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		completion.Matches = append(completion.Matches, Match{name, kinds[name]})
	}
	return completion
}

func kindOf(syntax, procedure bool) string {
	switch {
	case syntax:
		return "keyword"
	case procedure:
		return "function"
	}
	return "variable"
}
