// Package extension moves one student's due date, and makes their penalty and feedback follow.
package extension

import (
	"context"
	"fmt"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/batch"
	"github.com/lectern-scheme/lectern/internal/grade/collect"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// Change is what Set did.
type Change struct {
	Student gradebook.Student
	// Due is the student's due date now.
	Due time.Time
	// Before and After are the student's submission. Before is nil if there was none.
	Before, After *gradebook.Submission
	// NeedsGrading is set if only a run of the grader can bring the feedback up to date.
	NeedsGrading bool
}

// Set moves the due date of the student whom who names to until, or back to the class's if until is
// zero. A student whom the course does not know is added, and warn is told.
func Set(ctx context.Context, c *course.Course, book *gradebook.Book, assignment, who string, until time.Time, warn func(string)) (*Change, error) {
	record, err := book.Assignment(assignment)
	if err != nil {
		return nil, err
	}
	if record == nil {
		return nil, fmt.Errorf("%s has no due date to extend; set one with 'lectern assign %[1]s --due TIME'", assignment)
	}
	student, known, err := collect.FindStudent(c, book, assignment, who)
	if err != nil {
		return nil, err
	}
	before, err := book.Submission(record, student.ID)
	if err != nil {
		return nil, err
	}
	if until.IsZero() && (before == nil || before.Extension == 0) {
		return nil, fmt.Errorf("%s has no extension on %s", student.Name(), assignment)
	}
	if err := book.Extend(record, student, until); err != nil {
		return nil, err
	}
	if !known {
		warn(fmt.Sprintf("the course had no student %s, and now has one with the id %s; check the spelling", who, student.ID))
	}
	needGrading, err := batch.Refresh(ctx, c, book, assignment, []string{student.ID})
	if err != nil {
		return nil, err
	}
	after, err := book.Submission(record, student.ID)
	if err != nil {
		return nil, err
	}
	return &Change{Student: student, Due: record.Due.Add(after.Extension), Before: before, After: after, NeedsGrading: len(needGrading) > 0}, nil
}
