package gradebook

// A doubt is a reason for a person to look at a score. It is open while the grade's
// needs_manual_grade is set, so nbgrader's formgrader shows it too, and saving a mark there settles it.

// doubtTables hold, for each grade, a digest of the answer that was last graded and the doubt about
// it; and the submissions whose scores are from earlier work, with the reason.
var doubtTables = ownTables{part: "doubts", version: 1, schema: `
	CREATE TABLE lectern_answer (grade_id TEXT NOT NULL PRIMARY KEY, digest TEXT NOT NULL, doubt TEXT NOT NULL);
	CREATE TABLE lectern_outdated (submission_id TEXT NOT NULL PRIMARY KEY, cause TEXT NOT NULL)`}

const (
	answerChanged = "the answer changed after it was marked"
	resultChanged = "the test's result changed after its score was set by hand"
)

// recordScore stores a cell's automatic score. A person's mark stays, but is put in doubt if the
// answer or the automatic score under it has changed.
func (t *tx) recordScore(sheet string, q Question, f Finding, old Mark, sameWork bool) {
	digest := f.EarlierAnswer
	t.each(func(r row) { digest = r.ColumnText(0) }, "SELECT digest FROM lectern_answer WHERE grade_id = ?", old.id)
	doubt, open := f.Doubt, f.Score == nil || f.Doubt != ""
	if old.Manual != nil || old.Extra != nil {
		switch {
		case !sameWork && digest != "" && digest != f.Answer:
			doubt = answerChanged
		case q.Tested() && old.Auto != nil && f.Score != nil && *old.Auto != *f.Score:
			doubt = resultChanged
		default:
			doubt = old.Doubt
		}
		if old.Manual != nil {
			open = old.open // A person's score does not wait for the test's.
		}
		open = open || doubt != ""
	}
	id := t.text(`INSERT INTO grade (id, notebook_id, cell_id, auto_score, needs_manual_grade) VALUES (?1, ?2, ?3, ?4, ?5)
		ON CONFLICT (cell_id, notebook_id) DO UPDATE SET auto_score = ?4, needs_manual_grade = ?5 RETURNING id`,
		newID(), sheet, q.gradeID, f.Score, open)
	t.exec("REPLACE INTO lectern_answer VALUES (?, ?, ?)", id, f.Answer, doubt)
}

// clearDoubt notes that a person has marked the answer as it now is.
func (t *tx) clearDoubt(grade string) {
	if t.has(doubtTables) {
		t.exec("UPDATE lectern_answer SET doubt = '' WHERE grade_id = ?", grade)
	}
}
