package export

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

const maxSheetBytes = 64 << 20

// Request says which files to make.
type Request struct {
	// Assignments may be empty, for all of them.
	Assignments []string
	// Output is the path for the scores. Empty means grades.csv, or NAME-filled.csv for the Sheet NAME.csv.
	Output string
	// ByQuestion adds a column for each question to nbgrader's table.
	ByQuestion bool
	// Sheet is the path of a CSV from Canvas or Moodle, to fill in instead of making that table.
	// Column is the heading of the column that takes the scores, or empty to search for it.
	Sheet, Column string
	// Feedback adds a zip of the feedback. There must then be exactly one assignment.
	Feedback bool
}

// File is a file for the caller to write.
type File struct {
	Path string
	Data []byte
	// Detail follows the path in a message, as in "; students: 3". It may be empty.
	Detail string
}

// Files makes the files of a request, the scores first. There may be warnings after an error too.
func Files(ctx context.Context, c *course.Course, r Request) (files []File, warnings []string, err error) {
	var sheet []byte
	if r.Sheet != "" {
		sheet, err = textfile.ReadBytes(r.Sheet, maxSheetBytes)
		if err != nil {
			return nil, nil, err
		}
	}
	var grades *Grades
	var needGrading []string
	err = gradebook.WithExisting(c, func(book *gradebook.Book) (err error) {
		if r.Feedback {
			needGrading, err = prepareFeedback(ctx, c, book, r.Assignments[0], sheet)
			if err != nil {
				return err
			}
		}
		grades, err = Read(c, book, r.Assignments)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	scores, err := r.scores(grades, sheet)
	if err != nil || !r.Feedback {
		return []File{scores}, grades.Warnings, err
	}
	data, count, err := grades.Bundle(sheet, needGrading)
	bundle := File{Path: r.Assignments[0] + "-feedback.zip", Data: data, Detail: fmt.Sprintf("; students: %d", count)}
	return []File{scores, bundle}, grades.Warnings, err
}

func (r Request) scores(grades *Grades, sheet []byte) (File, error) {
	if r.Sheet == "" {
		return File{Path: cmp.Or(r.Output, "grades.csv"), Data: grades.Table(r.ByQuestion)}, nil
	}
	data, count, err := grades.Fill(sheet, r.Column)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", r.Sheet, err)
	}
	path := cmp.Or(r.Output, strings.TrimSuffix(r.Sheet, filepath.Ext(r.Sheet))+"-filled.csv")
	return File{Path: path, Data: data, Detail: fmt.Sprintf("; scores filled in: %d", count)}, nil
}
