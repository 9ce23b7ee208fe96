package trust

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// In Jupyter, cells run in any order, so an answer can use a helper that stands anywhere below it.
// Grading runs them from the top, and so moves such a helper to just above the cell that uses it:
//
//	answer 1   (define (f n) (times n n))        inserted   (define (times a b) (* a b))
//	test 1     (check-expect (f 3) 9)       =>   answer 1   (define (f n) (times n n))
//	answer 2   (define (g n) n)                  test 1     (check-expect (f 3) 9)
//	           (define (times a b) (* a b))      answer 2   (define (g n) n)
//
// Only a name that has no meaning before its definition is moved, so that no code above changes its
// meaning. postpone.go finds the other cases, which go to a person.

// formIndex locates a top-level form in a run.
type formIndex struct{ step, form int }

// helper is a definition of the student's that may be moved up.
type helper struct {
	formIndex
	isMacro bool
}

// movableHelpers returns, by name, the student's definitions that give a name its first meaning. A
// name that a test above has asked for is left out: it is an answer, perhaps to a later question.
func (p *Policy) movableHelpers(steps []Step, outcomes []sandbox.Outcome) map[string]helper {
	helpers := map[string]helper{}
	exercises := p.exercises()
	instructor, defined, tested := graph{}, set{}, set{}
	isFixed := func(d grading.Definition) bool {
		return d.Builtin || defined[d.Name] || tested[d.Name] && exercises[d.Name]
	}
	for i, step := range steps {
		role := p.cellOf(step).Role
		report := outcomes[i].Report
		if role.isInstructors() {
			instructor.addDefinitions(report)
		}
		if role == Test {
			maps.Copy(tested, reach(mentions(report), instructor))
		}
		for index, form := range report.Forms {
			isMovable := role == Answer && !slices.ContainsFunc(form.Defines, isFixed)
			for _, d := range form.Defines {
				if isMovable {
					helpers[d.Name] = helper{formIndex{i, index}, d.Macro}
				}
				if !d.Hidden {
					defined.add(d.Name)
				}
			}
		}
	}
	return helpers
}

// lateHelpers returns the forms that are to be moved, each with the step before which it is to run.
// A helper is late for a cell that mentions it if that cell failed, or a test between the two did. A
// macro always is, since its use in the cell has been taken for a call.
func (p *Policy) lateHelpers(steps []Step, outcomes []sandbox.Outcome) map[formIndex]int {
	helpers := p.movableHelpers(steps, outcomes)
	targets := map[formIndex]int{}
	nextFailure := len(steps)
	for i, step := range slices.Backward(steps) {
		isStudents := p.cellOf(step).Role == Answer
		if p.failed(step, outcomes[i]) || isStudents && outcomes[i].Error != "" {
			nextFailure = i
		}
		if !isStudents {
			continue
		}
		for names := mentions(outcomes[i].Report); len(names) > 0; names = names[1:] {
			h, isHelper := helpers[names[0]]
			isLate := isHelper && (h.step > nextFailure || h.isMacro && h.step > i)
			if target, isMoved := targets[h.formIndex]; isLate && (!isMoved || target > i) {
				targets[h.formIndex] = i
				names = append(names, formMentions(outcomes[h.step].Report.Forms[h.form])...)
			}
		}
	}
	return targets
}

// moveHelpersUp returns the steps with each late helper left out of its own cell, and run by an
// inserted step instead. It returns nil if no helper is late. No step may have been raised.
func (p *Policy) moveHelpersUp(steps []Step, outcomes []sandbox.Outcome) (moved []Step) {
	if !p.knowsAnswers() {
		return nil
	}
	targets := p.lateHelpers(steps, outcomes)
	if len(targets) == 0 {
		return nil
	}
	steps = slices.Clone(steps)
	insertedBefore := make([][]Step, len(steps))
	for i := range steps {
		formsByTarget := map[int][]int{}
		for index := range outcomes[i].Report.Forms {
			if target, isLate := targets[formIndex{i, index}]; isLate {
				formsByTarget[target] = append(formsByTarget[target], index)
			}
		}
		for target, forms := range formsByTarget {
			insertedBefore[target] = append(insertedBefore[target], steps[i].withOnly(forms))
			steps[i].skip = slices.Concat(steps[i].skip, forms)
		}
	}
	for i, step := range steps {
		moved = append(append(moved, insertedBefore[i]...), step)
	}
	return moved
}

// withOnly returns a step to insert, which runs just the given forms of s. Their indexes are in order.
func (s Step) withOnly(forms []int) Step {
	end := forms[len(forms)-1] + 1
	only := Step{Cell: Added, Name: s.Name, Source: s.Source, inserted: true, stopAt: &end}
	for index := range end {
		if !slices.Contains(forms, index) {
			only.skip = append(only.skip, index)
		}
	}
	return only
}
