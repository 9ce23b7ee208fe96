package site

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// courses remembers which folders are courses, by their real paths. Any other folder has nil.
type courses map[string]*course.Course

// at gives the course whose folder is dir, or nil.
func (known courses) at(dir string) (*course.Course, error) {
	c, seen := known[dir]
	if seen || !looksLikeCourse(dir) {
		return c, nil
	}
	c, err := course.Open(dir)
	if err != nil {
		return nil, fmt.Errorf("the course in %s: %w", dir, err)
	}
	known[dir] = c
	return c, nil
}

// looksLikeCourse also knows a course with no settings, by what nbgrader makes. Folders named source and
// release are not enough, unless they have an assignment in common.
func looksLikeCourse(dir string) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			_, err := os.Stat(filepath.Join(dir, name))
			return err == nil
		})
	}
	if has("nbgrader_config.py", course.JSONConfig) || has("source", "release") && has("submitted", "autograded", "gradebook.db") {
		return true
	}
	released, _ := os.ReadDir(filepath.Join(dir, "release"))
	return slices.ContainsFunc(released, func(assignment os.DirEntry) bool {
		return assignment.IsDir() && has("source/"+assignment.Name(), "source/"+assignment.Name()+course.TextExtension)
	})
}

// around gives the courses whose folders hold a file.
func (known courses) around(file string) (found []*course.Course, err error) {
	for child := file; filepath.Dir(child) != child; child = filepath.Dir(child) {
		dir := filepath.Dir(child)
		c, err := known.at(dir)
		if err != nil {
			return nil, err
		}
		if c != nil {
			found = append(found, c)
		}
	}
	return found, nil
}

// releaseFolder is a folder of released files, and its name in the site.
type releaseFolder struct{ dir, name string }

// releaseFolders gives the one folder that holds all releases, or in a layout with none, one for each assignment.
func releaseFolders(c *course.Course) (found []releaseFolder) {
	l := &c.Layout
	const placeholder = "\x00"
	before, after, _ := strings.Cut(l.Dir(l.Release, ".", placeholder), placeholder)
	parent, prefix := filepath.Split(before)
	entries, _ := os.ReadDir(parent) // Nothing is released if it is missing.
	if after == "" && prefix == "" && len(entries) > 0 {
		return []releaseFolder{{parent, "."}}
	}
	suffix, _, _ := strings.Cut(after, string(filepath.Separator))
	for _, entry := range entries {
		name := strings.TrimSuffix(strings.TrimPrefix(entry.Name(), prefix), suffix)
		dir := l.Dir(l.Release, ".", name)
		if info, err := os.Stat(dir); err == nil && info.IsDir() {
			found = append(found, releaseFolder{dir, name})
		}
	}
	return found
}

// checkPlace refuses a file, whatever it holds, that lies where a course keeps private things.
func checkPlace(file string, around []*course.Course) error {
	for _, c := range around {
		l := &c.Layout
		if matchesPattern(file, l.Root, "*-feedback.zip") {
			return errors.New("it holds students' feedback")
		}
		for _, private := range []struct{ step, student, what string }{
			{l.Source, ".", "part of an assignment's source, which is not for students"},
			{l.Submitted, "*", "part of a submission"},
			{l.Autograded, "*", "part of a graded submission"},
			{l.Feedback, "*", "a student's feedback"},
		} {
			if matchesPattern(file, l.Root, l.Dir(private.step, private.student, "*")) {
				return errors.New("it is " + private.what)
			}
		}
	}
	return nil
}

// matchesPattern reports whether a file is, or lies in, a path that matches a pattern. Only the part of the
// pattern below root has wildcards.
func matchesPattern(file, root, pattern string) bool {
	pattern, patternErr := filepath.Rel(root, pattern)
	file, fileErr := filepath.Rel(root, file)
	if patternErr != nil || fileErr != nil {
		return false
	}
	for ; file != "."; file = filepath.Dir(file) {
		if matches, _ := filepath.Match(pattern, file); matches {
			return true
		}
	}
	return false
}
