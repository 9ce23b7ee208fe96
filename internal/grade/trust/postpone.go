package trust

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// A test that still fails after the repairs may pass in the student's notebook, thanks to code far
// below it: a second version of the answer, a helper with a built-in's name, or a procedure that the
// instructor gives later. That code may as well be meant for another question, so it earns nothing by
// itself. The test is run once more, after that code, and a person is asked if it then earns more.

const postponedDoubt = "it earns more when it is run after code further down the notebook, which may be part of the answer"

// betterWhenPostponed returns the indexes of the steps of the best attempt that are such tests.
func (s *search) betterWhenPostponed() (tests []int, err error) {
	p := s.policy
	best := s.best
	order := p.runOrder(best.steps)
	steps, outcomes := make([]Step, len(order)), make([]sandbox.Outcome, len(order))
	for position, i := range order {
		steps[position], outcomes[position] = best.steps[i], best.outcomes[i]
		steps[position].raised = false
	}
	runAfter, isPostponed := p.postponements(steps, outcomes)
	if len(isPostponed) == 0 {
		return nil, nil
	}
	var positions []int
	for position := range steps {
		if !isPostponed[position] {
			positions = append(positions, position)
		}
		positions = append(positions, runAfter[position]...)
	}
	reordered, earlier := make([]Step, len(positions)), make([]sandbox.Outcome, len(positions))
	for i, position := range positions {
		reordered[i], earlier[i] = steps[position], outcomes[position]
	}
	p.skipCopies(reordered, earlier) // A copy of a given type may now stand above the test.
	_, later, err := p.runProtected(s.ctx, s.job, reordered, s.withHidden)
	if err != nil {
		return nil, err
	}
	for i, position := range positions {
		if isPostponed[position] && p.points(reordered[i], later[i]) > p.points(reordered[i], earlier[i]) {
			tests = append(tests, order[position])
		}
	}
	return tests, nil
}

// postponements chooses the failed tests to postpone. runAfter[i] lists what is to run just after step
// i: such tests, and before them a second run of the student's cells that failed for lack of later code.
func (p *Policy) postponements(steps []Step, outcomes []sandbox.Outcome) (runAfter map[int][]int, isPostponed map[int]bool) {
	runAfter, isPostponed = map[int][]int{}, map[int]bool{}
	uses, lastChange := p.lastChanges(steps, outcomes)
	for _, tests := range p.testRanges(steps) {
		rerun, used := p.studentCellsAbove(steps[:tests.start], outcomes, lastChange)
		for test := tests.start; test < tests.end; test++ {
			if !p.failed(steps[test], outcomes[test]) {
				continue
			}
			reached := reach(slices.Concat(mentions(outcomes[test].Report), used), uses)
			after := lastChange.ofAny(reached.sorted())
			if after < tests.end { // The repairs have tried the cells just below the test.
				if len(rerun) == 0 {
					continue
				}
				after = test
			}
			for _, i := range rerun {
				if !slices.Contains(runAfter[after], i) {
					runAfter[after] = append(runAfter[after], i)
				}
			}
			runAfter[after] = append(runAfter[after], test)
			isPostponed[test] = true
		}
	}
	return runAfter, isPostponed
}

// studentCellsAbove looks at the student's cells among the steps above a test. rerun has those that ended
// in an error and mention a name which is defined further down. used has the names that those mention,
// and the names in top-level expressions, which may have stored procedures for the test to call.
func (p *Policy) studentCellsAbove(steps []Step, outcomes []sandbox.Outcome, lastChange stepsByName) (rerun []int, used []string) {
	for i, step := range steps {
		if p.cellOf(step).Role != Answer {
			continue
		}
		o := outcomes[i]
		for _, form := range o.Report.Forms {
			used = append(used, form.Refers...)
		}
		if o.Error != "" && o.Limit() == "" && lastChange.ofAny(mentions(o.Report)) > i {
			rerun = append(rerun, i)
			used = append(used, mentions(o.Report)...)
		}
	}
	return rerun, used
}

// stepsByName gives the index of a step for each name.
type stepsByName map[string]int

// ofAny returns the greatest index of any of the names, or 0.
func (s stepsByName) ofAny(names []string) (step int) {
	for _, name := range names {
		step = max(step, s[name])
	}
	return step
}

// lastChanges returns what each name's definitions refer to, and the last step that changes its meaning:
// by a definition, by the student's top-level set!, or by an added call that may set an answer up. Where
// the instructor's notebook itself defines a name again, that belongs to a later question and does not count.
func (p *Policy) lastChanges(steps []Step, outcomes []sandbox.Outcome) (uses graph, lastChange stepsByName) {
	uses, lastChange = graph{}, stepsByName{}
	for i, step := range steps {
		cell := p.cellOf(step)
		for _, form := range outcomes[i].Report.Forms {
			for _, d := range form.Defines {
				if !d.Hidden && !slices.Contains(cell.redefines, d.Name) {
					uses[d.Name] = grading.Add(uses[d.Name], d.Refers...)
					lastChange[d.Name] = i
				}
			}
			if cell.Role != Answer || len(form.Defines) > 0 {
				continue
			}
			changed := form.Assigns
			if step.Cell == Added && slices.Contains(p.Setup, form.Head) {
				changed = slices.Concat(changed, p.tested)
			}
			for _, name := range changed {
				lastChange[name] = i
			}
		}
	}
	return uses, lastChange
}
