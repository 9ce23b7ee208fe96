// Package assign records an assignment in the gradebook, and writes the students' copy of it.
package assign

import (
	"fmt"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/collect"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
)

// Options are the instructor's choices that the assignment's source does not hold.
type Options struct {
	// Due, DiscardMarks and ForgetLate are as in gradebook.Definition.
	Due                      time.Time
	DiscardMarks, ForgetLate bool
	// Warn is told what the instructor should look at.
	Warn func(string)
}

// Record makes the gradebook's record of an assignment match its source, and returns that record.
func Record(c *course.Course, book *gradebook.Book, a *master.Assignment, options Options) (*gradebook.Assignment, error) {
	record, err := book.Define(gradebook.Definition{
		Course: c.ID, Name: a.Name, Due: options.Due, Masters: a.Masters(), DiscardMarks: options.DiscardMarks,
		Late: c.Late, ForgetLate: options.ForgetLate,
	})
	if err != nil {
		return nil, err
	}
	if record.Late.FromFlag && c.Late.Stated && record.Late.PercentPerDay != c.Late.PercentPerDay {
		options.Warn(fmt.Sprintf("%s keeps the late rule %s from an earlier --late, and not the settings' %s; '--late settings' drops it",
			a.Name, record.Late, c.Late))
	}
	moved, err := collect.FollowDueDate(c, book, record)
	if len(moved) > 0 {
		options.Warn(fmt.Sprintf("the due date has moved, but Canvas's last download marks work as late (%s); "+
			"it stays late until you collect a download that does not", course.ListSome(moved)))
	}
	return record, err
}

// Release records the assignment, and writes the students' copy. It returns the folder of that copy.
func Release(c *course.Course, a *master.Assignment, options Options) (dir string, record *gradebook.Assignment, err error) {
	files, err := a.Release()
	if err != nil {
		return "", nil, err
	}
	err = gradebook.With(c, func(book *gradebook.Book) (err error) {
		record, err = Record(c, book, a, options)
		return err
	})
	if err != nil {
		return "", nil, err
	}
	dir = c.Layout.Dir(c.Layout.Release, ".", a.Name)
	if err := c.Layout.WriteFiles(dir, files); err != nil {
		return "", nil, err
	}
	for _, stray := range course.Strays(dir, files) {
		options.Warn(stray + " is not from the source; remove it unless students should get it")
	}
	return dir, record, nil
}
