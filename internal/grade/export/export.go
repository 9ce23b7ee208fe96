// Package export writes grades as CSV: nbgrader's own table, or a teacher's sheet filled in.
package export

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// Grades are the marks of a class on some assignments.
type Grades struct {
	// Warnings say what the teacher should look at before using the file.
	Warnings []string

	course      *course.Course
	students    []gradebook.Student
	assignments []assignment
}

type assignment struct {
	*gradebook.Assignment
	// work is by student id, and lacks those who handed nothing in.
	work map[string]*work
	// downloads says how Canvas or Moodle named the work, by student id.
	downloads map[string]gradebook.Download
}

type work struct {
	*gradebook.Submission
	// ungraded work has no score, which is not the same as zero.
	ungraded bool
}

// Read takes the named assignments from the gradebook, or all of them.
func Read(c *course.Course, book *gradebook.Book, names []string) (*Grades, error) {
	all, err := book.Assignments()
	if err != nil {
		return nil, err
	}
	g := &Grades{course: c}
	g.students, err = book.Students()
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if !slices.ContainsFunc(all, func(a *gradebook.Assignment) bool { return a.Name == name }) {
			return nil, fmt.Errorf("the gradebook has no assignment %q", name)
		}
	}
	for _, a := range all {
		if len(names) == 0 || slices.Contains(names, a.Name) {
			if err := g.read(book, a); err != nil {
				return nil, err
			}
		}
	}
	return g, nil
}

func (g *Grades) read(book *gradebook.Book, a *gradebook.Assignment) error {
	downloads, err := book.Downloads(a.Name)
	if err != nil {
		return err
	}
	marks := assignment{a, map[string]*work{}, downloads}
	submitters, err := g.course.Submitters(a.Name)
	if err != nil {
		return err
	}
	for _, id := range submitters {
		marks.work[id] = &work{Submission: &gradebook.Submission{}, ungraded: true}
	}
	var unmarked, stale, doubtful, outdated []string
	for _, student := range g.students {
		s, err := book.Submission(a, student.ID)
		if err != nil {
			return err
		}
		if s == nil {
			continue
		}
		if s.Timestamp.IsZero() && !s.HasScores() && marks.work[student.ID] == nil {
			continue // The submission only holds an extension.
		}
		marks.work[student.ID] = &work{s, s.Ungraded(a)}
		if tests, manual := s.Unscored(a); tests+manual > 0 && !s.Ungraded(a) {
			unmarked = append(unmarked, student.ID)
		}
		if slices.ContainsFunc(s.Sheets, func(sheet gradebook.Sheet) bool { return sheet.Penalty != g.penaltyDue(a, sheet, s.Late) }) {
			stale = append(stale, student.ID)
		}
		if slices.ContainsFunc(s.Sheets, hasDoubtfulMark) {
			doubtful = append(doubtful, student.ID)
		}
		if s.Outdated != "" {
			outdated = append(outdated, student.ID)
		}
	}
	var ungraded []string
	for id, w := range marks.work {
		if w.ungraded {
			ungraded = append(ungraded, id)
		}
	}
	g.warn(a.Name, "handed in but not graded, so no score is given", ungraded)
	g.warn(a.Name, "answers not marked yet count as zero", unmarked)
	g.warn(a.Name, "the late penalty is not what the course's rule now gives; 'lectern grade' applies that", stale)
	g.warn(a.Name, "a mark is in doubt; see 'lectern mark'", doubtful)
	g.warn(a.Name, "the work that is there now could not be graded, so the score is that of earlier work", outdated)
	g.assignments = append(g.assignments, marks)
	return nil
}

// penaltyDue returns the penalty that the next run of the grader would give.
func (g *Grades) penaltyDue(a *gradebook.Assignment, sheet gradebook.Sheet, late time.Duration) float64 {
	if rule := g.course.Late; rule.Stated && !rule.ByPlugin && !a.Late.FromFlag {
		return rule.Penalty(sheet.Score(), late)
	}
	return a.PenaltyDue(sheet, late)
}

func hasDoubtfulMark(sheet gradebook.Sheet) bool {
	for _, mark := range sheet.Marks {
		if mark.Doubt != "" && mark.Given() {
			return true
		}
	}
	return false
}

func (g *Grades) warn(assignment, what string, who []string) {
	warning := fmt.Sprintf("%s: %s (%s)", assignment, what, course.ListSome(who))
	if len(who) > 0 && !slices.Contains(g.Warnings, warning) {
		g.Warnings = append(g.Warnings, warning)
	}
}

// Table returns nbgrader's CSV, with a further column for each question if asked.
func (g *Grades) Table(byQuestion bool) []byte {
	rows := [][]string{strings.Fields(
		"assignment duedate timestamp student_id last_name first_name email raw_score late_submission_penalty score max_score")}
	var questions []question
	if byQuestion {
		questions = g.questions()
	}
	for _, q := range questions {
		rows[0] = append(rows[0], q.heading)
	}
	for _, a := range g.assignments {
		for _, s := range g.students {
			w := a.work[s.ID]
			timestamp, scores := "", []string{"0.0", "0.0", "0.0"}
			if w != nil {
				raw, penalty, score := w.Totals()
				timestamp = pythonTime(w.Timestamp)
				scores = []string{nbmeta.Float(raw), nbmeta.Float(penalty), nbmeta.Float(score)}
				if w.ungraded {
					clear(scores)
				}
			}
			row := slices.Concat([]string{a.Name, pythonTime(a.Due), timestamp, s.ID, s.LastName, s.FirstName, s.Email},
				scores, []string{nbmeta.Float(a.Points())})
			for _, q := range questions {
				row = append(row, q.score(a, w))
			}
			rows = append(rows, row)
		}
	}
	return encode(rows, ',')
}

type question struct{ heading, assignment, notebook, name string }

// questions lists the questions that have scores. A heading is assignment/notebook/name, without the
// assignment or the notebook if there is only one.
func (g *Grades) questions() (all []question) {
	for _, a := range g.assignments {
		for _, n := range a.Notebooks {
			prefix := ""
			if len(g.assignments) > 1 {
				prefix = a.Name + "/"
			}
			if len(a.Notebooks) > 1 {
				prefix += n.Name + "/"
			}
			for _, q := range n.Questions {
				if q.Scored() {
					all = append(all, question{prefix + q.Name, a.Name, n.Name, q.Name})
				}
			}
		}
	}
	return all
}

func (q question) score(a assignment, w *work) string {
	if q.assignment == a.Name && w != nil && !w.ungraded {
		if mark := w.Sheet(a.Assignment, q.notebook).Marks[q.name]; mark.Given() {
			return nbmeta.Float(nbmeta.Round(mark.Score()))
		}
	}
	return ""
}

func pythonTime(t time.Time) string {
	switch {
	case t.IsZero():
		return ""
	case t.Nanosecond() == 0:
		return t.Format(time.DateTime)
	}
	return t.Format(time.DateTime + ".000000")
}

func encode(rows [][]string, separator rune) []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma = separator
	for _, row := range rows {
		for i, field := range row {
			row[i] = EscapeFormula(field)
		}
	}
	_ = w.WriteAll(rows) // A buffer takes everything.
	return out.Bytes()
}

// EscapeFormula puts an apostrophe before text that a spreadsheet would take for a formula.
func EscapeFormula(field string) string {
	text := strings.TrimSpace(field)
	if _, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil || text == "" || text == "-" {
		return field
	}
	if strings.ContainsAny(text[:1], "=+-@") || strings.ContainsAny(field[:1], "\t\r") {
		return "'" + field
	}
	return field
}
