package master

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// termsKey is where a released notebook's metadata keeps its Terms.
const termsKey = "lectern"

// Terms are what a released notebook tells validate, so that it runs the tests as grading will.
// Grading itself never reads them.
type Terms struct {
	Dialect string  `json:"dialect,omitempty"`
	Seed    uint64  `json:"seed"`
	Steps   int64   `json:"max_steps"`
	Depth   int     `json:"max_depth,omitempty"`
	Memory  int64   `json:"max_memory"`
	Seconds float64 `json:"timeout"`
	// Exercises holds those that the released text mentions; the others could give hints away.
	Exercises []string `json:"exercises"`
	// Given holds the checksums of the instructor's code cells that have no role.
	Given []string `json:"given,omitempty"`
	// Tests holds the ids of the test cells.
	Tests []string `json:"tests"`
	// Asks holds, by a test's id, the built-ins that its exercise is to replace.
	Asks map[string][]string `json:"asks,omitempty"`
}

// ReadTerms returns nil for a notebook that Lectern did not release.
func ReadTerms(nb *ipynb.Notebook) *Terms {
	var terms *Terms
	text, err := json.Marshal(nb.Metadata[termsKey])
	if err != nil || json.Unmarshal(text, &terms) != nil || terms == nil || terms.Steps <= 0 || terms.Memory <= 0 || terms.Seconds <= 0 {
		return nil
	}
	return terms
}

// With returns a notebook that has the source's metadata and the given cells.
func (n *Notebook) With(cells []*ipynb.Cell) *ipynb.Notebook {
	nb := *n.original
	nb.Cells, nb.Metadata = cells, maps.Clone(nb.Metadata)
	delete(nb.Metadata, "celltoolbar")
	if nb.Minor < 5 { // A header, or a student's Jupyter, may be newer than the notebook.
		for _, cell := range cells {
			cell.ID = ""
		}
	}
	return &nb
}

// Sealed returns a copy of the cell with the given source, its checksum and its locks.
func (n *Notebook) Sealed(c *Cell, source string) *ipynb.Cell {
	cell, r := c.Original.Clone(), n.release
	cell.Source = source
	nbmeta.Write(cell, c.Role)
	switch {
	case c.Solution && (r.LockSolutions || c.Grade && r.LockTests):
		cell.Metadata["deletable"] = false
	case c.Grade && r.LockTests, c.Locked && r.LockReadOnly, r.LockAll:
		cell.Metadata["deletable"], cell.Metadata["editable"] = false, false
	}
	return cell
}

func (n *Notebook) released() *ipynb.Notebook {
	r := n.Running
	terms := Terms{
		Dialect: r.Dialect, Seed: r.Seed, Steps: r.Limits.Steps, Depth: r.Limits.Depth, Memory: r.Limits.Memory, Seconds: r.CellTime.Seconds(),
		Asks: map[string][]string{},
	}
	var cells []*ipynb.Cell
	var text strings.Builder
	for _, c := range n.Cells {
		cell := n.Sealed(c, c.Public)
		if c.Solution {
			cell.Attachments = nil // They belong to the model answer.
		}
		cells = append(cells, cell)
		text.WriteString(c.Public + "\n")
		if c.IsTest() {
			terms.Tests = append(terms.Tests, c.ID)
		} else if c.ID == "" && cell.Type == ipynb.Code {
			terms.Given = append(terms.Given, nbmeta.Checksum(cell, c.Role))
		}
	}
	for _, f := range n.Assignment.Support {
		text.Write(f.Data)
	}
	terms.Exercises = mentioned(n.Exercises, text.String())
	for _, c := range n.Cells {
		if len(c.Asks) > 0 && len(mentioned(c.Asks, text.String())) == len(c.Asks) {
			terms.Asks[c.ID] = c.Asks
		}
	}
	nb := n.With(cells)
	nb.Metadata[termsKey] = terms
	return nb
}

// Release returns the files that students are given.
func (a *Assignment) Release() ([]course.File, error) { return a.files((*Notebook).released) }

// Standalone returns source files that need no header or footer from elsewhere.
func (a *Assignment) Standalone() ([]course.File, error) {
	return a.files(func(n *Notebook) *ipynb.Notebook {
		var cells []*ipynb.Cell
		for _, c := range n.Cells {
			cells = append(cells, c.Original.Clone())
		}
		return n.With(cells)
	})
}

func (a *Assignment) files(version func(*Notebook) *ipynb.Notebook) ([]course.File, error) {
	files := slices.Clone(a.Support)
	for _, n := range a.Notebooks {
		data, err := version(n).Marshal()
		if err != nil {
			return nil, err
		}
		files = append(files, course.File{Name: n.File(), Data: data})
	}
	return files, nil
}
