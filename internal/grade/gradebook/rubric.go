package gradebook

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// Rubric is a question's list of reusable remarks, each with its points.
type Rubric struct {
	// FromFull is set if the items count from full marks, and not from zero. A test's items count
	// from its automatic score.
	FromFull bool
	Items    []RubricItem
}

// RubricItem adds points, or with negative ones takes them off.
type RubricItem struct {
	// ID is empty until the item has been saved.
	ID      string
	Points  float64
	Comment string
}

// Item returns the index of the item with the given id, or -1.
func (r Rubric) Item(id string) int {
	return slices.IndexFunc(r.Items, func(item RubricItem) bool { return item.ID == id })
}

// Line is how the item appears in a student's feedback.
func (item RubricItem) Line() string {
	switch {
	case item.Points > 0:
		return fmt.Sprintf("%s (+%s)", item.Comment, nbmeta.Points(item.Points))
	case item.Points < 0:
		return fmt.Sprintf("%s (%s)", item.Comment, nbmeta.Points(item.Points))
	}
	return item.Comment
}

func (t *tx) rubric(q Question) (r Rubric) {
	t.each(func(row row) { r.FromFull = row.ColumnBool(0) }, "SELECT from_full FROM lectern_rubric WHERE cell_id = ?", q.gradeID)
	t.each(func(row row) {
		r.Items = append(r.Items, RubricItem{row.ColumnText(0), row.ColumnFloat(1), row.ColumnText(2)})
	}, "SELECT id, points, comment FROM lectern_rubric_item WHERE cell_id = ? ORDER BY rowid", q.gradeID)
	return r
}

// SetRubric replaces a question's rubric, and rescores everyone who has one of its items. It settles
// no doubt. s must come from the same Editor.
func (e *Editor) SetRubric(s *Markings, r Rubric) {
	t, cell := e.tx, s.Question.gradeID
	t.exec("REPLACE INTO lectern_rubric VALUES (?, ?)", cell, r.FromFull)
	t.exec("DELETE FROM lectern_rubric_item WHERE cell_id = ?", cell)
	for i := range r.Items {
		item := &r.Items[i]
		if item.ID == "" {
			item.ID = newID()
		}
		t.exec("INSERT INTO lectern_rubric_item VALUES (?, ?, ?, ?)", item.ID, cell, item.Points, item.Comment)
	}
	s.Rubric = r
	for _, m := range s.ByStudent {
		if len(m.Items) > 0 {
			e.Save(s, m)
		}
	}
}
