package similar

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// Options say what to compare with what.
type Options struct {
	// Earlier lists folders with the work of earlier classes. Each is a course, or holds a folder or
	// a file for each student.
	Earlier []string
	// EarlierName is what the assignment was called then, if that differs.
	EarlierName string
	// Common is how many submissions must have a piece of code for it to count as obvious, or 0 for the usual.
	Common int
}

// Load reads an assignment's submissions, which need not have been graded. The warnings name what
// could not be read.
func Load(ctx context.Context, c *course.Course, a *master.Assignment, options Options) (class *Class, warnings []string, err error) {
	l, err := newLoader(c, a)
	if err != nil {
		return nil, nil, err
	}
	students, err := c.ChooseSubmitters(a.Name, nil)
	if err != nil {
		return nil, nil, err
	}
	present := placesOf(c, a.Name, students)
	l.addAll(ctx, present, "")
	if options.EarlierName == "" {
		options.EarlierName = a.Name
	}
	for _, dir := range options.Earlier {
		if err := l.addEarlier(ctx, dir, options.EarlierName); err != nil {
			return nil, nil, err
		}
	}
	return NewClass(l.reader, l.starter, l.works, options.Common), l.warnings, ctx.Err()
}

// loader reads submissions loosely: any notebook or Scheme file will do, since an earlier year's
// assignment is seldom quite this year's.
type loader struct {
	layout     *course.Layout
	assignment *master.Assignment
	reader     *shape.Reader
	starter    []Part
	// given holds the texts that students were handed.
	given map[string]bool
	// questions has the answer cell whose model defines a name.
	questions map[string]string
	works     []*Work
	warnings  []string
}

func newLoader(c *course.Course, a *master.Assignment) (*loader, error) {
	reader, err := shape.ForAssignment(a)
	if err != nil {
		return nil, err
	}
	l := &loader{layout: &c.Layout, assignment: a, reader: reader, given: map[string]bool{"": true}, questions: map[string]string{}}
	for _, n := range a.Notebooks {
		for _, cell := range n.Cells {
			l.addStarter(Part{Text: cell.Public, Prose: cell.Original.Type != ipynb.Code})
			if cell.Solution && cell.Original.Type == ipynb.Code {
				for name := range shape.Defines(reader.Parse(cell.Original.Source)) {
					l.questions[name] = cell.ID
				}
			}
		}
	}
	for _, f := range a.Support {
		if text, err := textfile.Decode(f.Data); err == nil && shape.IsScheme(f.Name) {
			l.addStarter(Part{Text: text})
		}
	}
	return l, nil
}

func (l *loader) addStarter(part Part) {
	l.starter = append(l.starter, part)
	l.given[strings.TrimSpace(part.Text)] = true
}

// place is where one student's work lies: a folder, or a single file.
type place struct{ student, path string }

func placesOf(c *course.Course, assignment string, students []string) (places []place) {
	for _, id := range students {
		places = append(places, place{id, c.Layout.Dir(c.Layout.Submitted, id, assignment)})
	}
	return places
}

func (l *loader) addEarlier(ctx context.Context, dir, assignment string) error {
	places, err := earlierPlaces(dir, assignment)
	if err != nil {
		return err
	}
	before := len(l.works)
	l.addAll(ctx, places, filepath.Clean(dir))
	if len(l.works) == before {
		return fmt.Errorf("%s holds no earlier work on %s; if it had another name then, give that with --earlier-name", dir, assignment)
	}
	return nil
}

