package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/submission"
)

// student is one submission on its way through the stages.
type student struct {
	id        string
	files     []course.File
	timestamp time.Time
	works     []*submission.Work
	marks     *gradebook.Submission
	notes     []string
	upToDate  bool
	// flaw is what makes the work impossible to grade; the gradebook then shows it as not graded.
	flaw error
	// err is a failure of the machine, which leaves earlier scores alone.
	err error
}

func (b *Batch) dir(step string, s *student) string {
	return b.Course.Layout.Dir(step, s.id, b.Source.Name)
}

func (b *Batch) run(ctx context.Context, s *student) (err error) {
	if s.files, s.notes, err = b.Course.Layout.ReadSubmission(b.dir(b.Course.Layout.Submitted, s)); err != nil {
		return err
	}
	if !b.Force {
		if s.marks, err = b.Book.Submission(b.Record, s.id); err != nil {
			return err
		}
		if s.upToDate = b.resume(s); s.upToDate {
			return nil
		}
	}
	if s.timestamp, s.flaw = readTimestamp(s.files); s.flaw == nil {
		if _, found := course.Find(s.files, course.TimestampFile); found && s.timestamp.IsZero() {
			s.notes = append(s.notes, course.TimestampFile+" is empty, so the work counts as on time")
		}
		s.works, s.flaw = submission.Find(b.Source, s.files)
	}
	for _, w := range s.works {
		if err := w.Run(ctx, s.files, b.RevealHidden); err != nil {
			return err
		}
		for _, note := range slices.Concat(w.Notes, w.Stoppages()) {
			if len(s.works) > 1 && !strings.Contains(note, w.Master.File()) {
				note = w.Master.File() + ": " + note
			}
			s.notes = append(s.notes, note)
		}
	}
	return nil
}

func readTimestamp(files []course.File) (t time.Time, err error) {
	data, _ := course.Find(files, course.TimestampFile)
	text, err := textfile.Decode(data)
	if err == nil && strings.TrimSpace(text) != "" {
		t, err = course.ParseTime(text)
	}
	if err != nil {
		return t, fmt.Errorf("%s: %w", course.TimestampFile, err)
	}
	return t, nil
}

func (s *student) result() gradebook.Result {
	result := gradebook.Result{Student: s.id, Timestamp: s.timestamp, Findings: map[string]map[string]gradebook.Finding{}}
	for _, w := range s.works {
		result.Findings[w.Master.Name] = w.Findings()
	}
	return result
}

// write makes the student's autograded and feedback folders. The stamp goes first and comes back
// last, so that work cut off in between is done again.
func (b *Batch) write(_ context.Context, s *student) error {
	if s.upToDate {
		return nil
	}
	layout := &b.Course.Layout
	autogradedDir, feedbackDir := b.dir(layout.Autograded, s), b.dir(layout.Feedback, s)
	if err := remove(autogradedDir, stampFile); err != nil {
		return err
	}
	if s.flaw != nil { // An earlier page would show scores that no longer stand.
		return remove(feedbackDir, b.pageNames()...)
	}
	receipts := slices.DeleteFunc(slices.Clone(s.files), func(f course.File) bool { return !f.IsReceipt() })
	support, own := b.Source.Workspace(s.files)
	autograded, pages := slices.Concat(receipts, support, own), receipts
	for _, w := range s.works {
		notebook, err := w.Autograded().Marshal()
		if err != nil {
			return err
		}
		page, err := b.pages.Render(feedback.Report{Student: s.id, Work: w, Sheet: s.marks.Sheet(b.Record, w.Master.Name), Late: s.marks.Late})
		if err != nil {
			return err
		}
		autograded = append(autograded, course.File{Name: w.Master.File(), Data: notebook})
		pages = append(pages, course.File{Name: w.Master.Name + ".html", Data: page})
	}
	for _, stray := range course.Strays(autogradedDir, autograded) {
		if err := os.RemoveAll(stray); err != nil {
			return err
		}
	}
	if err := layout.WriteFiles(feedbackDir, pages); err != nil {
		return err
	}
	return layout.WriteFiles(autogradedDir, append(autograded, b.stamp(s, pages)))
}

func (b *Batch) pageNames() (names []string) {
	for _, n := range b.Source.Notebooks {
		names = append(names, n.Name+".html")
	}
	return names
}

func remove(dir string, names ...string) error {
	for _, name := range names {
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
