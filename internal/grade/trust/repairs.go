package trust

import (
	"context"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Right answers can fail a test because of what stands beside them. So work that fails is run again
// with repairs, and the run with the most points counts. A repair only leaves out or moves the student's
// code, or keeps a name from it. It can earn nothing that the student could not have by handing that in.

// repair is one way to run the work differently.
type repair struct {
	// apply changes the steps in the light of their last run, and reports whether it found anything to change.
	apply func(p *Policy, steps []Step, outcomes []sandbox.Outcome) bool
	// note is for the student. It quotes nothing, since it may come from a run with hidden tests.
	note string
	// doubt, unless empty, has a person look at the tests whose scores changed.
	doubt string
}

const trialsNote = "calls that try out the answers made a test fail, so the tests were run without them"

var (
	keepingHelpers = repair{
		apply: (*Policy).keepHelpers,
		note:  "a cell that was put back defines a name that the notebook has too; the answers were run with the notebook's",
	}
	withoutCopies = repair{
		apply: (*Policy).skipCopies,
		note:  "the notebook repeats a definition or a load that the assignment gives, so the tests were run without the copy; delete it",
	}
	withoutOwnTypes = repair{
		apply: (*Policy).skipOwnTypes,
		note:  "the notebook has its own version of a type or a file that the assignment gives, so the tests were run without it; delete it",
		doubt: "it was run without the student's own version of a type or a file that you give",
	}
	withCellsBelow = repair{
		apply: (*Policy).raiseAddedCells,
		note:  "a test needs code that was added below it, so that code was run first; move it above the test",
	}
	// withHelpersMoved has no apply, since it adds steps: see tryMovingHelpers.
	withHelpersMoved = repair{
		note: "an answer uses a helper that is defined further down, so that definition was run first; move it above the answer",
	}
	withoutTrials     = repair{apply: (*Policy).skipTrials, note: trialsNote}
	withoutAddedSetup = repair{apply: (*Policy).skipAddedSetup, note: trialsNote}
	withoutOtherSetup = repair{
		apply: (*Policy).skipOtherSetup, note: trialsNote,
		doubt: "it was run without some of the student's top-level calls, which may be part of the answer",
	}
)

// maxRepeats bounds the runs of a repair that is repeated, because a form that fails hides those after it.
const maxRepeats = 4

// attempt is one run of the work.
type attempt struct {
	steps    []Step
	outcomes []sandbox.Outcome
	repairs  []repair
	points   float64
}

// search looks for the best attempt. After an error, its methods do nothing.
type search struct {
	policy     *Policy
	ctx        context.Context
	job        sandbox.Job
	withHidden bool
	best       attempt
	err        error
}

// run tries the repairs that apply. One may help only together with a later one, so each builds on
// those before it, unless they lost points.
func (s *search) run() {
	base := s.tryWithoutClashes(s.best)
	s.tryTrialsAndOrder(base)
	if moved, ran := s.tryMovingHelpers(base); ran {
		s.tryTrialsAndOrder(moved)
	}
}

// tryWithoutClashes returns the attempt with those repairs from clashes.go that lose no points.
func (s *search) tryWithoutClashes(a attempt) attempt {
	for _, r := range []repair{keepingHelpers, withoutCopies, withoutOwnTypes} {
		if next, ran := s.try(a, r); ran && next.points >= a.points {
			a = next
		}
	}
	return a
}

// tryMovingHelpers returns the attempt in which the student's helpers run before the cells that use them.
func (s *search) tryMovingHelpers(a attempt) (moved attempt, ran bool) {
	for runs := 0; runs < maxRepeats && s.canImprove(); runs++ {
		steps := s.policy.moveHelpersUp(a.steps, a.outcomes)
		if steps == nil {
			break
		}
		a, ran = s.runSteps(a, withHelpersMoved, steps)
	}
	return a, ran
}

// tryTrialsAndOrder leaves out trials, with the cells in their order and with added cells above the tests.
func (s *search) tryTrialsAndOrder(base attempt) {
	s.tryWithoutCalls(base)
	if raised, ran := s.try(base, withCellsBelow); ran {
		// The raised cells may bring copies and trials with them, which did no harm below the tests.
		raised = s.tryWithoutCalls(s.tryWithoutClashes(raised))
		// What is below one question's tests may be a correction, and below another's an experiment.
		lower := repair{note: withCellsBelow.note, apply: func(p *Policy, steps []Step, outcomes []sandbox.Outcome) bool {
			return p.lowerHarmfulCells(steps, base.outcomes, outcomes)
		}}
		s.try(raised, lower)
	}
}

// tryWithoutCalls returns the attempt without trials. It also tries leaving out calls that may be setup.
func (s *search) tryWithoutCalls(a attempt) attempt {
	for runs, ran := 0, true; ran && runs < maxRepeats; runs++ {
		a, ran = s.try(a, withoutTrials)
	}
	s.try(a, withoutAddedSetup)
	s.try(a, withoutOtherSetup)
	return a
}

// canImprove reports whether there is a reason for another run.
func (s *search) canImprove() bool {
	return s.err == nil && s.policy.anyFailed(s.best.steps, s.best.outcomes)
}

// try runs an attempt again with one more repair. If the repair does not apply, it returns the same attempt.
func (s *search) try(a attempt, r repair) (next attempt, ran bool) {
	steps := slices.Clone(a.steps)
	if !s.canImprove() || !r.apply(s.policy, steps, a.outcomes) {
		return a, false
	}
	return s.runSteps(a, r, steps)
}

// runSteps runs the steps that a repair has made from those of an attempt, and keeps the run if it is the best.
func (s *search) runSteps(a attempt, r repair, steps []Step) (next attempt, ran bool) {
	p := s.policy
	_, outcomes, err := p.runProtected(s.ctx, s.job, steps, s.withHidden)
	if err != nil {
		s.err = err
		return a, false
	}
	next = attempt{steps, outcomes, append(slices.Clip(a.repairs), r), p.total(steps, outcomes)}
	if next.points > s.best.points {
		s.best = next
	}
	return next, true
}

func (p *Policy) failed(step Step, o sandbox.Outcome) bool {
	return p.cellOf(step).Role == Test && step.Source != "" && !o.Passed()
}

func (p *Policy) anyFailed(steps []Step, outcomes []sandbox.Outcome) bool {
	for i, step := range steps {
		if p.failed(step, outcomes[i]) {
			return true
		}
	}
	return false
}

func (p *Policy) total(steps []Step, outcomes []sandbox.Outcome) (points float64) {
	for i, step := range steps {
		points += p.points(step, outcomes[i])
	}
	return points
}

// points returns what a step earns. Without a Score, a test earns its share of one point.
func (p *Policy) points(step Step, o sandbox.Outcome) float64 {
	switch {
	case step.Score != nil:
		return step.Score(o)
	case p.cellOf(step).Role != Test || !o.Finished:
		return 0
	case o.Passed():
		return 1
	}
	return *o.Credit / o.Offered
}
