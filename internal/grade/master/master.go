// Package master reads an assignment as the instructor wrote it, and works out from it the
// students' copy, the tests to grade by, and what the model answers need.
package master

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
	"github.com/lectern-scheme/lectern/internal/grade/textsource"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
	"github.com/lectern-scheme/lectern/internal/replay"
	"github.com/lectern-scheme/lectern/interp"
)

// Assignment is the contents of an assignment's source folder. It does not change once loaded.
type Assignment struct {
	Name      string
	Notebooks []*Notebook
	// Support holds the files that are not notebooks.
	Support []course.File
	// Warnings name what is in the course and has no effect.
	Warnings []string
	// studentFiles names the support files that a student's copy replaces.
	studentFiles []any
}

// Notebook is a source notebook, with its header and footer.
type Notebook struct {
	Assignment *Assignment
	// Name has no extension.
	Name  string
	Cells []*Cell
	// Running is how the notebook is run, with the dialect and the step budget settled.
	Running course.Running
	// Trust is how submissions are run, as the model answers have shown.
	Trust *trust.Derived

	original *ipynb.Notebook
	release  course.Release
	probes   probes
}

// Cell is a cell of a source notebook.
type Cell struct {
	nbmeta.Role
	// Original is the cell as written, but for AUTOTEST lines, which have become checks.
	Original *ipynb.Cell
	// Full has stubs for solutions. Public also lacks the hidden tests and the mark schemes.
	Full, Public string
	// Model is what became of the cell when the model answers ran.
	Model sandbox.Outcome
	// Name is how messages refer to the cell.
	Name string

	notebook *Notebook
	index    int
}

// HasHiddenTests reports whether students see only a part of the test.
func (c *Cell) HasHiddenTests() bool { return c.IsTest() && c.Full != c.Public }

// HasHiddenTests reports whether any test has a part that students do not see.
func (n *Notebook) HasHiddenTests() bool { return slices.ContainsFunc(n.Cells, (*Cell).HasHiddenTests) }

// File returns the name of the notebook's file.
func (n *Notebook) File() string { return n.Name + ".ipynb" }

// Load reads an assignment and runs its model answers.
func Load(ctx context.Context, c *course.Course, name string) (*Assignment, error) {
	name, err := c.Assignment(name)
	if err != nil {
		return nil, err
	}
	dir := c.Layout.Dir(c.Layout.Source, ".", name)
	files, err := c.Layout.ReadSource(dir)
	if err != nil {
		return nil, err
	}
	a := &Assignment{Name: name, Support: slices.DeleteFunc(slices.Clone(files), func(f course.File) bool {
		return f.IsNotebook() || textsource.IsAssignment(f, c.Release)
	})}
	a.studentFiles, _ = c.StudentFiles[name].([]any)
	for _, f := range files {
		if path.Ext(f.Name) != ".ipynb" || path.Dir(f.Name) != "." {
			continue
		}
		n := &Notebook{Assignment: a, Name: strings.TrimSuffix(f.Name, ".ipynb"), Running: c.Running, release: c.Release}
		err := n.read(f.Data, &c.Layout)
		if err == nil {
			a.Warnings = append(a.Warnings, n.autotestWarnings(c)...)
			err = n.calibrate(ctx)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path.Join(dir, f.Name), err)
		}
		a.Notebooks = append(a.Notebooks, n)
	}
	if len(a.Notebooks) == 0 {
		return nil, fmt.Errorf("%s holds no notebook", dir)
	}
	return a, nil
}

func (n *Notebook) read(data []byte, layout *course.Layout) (err error) {
	n.original, err = ipynb.Parse(data)
	if err != nil {
		return err
	}
	delete(n.original.Metadata, textsource.OriginKey)
	n.Running, err = ResolveSettings(n.Running, n.original)
	if err != nil {
		return err
	}
	header, headerErr := readCells(layout, n.release.Header)
	footer, footerErr := readCells(layout, n.release.Footer)
	faults := []error{headerErr, footerErr}
	seen := map[string]bool{}
	for i, original := range slices.Concat(header, n.original.Cells, footer) {
		original.ClearOutputs()
		role, err := nbmeta.Read(original)
		cell := &Cell{Role: role, Original: original, Name: CellName(role.ID, i), notebook: n, index: i}
		if err == nil && role.ID != "" && seen[role.ID] {
			err = errors.New("an earlier cell has the same grade_id")
		}
		if err == nil {
			err = cell.deriveTexts(n.release)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", cell.Name, err))
		}
		seen[role.ID] = true
		n.Cells = append(n.Cells, cell)
	}
	return errors.Join(faults...)
}

// CellName names a cell by its grade_id, or else by its index in the notebook.
func CellName(id string, index int) string { return "cell " + cmp.Or(id, fmt.Sprint(index+1)) }

// ResolveSettings fills in the settings that follow from the notebook or from one another.
func ResolveSettings(r course.Running, nb *ipynb.Notebook) (course.Running, error) {
	dialect, err := replay.Dialect(nb)
	r.Dialect = cmp.Or(r.Dialect, dialect)
	r.TotalTime = cmp.Or(r.TotalTime, max(5*time.Minute, 10*r.CellTime))
	return r, err
}

func readCells(layout *course.Layout, file string) ([]*ipynb.Cell, error) {
	if file == "" {
		return nil, nil
	}
	nb, err := ipynb.ReadFile(layout.Path(file))
	if err != nil {
		return nil, err
	}
	return nb.Cells, nil
}

// Job returns the settings and the support files for a run of the notebook.
func (n *Notebook) Job() sandbox.Job {
	job := NewJob(n.Running)
	job.Support = n.Assignment.Support
	return job
}

// NewJob returns a job with the given settings, and as yet no cells.
func NewJob(r course.Running) sandbox.Job {
	return sandbox.Job{
		Options:  interp.Options{Dialect: r.Dialect, Seed: r.Seed, Limits: r.Limits},
		CellTime: r.CellTime, TotalTime: r.TotalTime,
	}
}

// Runs reports whether a cell is run at all. A test always is.
func Runs(cell *ipynb.Cell, role nbmeta.Role) bool {
	return cell.Type == ipynb.Code && (role.IsTest() || !cell.HasTag("skip-execution"))
}

// Masters returns the notebooks as the gradebook keeps them.
func (a *Assignment) Masters() (masters []gradebook.Master) {
	for _, n := range a.Notebooks {
		kernelspec, _ := n.original.Metadata["kernelspec"].(ipynb.Object)
		text := []byte("{}")
		if kernelspec != nil {
			text, _ = json.Marshal(kernelspec) // It was read from JSON.
		}
		m := gradebook.Master{Name: n.Name, Kernelspec: string(text)}
		for _, c := range n.Cells {
			if c.ID != "" {
				full := &ipynb.Cell{Type: c.Original.Type, Source: c.Full}
				m.Cells = append(m.Cells, gradebook.MasterCell{
					Role: c.Role, Type: full.Type, Source: c.Full, Checksum: nbmeta.Checksum(full, c.Role),
				})
			}
		}
		masters = append(masters, m)
	}
	return masters
}
