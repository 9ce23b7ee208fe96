package master

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
)

// calibrate runs the model answers, to learn what the AUTOTEST lines stand for, what a fair step
// budget is, and the policy of trust.
func (n *Notebook) calibrate(ctx context.Context) error {
	if err := n.instantiate(ctx); err != nil {
		return err
	}
	var cells []trust.Cell
	for _, c := range n.Cells {
		cells = append(cells, n.trustCell(c))
	}
	notebook := n.trustNotebook(cells)
	derived, err := notebook.Derive(ctx)
	if err != nil {
		return err
	}
	n.Trust = derived
	n.Running.Limits.Steps = notebook.Job.Options.Limits.Steps
	for i, c := range n.Cells {
		c.Model = derived.Model[i]
	}
	return nil
}

func (n *Notebook) trustNotebook(cells []trust.Cell) *trust.Notebook {
	notebook := &trust.Notebook{Job: n.Job(), Cells: cells}
	for _, f := range n.Assignment.Support {
		if !slices.Contains(n.Assignment.studentFiles, any(f.Name)) {
			notebook.InstructorFiles = append(notebook.InstructorFiles, f.Name)
		}
	}
	return notebook
}

func (n *Notebook) trustCell(c *Cell) trust.Cell {
	cell := trust.Cell{Name: c.Name, Role: trust.Given}
	if !Runs(c.Original, c.Role) {
		return cell
	}
	cell.Key = CellKey(&ipynb.Cell{Type: ipynb.Code, Source: c.Public}, c.Role)
	cell.Source = c.Original.Source
	switch {
	case c.Solution:
		cell.Role = trust.Answer
	case c.IsTest():
		cell.Role = trust.Test
		cell.Hidden = n.hiddenLines(c)
	}
	return cell
}

// CellKey returns what the policy knows a released cell by: its grade_id, or else its checksum.
func CellKey(cell *ipynb.Cell, role nbmeta.Role) string {
	return cmp.Or(role.ID, nbmeta.Checksum(cell, role))
}

// hiddenLines returns the hidden regions of a test, whose markers are known to be in order.
func (n *Notebook) hiddenLines(c *Cell) (regions []grading.Lines) {
	for i, line := range strings.Split(c.Original.Source, "\n") {
		if strings.Contains(line, n.release.HiddenTests.Begin) {
			regions = append(regions, grading.Lines{First: i + 1, Last: i + 1})
		} else if strings.Contains(line, n.release.HiddenTests.End) && len(regions) > 0 {
			regions[len(regions)-1].Last = i + 1
		}
	}
	return regions
}

// Step returns the cell, with the given source, as a step of a run.
func (c *Cell) Step(source string) trust.Step {
	step := trust.Step{Cell: c.index, Name: c.Name}
	if Runs(c.Original, c.Role) {
		step.Source = source
	}
	return step
}
