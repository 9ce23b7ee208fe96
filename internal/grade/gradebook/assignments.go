package gradebook

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// Master is a notebook as the instructor wrote it.
type Master struct {
	Name string
	// Kernelspec is JSON.
	Kernelspec string
	Cells      []MasterCell
}

// MasterCell is a cell with a role. Its source has stubs for solutions, and keeps hidden tests.
type MasterCell struct {
	nbmeta.Role
	Type, Source, Checksum string
}

// Assignment is an assignment as the gradebook holds it.
type Assignment struct {
	// ID is random, and never shown to students.
	ID, Name string
	// Due is zero when there is no due date.
	Due time.Time
	// Late is the rule in force. Where it is not Stated, penalties are left as they are.
	Late      course.LatePolicy
	Notebooks []Notebook
}

// Notebook is one notebook of an Assignment.
type Notebook struct {
	id   string
	Name string
	// Questions are the cells that have points or take an answer.
	Questions []Question
}

// Question is a cell that has a score, a comment, or both.
type Question struct {
	Name   string
	Points float64
	// The ids under which grades and comments are filed; either may be empty.
	gradeID, commentID string
}

// Scored reports whether the cell has a score.
func (q Question) Scored() bool { return q.gradeID != "" }

// Tested reports whether running the cell gives its score.
func (q Question) Tested() bool { return q.Scored() && q.commentID == "" }

// Points returns the most that a submission can score.
func (a *Assignment) Points() (points float64) {
	for _, n := range a.Notebooks {
		for _, q := range n.Questions {
			points += q.Points
		}
	}
	return nbmeta.Round(points)
}

// The kinds of row in base_cell.
const (
	gradeCell    = "GradeCell"
	solutionCell = "SolutionCell"
	taskCell     = "TaskCell"
)

// Definition is what Define records.
type Definition struct {
	Course, Name string
	// Due replaces the due date unless it is zero.
	Due     time.Time
	Masters []Master
	// DiscardMarks allows cells to be removed though a person has marked them.
	DiscardMarks bool
	// Late is the rule that the settings or a flag give. One that a flag gave before overrules the
	// settings', unless ForgetLate is set.
	Late       course.LatePolicy
	ForgetLate bool
}

// Define makes the gradebook's record of an assignment match its source. Cells may come and go
// at any time; the marks of those that stay are kept.
func (b *Book) Define(d Definition) (a *Assignment, err error) {
	err = b.write(func(t *tx) {
		t.exec("INSERT OR IGNORE INTO course VALUES (?)", d.Course)
		t.exec("INSERT OR IGNORE INTO assignment (id, name, course_id) VALUES (?, ?, ?)", newID(), d.Name, d.Course)
		t.exec("UPDATE assignment SET duedate = coalesce(?, duedate) WHERE name = ?", d.Due, d.Name)
		id := t.text("SELECT id FROM assignment WHERE name = ?", d.Name)
		current := map[string]bool{}
		for _, m := range d.Masters {
			t.defineNotebook(id, m, current)
		}
		t.prune(id, current, d.DiscardMarks)
		t.addMissingRows(id)
		t.setLateRule(id, d.Late, d.ForgetLate)
		a = t.assignment(d.Name)
		t.keepExtensions(a)
	})
	return a, err
}

// defineNotebook adds the ids of the rows that belong to m to current.
func (t *tx) defineNotebook(assignment string, m Master, current map[string]bool) {
	notebook := t.text(`INSERT INTO notebook (id, name, assignment_id, kernelspec) VALUES (?, ?, ?, ?)
		ON CONFLICT (name, assignment_id) DO UPDATE SET kernelspec = excluded.kernelspec RETURNING id`,
		newID(), m.Name, assignment, m.Kernelspec)
	current[notebook] = true
	for _, cell := range m.Cells {
		current[t.text(`INSERT INTO source_cell (id, name, cell_type, locked, source, checksum, notebook_id)
			VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT (name, notebook_id)
			DO UPDATE SET cell_type = ?3, locked = ?4, source = ?5, checksum = ?6 RETURNING id`,
			newID(), cell.ID, cell.Type, cell.Locked, cell.Source, cell.Checksum, notebook)] = true
		base := func(kind string) string {
			id := t.text(`INSERT INTO base_cell (id, name, notebook_id, type) VALUES (?1, ?2, ?3, ?4)
				ON CONFLICT (name, notebook_id, type) DO UPDATE SET type = ?4 RETURNING id`, newID(), cell.ID, notebook, kind)
			current[id] = true
			return id
		}
		if cell.Grade {
			t.exec("REPLACE INTO grade_cells (id, max_score, cell_type) VALUES (?, ?, ?)", base(gradeCell), cell.Points, cell.Type)
		}
		if cell.Task {
			t.exec("REPLACE INTO task_cells (id, max_score, cell_type) VALUES (?, ?, ?)", base(taskCell), cell.Points, cell.Type)
		}
		if cell.Solution {
			t.exec("REPLACE INTO solution_cells (id) VALUES (?)", base(solutionCell))
		}
	}
}