// earlierPlaces finds the work in dir, which is a course, or holds STUDENT/ASSIGNMENT folders, or holds a
// folder or a file for each student.
func earlierPlaces(dir, assignment string) ([]place, error) {
	c, err := course.Open(dir)
	if err != nil {
		return nil, err
	}
	students, err := c.Submitters(assignment)
	places := placesOf(c, assignment, students)
	// A course's other folders, such as source, are not students.
	if err != nil || len(places) > 0 || isFolder(c.Layout.Path(c.Layout.Submitted)) {
		return places, err
	}
	entries, err := os.ReadDir(dir)
	var nested []place
	for _, entry := range entries {
		name, at := entry.Name(), filepath.Join(dir, entry.Name())
		switch {
		case strings.HasPrefix(name, "."):
		case isFolder(filepath.Join(at, assignment)):
			nested = append(nested, place{name, filepath.Join(at, assignment)})
		case isFolder(at) || shape.IsScheme(name) || (course.File{Name: name}).IsNotebook():
			places = append(places, place{name, at})
		}
	}
	if len(nested) > 0 {
		return nested, err
	}
	return places, err
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (l *loader) addAll(ctx context.Context, places []place, earlier string) {
	for _, p := range places {
		if ctx.Err() != nil {
			return
		}
		work := &Work{Student: p.student, Earlier: earlier}
		files, err := l.readFiles(p.path)
		if err != nil {
			l.warn(work, err)
			continue
		}
		readable := 0
		for _, f := range files {
			parts, isWork, err := l.parts(f)
			if err != nil {
				l.warn(work, fmt.Errorf("%s: %w", f.Name, err))
			} else if isWork {
				readable++
				l.addParts(work, parts)
			}
		}
		if readable > 0 {
			l.works = append(l.works, work)
		} else {
			l.warnings = append(l.warnings, work.Name()+": there is no notebook or Scheme file to compare")
		}
	}
}

func (l *loader) warn(work *Work, err error) {
	l.warnings = append(l.warnings, fmt.Sprintf("%s: %v; it is left out", work.Name(), err))
}

func (l *loader) readFiles(at string) ([]course.File, error) {
	const maxBytes = 100 << 20
	if isFolder(at) {
		files, _, err := l.layout.ReadSubmission(at)
		return files, err
	}
	data, err := textfile.ReadBytes(at, maxBytes)
	return []course.File{{Name: filepath.Base(at), Data: data}}, err
}

// parts returns what the student wrote in a file. isWork is false for a file of another kind.
func (l *loader) parts(f course.File) (parts []Part, isWork bool, err error) {
	switch {
	case strings.Contains(strings.ToLower(path.Base(f.Name)), ".ipynb"):
		notebook, err := ipynb.Parse(f.Data)
		if err != nil {
			return nil, false, err
		}
		for _, cell := range notebook.Cells {
			if !l.given[strings.TrimSpace(cell.Source)] && !l.isInstructors(cell) {
				parts = append(parts, Part{Question: nbmeta.ID(cell), Text: cell.Source, Prose: l.isProse(cell)})
			}
		}
		return parts, true, nil
	case shape.IsScheme(f.Name):
		text, err := textfile.Decode(f.Data)
		if l.given[strings.TrimSpace(text)] {
			return nil, true, err
		}
		return l.splitForms(text), true, err
	}
	return nil, false, nil
}

// isInstructors reports whether the cell is a test or a read-only cell that the student left alone.
// That holds for an earlier year's too.
func (l *loader) isInstructors(cell *ipynb.Cell) bool {
	role, err := nbmeta.Read(cell)
	return err == nil && role.Locked && nbmeta.Unchanged(cell, role) && l.answerCell(role.ID) == nil
}

// isProse goes by the instructor's cell where there is one, as grading does.
func (l *loader) isProse(cell *ipynb.Cell) bool {
	if m := l.answerCell(nbmeta.ID(cell)); m != nil {
		return m.Original.Type != ipynb.Code
	}
	return cell.Type != ipynb.Code
}

func (l *loader) answerCell(id string) *master.Cell {
	for _, n := range l.assignment.Notebooks {
		for _, cell := range n.Cells {
			if cell.Solution && cell.ID == id {
				return cell
			}
		}
	}
	return nil
}

// splitForms makes a part of each top-level form of a file, with the comments above it.
func (l *loader) splitForms(text string) (parts []Part) {
	start := 0
	for _, form := range l.reader.Parse(text).Forms {
		if end := form.Written.End; end > start {
			parts = append(parts, Part{Text: strings.TrimLeft(text[start:end], "\r\n")})
			start = end
		}
	}
	return parts
}

// addParts gives each part that is no answer cell a question: that of a name which it defines, or
// else that of the next part, since helpers mostly come first.
func (l *loader) addParts(work *Work, parts []Part) {
	const otherWork = "other work"
	next := otherWork
	for i := len(parts) - 1; i >= 0; i-- {
		part := &parts[i]
		if l.answerCell(part.Question) == nil {
			part.Question = l.questionOf(*part, next)
		}
		next = part.Question
	}
	for _, part := range parts {
		if !slices.Contains(work.Parts, part) { // A second copy of the notebook adds nothing.
			work.Parts = append(work.Parts, part)
		}
	}
}

func (l *loader) questionOf(part Part, otherwise string) string {
	var found []string
	if !part.Prose {
		for name := range shape.Defines(l.reader.Parse(part.Text)) {
			if question := l.questions[name]; question != "" && l.reader.Given(name) {
				found = append(found, question)
			}
		}
	}
	switch {
	case len(found) > 0:
		return slices.Min(found)
	case part.Question != "":
		return part.Question
	}
	return otherwise
}
