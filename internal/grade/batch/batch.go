// Package batch grades a class. Submissions flow through three stages, running, recording and
// writing, with only a few in hand at a time, so memory does not grow with the class.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/overview"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Batch is one run of the grader over an assignment's submissions.
type Batch struct {
	Course *course.Course
	Source *master.Assignment
	Book   *gradebook.Book
	// Record is the assignment as Book holds it.
	Record *gradebook.Assignment
	// Version is the program's; work graded by another is graded again.
	Version string
	// Jobs is how many submissions run at once. Zero means one for each core.
	Jobs int
	// Force grades even the work whose results are up to date.
	Force bool
	// RevealHidden puts the hidden tests in the feedback.
	RevealHidden bool
	// Progress is called, by one goroutine, as each student is finished.
	Progress func()

	drafter   *feedback.Drafter
	shared    inputs
	class     map[string]gradebook.Student
	downloads map[string]gradebook.Download
}

// maxInFlight bounds the submissions that wait between two stages, and so those in one transaction.
const maxInFlight = 16

// Run grades the given students. After an error, the summary covers those who were finished.
func (b *Batch) Run(ctx context.Context, students []string) (*Summary, error) {
	if err := b.prepare(students); err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	waiting := make(chan *student)
	go func() {
		defer close(waiting)
		for i := 0; i < len(students) && ctx.Err() == nil; i++ {
			waiting <- &student{id: students[i]}
		}
	}()
	ran := b.stage(ctx, waiting, b.run)
	recorded := make(chan *student, maxInFlight)
	go func() {
		defer close(recorded)
		for first := range ran {
			group := nextGroup(first, ran)
			if err := b.record(group); err != nil {
				stop(err)
				continue
			}
			for _, s := range group {
				recorded <- s
			}
		}
	}()
	summary := newSummary(b.Source, b.Record)
	for s := range b.stage(ctx, recorded, b.write) {
		if errors.Is(s.err, syscall.ENOSPC) || errors.Is(s.err, syscall.EDQUOT) {
			stop(s.err)
			continue
		}
		summary.add(s)
		b.Progress()
	}
	if ctx.Err() != nil {
		return summary, context.Cause(ctx)
	}
	err := b.noteUnusedExtensions(summary)
	if err == nil {
		summary.overview, err = overview.Read(&b.Course.Layout, b.Book, b.Record, students)
	}
	return summary, err
}

// noteUnusedExtensions names those who have an extension and no work, if somebody's work is late:
// it may be theirs, under another id.
func (b *Batch) noteUnusedExtensions(summary *Summary) error {
	if summary.late == 0 {
		return nil
	}
	extended, err := b.Book.Extended(b.Record)
	for _, id := range extended {
		if _, err := os.Stat(b.dir(b.Course.Layout.Submitted, &student{id: id})); err != nil {
			const note = "there is an extension, but no work under this id"
			summary.byTimeNote[note] = append(summary.byTimeNote[note], id)
		}
	}
	return err
}

func (b *Batch) prepare(students []string) (err error) {
	sandbox.RemoveLeftovers()
	b.drafter = feedback.NewDrafter(b.Source, b.RevealHidden)
	b.shared, err = b.sharedInputs()
	if err != nil {
		return err
	}
	// nbgrader lists students who have no names in the order in which they were added.
	class := make([]gradebook.Student, len(students))
	for i, id := range students {
		class[i].ID = id
	}
	if err := b.Book.Enroll(class); err != nil {
		return err
	}
	b.class, err = classByID(b.Book)
	if err != nil {
		return err
	}
	b.downloads, err = b.Book.Downloads(b.Source.Name)
	return err
}

// nextGroup returns first and the students who arrive soon after. They are recorded in one transaction,
// since every transaction waits for the disk.
func nextGroup(first *student, more <-chan *student) []*student {
	const maxWait = 250 * time.Millisecond
	group, expired := []*student{first}, time.After(maxWait)
	for len(group) < maxInFlight {
		select {
		case s, ok := <-more:
			if !ok {
				return group
			}
			group = append(group, s)
		case <-expired:
			return group
		}
	}
	return group
}

// stage applies step to each student who has not failed yet, several at once. Once ctx is done, it
// drops them.
func (b *Batch) stage(ctx context.Context, in <-chan *student, step func(context.Context, *student) error) <-chan *student {
	out := make(chan *student, maxInFlight)
	var workers sync.WaitGroup
	for range cmp.Or(b.Jobs, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for s := range in {
				if s.err == nil && ctx.Err() == nil {
					s.err = recoverPanic(func() error { return step(ctx, s) })
				}
				if ctx.Err() == nil {
					out <- s
				}
			}
		})
	}
	go func() {
		workers.Wait()
		close(out)
	}()
	return out
}

// recoverPanic turns a panic in step into an error, so that one submission cannot end the batch.
func recoverPanic(step func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("a bug in Lectern: %v", r)
		}
	}()
	return step()
}

// record stores the group's new results in one transaction.
func (b *Batch) record(group []*student) error {
	group = slices.DeleteFunc(slices.Clone(group), func(s *student) bool { return s.err != nil })
	if len(group) == 0 {
		return nil
	}
	results := make([]gradebook.Result, len(group))
	for i, s := range group {
		results[i] = s.result
	}
	stored, err := b.Book.Record(b.Record, results)
	if err != nil {
		return err
	}
	for i, s := range group {
		s.marks = stored[i]
	}
	return nil
}
