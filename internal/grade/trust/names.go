package trust

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// set is a set of names.
type set map[string]bool

func setOf(names ...string) set { return set{}.add(names...) }

func (s set) add(names ...string) set {
	for _, name := range names {
		s[name] = true
	}
	return s
}

func (s set) sorted() []string { return slices.Sorted(maps.Keys(s)) }

func (s set) hasAny(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return s[name] })
}

// filter returns the names in s for which keep is true, sorted.
func (s set) filter(keep func(name string) bool) []string {
	return slices.DeleteFunc(s.sorted(), func(name string) bool { return !keep(name) })
}

// graph maps a name to the names that its definitions refer to.
type graph map[string][]string

func (g graph) addDefinitions(r grading.Report) {
	for _, d := range definitions(r) {
		g[d.Name] = grading.Add(g[d.Name], d.Refers...)
	}
}

// reach returns the roots, and all that they lead to in the graphs.
func reach(roots []string, graphs ...graph) set {
	reached := set{}
	for waiting := slices.Clone(roots); len(waiting) > 0; waiting = waiting[1:] {
		if name := waiting[0]; !reached[name] {
			reached[name] = true
			for _, g := range graphs {
				waiting = append(waiting, g[name]...)
			}
		}
	}
	return reached
}

func definitions(r grading.Report) (all []grading.Definition) {
	for _, form := range r.Forms {
		all = append(all, form.Defines...)
	}
	return all
}

// mentions returns every name that a cell's code refers to, inside its definitions too.
func mentions(r grading.Report) (names []string) {
	for _, form := range r.Forms {
		names = append(names, formMentions(form)...)
	}
	return names
}

func formMentions(form grading.Form) []string {
	names := slices.Clone(form.Refers)
	for _, d := range form.Defines {
		names = append(names, d.Refers...)
	}
	return names
}

// Mentions reports whether the code of any cell of a run refers to a name.
func Mentions(outcomes []sandbox.Outcome, name string) bool {
	return slices.ContainsFunc(outcomes, func(o sandbox.Outcome) bool { return slices.Contains(mentions(o.Report), name) })
}
