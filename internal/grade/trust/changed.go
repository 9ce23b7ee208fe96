package trust

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Test data can change in a student's run in three ways. A test may hand it to an answer that works
// in place, which is fair. The student's code may name it. Or that code may get at it through a
// procedure of the instructor's, an accessor, such as (define (cases) data).

// accessorPredicate returns a function that reports whether name is an accessor of any of the data, and the
// student's code in this run may call it.
func (p *Policy) accessorPredicate(steps []Step, outcomes []sandbox.Outcome) func(name string, data []string) bool {
	_, instructor := p.graphs(steps, outcomes)
	named := set{}
	for i, o := range outcomes {
		if !p.cellOf(steps[i]).Role.isInstructors() {
			named.add(mentions(o.Report)...)
		}
	}
	canNameAnything := reach(named.sorted(), instructor).hasAny([]string{"eval", "string->symbol"})
	return func(name string, data []string) bool {
		return (named[name] || canNameAnything) && reach([]string{name}, instructor).hasAny(data)
	}
}

// copyingChanged returns a policy under which the student has only copies of the test data that
// changed in a run, by its name and from its accessors. It returns nil if that would make no difference.
func (p *Policy) copyingChanged(steps []Step, outcomes []sandbox.Outcome) *Policy {
	var changed []string
	for _, o := range outcomes {
		changed = append(changed, o.Report.Changed...)
	}
	if changed == nil {
		return nil
	}
	isAccessor := p.accessorPredicate(steps, outcomes)
	copying := *p
	differs := false
	copying.Cells = slices.Clone(p.Cells)
	for i, c := range p.Cells {
		rules := &copying.Cells[i].Rules
		for _, name := range slices.Concat(c.Rules.Copied, c.CopiedIfChanged) {
			returnsChanged := isAccessor(name, changed)
			if returnsChanged {
				rules.ResultsCopied = append(rules.ResultsCopied, name)
				differs = true
			}
			needsCopy := returnsChanged || slices.Contains(changed, name)
			if needsCopy && !slices.Contains(rules.Copied, name) {
				rules.Copied = append(slices.Clip(rules.Copied), name)
				differs = true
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
// It is also so if it owes its score to a doubtful repair, or would earn more further down the notebook.
func (r *Result) Doubt(step int) string {
	if doubt := r.doubts[step]; doubt != "" {
		return doubt
	}
	o := r.Outcomes[step]
	if !o.Passed() || len(o.Report.Changed) == 0 {
		return ""
	}
	isAccessor := r.policy.accessorPredicate(r.scored.steps, r.scored.outcomes)
	for i, earlier := range r.Outcomes[:step] {
		for _, d := range definitions(earlier.Report) {
			if r.policy.cellOf(r.steps[i]).Role.isInstructors() && !d.Computed && isAccessor(d.Name, o.Report.Changed) {
				return fmt.Sprintf("it passed, but %s changed while it ran, perhaps through %s", joinNames(o.Report.Changed), d.Name)
			}
		}
	}
	return ""
}
