package trust

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// These repairs are for names that both the student and the instructor define.

// keepHelpers stops the cells that were put back from replacing what the student defined above them.
func (p *Policy) keepHelpers(steps []Step, outcomes []sandbox.Outcome) (found bool) {
	students := set{}
	for i, step := range steps {
		for _, d := range definitions(outcomes[i].Report) {
			switch {
			case !p.cellOf(step).Role.isInstructors():
				students.add(d.Name)
			case d.Hidden:
			case step.PutBack && students[d.Name] && !p.cellOf(step).Rules.KeepOwn:
				steps[i].keepOwn = true
				found = true
			default:
				delete(students, d.Name)
			}
		}
	}
	return found
}

// skipCopies leaves out the student's exact copies of given definitions. Defining a record type a
// second time makes another type, so the answers would refuse the records that the tests make.
func (p *Policy) skipCopies(steps []Step, outcomes []sandbox.Outcome) bool {
	given := p.givenForms(steps, outcomes)
	return p.skipForms(steps, outcomes, func(_ Step, form grading.Form) bool {
		return slices.ContainsFunc(given, func(g grading.Form) bool { return g.Digest == form.Digest })
	})
}

// skipOwnTypes leaves out the student's forms that define several names, all of them given. Such a form
// is a type or a file of the instructor's in other words, which may or may not mean the same.
func (p *Policy) skipOwnTypes(steps []Step, outcomes []sandbox.Outcome) bool {
	given := set{}
	for _, d := range definitions(grading.Report{Forms: p.givenForms(steps, outcomes)}) {
		given.add(d.Name)
	}
	isNew := func(d grading.Definition) bool { return !given[d.Name] || d.Imported }
	return p.skipForms(steps, outcomes, func(_ Step, form grading.Form) bool {
		return len(form.Defines) > 1 && !slices.ContainsFunc(form.Defines, isNew)
	})
}

// givenForms returns the instructor's forms that define names, none of them hidden or an exercise.
func (p *Policy) givenForms(steps []Step, outcomes []sandbox.Outcome) (forms []grading.Form) {
	exercises := p.exercises()
	isNotGiven := func(d grading.Definition) bool { return d.Hidden || exercises[d.Name] }
	for i, step := range steps {
		for _, form := range outcomes[i].Report.Forms {
			if p.cellOf(step).Role.isInstructors() && len(form.Defines) > 0 && !slices.ContainsFunc(form.Defines, isNotGiven) {
				forms = append(forms, form)
			}
		}
	}
	return forms
}
