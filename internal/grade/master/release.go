package master

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
	"github.com/lectern-scheme/lectern/interp"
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
	// Exercises holds the exercises' names that the released text mentions; the others could give hints away.
	Exercises []string `json:"exercises"`
	// Given holds the checksums of the instructor's code cells that have no role.
	Given []string `json:"given,omitempty"`
	// Tests holds the ids of the test cells.
	Tests []string `json:"tests"`
	// Version is 0 for the first version, which has Asks, and 2 for terms that have a Policy instead.
	Version int `json:"version,omitempty"`
	// Asks holds, by a test's id, the built-ins that its exercise is to replace.
	Asks   map[string][]string `json:"asks,omitempty"`
	Policy *trust.Policy       `json:"policy,omitempty"`
}

// ReadTerms returns nil for a notebook that Lectern did not release.
func ReadTerms(nb *ipynb.Notebook) *Terms {
	var terms *Terms
	text, err := json.Marshal(nb.Metadata[termsKey])
	if err != nil || json.Unmarshal(text, &terms) != nil || terms == nil {
		return nil
	}
	if terms.Steps <= 0 || terms.Memory <= 0 || terms.Seconds <= 0 {
		return nil
	}
	return terms
}

// With returns a notebook that has the source's metadata and the given cells.
func (n *Notebook) With(cells []*ipynb.Cell) *ipynb.Notebook {
	nb := *n.original
	nb.Cells = cells
	nb.Metadata = maps.Clone(nb.Metadata)
	delete(nb.Metadata, "celltoolbar")
	if nb.Minor < 5 { // A header, or a student's Jupyter, may be newer than the notebook.
		for _, cell := range cells {
			cell.ID = ""
		}
	}
	return &nb
}

// LockedCopy returns a copy of the cell with the given source, its checksum and its locks.
func (n *Notebook) LockedCopy(c *Cell, source string) *ipynb.Cell {
	cell := c.Original.Clone()
	r := n.release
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

// released returns the students' copy, with the Terms in its metadata.
func (n *Notebook) released() *ipynb.Notebook {
	r := n.Running
	terms := Terms{
		Dialect: r.Dialect, Seed: r.Seed, Steps: r.Limits.Steps, Depth: r.Limits.Depth, Memory: r.Limits.Memory, Seconds: r.CellTime.Seconds(),
		Version: 2,
	}
	var cells []*ipynb.Cell
	for _, c := range n.Cells {
		cell := n.LockedCopy(c, c.Public)
		if c.Solution {
			cell.Attachments = nil // They belong to the model answer.
		}
		cells = append(cells, cell)
		if c.IsTest() {
			terms.Tests = append(terms.Tests, c.ID)
		} else if c.ID == "" && cell.Type == ipynb.Code {
			terms.Given = append(terms.Given, nbmeta.Checksum(cell, c.Role))
		}
	}
	public := n.publicNames()
	terms.Exercises = slices.DeleteFunc(slices.Clone(n.Trust.Exercises), func(name string) bool { return !public[name] })
	terms.Policy = n.Trust.Public(func(name string) bool { return public[name] })
	nb := n.With(cells)
	nb.Metadata[termsKey] = terms
	return nb
}

// publicNames returns the names in the released code, and in the files that it loads.
func (n *Notebook) publicNames() map[string]bool {
	public := map[string]bool{}
	session, _ := interp.New(interp.Options{Dialect: n.Running.Dialect}) // The notebook has run in that dialect.
	parse := session.Parser()
	for i, c := range n.Cells {
		if c.Original.Type != ipynb.Code {
			continue
		}
		for _, form := range parse(c.Public).Forms {
			for node := range form.Written.All() {
				public[node.Text] = true
			}
		}
		for _, form := range n.Trust.Surveyed[i].Forms {
			names := form.Refers
			if c.HasHiddenTests() {
				names = nil
			}
			for _, d := range form.Defines {
				if !d.Hidden && !d.InStudentFile {
					names = slices.Concat(names, []string{d.Name}, d.Refers)
				}
			}
			for _, name := range names {
				public[name] = public[name] || !c.Solution
			}
		}
	}
	return public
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
