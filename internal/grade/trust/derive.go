package trust

import (
	"context"
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// The step budget of a cell starts at MinSteps, and is multiplied by four until it is at least
// stepsMargin times what the model's longest cell takes.
const (
	MinSteps    = 20_000_000
	stepsMargin = 10
)

// maxRounds bounds the loops that run the model answers until nothing changes. A model may never
// finish, or may make up new names on every run.
const maxRounds = 12

// Notebook is an instructor's notebook, ready to run.
type Notebook struct {
	// Job has the settings and the files, and no cells. With no limit on steps, Survey sets one.
	Job   sandbox.Job
	Cells []Cell
	// InstructorFiles names the files of the Job that students cannot replace.
	InstructorFiles []string
	// Unseeded lets random go on from one cell to the next.
	Unseeded bool
}

// rules returns the rules that a cell has in every run. A cell with no key gets no seed of its own.
func (n *Notebook) rules(c Cell) grading.Rules {
	rules := grading.Rules{Hidden: c.Hidden, InstructorFiles: append([]string{}, n.InstructorFiles...)}
	if !n.Unseeded && c.Key != "" {
		rules.Seed = Seed(n.Job.Options.Seed, c.Key)
	}
	return rules
}

// Survey runs the notebook as its author does, in a single environment, with full reports.
func (n *Notebook) Survey(ctx context.Context) ([]sandbox.Outcome, error) {
	job := n.Job
	job.Cells = nil
	for _, c := range n.Cells {
		cell := sandbox.Cell{Name: c.Name, Source: c.Source, Rules: n.rules(c)}
		cell.Rules.Survey = true
		job.Cells = append(job.Cells, cell)
	}
	if job.Options.Limits.Steps != 0 {
		return sandbox.Run(ctx, job)
	}
	for budget, round := int64(MinSteps), 1; ; budget, round = 4*budget, round+1 {
		job.Options.Limits.Steps = budget / stepsMargin
		outcomes, err := sandbox.Run(ctx, job)
		ranOutOfSteps := slices.ContainsFunc(outcomes, func(o sandbox.Outcome) bool { return o.Error == sandbox.StepLimit })
		if err != nil || round == maxRounds || !ranOutOfSteps {
			n.Job.Options.Limits.Steps = budget
			return outcomes, err
		}
	}
}

// Derived is what Derive has found.
type Derived struct {
	*Policy
	// Model is what becomes of each cell when the model answers are graded by the policy.
	Model []sandbox.Outcome
	// Surveyed is what each cell does in the instructor's own notebook.
	Surveyed []grading.Report
	// Exercises holds the names that the model answers define or assign.
	Exercises []string
}

// Derive works out the strictest policy under which the model answers do as well as they do in the
// instructor's own notebook.
func (n *Notebook) Derive(ctx context.Context) (*Derived, error) {
	surveyed, err := n.surveySeeded(ctx)
	if err != nil {
		return nil, err
	}
	d := derivation{Notebook: n, ctx: ctx, facts: gatherFacts(n.Cells, surveyed), surveyed: surveyed}
	p, passes := d.try(exceptions{})
	if !passes {
		p = d.relax(p)
	}
	if d.err != nil {
		return nil, d.err
	}
	model, err := p.runOnce(ctx, n.Job, n.steps(), true)
	if err != nil {
		return nil, err
	}
	p.learnChecks(n.Cells, d.facts.reports, model)
	return &Derived{Policy: p, Model: model, Surveyed: d.facts.reports, Exercises: d.facts.exercises().sorted()}, nil
}

// surveySeeded gives each cell its own seed, unless the tests rely on one that the notebook sets.
func (n *Notebook) surveySeeded(ctx context.Context) ([]sandbox.Outcome, error) {
	seeded, err := n.Survey(ctx)
	if err != nil || !Mentions(seeded, "random-seed") || n.allPassed(seeded) {
		return seeded, err
	}
	n.Unseeded = true
	unseeded, err := n.Survey(ctx)
	if err != nil || n.allPassed(unseeded) {
		return unseeded, err
	}
	n.Unseeded = false
	return seeded, nil
}

func (n *Notebook) allPassed(outcomes []sandbox.Outcome) bool {
	for i, c := range n.Cells {
		if c.Role == Test && !outcomes[i].Passed() {
			return false
		}
	}
	return true
}

// steps returns the run of the model answers.
func (n *Notebook) steps() []Step {
	steps := make([]Step, len(n.Cells))
	for i, c := range n.Cells {
		steps[i] = Step{Cell: i, Name: c.Name, Source: c.Source}
	}
	return steps
}

// derivation is the search for a policy. After an error, its methods do nothing.
type derivation struct {
	*Notebook
	ctx      context.Context
	facts    *facts
	surveyed []sandbox.Outcome
	err      error
}

// try runs the model answers on two sides. It returns the policy, with the names that their macros
// and evaluated data used, and whether every cell passed that does in the instructor's notebook.
func (d *derivation) try(allowed exceptions) (p *Policy, passes bool) {
	base := make([]grading.Rules, len(d.Cells))
	for i, c := range d.Cells {
		base[i] = d.rules(c)
		base[i].Survey = true
	}
	var outcomes []sandbox.Outcome
	for round, learnt := 0, true; learnt && round < maxRounds && d.err == nil; round++ {
		p = d.facts.policy(base, d.rules(Cell{Key: "added"}), allowed)
		outcomes, d.err = p.runOnce(d.ctx, d.Job, d.steps(), true)
		learnt = d.learnExercises(outcomes)
	}
	if d.err != nil {
		return nil, true
	}
	passes = true
	quoted := set{}
	for i, o := range outcomes {
		rules := &p.Cells[i].Rules
		rules.Survey = false
		rules.Readable = o.Report.Readable
		rules.Rebindable = o.Report.Rebindable
		if d.Cells[i].Role.isInstructors() {
			quoted.add(o.Report.Quoted...)
		}
		if o.Report.Evaluated { // The test may have handed these names to the answer, as in (eval (simplify '(* x 0))).
			rules.Readable = grading.Add(rules.Readable, quoted.filter(func(name string) bool { return d.facts.computed[name] })...)
		}
		passes = passes && (o.Passed() || !d.surveyed[i].Passed())
	}
	return p, passes
}

// learnExercises adds the names that the model answers define or assign while a test runs, by eval or
// a macro. A single environment cannot tell those from the test's own. It reports whether there were any.
func (d *derivation) learnExercises(outcomes []sandbox.Outcome) (learnt bool) {
	for _, o := range outcomes {
		for _, name := range o.Report.StudentSide {
			if !d.facts.isExercise(name) {
				d.facts.modelAssigns[name] = true
				learnt = true
			}
		}
	}
	return learnt
}

// relax returns the policy with the fewest exceptions under which the model answers pass. It tries ever
// wider sets of exceptions, and then takes names out of the first that works, one at a time. If none
// works it returns the strict policy, under which assign will show what fails.
func (d *derivation) relax(strict *Policy) *Policy {
	reached := setOf(d.facts.hidden.filter(func(name string) bool { return d.facts.modelReaches[name] })...)
	all := d.facts.builtinHelpers(d.facts.askedIn()).add(d.facts.hidden.sorted()...)
	for _, allowed := range []exceptions{{needed: reached}, {needed: all}, {sharedData: true}, {needed: all, sharedData: true}} {
		p, passes := d.try(allowed)
		if !passes {
			continue
		}
		for _, name := range allowed.needed.sorted() {
			fewer := exceptions{maps.Clone(allowed.needed), allowed.sharedData}
			delete(fewer.needed, name)
			if stricter, passes := d.try(fewer); passes {
				p = stricter
				allowed = fewer
			}
		}
		return p
	}
	return strict
}
