package trust

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Test data can change in a student's run in three ways. A test may hand it to an answer that works
// in place, which is fair. The student's code may name it. Or that code may get at it through a
// procedure of the instructor's, which we call a way in.

// waysIn returns a test of whether a name is an instructor's procedure that the student's code may
// call, and that reaches any of the data.
func (p *Policy) waysIn(steps []Step, outcomes []sandbox.Outcome) func(name string, data []string) bool {
	_, instructor := p.graphs(steps, outcomes)
	named := set{}
	for i, o := range outcomes {
		if !p.of(steps[i]).Role.isInstructors() {
			named.add(mentions(o.Report)...)
		}
	}
	namesAnything := reach(named.sorted(), instructor).hasAny([]string{"eval", "string->symbol"})
	return func(name string, data []string) bool {
		return (named[name] || namesAnything) && reach([]string{name}, instructor).hasAny(data)
	}
}

// copyingChanged returns a policy under which the student has only copies of the test data that
// changed in a run, by its name and from the ways in. It returns nil if that would make no difference.
func (p *Policy) copyingChanged(steps []Step, outcomes []sandbox.Outcome) *Policy {
	var changed []string
	for _, o := range outcomes {
		changed = append(changed, o.Report.Changed...)
	}
	if changed == nil {
		return nil
	}
	isWayIn := p.waysIn(steps, outcomes)
	copying, differs := *p, false
	copying.Cells = slices.Clone(p.Cells)
	for i, c := range p.Cells {
		rules := &copying.Cells[i].Rules
		for _, name := range slices.Concat(c.Rules.Copied, c.CopiedIfChanged) {
			if isWayIn(name, changed) {
				rules.ResultsCopied, differs = append(rules.ResultsCopied, name), true
			}
			if (isWayIn(name, changed) || slices.Contains(changed, name)) && !slices.Contains(rules.Copied, name) {
				rules.Copied, differs = append(slices.Clip(rules.Copied), name), true
			}
		}
	}
	if !differs {
		return nil
	}
	return &copying
}

// Doubt says why a person should look at the test of the given step, or returns "". That is so if it
// passed, and the student's code may have changed its data through a procedure of the instructor's.
// It is also so if it owes its score to a doubtful repair.
func (r *Result) Doubt(step int) string {
	if doubt := r.doubts[step]; doubt != "" {
		return doubt
	}
	o := r.Outcomes[step]
	if !o.Passed() || len(o.Report.Changed) == 0 {
		return ""
	}
	isWayIn := r.policy.waysIn(r.scored.steps, r.scored.outcomes)
	for i, earlier := range r.Outcomes[:step] {
		for _, d := range definitions(earlier.Report) {
			if r.policy.of(r.steps[i]).Role.isInstructors() && !d.Computed && isWayIn(d.Name, o.Report.Changed) {
				return fmt.Sprintf("it passed, but %s changed while it ran, perhaps through %s", list(o.Report.Changed), d.Name)
			}
		}
	}
	return ""
}
