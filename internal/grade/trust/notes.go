package trust

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
)

// Notes tell a student where the run differed from their notebook. They name things that the
// student's code chose, so shown must be a run without hidden tests, or one that may be revealed.
// graded is the run that is scored, and may be the same.
func Notes(shown, graded *Result) (notes []string) {
	given, builtins := shown.overridden(graded.policy.anyFailed(graded.steps, graded.Outcomes))
	if len(given) > 0 {
		notes = append(notes, "the tests use the assignment's own "+joinNames(given)+", not a later definition or set!")
	}
	if len(builtins) > 0 {
		notes = append(notes, "the tests use the built-in "+joinNames(builtins)+", whatever the notebook defines")
	}
	told := set{}
	for i, o := range shown.first {
		changed := o.Report.ChangedCopies
		if !shown.policy.cellOf(shown.steps[i]).Role.isInstructors() {
			changed = slices.Concat(changed, o.Report.Changed)
		} else { // The test may have handed the data to an answer, which is free to change it.
			changed = slices.Concat(changed, shown.Outcomes[i].Report.ChangedCopies)
		}
		if names := setOf(changed...).filter(func(name string) bool { return !told[name] }); len(names) > 0 {
			told.add(names...)
			notes = append(notes, fmt.Sprintf("the data in %s was changed while %s ran; the tests use it as it was given", joinNames(names), shown.steps[i].Name))
		}
	}
	for _, r := range slices.Concat(shown.scored.repairs, graded.scored.repairs) {
		if !slices.Contains(notes, r.note) {
			notes = append(notes, r.note)
		}
	}
	return notes
}

func joinNames(names []string) string {
	const maxNames = 5
	return strings.Join(names[:min(len(names), maxNames)], ", ")
}

// overridden returns the instructor's names and the built-ins that mean something else in the
// student's cells than in a test that reaches them.
// Students often reuse a built-in's name, so one is named only if that test failed.
func (r *Result) overridden(anyFailed bool) (given, builtins []string) {
	_, instructor := r.policy.graphs(r.steps, r.Outcomes)
	for i, o := range r.Outcomes {
		if r.policy.cellOf(r.steps[i]).Role != Test || len(o.Report.Overridden)+len(o.Report.Shadowed) == 0 {
			continue
		}
		reached := reach(mentions(o.Report), instructor)
		for _, name := range o.Report.Overridden {
			// A hidden test, or a procedure that the instructor has stored in a table, may use it too.
			// A released policy does not say what those reach.
			mayBeTested := r.policy.tested == nil || slices.Contains(r.policy.tested, name)
			if reached[name] || anyFailed && mayBeTested {
				given = grading.Add(given, name)
			}
		}
		for _, name := range o.Report.Shadowed {
			if reached[name] && !o.Passed() {
				builtins = grading.Add(builtins, name)
			}
		}
	}
	return given, builtins
}
