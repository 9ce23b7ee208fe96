package trust

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// A trial such as (withdraw account 10) can leave state behind that fails a later test, or can stop
// its cell short of a definition. But an expression that looks like a trial may be part of the
// answer. So the work is run with its trials, and if a test fails, also without.

// skipTrials leaves out the forms that can only be trials.
func (p *Policy) skipTrials(steps []Step, outcomes []sandbox.Outcome) bool {
	isTrial := p.trialPredicate(steps, outcomes, p.Setup)
	return p.skipForms(steps, outcomes, func(_ Step, form grading.Form) bool { return isTrial(form) })
}

// skipAddedSetup takes the calls in added cells for trials, even those that look like the model's setup.
func (p *Policy) skipAddedSetup(steps []Step, outcomes []sandbox.Outcome) bool {
	isCall := p.trialPredicate(steps, outcomes, nil)
	return p.skipForms(steps, outcomes, func(step Step, form grading.Form) bool { return step.Cell == Added && isCall(form) })
}

// skipOtherSetup leaves out every call but those that the model answers make, word for word. If they
// have (acc 100) once, then of (acc 100) (acc 5) (acc 100) only the first stays.
func (p *Policy) skipOtherSetup(steps []Step, outcomes []sandbox.Outcome) bool {
	isCall := p.trialPredicate(steps, outcomes, nil)
	left := slices.Clone(p.setupDigests)
	return p.skipForms(steps, outcomes, func(_ Step, form grading.Form) bool {
		if i := slices.Index(left, form.Digest); i >= 0 {
			left = slices.Delete(left, i, i+1)
			return false
		}
		return isCall(form)
	})
}

// skipForms marks the chosen ones of the student's forms that ran before the last test that failed,
// and reports whether there were any.
func (p *Policy) skipForms(steps []Step, outcomes []sandbox.Outcome, chosen func(Step, grading.Form) bool) (found bool) {
	order := p.runOrder(steps)
	lastFailed := 0
	for position, i := range order {
		if p.failed(steps[i], outcomes[i]) {
			lastFailed = position
		}
	}
	for _, i := range order[:lastFailed] {
		for index, form := range outcomes[i].Report.Forms {
			if !p.cellOf(steps[i]).Role.isInstructors() && chosen(steps[i], form) {
				steps[i].skip = append(slices.Clip(steps[i].skip), index)
				found = true
			}
		}
	}
	return found
}

// trialPredicate returns a function that reports whether one of the student's forms in a run is a trial.
// A trial uses something that the notebook defines, and is an expression or defines a value that no
// answer uses. A call of one of the setup procedures is none.
func (p *Policy) trialPredicate(steps []Step, outcomes []sandbox.Outcome, setup []string) func(grading.Form) bool {
	student, instructor := p.graphs(steps, outcomes)
	defined := setOf(slices.Collect(maps.Keys(student))...).add(slices.Collect(maps.Keys(instructor))...)
	exercises := p.exercises()
	// A call of a helper that reaches a setup procedure may be setup too. A call of an exercise is a trial.
	helpers := maps.Clone(student)
	maps.DeleteFunc(helpers, func(name string, _ []string) bool { return exercises[name] })
	mayBeAnswer := func(form grading.Form) bool {
		return len(form.Assigns) > 0 || reach([]string{form.Head}, helpers).hasAny(setup)
	}
	roots := exercises.sorted()
	for _, o := range outcomes {
		for _, form := range o.Report.Forms {
			if mayBeAnswer(form) {
				roots = append(roots, form.Refers...)
			}
		}
	}
	used := reach(roots, student)
	return func(form grading.Form) bool {
		refers := slices.Clone(form.Refers)
		for _, d := range form.Defines {
			if !d.Computed || used[d.Name] {
				return false
			}
			refers = append(refers, d.Refers...)
		}
		return defined.hasAny(refers) && !mayBeAnswer(form)
	}
}
