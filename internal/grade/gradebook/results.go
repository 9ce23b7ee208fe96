package gradebook

import "time"

// Result is what autograding found for one student.
type Result struct {
	Student string
	// Timestamp replaces the time of handing in, unless it is zero.
	Timestamp time.Time
	// Findings are by notebook and then cell. If there are none, the scores stay as they are.
	Findings map[string]map[string]Finding
	// SameWork is set if the files are known to be those that were graded last. Their digests may
	// differ all the same, when the assignment has changed around them.
	SameWork bool
	// Failure is why the work cannot be graded, if so.
	Failure string
}

// Finding is what autograding found for one cell.
type Finding struct {
	// Score is nil where a person must decide.
	Score      *float64
	NoResponse bool
	// Doubt says why a person must decide, where that is not obvious.
	Doubt string
	// Answer is a digest of the work that the cell's score is for. EarlierAnswer is that of the work
	// that was graded before, for when the gradebook has none of its own. It may be empty.
	Answer, EarlierAnswer string
}

// Record stores results, all or none, and returns the submissions as they then stand. What people
// entered is kept.
func (b *Book) Record(a *Assignment, results []Result) (stored []*Submission, err error) {
	err = b.write(func(t *tx) {
		t.ensure(doubtTables)
		for _, result := range results {
			t.record(a, result)
			stored = append(stored, t.updatePenalty(a, result.Student))
		}
	})
	return stored, err
}

func (t *tx) record(a *Assignment, result Result) {
	submission := t.addSubmission(a, result.Student)
	old := t.submission(a, result.Student)
	if t.err != nil {
		return
	}
	t.exec("DELETE FROM lectern_outdated WHERE submission_id = ?", submission)
	if result.Failure != "" && old.HasScores() {
		t.exec("INSERT INTO lectern_outdated VALUES (?, ?)", submission, result.Failure)
		return
	}
	if !result.Timestamp.IsZero() {
		t.exec("UPDATE submitted_assignment SET timestamp = ? WHERE id = ?", result.Timestamp, submission)
	}
	if result.Findings == nil && result.Failure == "" {
		return
	}
	for i, n := range a.Notebooks {
		sheet := t.text(`INSERT INTO submitted_notebook (id, assignment_id, notebook_id, flagged) VALUES (?, ?, ?, 0)
			ON CONFLICT (notebook_id, assignment_id) DO UPDATE SET flagged = flagged RETURNING id`, newID(), submission, n.id)
		for _, q := range n.Questions {
			finding := result.Findings[n.Name][q.Name]
			if q.gradeID != "" {
				t.recordScore(sheet, q, finding, old.Sheets[i].Marks[q.Name], result.SameWork)
			}
			if q.commentID != "" {
				t.exec(`INSERT INTO comment (id, notebook_id, cell_id, auto_comment) VALUES (?, ?, ?, iif(?, 'No response.', NULL))
					ON CONFLICT (cell_id, notebook_id) DO UPDATE SET auto_comment = excluded.auto_comment`,
					newID(), sheet, q.commentID, finding.NoResponse)
			}
		}
	}
}

// addSubmission returns the id of a student's submission, which it adds if need be.
func (t *tx) addSubmission(a *Assignment, student string) string {
	t.exec("INSERT OR IGNORE INTO student (id) VALUES (?)", student)
	t.exec("INSERT OR IGNORE INTO submitted_assignment (id, assignment_id, student_id) VALUES (?, ?, ?)", newID(), a.ID, student)
	return t.text("SELECT id FROM submitted_assignment WHERE assignment_id = ? AND student_id = ?", a.ID, student)
}
