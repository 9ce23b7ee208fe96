package trust

import (
	"context"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Added is the Cell of a Step that the student added.
const Added = -1

// Step is a cell of a submission.
type Step struct {
	// Cell is an index into Policy.Cells, or Added.
	Cell int
	// Source is empty for a cell that is not run.
	Name, Source string
	// Score gives the points that a test earns by an outcome. If it is nil, the test is worth one.
	Score func(sandbox.Outcome) float64
	// PutBack is set for a cell of the instructor's that the student's notebook lacks, or has changed.
	PutBack bool

	// The rest is set by repairs.

	// skip holds the indexes of the forms that are left out.
	skip []int
	// inserted is set for a step that runs helpers from a later cell. It ends before the form stopAt.
	inserted bool
	stopAt   *int
	// raised is set for an added cell that runs before the tests above it.
	raised bool
	// keepOwn is set for a cell that must not replace the student's definitions.
	keepOwn bool
}

// Result is what became of a submission.
type Result struct {
	// Outcomes has an entry for each step. Those of the tests may be from a run with repairs.
	Outcomes []sandbox.Outcome

	policy *Policy
	steps  []Step
	// first holds the outcomes of the first run, which is the nearest to the student's notebook.
	first []sandbox.Outcome
	// scored is the run that the tests' outcomes are from.
	scored attempt
	// doubts says, by step, why a repair's effect on a test needs a look.
	doubts map[int]string
}

func (p *Policy) cellOf(step Step) *CellPolicy {
	if step.Cell == Added {
		return &p.Added
	}
	return &p.Cells[step.Cell]
}

// Run runs a submission. The job has the settings and the files, and no cells. Without withHidden,
// the sources of the steps must be the released ones.
//
// Most submissions run once. One that changes test data runs again with a copy of it, and one that
// fails a test runs again with the repairs that apply to it.
func (p *Policy) Run(ctx context.Context, job sandbox.Job, steps []Step, withHidden bool) (*Result, error) {
	first, outcomes, err := p.runProtected(ctx, job, steps, withHidden)
	if err != nil {
		return nil, err
	}
	s := search{policy: p, ctx: ctx, job: job, withHidden: withHidden}
	s.best = attempt{steps: steps, outcomes: outcomes, points: p.total(steps, outcomes)}
	s.run()
	if s.err != nil {
		return nil, s.err
	}
	var betterLater []int
	if withHidden { // Only a run that is scored can be flagged.
		betterLater, err = s.betterWhenPostponed()
		if err != nil {
			return nil, err
		}
	}
	result := &Result{Outcomes: slices.Clone(outcomes), policy: p, steps: steps, first: first, scored: s.best, doubts: map[int]string{}}
	for i, inBest := range s.best.ownSteps() {
		if p.cellOf(steps[i]).Role != Test {
			continue
		}
		result.Outcomes[i] = s.best.outcomes[inBest]
		result.doubts[i] = s.best.doubt(p.points(steps[i], result.Outcomes[i]) - p.points(steps[i], outcomes[i]))
		if slices.Contains(betterLater, inBest) {
			result.doubts[i] = postponedDoubt
		}
	}
	return result, nil
}

// ownSteps returns the indexes of the steps that are the submission's own, and were not inserted.
func (a attempt) ownSteps() (indexes []int) {
	for i, step := range a.steps {
		if !step.inserted {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// doubt says why a person should look at a test that gains so many points by the attempt's repairs, or returns "".
func (a attempt) doubt(gain float64) string {
	for _, r := range slices.Backward(a.repairs) {
		if r.doubt != "" && gain != 0 {
			return r.doubt
		}
	}
	if gain < 0 && len(a.ownSteps()) < len(a.steps) {
		return "it earns more with the student's helpers left where they are, but another test needs them moved up"
	}
	return ""
}

// runProtected runs the steps, and if they change test data, runs them again with copies of it.
func (p *Policy) runProtected(ctx context.Context, job sandbox.Job, steps []Step, withHidden bool) (first, last []sandbox.Outcome, err error) {
	first, err = p.runOnce(ctx, job, steps, withHidden)
	if err != nil {
		return nil, nil, err
	}
	copying := p.copyingChanged(steps, first)
	if copying == nil {
		return first, first, nil
	}
	last, err = copying.runOnce(ctx, job, steps, withHidden)
	return first, last, err
}

func (p *Policy) runOnce(ctx context.Context, job sandbox.Job, steps []Step, withHidden bool) ([]sandbox.Outcome, error) {
	job.Options.Exercises = p.Shared
	job.Cells = nil
	positions := make([]int, len(steps))
	for _, i := range p.runOrder(steps) {
		step := steps[i]
		c := p.cellOf(step)
		rules := c.Rules
		rules.Skip, rules.StopAt = step.skip, step.stopAt
		rules.KeepOwn = rules.KeepOwn || step.keepOwn
		if !withHidden {
			rules.Hidden, rules.Lent = nil, nil
		}
		positions[i] = len(job.Cells)
		job.Cells = append(job.Cells, sandbox.Cell{Name: step.Name, Source: step.Source, Trusted: c.Role.isInstructors(), Rules: rules})
		if withHidden && c.modelSource != "" {
			job.Cells = append(job.Cells, sandbox.Cell{
				Name: "the model's " + step.Name, Source: c.modelSource,
				Rules: grading.Rules{OnModelSide: true, Seed: rules.Seed, Borrowed: c.borrowed},
			})
		}
	}
	all, err := sandbox.Run(ctx, job)
	if err != nil {
		return nil, err
	}
	outcomes := make([]sandbox.Outcome, len(steps))
	for i, position := range positions {
		outcomes[i] = all[position]
	}
	return outcomes, nil
}

// graphs returns the definitions that the student's cells and the instructor's made in a run.
func (p *Policy) graphs(steps []Step, outcomes []sandbox.Outcome) (student, instructor graph) {
	student, instructor = graph{}, graph{}
	for i, step := range steps {
		if p.cellOf(step).Role.isInstructors() {
			instructor.addDefinitions(outcomes[i].Report)
		} else {
			student.addDefinitions(outcomes[i].Report)
		}
	}
	return student, instructor
}
