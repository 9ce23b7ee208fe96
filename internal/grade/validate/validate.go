// Package validate runs the visible tests of a student's notebook, as grading will.
package validate

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
)

// unknownBudget is the step budget of a notebook that does not say what grading allows.
const unknownBudget = 25 * trust.MinSteps

type validation struct {
	out   io.Writer
	cells []*ipynb.Cell
	roles []nbmeta.Role
	// terms is nil for a notebook that nbgrader released.
	terms *master.Terms
}

// File reports on a notebook to out, and returns whether all is well. It changes nothing.
func File(ctx context.Context, path, dialect string, out io.Writer) (bool, error) {
	nb, err := ipynb.ReadFile(path)
	if err != nil {
		return false, err
	}
	v := validation{out: out, cells: nb.Cells, terms: master.ReadTerms(nb)}
	for _, cell := range nb.Cells {
		role, _ := nbmeta.Read(cell) // A cell whose type was changed is reported below.
		v.roles = append(v.roles, role)
	}
	job, err := v.job(nb, dialect)
	if err == nil {
		job.Options.Dir, err = filepath.Abs(filepath.Dir(path))
	}
	if err != nil {
		return false, fmt.Errorf("%s: %w", path, err)
	}
	policy := v.policy()
	result, err := policy.Run(ctx, job, v.steps(policy), false)
	if err != nil {
		return false, err
	}
	tests, failed := v.reportRun(result.Outcomes)
	for _, note := range trust.Notes(result, result) {
		fmt.Fprintf(out, "note: %s\n", course.Printable(note))
	}
	altered := v.reportAlterations()
	switch {
	case failed > 0:
		fmt.Fprintf(out, "%s: %d of %d visible tests failed.\n", path, failed, tests)
	case altered:
		fmt.Fprintf(out, "%s: the tests here are not those that grading will run; copy your answers into a fresh notebook.\n", path)
	case tests == 0:
		fmt.Fprintf(out, "%s has no test cells, so nothing was checked.\n", path)
	default:
		fmt.Fprintf(out, "%s: the visible tests passed (%d of %d). Grading may use more tests, which are hidden.\n", path, tests, tests)
	}
	return failed == 0 && !altered, nil
}

func (v *validation) job(nb *ipynb.Notebook, dialect string) (sandbox.Job, error) {
	running := course.Defaults().Running
	running.Limits.Steps = unknownBudget
	if t := v.terms; t != nil {
		running.Dialect, running.Seed = t.Dialect, t.Seed
		running.Limits.Steps = t.Steps
		running.Limits.Depth = t.Depth
		running.Limits.Memory = t.Memory
		running.CellTime = time.Duration(t.Seconds * float64(time.Second))
	}
	if dialect != "" {
		running.Dialect = dialect
	}
	running, err := master.ResolveSettings(running, nb)
	return master.NewJob(running), err
}

// policy returns the policy that the notebook was released with. For an older release, it makes one from
// the terms. A notebook that nbgrader released runs in a single environment, as it will in nbgrader.
func (v *validation) policy() *trust.Policy {
	t := v.terms
	if t == nil {
		return &trust.Policy{}
	}
	if t.Policy != nil {
		return t.Policy
	}
	p := &trust.Policy{Shared: t.Exercises}
	for i, cell := range v.cells {
		role := v.roles[i]
		if key := master.CellKey(cell, role); role.Locked || slices.Contains(t.Given, key) {
			p.AddUnsurveyed(key, role.IsTest(), t.Seed, t.Asks[role.ID])
		}
	}
	return p
}

// steps matches each of the student's cells to the policy's cell with the same key, if there is one.
func (v *validation) steps(p *trust.Policy) []trust.Step {
	steps := make([]trust.Step, len(v.cells))
	used := map[int]bool{}
	for i, cell := range v.cells {
		role := v.roles[i]
		steps[i] = trust.Step{Cell: trust.Added, Name: master.CellName(role.ID, i)}
		if !master.Runs(cell, role) {
			continue
		}
		steps[i].Source = cell.Source
		key := master.CellKey(cell, role)
		for index, c := range p.Cells {
			// Two of the instructor's cells may have the same text, and a student may have copied a cell.
			if c.Key == key && (steps[i].Cell == trust.Added || used[steps[i].Cell]) {
				steps[i].Cell = index
			}
		}
		used[steps[i].Cell] = true
	}
	return steps
}

func (v *validation) reportRun(outcomes []sandbox.Outcome) (tests, failed int) {
	for i, o := range outcomes {
		role := v.roles[i]
		heading := ""
		switch {
		case role.IsTest() && (o.Passed() || v.cells[i].Source == ""): // Its checks may all be hidden.
			fmt.Fprintf(v.out, "ok    %s\n", role.ID)
		case role.IsTest():
			heading = "FAIL  " + role.ID
			failed++
		case o.Error != "":
			heading = "error in " + master.CellName(role.ID, i)
		}
		if role.IsTest() {
			tests++
		}
		if heading != "" {
			fmt.Fprintf(v.out, "%s\n%s\n", course.Printable(heading), master.Indent(course.Printable(feedback.Excerpt(o.Transcript()))))
		}
	}
	return tests, failed
}

// reportAlterations names the cells that grading will put back as they were.
func (v *validation) reportAlterations() (found bool) {
	report := func(id, what string) {
		found = true
		fmt.Fprintf(v.out, "cell %s %s\n", course.Printable(id), what)
	}
	for i, cell := range v.cells {
		if role := v.roles[i]; role.Locked && nbmeta.Changed(cell, role) {
			report(role.ID, "has been changed; grading will use the original")
		}
	}
	if v.terms != nil {
		for _, id := range v.terms.Tests {
			if !slices.ContainsFunc(v.roles, func(r nbmeta.Role) bool { return r.ID == id }) {
				report(id, "is missing; grading will put it back")
			}
		}
	}
	return found
}
