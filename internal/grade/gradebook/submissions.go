package gradebook

import (
	"cmp"
	"slices"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// Submission is what the gradebook holds of one student's work on an assignment.
type Submission struct {
	// Timestamp is zero when the time of handing in is not known.
	Timestamp time.Time
	// Late counts from the due date and the student's extension; it is zero for work in time.
	Late time.Duration
	// Sheets has one entry for each of the assignment's notebooks, in the same order.
	Sheets []Sheet
	// Extension is how much later than the class's the student's due date is.
	Extension time.Duration
	// Outdated says why the work that is there now could not be graded, if the scores are from earlier work.
	Outdated string
}

// Sheet holds the marks of one notebook.
type Sheet struct {
	Marks   map[string]Mark
	Penalty float64
	// score adds the marks up in a fixed order.
	score float64
	// id is that of the row in submitted_notebook.
	id string
}

// Mark is the score of one cell, and the comment on it.
type Mark struct {
	Auto, Manual, Extra *float64
	Comment             string
	// Doubt says why a person should look at the score, until one has.
	Doubt string
	// id is that of the row in grade, and open is its needs_manual_grade.
	id   string
	open bool
}

// Given reports whether the cell has been scored at all.
func (m Mark) Given() bool { return m.Auto != nil || m.Manual != nil }

// Score is a person's mark if there is one, or else the test's, plus any extra credit.
func (m Mark) Score() float64 {
	if !m.Given() {
		return 0
	}
	return *cmp.Or(m.Manual, m.Auto) + *cmp.Or(m.Extra, new(0.0))
}

// Score returns the notebook's points before any penalty.
func (s Sheet) Score() float64 { return s.score }

// Sheet returns the marks of the notebook with the given name, which a must have.
func (s *Submission) Sheet(a *Assignment, notebook string) Sheet {
	return s.Sheets[slices.IndexFunc(a.Notebooks, func(n Notebook) bool { return n.Name == notebook })]
}

// Totals returns the points before the late penalty, the penalty, and what is left.
func (s *Submission) Totals() (raw, penalty, score float64) {
	for _, sheet := range s.Sheets {
		raw, penalty = raw+sheet.score, penalty+sheet.Penalty
	}
	return nbmeta.Round(raw), nbmeta.Round(penalty), max(0, nbmeta.Round(raw-penalty))
}

// Unscored counts the tests, and the cells marked by people, that have no score yet.
func (s *Submission) Unscored(a *Assignment) (tests, manual int) {
	for i, n := range a.Notebooks {
		for _, q := range n.Questions {
			switch {
			case !q.Scored() || s.Sheets[i].Marks[q.Name].Given():
			case q.Tested():
				tests++
			default:
				manual++
			}
		}
	}
	return tests, manual
}

// HasScores reports whether any cell has been scored. None has in the submission of a student who
// was given an extension and has handed nothing in.
func (s *Submission) HasScores() bool {
	for _, sheet := range s.Sheets {
		for _, mark := range sheet.Marks {
			if mark.Given() {
				return true
			}
		}
	}
	return false
}

// Ungraded reports whether the work awaits its tests, and no test has a score.
func (s *Submission) Ungraded(a *Assignment) bool {
	waiting := false
	for i, n := range a.Notebooks {
		for _, q := range n.Questions {
			if q.Tested() && s.Sheets[i].Marks[q.Name].Given() {
				return false
			}
			waiting = waiting || q.Tested()
		}
	}
	return waiting
}

// Submission returns a student's submission, or nil.
func (b *Book) Submission(a *Assignment, student string) (s *Submission, err error) {
	err = b.read(func(t *tx) { s = t.submission(a, student) })
	return s, err
}

func (t *tx) submission(a *Assignment, student string) (s *Submission) {
	hasDoubts := t.has(doubtTables)
	t.each(func(r row) {
		id := r.ColumnText(0)
		s = &Submission{Timestamp: r.time(1)}
		if extension := r.time(2); !extension.IsZero() { // An interval is stored as a time after 1970.
			s.Extension = extension.Sub(time.Unix(0, 0))
		}
		if !a.Due.IsZero() && !s.Timestamp.IsZero() {
			s.Late = max(0, s.Timestamp.Sub(a.Due.Add(s.Extension)))
		}
		if hasDoubts {
			s.Outdated = t.text("SELECT cause FROM lectern_outdated WHERE submission_id = ?", id)
		}
		for _, n := range a.Notebooks {
			s.Sheets = append(s.Sheets, t.sheet(id, n, hasDoubts))
		}
	}, "SELECT id, timestamp, extension FROM submitted_assignment WHERE assignment_id = ? AND student_id = ?", a.ID, student)
	return s
}

func (t *tx) sheet(submission string, n Notebook, hasDoubts bool) Sheet {
	sheet := Sheet{Marks: map[string]Mark{}}
	t.each(func(r row) { sheet.id, sheet.Penalty = r.ColumnText(0), r.ColumnFloat(1) },
		"SELECT id, late_submission_penalty FROM submitted_notebook WHERE notebook_id = ? AND assignment_id = ?", n.id, submission)
	if sheet.id == "" {
		return sheet
	}
	hasMarkings := t.has(markingTables)
	for _, q := range n.Questions {
		var m Mark
		if q.gradeID != "" {
			t.each(func(r row) {
				m = Mark{Auto: r.number(0), Manual: r.number(1), Extra: r.number(2), id: r.ColumnText(3), open: r.ColumnBool(4)}
			}, "SELECT auto_score, manual_score, extra_credit, id, needs_manual_grade FROM grade WHERE cell_id = ? AND notebook_id = ?",
				q.gradeID, sheet.id)
		}
		if m.open && hasDoubts {
			m.Doubt = t.text("SELECT doubt FROM lectern_answer WHERE grade_id = ?", m.id)
		}
		if q.commentID != "" {
			m.Comment = t.text("SELECT coalesce(manual_comment, auto_comment) FROM comment WHERE cell_id = ? AND notebook_id = ?",
				q.commentID, sheet.id)
		}
		if q.Tested() && hasMarkings {
			m.Comment = t.testComment(m)
		}
		sheet.Marks[q.Name] = m
		sheet.score += m.Score()
	}
	return sheet
}
