package gradebook

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// With keeps a course's gradebook open while use runs. It creates the gradebook if there is none.
func With(c *course.Course, use func(*Book) error) error {
	path, err := c.Layout.Database()
	if err != nil {
		return err
	}
	book, err := Open(path)
	if err != nil {
		return err
	}
	if err := use(book); err != nil {
		_ = book.Close() // The first error is the one to report.
		return err
	}
	return book.Close()
}

// WithExisting is With that fails if the course has no gradebook.
func WithExisting(c *course.Course, use func(*Book) error) error {
	path, err := c.Layout.Database()
	if err != nil {
		return err
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no gradebook %s: run this in a course folder, after 'lectern grade'", path)
	}
	return With(c, use)
}

// RecallLateRule makes the course use the rule that an earlier --late gave the assignment, if one
// did. A course with no gradebook is left as it is.
func RecallLateRule(c *course.Course, assignment string) error {
	path, err := c.Layout.Database()
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		return nil
	}
	return With(c, func(book *Book) error {
		record, err := book.Assignment(assignment)
		if record != nil && record.Late.FromFlag {
			c.UseLate(record.Late)
		}
		return err
	})
}
