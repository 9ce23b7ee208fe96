package submission

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Work is a notebook as it is graded: the instructor's cells in the instructor's order, with the
// student's answers and the cells that the student added.
type Work struct {
	Master *master.Notebook
	Cells  []Cell
	// Notes say what had to be put right.
	Notes []string
	// Revealed is set when the student is to be shown the hidden tests.
	Revealed bool

	// script is nil unless a Scheme file was handed in instead of the notebook.
	script *scriptWork
}

// Cell is a cell of a Work.
type Cell struct {
	// Master is nil for a cell that the student added.
	Master *master.Cell
	// Student is the student's answer or added cell. It is nil for the instructor's own cells,
	// and for an answer that is missing.
	Student *ipynb.Cell
	// Graded is from the run that is scored, and Shown from the one that the student sees.
	Graded, Shown sandbox.Outcome
	// doubt says why a person should look at a test's score, or is empty.
	doubt string
	// putBack is set for a cell of the instructor's that the student's notebook lacks, or has changed.
	putBack bool
}

// Role returns the cell's part in the assignment.
func (c Cell) Role() nbmeta.Role {
	if c.Master == nil {
		return nbmeta.Role{}
	}
	return c.Master.Role
}

// Type returns the type that the cell is taken to have.
func (c Cell) Type() string {
	if c.Master == nil {
		return c.Student.Type
	}
	return c.Master.Original.Type
}

// Source returns the cell's text, with or without what is hidden from students.
func (c Cell) Source(withHidden bool) string {
	switch {
	case c.Student != nil:
		return c.Student.Source
	case c.Master.Solution:
		return ""
	case withHidden:
		return c.Master.Full
	}
	return c.Master.Public
}

// Attachments returns the pictures of a text cell.
func (c Cell) Attachments() ipynb.Object {
	switch {
	case c.Student != nil:
		attachments := maps.Clone(c.Student.Attachments)
		maps.DeleteFunc(attachments, func(_ string, bundle any) bool { return !isPicture(bundle) })
		return attachments
	case c.Master.Solution:
		return nil
	}
	return c.Master.Original.Attachments
}

// isPicture reports whether an attachment has the form that nbformat requires.
func isPicture(attachment any) bool {
	bundle, ok := attachment.(ipynb.Object)
	for _, data := range bundle {
		if _, isText := data.(string); !isText {
			return false
		}
	}
	return ok
}

// Unanswered reports whether the cell asks for an answer and has none.
func (c Cell) Unanswered() bool { return c.Role().Solution && isStub(c.Master, c.Source(false)) }

func isStub(m *master.Cell, source string) bool {
	source = strings.TrimSpace(source)
	return source == "" || source == strings.TrimSpace(m.Public)
}

func (w *Work) note(format string, args ...any) {
	w.Notes = append(w.Notes, fmt.Sprintf(format, args...))
}

// assemble puts each added cell before the instructor's cell that followed it in the student's
// notebook. Added code also goes before the tests that the notebook lacks there, which may need it.
func (w *Work) assemble(cells []*ipynb.Cell) {
	versions, before, trailing := w.sortCells(cells)
	for i, m := range w.Master.Cells {
		w.noteRepairs(m, versions[i])
		if m.Solution {
			w.addAnswer(m, before[i], versions[i])
			continue
		}
		isMissing := len(versions[i]) == 0
		isEdited := !isMissing && versions[i][0].Source != m.Public
		w.Cells = append(w.Cells, before[i]...)
		w.Cells = append(w.Cells, Cell{Master: m, putBack: isMissing || isEdited})
		if isEdited && m.ID == "" { // A cell with no role is the student's to edit, so both versions are kept.
			w.Cells = append(w.Cells, Cell{Student: versions[i][0]})
		}
	}
	w.Cells = append(w.Cells, trailing...)
}

