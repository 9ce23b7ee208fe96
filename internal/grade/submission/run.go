package submission

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
)

// Run runs the work beside the files that were handed in, and fills in each cell's outcomes.
//
// Unless revealHidden is set, what the student is shown comes from a second run without the hidden
// tests. Filtering the first would not do: an answer can keep its arguments and print them later.
func (w *Work) Run(ctx context.Context, handedIn []course.File, revealHidden bool) error {
	support, own := w.Master.Assignment.Workspace(handedIn)
	job := w.Master.Job()
	job.Support, job.Files = support, own
	w.Revealed = revealHidden
	policy := w.Master.Trust.Policy
	graded, err := w.runGraded(ctx, job, policy)
	if err != nil {
		return err
	}
	notes, err := w.runShown(ctx, job, policy, graded)
	if err == nil && w.script != nil && len(w.script.layouts) > 0 {
		notes, err = w.tryLayouts(ctx, job, notes)
	}
	w.Notes = append(w.Notes, notes...)
	return err
}

// runGraded fills in the outcomes that are scored.
func (w *Work) runGraded(ctx context.Context, job sandbox.Job, policy *trust.Policy) (*trust.Result, error) {
	graded, err := policy.Run(ctx, job, w.steps(true), true)
	if err != nil {
		return nil, err
	}
	for i, c := range w.Cells {
		w.Cells[i].Graded = graded.Outcomes[i]
		if c.Role().IsTest() {
			w.Cells[i].doubt = cmp.Or(c.Master.Doubt(graded.Outcomes[i]), graded.Doubt(i))
		}
	}
	return graded, nil
}

// runShown fills in the outcomes that the student sees, and returns the notes on both runs.
func (w *Work) runShown(ctx context.Context, job sandbox.Job, policy *trust.Policy, graded *trust.Result) (notes []string, err error) {
	shown := graded
	if !w.Revealed && w.Master.HasHiddenTests() {
		shown, err = policy.Run(ctx, job, w.steps(false), false)
		if err != nil {
			return nil, err
		}
	}
	for i := range w.Cells {
		w.Cells[i].Shown = shown.Outcomes[i]
	}
	return trust.Notes(shown, graded), nil
}

func (w *Work) steps(withHidden bool) []trust.Step {
	steps := make([]trust.Step, len(w.Cells))
	for i, c := range w.Cells {
		if c.Master == nil {
			steps[i] = trust.Step{Cell: trust.Added, Name: master.CellName("", i)}
			if master.Runs(c.Student, nbmeta.Role{}) {
				steps[i].Source = c.Student.Source
			}
			continue
		}
		steps[i] = c.Master.Step(c.Source(withHidden))
		steps[i].PutBack = c.putBack
		if withHidden && c.Role().IsTest() {
			steps[i].Score = c.Master.Score
		}
	}
	return steps
}

// Hints returns the lines that tell the student why a test failed, even where it is hidden: the names
// and hints that the instructor gave to its checks, and the faults that check-evaluator found.
func (c Cell) Hints() []string {
	if c.Passed() {
		return nil
	}
	return c.Master.Hints(c.Graded)
}

// failedChecks returns a test's failures for the instructor's overview.
func (w *Work) failedChecks(c Cell) (failed []nbmeta.FailedCheck) {
	const maxChecks, maxRunes = 20, 300
	cut := func(text string) string { return fmt.Sprintf("%.*s", maxRunes, text) }
	for _, f := range c.Graded.Report.Failures[:min(len(c.Graded.Report.Failures), maxChecks)] {
		if f.Stopped { // The overview has the cell's error.
			continue
		}
		if f.Values != "" { // What is expected then differs from one student to the next.
			f.Expected = ""
			f.Actual = f.Actual + ", with " + f.Values
		}
		failed = append(failed, nbmeta.FailedCheck{Name: cut(w.Master.Trust.Name(f)), Check: cut(f.Form), Expected: cut(f.Expected), Actual: cut(f.Actual)})
	}
	return failed
}

// Score returns the points that a test has earned.
func (c Cell) Score() float64 { return c.Master.Score(c.Graded) }

// Passed reports whether a test has earned all that it can.
func (c Cell) Passed() bool { return c.Graded.Passed() && c.Score() >= c.Master.Points }

// LimitNotes names the cells that a limit stopped.
func (w *Work) LimitNotes() (notes []string) {
	for i, c := range w.Cells {
		if limit := c.Graded.Limit(); limit != "" {
			notes = append(notes, master.CellName(c.Role().ID, i)+" "+limit)
		}
	}
	return notes
}

// Autograded returns the notebook with its hidden tests and their outputs, as nbgrader's
// formgrader and feedback expect it.
func (w *Work) Autograded() *ipynb.Notebook {
	cells := make([]*ipynb.Cell, len(w.Cells))
	count := 0
	for i, c := range w.Cells {
		cell := &ipynb.Cell{Type: c.Type(), Metadata: ipynb.Object{}}
		if c.Master != nil {
			cell = w.Master.LockedCopy(c.Master, c.Master.Full)
		} else if cell.Type != ipynb.Code && cell.Type != ipynb.Markdown {
			cell.Type = ipynb.Raw
		}
		cell.Source = c.Source(true)
		if cell.Type != ipynb.Code {
			cell.Attachments = c.Attachments()
		}
		if o := c.Graded; cell.Type == ipynb.Code && (o.Finished || o.Error != "") {
			count++
			cell.ExecutionCount, cell.Outputs = count, o.Outputs
			if c.Role().IsTest() && o.Credit != nil {
				cell.Outputs = append(slices.Clip(o.Outputs), ipynb.Output{
					Type: ipynb.ExecuteResult, ExecutionCount: count, Metadata: ipynb.Object{},
					Data: ipynb.Object{"text/plain": nbmeta.Float(c.Score())},
				})
			}
		}
		if c.Role().IsTest() {
			nbmeta.SetFailedChecks(cell, w.failedChecks(c))
		}
		cells[i] = cell
	}
	return w.Master.With(cells)
}
