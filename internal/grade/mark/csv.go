package mark

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/export"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/overview"
)

// The headings of the columns that are read back.
const (
	questionColumn = "question"
	studentColumn  = "student"
	scoreColumn    = "score"
	commentColumn  = "comment"
	reasonColumn   = "reason"
	stampColumn    = "stamp"
)

// stamp says what a row held when it went out, so that its return changes only what the marker
// changed, and nothing that others have changed since. It is written as "v1.handle.answer.score.comment".
type stamp struct{ handle, answer, score, comment string }

const stampVersion = "v1"

func (s stamp) String() string {
	return strings.Join([]string{stampVersion, s.handle, s.answer, s.score, s.comment}, ".")
}

func parseStamp(text string) (s stamp, ok bool) {
	parts := strings.Split(text, ".")
	if len(parts) != 5 || parts[0] != stampVersion {
		return s, false
	}
	return stamp{parts[1], parts[2], parts[3], parts[4]}, true
}

// fingerprint ignores the white space that a spreadsheet may change.
func fingerprint(texts ...string) string { return digest(oneLine(strings.Join(texts, " \x00 ")))[:8] }

// sheetScore is a mark's score in a sheet. It leaves out extra credit, which stays on top, and is
// empty while the score is in doubt, so that typing it in again confirms it.
func sheetScore(m *gradebook.Marking) string {
	switch {
	case m.Doubt != "":
		return ""
	case m.Manual != nil:
		return scoreText(m.Manual)
	}
	return scoreText(m.Auto)
}

func (d *Desk) stamp(q *question, m *gradebook.Marking) stamp {
	return stamp{
		handle: d.handle(m.Student), answer: fingerprint(d.groupKey(q, m)),
		score: fingerprint(sheetScore(m), m.Reason), comment: fingerprint(m.Remark),
	}
}

// Export returns a CSV with a row for each answer to the named questions, and the number of those.
// With no names it takes the questions that people mark, and the tests whose scores are in doubt.
func (d *Desk) Export(questions []string, hideNames bool) (data []byte, count int, err error) {
	for _, id := range questions {
		if _, err := d.question(id); err != nil {
			return nil, 0, err
		}
	}
	rows := [][]string{{
		questionColumn, studentColumn, "group", "answer", "tests", "note", "out of", scoreColumn, commentColumn, reasonColumn,
		"rubric", "mark scheme", stampColumn,
	}}
	for _, q := range d.questions {
		if len(questions) > 0 && !slices.Contains(questions, q.id) {
			continue
		}
		more, err := d.exportQuestion(q, len(questions) == 0 && q.cell.IsTest(), hideNames)
		if err != nil {
			return nil, 0, err
		}
		rows = append(rows, more...)
	}
	if len(rows) == 1 {
		return nil, 0, refuse("%s has nothing that people mark; name a test with --question to check its scores", d.source.Name)
	}
	out := bytes.NewBufferString("\uFEFF") // Without this mark, Excel does not take the text for UTF-8.
	for _, row := range rows {
		for i, field := range row {
			row[i] = export.EscapeFormula(truncateCell(field))
		}
	}
	err = csv.NewWriter(out).WriteAll(rows)
	return out.Bytes(), len(rows) - 1, err
}

// WriteSheet saves what Export gave. It replaces a file only with overwrite.
func WriteSheet(path string, data []byte, overwrite bool) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) && !overwrite {
		return fmt.Errorf("%s exists, and may hold a marker's work; name another file, or pass --overwrite", path)
	}
	return atomicfile.Write(path, data, 0o666)
}

func (d *Desk) exportQuestion(q *question, onlyWaiting, hideNames bool) (rows [][]string, err error) {
	marks, err := d.markings(q)
	if err != nil {
		return nil, err
	}
	scheme := q.schemeText(marks.Rubric)
	for i, g := range d.groups(q, marks) {
		for _, m := range g.members {
			if onlyWaiting && !m.Waiting() {
				continue
			}
			stamp := d.stamp(q, m)
			student, err := d.student(stamp.handle)
			if err != nil {
				return nil, err
			}
			w, err := d.readWork(q.notebook, m.Student)
			if err != nil {
				return nil, err
			}
			redact, name := redactor(student, hideNames), m.Student
			if hideNames {
				name = stamp.handle
			}
			rows = append(rows, []string{
				q.id, name, strconv.Itoa(i + 1), redact(w.answerText(q)), redact(w.resultsText(q)), redact(noteText(m, w, hideNames)),
				scoreText(&marks.Question.Points), sheetScore(m), m.Remark, m.Reason, chosenText(marks.Rubric, m), scheme, stamp.String(),
			})
			scheme = "" // Once is enough.
		}
	}
	return rows, nil
}

func (q *question) schemeText(rubric gradebook.Rubric) string {
	var parts []string
	for _, c := range q.prompt {
		parts = append(parts, c.Public)
	}
	parts = append(parts, "Mark scheme:")
	for _, c := range q.schemeCells() {
		parts = append(parts, q.notebook.MarkScheme(c))
	}
	for _, item := range rubric.Items {
		parts = append(parts, item.Line())
	}
	return strings.Join(parts, "\n\n")
}

func chosenText(rubric gradebook.Rubric, m *gradebook.Marking) string {
	var lines []string
	for _, item := range rubric.Items {
		if slices.Contains(m.Items, item.ID) {
			lines = append(lines, item.Line())
		}
	}
	return strings.Join(lines, "\n")
}

func noteText(m *gradebook.Marking, w *work, hideNames bool) string {
	var notes []string
	if m.Doubt != "" {
		notes = append(notes, m.Doubt)
	}
	if m.Doubt != "" && m.Given() {
		notes = append(notes, "its score is "+givenScore(m)+" until you give one")
	}
	for i, name := range w.files {
		notes = append(notes, "also handed in "+fileLabel(name, i, hideNames))
	}
	return strings.Join(notes, "; ")
}

func (w *work) answerText(q *question) string {
	var parts []string
	for _, c := range w.answer(q) {
		parts = append(parts, c.Source)
		if c.Type != ipynb.Code && len(c.Attachments) > 0 {
			parts = append(parts, "[This has a picture, which only the marking page shows.]")
		}
	}
	return strings.Join(parts, "\n\n")
}

func (w *work) resultsText(q *question) string {
	var lines []string
	for _, test := range w.tests(q) {
		failures := overview.Failures(test.Cell)
		if len(failures) == 0 {
			lines = append(lines, test.master.ID+": no check failed")
		}
		for _, f := range failures {
			line := fmt.Sprintf("%s: %s", test.master.ID, f.Actual)
			if f.Check != "" {
				line = fmt.Sprintf("%s: %s gave %s", test.master.ID, f.Check, f.Actual)
			}
			if f.Expected != "" {
				line += ", not " + f.Expected
			}
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// truncateCell cuts text that is too long for a spreadsheet, which would spill it into further rows.
func truncateCell(text string) string {
	const maxBytes = 32_000
	if len(text) <= maxBytes {
		return text
	}
	return strings.ToValidUTF8(text[:maxBytes], "") + "\n[Cut here; the marking page shows the rest.]"
}
