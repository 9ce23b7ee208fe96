package export

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/batch"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// prepareFeedback brings an assignment's pages and penalties up to date, with the names that the
// sheet gives. The sheet may be nil. It returns the students whose pages need a run of the grader.
func prepareFeedback(ctx context.Context, c *course.Course, book *gradebook.Book, assignment string, sheet []byte) (needGrading []string, err error) {
	grades, err := Read(c, book, []string{assignment})
	if err != nil {
		return nil, err
	}
	if err := book.Rename(grades.namesIn(sheet)); err != nil {
		return nil, err
	}
	return batch.Refresh(ctx, c, book, assignment, slices.Sorted(maps.Keys(grades.assignments[0].work)))
}

// namesIn returns the students whose names a Canvas gradebook gives better than Lectern knows them.
// Canvas's download has only "leeann" for "Lee, Ann". A name from anywhere else is left alone.
func (g *Grades) namesIn(data []byte) (named []gradebook.Student) {
	s, err := readSheet(data)
	if err != nil || s.kind != canvasGradebook { // Filling the sheet reports the error.
		return nil
	}
	for _, a := range g.assignments {
		rows := g.match(s, a)
		for _, student := range g.students {
			if len(rows[student.ID]) != 1 || student.FirstName != "" {
				continue
			}
			name := s.field(s.rows[rows[student.ID][0]], "student")
			if name != "" && (student.LastName == "" || textKey(student.LastName) == textKey(name)) {
				last, first, _ := strings.Cut(name, ",")
				named = append(named, gradebook.Student{ID: student.ID, FirstName: strings.TrimSpace(first), LastName: strings.TrimSpace(last)})
			}
		}
	}
	return named
}