// prune removes the assignment's notebooks and cells that are not current.
func (t *tx) prune(assignment string, current map[string]bool, discardMarks bool) {
	var gone, marked []string
	t.each(func(r row) {
		if id := r.ColumnText(0); !current[id] {
			gone = append(gone, id)
			if r.ColumnBool(2) {
				marked = append(marked, r.ColumnText(1))
			}
		}
	}, `SELECT c.id, n.name || '/' || c.name,
			EXISTS (SELECT 1 FROM grade WHERE cell_id = c.id AND coalesce(manual_score, extra_credit) IS NOT NULL)
			OR EXISTS (SELECT 1 FROM comment WHERE cell_id = c.id AND manual_comment <> '')
		FROM base_cell c JOIN notebook n ON n.id = c.notebook_id WHERE n.assignment_id = ?1
		UNION ALL SELECT c.id, '', 0 FROM source_cell c JOIN notebook n ON n.id = c.notebook_id WHERE n.assignment_id = ?1
		UNION ALL SELECT id, '', 0 FROM notebook WHERE assignment_id = ?1`, assignment)
	if len(marked) > 0 && !discardMarks && t.err == nil {
		slices.Sort(marked)
		t.err = fmt.Errorf("the source no longer has %s, where the gradebook holds manual marks or comments; "+
			"put the cell back, or pass --discard-marks", strings.Join(slices.Compact(marked), ", "))
	}
	for _, id := range gone {
		for _, rows := range []string{
			"grade WHERE cell_id", "comment WHERE cell_id", "grade_cells WHERE id", "task_cells WHERE id",
			"solution_cells WHERE id", "base_cell WHERE id", "source_cell WHERE id",
			"submitted_notebook WHERE notebook_id", "notebook WHERE id",
		} {
			t.exec("DELETE FROM "+rows+" = ?", id)
		}
	}
}

// addMissingRows gives earlier submissions a row for each new cell, which nbgrader relies on.
func (t *tx) addMissingRows(assignment string) {
	const id = "lower(hex(randomblob(16)))"
	const cells = `FROM notebook n JOIN base_cell c ON c.notebook_id = n.id
		JOIN submitted_notebook s ON s.notebook_id = n.id WHERE n.assignment_id = ? AND c.type <> ?`
	t.exec(`INSERT OR IGNORE INTO submitted_notebook (id, assignment_id, notebook_id, flagged) SELECT `+id+`, s.id, n.id, 0
		FROM notebook n JOIN submitted_assignment s USING (assignment_id) WHERE n.assignment_id = ?`, assignment)
	t.exec("INSERT OR IGNORE INTO grade (id, notebook_id, cell_id, needs_manual_grade) SELECT "+id+", s.id, c.id, 1 "+cells,
		assignment, solutionCell)
	t.exec("INSERT OR IGNORE INTO comment (id, notebook_id, cell_id) SELECT "+id+", s.id, c.id "+cells, assignment, gradeCell)
}

// Assignments returns every assignment, in order of due date and name.
func (b *Book) Assignments() (all []*Assignment, err error) {
	err = b.read(func(t *tx) {
		t.each(func(r row) { all = append(all, t.assignment(r.ColumnText(0))) },
			"SELECT name FROM assignment ORDER BY duedate, name")
	})
	return all, err
}

// Assignment returns the assignment with the given name, or nil.
func (b *Book) Assignment(name string) (a *Assignment, err error) {
	err = b.read(func(t *tx) { a = t.assignment(name) })
	if err != nil || a.ID == "" {
		return nil, err
	}
	return a, nil
}

func (t *tx) assignment(name string) *Assignment {
	a := &Assignment{Name: name}
	t.each(func(r row) { a.ID, a.Due = r.ColumnText(0), r.time(1) }, "SELECT id, duedate FROM assignment WHERE name = ?", name)
	a.Late = t.lateRule(a.ID)
	t.each(func(r row) {
		a.Notebooks = append(a.Notebooks, Notebook{r.ColumnText(0), r.ColumnText(1), t.questions(r.ColumnText(0))})
	}, "SELECT id, name FROM notebook WHERE assignment_id = ? ORDER BY name", a.ID)
	return a
}

// questions lists a notebook's cells in the order in which they were first recorded.
func (t *tx) questions(notebook string) (all []Question) {
	t.each(func(r row) {
		all = append(all, Question{r.ColumnText(0), r.ColumnFloat(1), r.ColumnText(2), r.ColumnText(3)})
	}, `SELECT c.name, max(coalesce(g.max_score, k.max_score, 0)),
			max(iif(c.type <> ?, c.id, '')), max(iif(c.type <> ?, c.id, ''))
		FROM base_cell c LEFT JOIN grade_cells g USING (id) LEFT JOIN task_cells k USING (id)
		WHERE c.notebook_id = ? GROUP BY c.name ORDER BY min(c.rowid)`, solutionCell, gradeCell, notebook)
	return all
}
