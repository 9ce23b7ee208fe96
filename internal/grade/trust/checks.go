package trust

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// An answer can run checks too, and give them any name or hint. So a check, a name or a hint counts
// as the instructor's only if it is written in the instructor's cells, or came up when the model ran.

// learnChecks records the instructor's checks and labels, and the checks that each cell ran on the model answers.
func (p *Policy) learnChecks(cells []Cell, surveyed []grading.Report, model []sandbox.Outcome) {
	p.labels, p.checks = map[grading.Label]bool{}, map[grading.Check]bool{}
	// A check in a model answer is not the instructor's, whichever test called it.
	inAnswer := func(place string) bool {
		return slices.ContainsFunc(cells, func(c Cell) bool { return c.Role == Answer && strings.HasPrefix(place, c.Name+",") })
	}
	for i, c := range cells {
		if !c.Role.isInstructors() {
			continue
		}
		for _, label := range slices.Concat(surveyed[i].Labels, model[i].Report.Labels) {
			p.labels[label] = !inAnswer(label.Place)
		}
		for _, check := range surveyed[i].Written {
			p.checks[check] = true
		}
		for _, check := range model[i].Report.Checks {
			if !inAnswer(check.Place) {
				p.checks[check.Check] = true
				p.Cells[i].ran = append(p.Cells[i].ran, check)
			}
		}
	}
}

// Hints returns what a student may be told of a test's failures, even hidden ones: their names, their
// hints, and the library's diagnoses. None of it is text that the student's code produced.
func (p *Policy) Hints(o sandbox.Outcome) (lines []string) {
	add := func(heading, text string) {
		if line := heading + text; text != "" && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	for _, f := range o.Report.Failures {
		add("Failed: ", p.Name(f))
		if p.checks[f.Check] {
			add("Found: ", f.Diagnosis)
		}
		for _, hint := range f.Hints {
			if p.labels[hint] {
				add("Hint: ", hint.Text)
			}
		}
	}
	return lines
}

// Name returns the name that the instructor gave to a failed check, after those of its part and groups.
func (p *Policy) Name(f grading.Failure) string {
	var names []string
	for _, name := range f.Names {
		if p.labels[name] {
			names = append(names, name.Text)
		}
	}
	return strings.Join(names, ": ")
}

// Unchecked reports whether one part of a test ran none of the instructor's checks, though it ran
// some on the model answers. That happens when the checks are in a loop over a list that the answer
// left empty, or in code that the answer was to call. Part 0 is what is outside every partial-credit.
func (p *Policy) Unchecked(cell, part int, o sandbox.Outcome) bool {
	inPart := func(check grading.RunCheck) bool { return check.Part == part && p.checks[check.Check] }
	return slices.ContainsFunc(p.Cells[cell].ran, inPart) && !slices.ContainsFunc(o.Report.Checks, inPart)
}

// Missed returns a check that the test ran on the model answers and not in o, unless it ran some
// other check in its place. A test may mean to pass over it, so only a person can say what it is worth.
func (p *Policy) Missed(cell int, o sandbox.Outcome) (check grading.Check, found bool) {
	ran := p.Cells[cell].ran
	isNew := func(check grading.RunCheck) bool { return p.checks[check.Check] && !slices.Contains(ran, check) }
	i := slices.IndexFunc(ran, func(check grading.RunCheck) bool { return !slices.Contains(o.Report.Checks, check) })
	if i < 0 || slices.ContainsFunc(o.Report.Checks, isNew) {
		return check, false
	}
	return ran[i].Check, true
}
