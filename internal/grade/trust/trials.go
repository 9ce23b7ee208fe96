package trust

import (
	"context"
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// A trial such as (withdraw account 10) can leave state behind that fails a later test, or can stop
// its cell short of a definition. But an expression that looks like a trial may be part of the
// answer. So the work is run with its trials, and if a test fails, also without.

// tryWithoutTrials replaces the tests' outcomes if they earn more without the student's trials.
func (p *Policy) tryWithoutTrials(ctx context.Context, job sandbox.Job, result *Result, withHidden bool) error {
	const maxRuns = 4 // A trial that stops its cell hides those after it.
	steps, outcomes := slices.Clone(result.steps), result.Outcomes
	for runs := 0; runs < maxRuns && p.skipTrials(steps, outcomes); runs++ {
		var err error
		if outcomes, err = p.runOnce(ctx, job, steps, withHidden); err != nil {
			return err
		}
	}
	if p.total(steps, outcomes) <= p.total(steps, result.Outcomes) {
		return nil
	}
	result.Outcomes, result.WithoutTrials = slices.Clone(result.Outcomes), true
	for i, step := range steps {
		if p.of(step).Role == Test {
			result.Outcomes[i] = outcomes[i]
		}
	}
	return nil
}

func (p *Policy) total(steps []Step, outcomes []sandbox.Outcome) (points float64) {
	for i, step := range steps {
		switch o := outcomes[i]; {
		case step.Score != nil:
			points += step.Score(o)
		case p.of(step).Role != Test || !o.Finished:
		case o.Passed():
			points++
		default:
			points += *o.Credit / o.Offered
		}
	}
	return points
}

// skipTrials marks the trials that ran before the last test that failed, and reports whether there were any.
func (p *Policy) skipTrials(steps []Step, outcomes []sandbox.Outcome) (found bool) {
	lastFailed := 0
	for i, step := range steps {
		if p.of(step).Role == Test && step.Source != "" && !outcomes[i].Passed() {
			lastFailed = i
		}
	}
	isTrial := p.trialTest(steps, outcomes)
	for i, step := range steps[:lastFailed] {
		for index, form := range outcomes[i].Report.Forms {
			if !p.of(step).Role.isInstructors() && isTrial(form) {
				steps[i].skip, found = append(slices.Clip(steps[i].skip), index), true
			}
		}
	}
	return found
}

// trialTest returns a test of whether one of the student's forms in a run is a trial. A trial uses
// something that the notebook defines, and is an expression or defines a value that no answer uses.
func (p *Policy) trialTest(steps []Step, outcomes []sandbox.Outcome) func(grading.Form) bool {
	student, instructor := p.graphs(steps, outcomes)
	defined := setOf(slices.Collect(maps.Keys(student))...).add(slices.Collect(maps.Keys(instructor))...)
	exercises := setOf(p.Shared...)
	for _, c := range p.Cells {
		exercises.add(c.Rules.Taken...)
	}
	// A helper of the student's may do what the model answers do at top level. An exercise is being tried.
	helpers := maps.Clone(student)
	maps.DeleteFunc(helpers, func(name string, _ []string) bool { return exercises[name] })
	mayBeAnswer := func(form grading.Form) bool {
		return len(form.Assigns) > 0 || reach([]string{form.Head}, helpers).hasAny(p.Setup)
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
