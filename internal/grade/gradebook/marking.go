package gradebook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// markingTables hold the rubrics, and the choices from which each manual score and comment was
// worked out. written_score and written_comment are what Lectern then wrote in nbgrader's columns. If
// those columns now differ, somebody has used the formgrader since, and that edit wins.
var markingTables = ownTables{part: "rubrics", version: 1, schema: `
	CREATE TABLE lectern_rubric (cell_id TEXT NOT NULL PRIMARY KEY, from_full BOOLEAN NOT NULL);
	CREATE TABLE lectern_rubric_item (id TEXT NOT NULL PRIMARY KEY, cell_id TEXT NOT NULL, points FLOAT NOT NULL, comment TEXT NOT NULL);
	CREATE TABLE lectern_marking (grade_id TEXT NOT NULL PRIMARY KEY, items TEXT NOT NULL, override FLOAT, reason TEXT NOT NULL,
		remark TEXT NOT NULL, written_score FLOAT, written_comment TEXT NOT NULL)`}

// Choices are what a marker decides about one answer.
type Choices struct {
	// Items holds the ids of the rubric's items that apply.
	Items []string
	// Override is a score that was typed in. It goes before the rubric's and the automatic one.
	Override *float64
	// Reason says why it was overridden, and Remark is any other comment. The student sees both.
	Reason, Remark string
}

// Marking is the mark of one student's answer to one question, with the choices behind it.
type Marking struct {
	Mark
	Choices
	Student string
	// sheet is the id of the row in submitted_notebook.
	sheet string
}

// Waiting reports whether a person has yet to mark the answer, or to look at it again.
func (m *Marking) Waiting() bool { return !m.Given() || m.Doubt != "" }

// Markings are the marks of one question.
type Markings struct {
	Question  Question
	Rubric    Rubric
	ByStudent map[string]*Marking
}

// RubricScore returns what the chosen items give, within the question's points, or nil if there are none.
func (s *Markings) RubricScore(m *Marking) *float64 {
	if len(m.Items) == 0 {
		return nil
	}
	score := 0.0
	switch {
	case s.Question.Tested() && m.Auto != nil:
		score = *m.Auto
	case s.Rubric.FromFull:
		score = s.Question.Points
	}
	for _, item := range s.Rubric.Items {
		if slices.Contains(m.Items, item.ID) {
			score += item.Points
		}
	}
	return new(nbmeta.Round(min(max(score, 0), s.Question.Points)))
}

// standardLines returns the lines of the comment that come from the rubric and the reason.
func (s *Markings) standardLines(m *Marking) (lines []string) {
	for _, item := range s.Rubric.Items {
		if slices.Contains(m.Items, item.ID) {
			lines = append(lines, item.Line())
		}
	}
	if m.Reason != "" {
		lines = append(lines, m.Reason)
	}
	return lines
}

// Markings returns the marks of a question that has points.
func (b *Book) Markings(q Question) (s *Markings, err error) {
	err = b.read(func(t *tx) { s = t.markings(q) })
	return s, err
}

func (t *tx) markings(q Question) *Markings {
	s := &Markings{Question: q, ByStudent: map[string]*Marking{}}
	byGrade := map[string]*Marking{}
	t.each(func(r row) {
		m := &Marking{Student: r.ColumnText(0), sheet: r.ColumnText(1), Mark: Mark{
			id: r.ColumnText(2), Auto: r.number(3), Manual: r.number(4), Extra: r.number(5), open: r.ColumnBool(6), Comment: r.ColumnText(7),
		}}
		m.Override = m.Manual
		m.Remark = m.Comment
		s.ByStudent[m.Student] = m
		byGrade[m.id] = m
	}, `SELECT a.student_id, n.id, g.id, g.auto_score, g.manual_score, g.extra_credit, g.needs_manual_grade, c.manual_comment
		FROM grade g JOIN submitted_notebook n ON n.id = g.notebook_id JOIN submitted_assignment a ON a.id = n.assignment_id
		LEFT JOIN comment c ON c.cell_id = ? AND c.notebook_id = n.id WHERE g.cell_id = ?`, q.commentID, q.gradeID)
	if t.has(doubtTables) {
		t.each(func(r row) {
			if m := byGrade[r.ColumnText(0)]; m != nil && m.open {
				m.Doubt = r.ColumnText(1)
			}
		}, "SELECT grade_id, doubt FROM lectern_answer WHERE doubt <> ''")
	}
	if t.has(markingTables) {
		s.Rubric = t.rubric(q)
		t.each(func(r row) {
			if m := byGrade[r.ColumnText(0)]; m != nil {
				s.restoreChoices(m, Choices{strings.Fields(r.ColumnText(1)), r.number(2), r.ColumnText(3), r.ColumnText(4)}, r.number(5), r.ColumnText(6))
			}
		}, `SELECT grade_id, items, override, reason, remark, written_score, written_comment
			FROM lectern_marking JOIN grade g ON g.id = grade_id WHERE g.cell_id = ?`, q.gradeID)
	}
	for _, m := range s.ByStudent {
		switch {
		case m.Doubt != "":
		case m.open && m.Given():
			m.Doubt = "it was graded again after it was marked"
		case !SameScore(m.Manual, cmp.Or(m.Override, s.RubricScore(m))):
			m.Doubt = "the question's points have changed since it was marked"
		}
	}
	return s
}

