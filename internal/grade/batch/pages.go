package batch

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// writePages finishes a student's drafts with their marks, and writes the pages that differ from
// what is there. That replaces a page of nbgrader's, which shows the hidden tests.
func writePages(layout *course.Layout, record *gradebook.Assignment, who gradebook.Student, marks *gradebook.Submission,
	drafts []feedback.Draft) (changed bool, err error) {
	dir := layout.Dir(layout.Feedback, who.ID, record.Name)
	var pages []course.File
	for _, draft := range drafts {
		if !slices.ContainsFunc(record.Notebooks, func(n gradebook.Notebook) bool { return n.Name == draft.Notebook }) {
			continue
		}
		page, err := draft.Page(feedback.Marks{Student: who, Submission: marks, Sheet: marks.Sheet(record, draft.Notebook)})
		if err != nil {
			return false, err
		}
		name := draft.Notebook + ".html"
		if old, err := os.ReadFile(filepath.Join(dir, name)); err != nil || !bytes.Equal(old, page) {
			pages = append(pages, course.File{Name: name, Data: page})
		}
	}
	return len(pages) > 0, layout.WriteFiles(dir, pages)
}

func classByID(book *gradebook.Book) (map[string]gradebook.Student, error) {
	class, err := book.Students()
	byID := make(map[string]gradebook.Student, len(class))
	for _, s := range class {
		byID[s.ID] = s
	}
	return byID, err
}

// Refresh makes the late penalties and the feedback pages of the given students follow the
// gradebook, and runs no code. If students is nil, it does so for all who handed in. It waits for
// a run of the grader to end.
//
// It returns the students whose pages only the grader can write, since another program or an older
// Lectern graded them last.
func Refresh(ctx context.Context, c *course.Course, book *gradebook.Book, assignment string, students []string) (needGrading []string, err error) {
	release, err := Lock(ctx, c, assignment, func() {})
	if err != nil {
		return nil, err
	}
	defer release()
	record, err := book.Assignment(assignment)
	if err != nil {
		return nil, err
	} else if record == nil {
		return nil, fmt.Errorf("the gradebook has no assignment %q", assignment)
	}
	if students == nil {
		students, err = c.Submitters(assignment)
		if err != nil {
			return nil, err
		}
	}
	class, err := classByID(book)
	if err != nil {
		return nil, err
	}
	for group := range slices.Chunk(students, maxInFlight) {
		marks, err := book.UpdatePenalties(record, group)
		if err != nil {
			return nil, err
		}
		for i, id := range group {
			if marks[i] == nil {
				continue
			}
			stamp := readStamp(&c.Layout, record, id)
			if stamp == nil {
				_, err := os.Stat(c.Layout.Dir(c.Layout.Feedback, id, assignment))
				if hasFeedback := err == nil; hasFeedback || marks[i].HasScores() {
					needGrading = append(needGrading, id)
				}
			} else if _, err := writePages(&c.Layout, record, class[id], marks[i], stamp.Drafts); err != nil {
				return nil, err
			}
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return needGrading, nil
}
