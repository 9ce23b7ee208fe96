// Package mark lets people mark an assignment: on a page served on loopback, or in a CSV file. It
// reads the notebooks that grading left in autograded/, and never runs them. Marks live only in the
// gradebook, so any number of markers, and a run of the grader, can work at once.
package mark

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// Desk is an assignment that is open for marking. Any goroutine may use it.
type Desk struct {
	course *course.Course
	source *master.Assignment
	book   *gradebook.Book
	// secret makes the handles that stand for students. It is the gradebook's id for the assignment.
	secret    string
	questions []*question
	reader    *shape.Reader
	markdown  *feedback.Markdown

	mutex     sync.Mutex
	summaries map[workID]*summary
	// students is by handle.
	students map[string]gradebook.Student
}

// Open prepares to mark an assignment that has been graded.
func Open(c *course.Course, source *master.Assignment, book *gradebook.Book) (*Desk, error) {
	record, err := book.Assignment(source.Name)
	if err != nil {
		return nil, err
	}
	notGraded := fmt.Errorf("no submission has been graded yet; run 'lectern grade %s' first", source.Name)
	if record == nil {
		return nil, notGraded
	}
	d := &Desk{
		course: c, source: source, book: book, secret: record.ID,
		markdown: feedback.NewMarkdown(source.Support), summaries: map[workID]*summary{},
	}
	d.reader, err = shape.ForAssignment(source)
	if err != nil {
		return nil, err
	}
	d.questions = questionsOf(source, d.reader)
	if len(d.questions) == 0 {
		return nil, fmt.Errorf("%s has no cell with points", source.Name)
	}
	if err := d.loadStudents(); err != nil {
		return nil, err
	}
	graded := false
	for _, q := range d.questions {
		marks, err := d.markings(q)
		if err != nil {
			return nil, err
		}
		if len(d.groups(q, marks)) > 0 { // This also fills the cache of summaries.
			graded = true
		}
	}
	if !graded {
		return nil, notGraded
	}
	return d, nil
}

// refusal is a request that cannot be granted, in words for the marker.
type refusal struct {
	text string
	// conflict is set if somebody else was there first.
	conflict bool
}

func (r refusal) Error() string { return r.text }

func refuse(format string, args ...any) error { return refusal{text: fmt.Sprintf(format, args...)} }

func (d *Desk) question(id string) (*question, error) {
	var ids []string
	for _, q := range d.questions {
		if q.id == id {
			return q, nil
		}
		ids = append(ids, q.id)
	}
	return nil, refuse("there is no question %q; %s has %s", id, d.source.Name, strings.Join(ids, ", "))
}

// record returns the assignment as the gradebook now has it. A run of the grader may change it.
func (d *Desk) record() (*gradebook.Assignment, error) {
	record, err := d.book.Assignment(d.source.Name)
	if err == nil && record == nil {
		err = refuse("%s has been removed from the gradebook", d.source.Name)
	}
	return record, err
}

// recordedIn returns the question as the record has it.
func (q *question) recordedIn(record *gradebook.Assignment) (gradebook.Question, error) {
	for _, n := range record.Notebooks {
		at := slices.IndexFunc(n.Questions, func(r gradebook.Question) bool { return r.Name == q.cell.ID && r.Scored() })
		if n.Name == q.notebook.Name && at >= 0 {
			return n.Questions[at], nil
		}
	}
	return gradebook.Question{}, refuse("the source has %s, and the gradebook does not; run 'lectern grade %s', then start marking again",
		q.id, record.Name)
}

func (d *Desk) markings(q *question) (*gradebook.Markings, error) {
	record, err := d.record()
	if err != nil {
		return nil, err
	}
	recorded, err := q.recordedIn(record)
	if err != nil {
		return nil, err
	}
	return d.book.Markings(recorded)
}

// editQuestion changes the marks of one question in one transaction, and returns whose have changed.
func (d *Desk) editQuestion(q *question, edit func(*gradebook.Editor, *gradebook.Markings) error) ([]string, error) {
	record, err := d.record()
	if err != nil {
		return nil, err
	}
	recorded, err := q.recordedIn(record)
	if err != nil {
		return nil, err
	}
	return d.book.EditMarks(record, func(e *gradebook.Editor) error { return edit(e, e.Markings(recorded)) })
}

// digest returns a short fingerprint of some values.
func digest(values ...any) string {
	hash := sha256.New()
	for _, v := range values {
		fmt.Fprintf(hash, "%q,", fmt.Sprint(v))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}