// restoreChoices gives m its stored choices, except for what the formgrader has changed since they were saved.
func (s *Markings) restoreChoices(m *Marking, stored Choices, writtenScore *float64, writtenComment string) {
	m.Choices = stored
	if s.Question.Tested() {
		m.Comment = writtenComment
	} else if m.Comment != writtenComment {
		standard := s.standardLines(m)
		own := slices.DeleteFunc(strings.Split(m.Comment, "\n"), func(line string) bool { return slices.Contains(standard, line) })
		m.Remark = strings.Join(own, "\n")
	}
	if !SameScore(m.Manual, writtenScore) {
		m.Override = m.Manual
		m.Reason = ""
		if m.Manual == nil {
			m.Items = nil
		}
	}
}

// SameScore reports whether two scores are equal, or both missing.
func SameScore(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }

// Editor changes marks inside one transaction.
type Editor struct {
	tx *tx
	// changed holds the students whose scores or comments have changed.
	changed map[string]bool
}

// EditMarks calls edit, and saves all that it did, or nothing if it fails. No other program writes
// meanwhile. The late penalties follow the marks. It returns the students whose feedback is affected.
func (b *Book) EditMarks(a *Assignment, edit func(*Editor) error) (changed []string, err error) {
	err = b.write(func(t *tx) {
		t.ensure(markingTables)
		e := &Editor{tx: t, changed: map[string]bool{}}
		if err := edit(e); t.err == nil {
			t.err = err
		}
		for student := range e.changed {
			t.updatePenalty(a, student)
			changed = append(changed, student)
		}
	})
	if err != nil {
		return nil, err
	}
	return changed, nil
}

// Markings returns the marks of a question as they now are.
func (e *Editor) Markings(q Question) *Markings { return e.tx.markings(q) }

// Save works out the score and the comment from m's choices, and stores all three.
func (e *Editor) Save(s *Markings, m *Marking) {
	m.Items = slices.DeleteFunc(slices.Clone(m.Items), func(id string) bool { return s.Rubric.Item(id) < 0 })
	slices.Sort(m.Items)
	m.Items = slices.Compact(m.Items)
	if m.Override == nil {
		m.Reason = ""
	}
	manual := cmp.Or(m.Override, s.RubricScore(m))
	comment := strings.Trim(strings.Join(append(s.standardLines(m), m.Remark), "\n"), "\n")
	if !SameScore(manual, m.Manual) || comment != m.Comment {
		e.changed[m.Student] = true
	}
	m.Manual = manual
	m.Comment = comment
	m.open = !m.Given() || m.open && m.Doubt != ""

	t := e.tx
	t.exec("REPLACE INTO lectern_marking VALUES (?, ?, ?, ?, ?, ?, ?)",
		m.id, strings.Join(m.Items, " "), m.Override, m.Reason, m.Remark, manual, comment)
	t.exec("UPDATE grade SET manual_score = ?, needs_manual_grade = ? WHERE id = ?", manual, m.open, m.id)
	t.exec("UPDATE comment SET manual_comment = nullif(?, '') WHERE cell_id = ? AND notebook_id = ?", comment, s.Question.commentID, m.sheet)
}

// Decide is Save for a person who has judged the answer as it now is. If that leaves it with a
// score, any doubt about it is settled.
func (e *Editor) Decide(s *Markings, m *Marking) {
	if m.Auto != nil || m.Override != nil || len(m.Items) > 0 {
		m.Doubt = ""
		e.tx.clearDoubt(m.id)
	}
	e.Save(s, m)
}

// Reopen is Save for a decision that is taken back. doubt is the one that it had settled, if any.
func (e *Editor) Reopen(s *Markings, m *Marking, doubt string) {
	if doubt != "" {
		m.Doubt = doubt
		m.open = true
		if e.tx.has(doubtTables) {
			e.tx.exec("UPDATE lectern_answer SET doubt = ? WHERE grade_id = ?", doubt, m.id)
		}
	}
	e.Save(s, m)
}

// testComment returns what markers said about a test, for which nbgrader has no place. The reason
// for a score is left out once the formgrader has changed that score.
func (t *tx) testComment(m Mark) string {
	return t.text("SELECT iif(written_score IS ?, written_comment, remark) FROM lectern_marking WHERE grade_id = ?", m.Manual, m.id)
}
