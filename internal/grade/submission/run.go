package submission

import (
	"context"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Run runs the work beside the files that were handed in, and fills in each cell's outcomes.
//
// Unless revealHidden is set, what the student is shown comes from a second run without the hidden
// tests. Filtering the first would not do: an answer can keep its arguments and print them later.
func (w *Work) Run(ctx context.Context, handedIn []course.File, revealHidden bool) error {
	support, own := w.Master.Assignment.Workspace(handedIn)
	run := func(withHidden bool) ([]sandbox.Outcome, error) {
		job := w.Master.Job(w.runnable(withHidden))
		job.Support, job.Files = support, own
		return sandbox.Run(ctx, job)
	}
	graded, err := run(true)
	shown := graded
	if w.Revealed = revealHidden; err == nil && !revealHidden && w.Master.HasHiddenTests() {
		shown, err = run(false)
	}
	if err != nil {
		return err
	}
	if note := sandbox.OverrideNote(shown); note != "" {
		w.note("%s", note)
	}
	for i := range w.Cells {
		w.Cells[i].Graded, w.Cells[i].Shown = graded[i], shown[i]
	}
	return nil
}

func (w *Work) runnable(withHidden bool) []sandbox.Cell {
	cells := make([]sandbox.Cell, len(w.Cells))
	for i, c := range w.Cells {
		if c.Master != nil {
			cells[i] = c.Master.Runnable(c.Source(withHidden))
		} else if master.Runs(c.Student, nbmeta.Role{}) {
			cells[i] = sandbox.Cell{Source: c.Student.Source}
		}
		cells[i].Name = master.CellName(c.Role().ID, i)
	}
	return cells
}

// Score returns the points that a test has earned.
func (c Cell) Score() float64 { return c.Master.Score(c.Graded) }

// Passed reports whether a test has earned all that it can.
func (c Cell) Passed() bool { return c.Graded.Passed() && c.Score() >= c.Master.Points }

// Stoppages names the cells that a limit stopped.
func (w *Work) Stoppages() (notes []string) {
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
			cell = w.Master.Sealed(c.Master, c.Master.Full)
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
		cells[i] = cell
	}
	return w.Master.With(cells)
}
