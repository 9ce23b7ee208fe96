package trust

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
)

// exceptions are what the model answers have been found to need beyond the strictest rules.
type exceptions struct {
	// needed holds hidden definitions that the student's side must see, and helpers that the tests must.
	needed set
	// sharedData is set if the student's side must have the test data itself.
	sharedData bool
}

// policy returns the strictest policy that the facts and the exceptions permit. base holds the
// rules that each cell has in any run.
func (f *facts) policy(base []grading.Rules, added grading.Rules, allowed exceptions) *Policy {
	p := &Policy{Cells: make([]CellPolicy, len(f.cells)), Added: CellPolicy{Role: Answer, Rules: added}, tested: f.testsReach.sorted()}
	taken := set{}
	asked := f.askedIn()
	helpers := f.builtinHelpers(asked)
	isTaken := func(name string) bool { return f.needsOwnVariable(name) && !helpers[name] && !allowed.needed[name] }
	p.Shared = f.exercises().filter(func(name string) bool {
		staysBuiltin := helpers[name] && !allowed.needed[name]
		return !isTaken(name) && !staysBuiltin
	})
	for i, c := range f.cells {
		if c.Source == "" && c.Role == Given {
			continue
		}
		cell := &p.Cells[i]
		*cell = CellPolicy{Key: c.Key, Role: c.Role, Rules: base[i]}
		for _, d := range definitions(f.reports[i]) {
			if isModelDefinition(c.Role, d) && isTaken(d.Name) {
				taken[d.Name] = true
			}
		}
		cell.Rules.Taken = taken.sorted()
		cell.Rules.Asked = asked[i]
		cell.Rules.Lent = f.lentIn(i, allowed.needed)
		for _, d := range definitions(f.reports[i]) {
			if !isModelDefinition(c.Role, d) {
				delete(taken, d.Name)
			}
		}
	}
	f.noteSetup(p)
	if !allowed.sharedData {
		f.protectTestData(p)
	}
	f.prepareModelSide(p)
	f.noteRedefinitions(p)
	return p
}

// noteSetup records the calls that the model answers make at top level.
func (f *facts) noteSetup(p *Policy) {
	for i, c := range f.cells {
		for _, form := range f.reports[i].Forms {
			if c.Role == Answer && len(form.Defines) == 0 && form.Head != "" {
				p.Setup = grading.Add(p.Setup, form.Head)
				p.setupDigests = append(p.setupDigests, form.Digest)
			}
		}
	}
}

func (f *facts) noteRedefinitions(p *Policy) {
	earlier := set{}
	for i, report := range f.reports {
		defined := set{}
		for _, d := range definitions(report) {
			if !d.Hidden {
				defined.add(d.Name)
			}
		}
		p.Cells[i].redefines = defined.filter(func(name string) bool { return earlier[name] })
		maps.Copy(earlier, defined)
	}
}

// needsOwnVariable reports whether the tests' side must keep an exercise's name apart from the
// student's. It must if a test defines that name too, or may have to unbind it as a built-in.
//
// A name that is the target of a set! stays shared, so that both sides see the assignment. The exception
// is one that the instructor defines only in hidden regions, which just happens to be the model's too.
func (f *facts) needsOwnVariable(name string) bool {
	if _, isDefinedByModel := f.model[name]; isDefinedByModel && f.hidden[name] && !f.visible[name] {
		return true
	}
	return (f.inTests[name] || f.builtins[name]) && !f.isAssigned(name)
}

// lentIn returns the needed definitions that the student's side sees while cell i runs: those that a
// hidden region has defined by then, and that the cell reaches through the model answers.
func (f *facts) lentIn(i int, needed set) []string {
	if len(needed) == 0 {
		return nil
	}
	reached := reach(mentions(f.reports[i]), f.model, f.instructor)
	return needed.filter(func(name string) bool {
		latestIsHidden := false
		for _, r := range f.reports[:i+1] {
			for _, d := range definitions(r) {
				if d.Name == name {
					latestIsHidden = d.Hidden
				}
			}
		}
		// Where the model gets at the name by eval, nothing shows which tests need it, so all get it.
		mayBeEvaluated := !f.modelReaches[name] && f.cells[i].Role == Test
		return latestIsHidden && !f.isExercise(name) && (reached[name] || mayBeEvaluated)
	})
}

// protectTestData fills in, for each cell, the test data to watch and the test data to publish as copies.
func (f *facts) protectTestData(p *Policy) {
	data := setOf(f.visible.filter(f.isTestData)...)
	// Data that was built by the student's procedures may change itself in ways of their own.
	watched := setOf(data.filter(func(name string) bool { return !f.computed[name] || !f.reachesExercise(name) })...)
	p.Added.Rules.Watched = watched.sorted()
	// stale holds the data that a hidden region may have added to. A new copy of it would give that away.
	stale := set{}
	for i, c := range f.cells {
		cell := &p.Cells[i]
		changed := setOf(f.reports[i].Changed...)
		if c.Role != Given {
			cell.Rules.Watched = watched.filter(func(name string) bool { return !changed[name] })
		}
		if !c.Role.isInstructors() {
			continue
		}
		published := setOf(changed.filter(func(name string) bool { return !stale[name] })...)
		for _, d := range definitions(f.reports[i]) {
			published[d.Name] = true
			stale[d.Name] = false
		}
		for _, name := range published.filter(func(name string) bool { return data[name] }) {
			if f.computed[name] && !f.modelReaches[name] {
				cell.Rules.Copied = append(cell.Rules.Copied, name)
			} else {
				cell.CopiedIfChanged = append(cell.CopiedIfChanged, name)
			}
		}
		if len(c.Hidden) > 0 {
			stale.add(changed.sorted()...).add(published.sorted()...)
		}
	}
}

// prepareModelSide has the model's side run the given cells as well as the model answers, since
// those cells hold state that the answers change, and procedures that call the answers.
func (f *facts) prepareModelSide(p *Policy) {
	if !slices.ContainsFunc(f.reports, func(r grading.Report) bool { return len(r.Models) > 0 }) {
		return
	}
	for i, c := range f.cells {
		if c.Role == Test {
			continue
		}
		p.Cells[i].modelSource = c.Source
		for _, d := range definitions(f.reports[i]) {
			if c.Role == Given && f.isConstant(d.Name) {
				p.Cells[i].borrowed = append(p.Cells[i].borrowed, d.Name)
			}
		}
	}
}
