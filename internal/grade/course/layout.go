package course

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// check refuses a layout in which one step would write over another's files.
func (l *Layout) check() error {
	seen := map[string]bool{}
	for _, step := range []string{l.Source, l.Release, l.Submitted, l.Autograded, l.Feedback} {
		dir := l.Dir(step, "student", "assignment")
		if seen[dir] {
			return fmt.Errorf("two steps of the course share the folder %q; each needs its own", step)
		}
		seen[dir] = true
	}
	return nil
}

// Path resolves a path that may be relative to the course's root.
func (l *Layout) Path(path string) string {
	path = filepath.FromSlash(path)
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(l.Root, path)
}

// Dir returns the folder of one step, such as l.Submitted. Steps with no student take ".".
func (l *Layout) Dir(step, student, assignment string) string {
	return l.Path(strings.NewReplacer(
		"{nbgrader_step}", step, "{student_id}", student, "{assignment_id}", assignment).Replace(l.Structure))
}

// Database returns the path of the gradebook.
func (l *Layout) Database() (string, error) {
	path, ok := strings.CutPrefix(l.DatabaseURL, "sqlite:///")
	if !ok || path == "" {
		return "", errors.New("CourseDirectory.db_url must name an SQLite file, as in sqlite:///gradebook.db")
	}
	return l.Path(path), nil
}

// TextExtension ends the name of an assignment that is written as text.
const TextExtension = ".scm"

// TextFile returns where an assignment is kept as text. It lies beside the assignment's source
// folder, because nbgrader releases every file that is in it.
func (l *Layout) TextFile(assignment string) string {
	return l.Dir(l.Source, ".", assignment) + TextExtension
}

// Assignment returns the assignment that name means: "ps1", "ps1/", "source/ps1" and
// "source/ps1.scm" are the same.
func (c *Course) Assignment(name string) (string, error) {
	name = filepath.Base(name)
	known, _ := c.Layout.namesFitting(func(placeholder string) string { return c.Layout.Dir(c.Layout.Source, ".", placeholder) }, true)
	texts, _ := c.Layout.namesFitting(c.Layout.TextFile, false)
	known = slices.Compact(slices.Sorted(slices.Values(append(known, texts...))))
	if stem := strings.TrimSuffix(name, TextExtension); slices.Contains(texts, stem) {
		name = stem
	}
	switch {
	case slices.Contains(known, name):
		return name, nil
	case len(known) == 0:
		return "", fmt.Errorf("there is no folder %s: run this in a course folder, name one with --course, or start one with 'lectern new'",
			c.Layout.Dir(c.Layout.Source, ".", name))
	}
	return "", fmt.Errorf("there is no assignment %q; the course has %s", name, strings.Join(known, ", "))
}

// Submitters lists, in order, the students who have a folder for the assignment.
func (c *Course) Submitters(assignment string) ([]string, error) {
	students, err := c.Layout.namesFitting(func(placeholder string) string { return c.Layout.Dir(c.Layout.Submitted, placeholder, assignment) }, true)
	excluded := strings.Split(c.ExcludedStudents, ",")
	return slices.DeleteFunc(students, func(id string) bool { return slices.Contains(excluded, id) }), err
}

// ChooseSubmitters returns those of the Submitters who are in only, or all of them if only is empty.
// It fails if there are none, or if one in only has handed nothing in.
func (c *Course) ChooseSubmitters(assignment string, only []string) ([]string, error) {
	students, err := c.Submitters(assignment)
	if err != nil {
		return nil, err
	}
	for _, id := range only {
		if !slices.Contains(students, id) {
			return nil, fmt.Errorf("there is no submission %s", c.Layout.Dir(c.Layout.Submitted, id, assignment))
		}
	}
	if len(students) == 0 {
		return nil, fmt.Errorf("there are no submissions; they belong in %s", c.Layout.Dir(c.Layout.Submitted, "STUDENT", assignment))
	}
	return slices.DeleteFunc(students, func(id string) bool { return len(only) > 0 && !slices.Contains(only, id) }), nil
}

// Participant returns the number that Moodle gave a student for an assignment, or "".
func (c *Course) Participant(student, assignment string) string {
	const maxBytes = 100
	text, _ := textfile.Read(filepath.Join(c.Layout.Dir(c.Layout.Submitted, student, assignment), ParticipantFile), maxBytes)
	return strings.TrimSpace(text)
}

// namesFitting lists the names for which path(name) is a folder, or a file if folders is false. If path
// gives submitted/NAME/ps1, those are the students who handed in ps1. A path that may not be read counts.
func (l *Layout) namesFitting(path func(name string) string, folders bool) ([]string, error) {
	const placeholder = "\x00"
	before, after, _ := strings.Cut(path(placeholder), placeholder)
	parent, prefix := filepath.Split(before)
	suffix, _, _ := strings.Cut(after, string(filepath.Separator))
	entries, err := os.ReadDir(filepath.Clean(parent))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		name, hasPrefix := strings.CutPrefix(entry.Name(), prefix)
		name, hasSuffix := strings.CutSuffix(name, suffix)
		if !hasPrefix || !hasSuffix || name == "" || name[0] == '.' {
			continue
		}
		if info, err := os.Stat(path(name)); err == nil && info.IsDir() == folders || errors.Is(err, fs.ErrPermission) {
			names = append(names, name)
		}
	}
	return names, err
}

// MakeDir creates a folder and its parents, open to the group if the course is shared.
func (l *Layout) MakeDir(dir string) error {
	if !l.GroupShared {
		return os.MkdirAll(dir, 0o777)
	}
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := l.MakeDir(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return os.Chmod(dir, 0o775|fs.ModeSetgid)
}
