package trust

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// In Jupyter a student can add a cell below a test, run it, and then pass the test. Such cells are
// raised above all of the question's tests, so that no two of those see different versions of an answer.

// stepRange is the steps from start up to end.
type stepRange struct{ start, end int }

// testRanges returns a range for each question: from its first test up to the next answer or given code.
func (p *Policy) testRanges(steps []Step) (all []stepRange) {
	isOpen := false
	for i, step := range steps {
		switch role := p.cellOf(step).Role; {
		case role == Test && !isOpen:
			all = append(all, stepRange{start: i})
			isOpen = true
		case role == Given || role == Answer && step.Cell != Added:
			isOpen = false
		}
		if isOpen {
			all[len(all)-1].end = i + 1
		}
	}
	return all
}

// runOrder returns the indexes of the steps, in the order in which they run.
func (p *Policy) runOrder(steps []Step) []int {
	order := make([]int, len(steps))
	for i := range order {
		order[i] = i
	}
	for _, s := range p.testRanges(steps) {
		var raised, others []int
		for i := s.start; i < s.end; i++ {
			if steps[i].raised {
				raised = append(raised, i)
			} else {
				others = append(others, i)
			}
		}
		copy(order[s.start:], append(raised, others...))
	}
	return order
}

// raiseAddedCells looks among each question's tests for an added cell that is below a failed test and may
// be part of an answer. If there is one, it raises all the added cells there.
func (p *Policy) raiseAddedCells(steps []Step, outcomes []sandbox.Outcome) (found bool) {
	if !p.knowsAnswers() {
		return false
	}
	student, _ := p.graphs(steps, outcomes)
	used := reach(p.exercises().sorted(), student)
	mayBeAnswer := func(form grading.Form) bool {
		return used.hasAny(form.Assigns) || slices.Contains(p.Setup, form.Head) ||
			slices.ContainsFunc(form.Defines, func(d grading.Definition) bool { return used[d.Name] })
	}
	for _, s := range p.testRanges(steps) {
		failed, wanted := false, false
		for i := s.start; i < s.end; i++ {
			failed = failed || p.failed(steps[i], outcomes[i])
			wanted = wanted || failed && steps[i].Cell == Added && slices.ContainsFunc(outcomes[i].Report.Forms, mayBeAnswer)
		}
		if !wanted {
			continue
		}
		found = true
		for i := s.start; i < s.end; i++ {
			steps[i].raised = steps[i].Cell == Added
		}
	}
	return found
}

// lowerHarmfulCells undoes the raising for the questions that lost points by it. It reports whether
// that is worth another run, which is so if some questions lost and others gained.
func (p *Policy) lowerHarmfulCells(steps []Step, before, after []sandbox.Outcome) bool {
	anyGained, anyLost := false, false
	for _, s := range p.testRanges(steps) {
		part := steps[s.start:s.end]
		gain := p.total(part, after[s.start:s.end]) - p.total(part, before[s.start:s.end])
		anyGained = anyGained || gain > 0
		anyLost = anyLost || gain < 0
		for i := range part {
			part[i].raised = part[i].raised && gain >= 0
		}
	}
	return anyGained && anyLost
}