// sortCells sorts the student's cells by the index of the instructor's. versions has the student's copies
// of each, before has the cells that go above each, and added has those that go below the last.
func (w *Work) sortCells(cells []*ipynb.Cell) (versions [][]*ipynb.Cell, before [][]Cell, added []Cell) {
	versions = make([][]*ipynb.Cell, len(w.Master.Cells))
	before = make([][]Cell, len(w.Master.Cells))
	// previous is the last of the instructor's cells so far that is not plain text.
	previous := -1
	// hoist puts the added code above the first missing test between previous and end.
	hoist := func(end int) {
		for index := previous + 1; index < end; index++ {
			if w.Master.Cells[index].IsTest() && len(versions[index]) == 0 {
				isText := func(c Cell) bool { return c.Type() != ipynb.Code }
				before[index] = append(before[index], slices.DeleteFunc(slices.Clone(added), isText)...)
				added = slices.DeleteFunc(added, func(c Cell) bool { return !isText(c) })
			}
		}
	}
	for i, index := range match(w.Master.Cells, cells) {
		if index < 0 {
			added = append(added, Cell{Student: cells[i]})
			continue
		}
		if len(versions[index]) == 0 || w.Master.Cells[index].Solution {
			hoist(index)
			before[index] = append(before[index], added...)
			added = nil
			if m := w.Master.Cells[index]; m.Original.Type == ipynb.Code || m.Solution {
				previous = index
			}
		}
		versions[index] = append(versions[index], cells[i])
		if m := w.Master.Cells[index]; m.Solution && !isStub(m, cells[i].Source) {
			copied := *cells[i]
			copied.Type = m.Original.Type
			before[index] = append(before[index], Cell{Student: &copied})
		}
	}
	hoist(len(w.Master.Cells))
	return versions, before, added
}

// addAnswer makes the last copy that is not a stub the answer. The earlier ones stay as added
// cells, since splitting a cell in two copies its id.
func (w *Work) addAnswer(m *master.Cell, cells []Cell, versions []*ipynb.Cell) {
	answer := Cell{Master: m}
	for _, version := range versions {
		if answer.Student == nil || !isStub(m, version.Source) {
			answer.Student = version
		}
	}
	for i, cell := range slices.Backward(cells) {
		if !answer.Unanswered() && cell.Student.Source == answer.Student.Source {
			cells[i] = answer
			w.Cells = append(w.Cells, cells...)
			return
		}
	}
	w.Cells = append(append(w.Cells, cells...), answer)
}

func (w *Work) noteRepairs(m *master.Cell, versions []*ipynb.Cell) {
	switch {
	case m.ID == "":
	case len(versions) == 0 && m.Solution:
		w.note("%s is missing", m.Name)
	case len(versions) == 0:
		w.note("%s was missing, and was put back", m.Name)
	case len(versions) > 1 && m.Solution:
		w.note("%s is there %d times; the last one filled in is the answer", m.Name, len(versions))
	case len(versions) > 1:
		w.note("%s was there %d times; the instructor's was used", m.Name, len(versions))
	case versions[0].Type != m.Original.Type:
		w.note("%s was not a %s cell, and was changed back", m.Name, m.Original.Type)
	case m.Locked && versions[0].Source != m.Public && !nbmeta.Unchanged(versions[0], m.Role):
		w.note("%s had been changed; the instructor's was used", m.Name)
	}
}

// match returns, for each of the student's cells, the index of the instructor's cell that it is a
// version of, or -1. A grade_id decides; failing that, the cell's own id, and then its text.
func match(masters []*master.Cell, cells []*ipynb.Cell) []int {
	indexes := slices.Repeat([]int{-1}, len(cells))
	taken := make([]bool, len(masters))
	// pass pairs the cells that are left by one kind of key. With repeats, several may match one master.
	pass := func(repeats bool, ofMaster func(*master.Cell) string, ofStudent func(*ipynb.Cell) string) {
		free := map[string][]int{}
		for index, m := range masters {
			if key := ofMaster(m); key != "" && !taken[index] {
				free[key] = append(free[key], index)
			}
		}
		for i, cell := range cells {
			if key := ofStudent(cell); indexes[i] < 0 && len(free[key]) > 0 {
				indexes[i] = free[key][0]
				taken[free[key][0]] = true
				if !repeats {
					free[key] = free[key][1:]
				}
			}
		}
	}
	pass(true, func(m *master.Cell) string { return m.ID }, nbmeta.ID)
	pass(false, func(m *master.Cell) string { return m.Original.ID }, func(c *ipynb.Cell) string {
		if nbmeta.ID(c) != "" {
			return "" // It is of an earlier version of the assignment.
		}
		return c.ID
	})
	pass(false, func(m *master.Cell) string { return m.Public }, func(c *ipynb.Cell) string { return c.Source })
	return indexes
}
