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
)

// unknownBudget is the step budget of a notebook that does not say what grading allows.
const unknownBudget = 25 * master.LeastSteps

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
	outcomes, err := sandbox.Run(ctx, job)
	if err != nil {
		return false, err
	}
	tests, failed := v.reportRun(outcomes)
	if note := sandbox.OverrideNote(outcomes); note != "" {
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
	var exercises []string
	var asks map[string][]string
	if t := v.terms; t != nil {
		running.Dialect, running.Seed, exercises, asks = t.Dialect, t.Seed, t.Exercises, t.Asks
		running.Limits.Steps, running.Limits.Depth, running.Limits.Memory = t.Steps, t.Depth, t.Memory
		running.CellTime = time.Duration(t.Seconds * float64(time.Second))
	}
	if dialect != "" {
		running.Dialect = dialect
	}
	cells := make([]sandbox.Cell, len(v.cells))
	for i, cell := range v.cells {
		if role := v.roles[i]; master.Runs(cell, role) {
			trusted := v.terms != nil && (role.Locked || slices.Contains(v.terms.Given, nbmeta.Checksum(cell, role)))
			cells[i] = sandbox.Cell{Name: master.CellName(role.ID, i), Source: cell.Source, Trusted: trusted, Asks: asks[role.ID]}
		}
	}
	running, err := master.Settle(running, nb)
	return master.NewJob(running, exercises, cells), err
}

func (v *validation) reportRun(outcomes []sandbox.Outcome) (tests, failed int) {
	for i, o := range outcomes {
		role, heading := v.roles[i], ""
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
