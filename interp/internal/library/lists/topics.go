// Package lists has the procedures on pairs and lists: R7RS 6.4, SRFI 1, association lists and sorting.
package lists

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

var (
	//go:embed ranges.scm
	rangeSource string
	//go:embed map.scm
	mapSource string
	//go:embed fold.scm
	foldSource string
	//go:embed search.scm
	searchSource string
	//go:embed alists.scm
	alistSource string
	//go:embed sets.scm
	setSource string
	//go:embed sort.scm
	sortSource string
)

type library struct{ *session.Runtime }

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	l := library{rt}
	return []builtin.Topic{
		{Title: "Pairs", Rows: slices.Concat(pairRows(), cxrRows())},
		{Title: "Lists", Rows: slices.Concat(l.buildRows(), l.selectRows()), Scheme: rangeSource},
		{Title: "Mapping lists", Rows: l.parallelRows(), Scheme: mapSource},
		{Title: "Folding lists", Scheme: foldSource},
		{Title: "Searching and filtering lists", Rows: l.searchRows(), Scheme: searchSource},
		{Title: "Association lists", Rows: l.assocRows(), Scheme: alistSource},
		{Title: "Lists as sets", Scheme: setSource},
		{Title: "Sorting", Scheme: sortSource},
	}
}
