package gradebook

import (
	"fmt"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// lateTables hold each assignment's late rule, and the times until which extensions were given.
// nbgrader keeps only an extension's length, which would move with the due date.
var lateTables = ownTables{part: "late rules", version: 1, schema: `
	CREATE TABLE lectern_late_rule (assignment_id TEXT NOT NULL PRIMARY KEY, rule TEXT NOT NULL, from_flag BOOLEAN NOT NULL);
	CREATE TABLE lectern_extension (submission_id TEXT NOT NULL PRIMARY KEY, until DATETIME NOT NULL, extension DATETIME)`}

// lateRule returns the rule that is in force for an assignment. It is not Stated if none was ever
// given to Lectern; the gradebook may then hold penalties by a rule that is not known.
func (t *tx) lateRule(assignment string) (rule course.LatePolicy) {
	if t.has(lateTables) {
		t.each(func(r row) {
			rule, t.err = course.ParseLatePolicy(r.ColumnText(0))
			rule.FromFlag = r.ColumnBool(1)
		}, "SELECT rule, from_flag FROM lectern_late_rule WHERE assignment_id = ?", assignment)
	}
	return rule
}

// setLateRule puts a rule in force. One from a flag stays until another flag replaces it, or it is forgotten.
func (t *tx) setLateRule(assignment string, given course.LatePolicy, forget bool) {
	old := t.lateRule(assignment)
	flagWins := old.FromFlag && !given.FromFlag
	noRule := !old.Stated && !given.Stated
	if !forget && (flagWins || noRule) {
		return
	}
	t.ensure(lateTables)
	if given.ByPlugin {
		t.exec("DELETE FROM lectern_late_rule WHERE assignment_id = ?", assignment)
		return
	}
	t.exec("REPLACE INTO lectern_late_rule VALUES (?, ?, ?)", assignment, given.String(), given.FromFlag)
}

// PenaltyDue returns the penalty that a notebook's marks should have under the assignment's rule.
// Where no rule is known, late work keeps the penalty that it has.
func (a *Assignment) PenaltyDue(sheet Sheet, late time.Duration) float64 {
	if !a.Late.Stated && late > 0 {
		return sheet.Penalty
	}
	return a.Late.Penalty(sheet.score, late)
}

// updatePenalty makes a student's late penalty follow their marks, and returns the submission as it
// then stands, or nil. It reads the rule and the due date afresh, as another program may have changed them.
func (t *tx) updatePenalty(a *Assignment, student string) *Submission {
	current := *a
	current.Late = t.lateRule(a.ID)
	t.each(func(r row) { current.Due = r.time(0) }, "SELECT duedate FROM assignment WHERE id = ?", a.ID)
	s := t.submission(&current, student)
	if s == nil {
		return nil
	}
	for i, sheet := range s.Sheets {
		if due := current.PenaltyDue(sheet, s.Late); due != sheet.Penalty {
			s.Sheets[i].Penalty = due
			t.exec("UPDATE submitted_notebook SET late_submission_penalty = nullif(?, 0) WHERE id = ?", due, sheet.id)
		}
	}
	return s
}

// UpdatePenalties makes the students' late penalties follow their marks, and returns their
// submissions, with nil for a student who has none.
func (b *Book) UpdatePenalties(a *Assignment, students []string) (updated []*Submission, err error) {
	err = b.write(func(t *tx) {
		for _, student := range students {
			updated = append(updated, t.updatePenalty(a, student))
		}
	})
	return updated, err
}

// Extend moves a student's due date to until, or back to the class's if until is zero. It may come
// before the work does: the student then gets a submission with no time and no scores, which is
// where nbgrader looks for the extension.
func (b *Book) Extend(a *Assignment, student Student, until time.Time) error {
	switch {
	case until.IsZero():
	case a.Due.IsZero():
		return fmt.Errorf("%s has no due date to extend; set one with 'lectern assign %[1]s --due TIME'", a.Name)
	case !until.After(a.Due):
		return fmt.Errorf("%s is not after the due date, %s", course.FormatTime(until), course.FormatTime(a.Due))
	}
	return b.write(func(t *tx) {
		t.ensure(lateTables)
		t.enroll(student)
		submission := t.addSubmission(a, student.ID)
		t.addMissingRows(a.ID)
		t.setExtension(submission, a.Due, until)
		t.updatePenalty(a, student.ID)
	})
}

func (t *tx) setExtension(submission string, due, until time.Time) {
	var extension time.Time // nbgrader stores an interval as a time after 1970.
	if until.After(due) {
		extension = time.Unix(0, 0).Add(until.Sub(due))
	}
	t.exec("UPDATE submitted_assignment SET extension = ? WHERE id = ?", extension, submission)
	t.exec("DELETE FROM lectern_extension WHERE submission_id = ?", submission)
	if !until.IsZero() {
		t.exec("INSERT INTO lectern_extension VALUES (?, ?, ?)", submission, until, extension)
	}
}

// keepExtensions makes each extension end when it was meant to, after the due date has moved. One
// that nbgrader has changed since is left alone.
func (t *tx) keepExtensions(a *Assignment) {
	if a.Due.IsZero() || !t.has(lateTables) {
		return
	}
	ends := map[string]time.Time{}
	t.each(func(r row) { ends[r.ColumnText(0)] = r.time(1) },
		`SELECT s.id, e.until FROM lectern_extension e JOIN submitted_assignment s ON s.id = e.submission_id
		WHERE s.assignment_id = ? AND s.extension IS e.extension`, a.ID)
	for submission, until := range ends {
		t.setExtension(submission, a.Due, until)
	}
}

// ForgetTime removes the time at which a student is recorded to have handed in.
func (b *Book) ForgetTime(assignment, student string) error {
	return b.write(func(t *tx) {
		t.exec(`UPDATE submitted_assignment SET timestamp = NULL
			WHERE student_id = ? AND assignment_id = (SELECT id FROM assignment WHERE name = ?)`, student, assignment)
	})
}

// Extended lists the students who have an extension.
func (b *Book) Extended(a *Assignment) (students []string, err error) {
	err = b.read(func(t *tx) {
		t.each(func(r row) { students = append(students, r.ColumnText(0)) },
			"SELECT student_id FROM submitted_assignment WHERE assignment_id = ? AND extension > '1970-01-01 00:00:00.000000'", a.ID)
	})
	return students, err
}
