package trust

import (
	"context"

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

	// skip holds the indexes of the cell's trials, when they are left out.
	skip []int
}

// Result is what became of a submission.
type Result struct {
	// Outcomes has an entry for each step.
	Outcomes []sandbox.Outcome
	// WithoutTrials is set if the tests' outcomes are from a run that left out the student's trials.
	WithoutTrials bool

	policy *Policy
	steps  []Step
	// first holds the outcomes of the first run, which is the nearest to the student's notebook.
	first []sandbox.Outcome
}

func (p *Policy) of(step Step) *CellPolicy {
	if step.Cell == Added {
		return &p.Added
	}
	return &p.Cells[step.Cell]
}

// Run runs a submission. The job has the settings and the files, and no cells. Without withHidden,
// the sources of the steps must be the released ones.
//
// Most submissions run once. One that changes test data runs again with a copy of it, and one that
// fails a test runs again without its trials.
func (p *Policy) Run(ctx context.Context, job sandbox.Job, steps []Step, withHidden bool) (*Result, error) {
	outcomes, err := p.runOnce(ctx, job, steps, withHidden)
	if err != nil {
		return nil, err
	}
	result := &Result{Outcomes: outcomes, policy: p, steps: steps, first: outcomes}
	if copying := p.copyingChanged(steps, outcomes); copying != nil {
		p = copying
		if result.Outcomes, err = p.runOnce(ctx, job, steps, withHidden); err != nil {
			return nil, err
		}
	}
	return result, p.tryWithoutTrials(ctx, job, result, withHidden)
}

func (p *Policy) runOnce(ctx context.Context, job sandbox.Job, steps []Step, withHidden bool) ([]sandbox.Outcome, error) {
	job.Options.Exercises, job.Cells = p.Shared, nil
	positions := make([]int, len(steps))
	for i, step := range steps {
		c := p.of(step)
		rules := c.Rules
		rules.Skip = step.skip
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
		if p.of(step).Role.isInstructors() {
			instructor.addDefinitions(outcomes[i].Report)
		} else {
			student.addDefinitions(outcomes[i].Report)
		}
	}
	return student, instructor
}
