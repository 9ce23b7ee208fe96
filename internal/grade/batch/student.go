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
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/submission"
)

// student is one submission on its way through the stages.
type student struct {
	id     string
	files  []course.File
	inputs inputs
	// earlier is the stamp of the last run. before and marks are the gradebook's record before and
	// after this one. Each may be nil.
	earlier       *stamp
	before, marks *gradebook.Submission
	works         []*submission.Work
	result        gradebook.Result
	// notes are about the run, and are kept in the stamp. timeNotes are worked out each time.
	notes, timeNotes []string
	// resumed is set if the work did not have to run, and upToDate if nothing had to be written either.
	resumed, upToDate bool
	// ungradable is a fault in the work, such as a missing notebook, and err is a failure of the machine.
	// Both leave earlier scores alone.
	ungradable, err error
}

func (b *Batch) dir(step string, s *student) string {
	return b.Course.Layout.Dir(step, s.id, b.Source.Name)
}

// run reads a student's work and fills in s.result. It runs the work unless the last results still hold.
func (b *Batch) run(ctx context.Context, s *student) (err error) {
	s.files, s.notes, err = b.Course.Layout.ReadSubmission(b.dir(b.Course.Layout.Submitted, s))
	if err != nil {
		return err
	}
	s.before, err = b.Book.Submission(b.Record, s.id)
	if err != nil {
		return err
	}
	s.earlier = readStamp(&b.Course.Layout, b.Record, s.id)
	s.inputs = b.shared
	s.inputs.Work = course.DigestFiles(course.WithoutReceipts(s.files))
	s.result.Student = s.id
	s.result.SameWork = s.earlier != nil && s.earlier.Inputs.Work == s.inputs.Work
	s.result.Timestamp, s.ungradable = b.handedInAt(s)
	if s.ungradable == nil && !b.Force && b.canResume(s) {
		s.resumed = true
		s.notes = s.earlier.Notes
		return nil
	}
	if s.ungradable == nil {
		s.works, s.ungradable = submission.Find(b.Source, s.files)
	}
	if s.ungradable != nil {
		s.result.Failure = s.ungradable.Error()
		return nil
	}
	return b.runWorks(ctx, s)
}

func (b *Batch) runWorks(ctx context.Context, s *student) error {
	s.result.Findings = map[string]map[string]gradebook.Finding{}
	earlier := b.earlierAnswers(s)
	for _, w := range s.works {
		if err := w.Run(ctx, s.files, b.RevealHidden); err != nil {
			return err
		}
		for _, note := range slices.Concat(w.Notes, w.LimitNotes()) {
			if len(s.works) > 1 && !strings.Contains(note, w.Master.File()) {
				note = w.Master.File() + ": " + note
			}
			s.notes = append(s.notes, note)
		}
		findings := w.Findings(s.files)
		for id, finding := range findings {
			finding.EarlierAnswer = earlier[w.Master.Name][id]
			findings[id] = finding
		}
		s.result.Findings[w.Master.Name] = findings
	}
	return nil
}

// earlierAnswers returns the digests of the answers that markers have seen, by notebook and cell.
// They are needed only if nbgrader or an older Lectern graded the work, since those keep none.
func (b *Batch) earlierAnswers(s *student) map[string]map[string]string {
	if s.earlier != nil || s.before == nil {
		return nil
	}
	files, _, err := b.Course.Layout.ReadSubmission(b.dir(b.Course.Layout.Autograded, s))
	if err != nil {
		return nil
	}
	works, _ := submission.Find(b.Source, files) // Without them there is nothing to compare.
	digests := map[string]map[string]string{}
	for _, w := range works {
		digests[w.Master.Name] = w.AnswerDigests()
	}
	return digests
}

// handedInAt returns the time in the student's timestamp.txt, or zero.
func (b *Batch) handedInAt(s *student) (time.Time, error) {
	note := func(text string) { s.timeNotes = append(s.timeNotes, text) }
	data, found := course.Find(s.files, course.TimestampFile)
	text, err := textfile.Decode(data)
	if err != nil {
		return time.Time{}, fmt.Errorf("%s: %w", course.TimestampFile, err)
	}
	if strings.TrimSpace(text) == "" {
		if s.before != nil && s.before.Late > 0 {
			note(fmt.Sprintf("%s gives no time, so the late one recorded before stands (%s)",
				course.TimestampFile, course.FormatTime(s.before.Timestamp)))
		} else if found {
			note(course.TimestampFile + " is empty, so the work counts as on time")
		}
		return time.Time{}, nil
	}
	if download := b.downloads[s.id]; download.Timestamp == text && s.before != nil && s.before.Extension > 0 {
		note("Canvas marks it late without a time, so it is taken to be within the extension")
	}
	at, doubt, err := b.Course.ParseTimestamp(text)
	if err != nil {
		return at, fmt.Errorf("%s: %w", course.TimestampFile, err)
	}
	if doubt != "" {
		note(doubt)
	}
	return at, nil
}

// write makes the student's autograded and feedback folders.
func (b *Batch) write(_ context.Context, s *student) error {
	layout := &b.Course.Layout
	if s.ungradable != nil && s.earlier == nil {
		return nil
	}
	if s.ungradable != nil || s.resumed {
		changed, err := writePages(layout, b.Record, b.class[s.id], s.marks, s.earlier.Drafts)
		s.upToDate = s.resumed && !changed
		if err != nil || s.ungradable != nil {
			return err
		}
		return b.copyReceipts(s)
	}
	return b.writeResults(s)
}

// writeResults writes the folders of work that has just been run. It removes the stamp first and writes
// it last, so that an interrupted write is done again.
func (b *Batch) writeResults(s *student) error {
	layout := &b.Course.Layout
	dir := b.dir(layout.Autograded, s)
	if err := os.Remove(filepath.Join(dir, stampFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	made := &stamp{Inputs: s.inputs, Tests: testScores(b.Record, s.marks), Notes: s.notes}
	support, own := b.Source.Workspace(s.files)
	files := slices.Concat(support, own)
	for _, w := range s.works {
		notebook, err := w.Autograded().Marshal()
		if err != nil {
			return err
		}
		files = append(files, course.File{Name: w.Master.File(), Data: notebook})
		made.Drafts = append(made.Drafts, b.drafter.Draft(w))
	}
	for _, stray := range course.Strays(dir, files) {
		if err := os.RemoveAll(stray); err != nil {
			return err
		}
	}
	stamp, err := made.file(b.Record, s.id)
	if err != nil {
		return err
	}
	if _, err := writePages(layout, b.Record, b.class[s.id], s.marks, made.Drafts); err != nil {
		return err
	}
	if err := b.copyReceipts(s); err != nil {
		return err
	}
	return layout.WriteFiles(dir, append(files, stamp))
}

// copyReceipts puts the records of the handing in beside the results, where nbgrader looks for them.
func (b *Batch) copyReceipts(s *student) error {
	layout := &b.Course.Layout
	for _, dir := range []string{b.dir(layout.Autograded, s), b.dir(layout.Feedback, s)} {
		missing := slices.DeleteFunc(slices.Clone(s.files), func(f course.File) bool {
			if !f.IsReceipt() {
				return true
			}
			old, err := os.ReadFile(filepath.Join(dir, f.Name))
			return err == nil && slices.Equal(old, f.Data)
		})
		if err := layout.WriteFiles(dir, missing); err != nil {
			return err
		}
	}
	return nil
}
