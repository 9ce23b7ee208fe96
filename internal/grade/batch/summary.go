package batch

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/overview"
)

// Summary is what became of a class.
type Summary struct {
	// Graded includes the UpToDate submissions, which did not need to be run.
	Graded, UpToDate int
	// Ungraded holds a line for each submission that could not be graded, with the cause.
	Ungraded []string

	// overview is nil if the run did not finish.
	overview *overview.Overview

	record    *gradebook.Assignment
	questions []tally
	late      int
	total     float64
	notes     []string
	// doubts holds the scores that a person should look at, and unexplained the students whose
	// penalties are by a rule that is not known.
	doubts, unexplained []string
	// byTimeNote lists students under the notes about their times, which many may share.
	byTimeNote map[string][]string
	changes    changes
}

// tally adds up one question's marks.
type tally struct {
	notebook                   string
	role                       nbmeta.Role
	full, part, none, unmarked int
	sum                        float64
}

func newSummary(source *master.Assignment, record *gradebook.Assignment) *Summary {
	summary := &Summary{record: record, byTimeNote: map[string][]string{}, changes: changes{byReason: map[string][]string{}}}
	for _, n := range source.Notebooks {
		for _, c := range n.Cells {
			if c.HasPoints() {
				summary.questions = append(summary.questions, tally{notebook: n.Name, role: c.Role})
			}
		}
	}
	return summary
}

func (m *Summary) add(s *student) {
	m.changes.add(m.record, s)
	if cause := cmp.Or(s.err, s.ungradable); cause != nil {
		remarks := append([]string{cause.Error()}, s.notes...)
		if kept := cmp.Or(s.marks, s.before); kept != nil && kept.HasScores() {
			_, _, score := kept.Totals()
			remarks = append(remarks, "it keeps the score that it had, "+nbmeta.Points(score))
		}
		m.Ungraded = append(m.Ungraded, s.id+": "+strings.Join(remarks, "; "))
		return
	}
	for _, note := range s.timeNotes {
		m.byTimeNote[note] = append(m.byTimeNote[note], s.id)
	}
	m.Graded++
	if s.upToDate {
		m.UpToDate++
	}
	if s.marks.Late > 0 {
		m.late++
	}
	_, penalty, score := s.marks.Totals()
	if penalty > 0 && !m.record.Late.Stated {
		m.unexplained = append(m.unexplained, s.id)
	}
	m.total += score
	if len(s.notes) > 0 {
		m.notes = append(m.notes, s.id+": "+strings.Join(s.notes, "; "))
	}
	for i := range m.questions {
		q := &m.questions[i]
		mark := s.marks.Sheet(m.record, q.notebook).Marks[q.role.ID]
		q.add(mark)
		if mark.Doubt != "" {
			m.doubts = append(m.doubts, fmt.Sprintf("%s: %s: %s", s.id, m.name(*q), mark.Doubt))
		}
	}
}

func (m *Summary) name(q tally) string {
	if len(m.record.Notebooks) > 1 {
		return q.notebook + "/" + q.role.ID
	}
	return q.role.ID
}

func (t *tally) add(mark gradebook.Mark) {
	t.sum += mark.Score()
	switch {
	case !mark.Given():
		t.unmarked++
	case mark.Score() >= t.role.Points:
		t.full++
	case mark.Score() > 0:
		t.part++
	default:
		t.none++
	}
}

// Write prints the summary for the instructor: the notes, the questions, and last what needs attention.
func (m *Summary) Write(w io.Writer) {
	notes := slices.Clone(m.notes)
	for note, students := range m.byTimeNote {
		notes = append(notes, course.ListSome(students)+": "+note)
	}
	if len(m.unexplained) > 0 {
		notes = append(notes, course.ListSome(m.unexplained)+": the late penalty is left as it was, since Lectern knows no rule; give one with --late")
	}
	writeList(w, "Notes", notes)
	if m.Graded > 0 {
		m.writeQuestions(w)
		fmt.Fprintf(w, "\nGraded %d", m.Graded)
		if m.UpToDate > 0 {
			fmt.Fprintf(w, " (%d already up to date)", m.UpToDate)
		}
		fmt.Fprintf(w, ", %d late. The mean is %s of %s.\n", m.late, nbmeta.Points(m.total/float64(m.Graded)), nbmeta.Points(m.record.Points()))
		if m.overview != nil {
			m.overview.WriteShort(w)
		}
	}
	m.changes.write(w)
	writeList(w, fmt.Sprintf("To look at (%d)", len(m.doubts)), m.doubts)
	writeList(w, fmt.Sprintf("Ungraded (%d)", len(m.Ungraded)), m.Ungraded)
}

func (m *Summary) writeQuestions(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Question\tPoints\tMean\tFull\tPart\tZero\tTo mark")
	for _, q := range m.questions {
		name, mean := m.name(q), "-"
		if marked := m.Graded - q.unmarked; marked > 0 {
			mean = nbmeta.Points(q.sum / float64(marked))
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%d\t%d\t%d\n", name, nbmeta.Points(q.role.Points), mean, q.full, q.part, q.none, q.unmarked)
	}
	_ = table.Flush() // There is nowhere left to report a failure to print.
}

func writeList(w io.Writer, title string, lines []string) {
	if len(lines) > 0 {
		slices.Sort(lines)
		fmt.Fprintf(w, "%s:\n  %s\n\n", title, course.Printable(strings.Join(lines, "\n  ")))
	}
}
