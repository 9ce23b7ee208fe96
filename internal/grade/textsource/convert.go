// Package textsource lets an assignment be one text file. It turns the file into the notebook in
// the source folder, which is all that the rest of the grader, and nbgrader, read.
package textsource

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/percent"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/interp"
)

// The roles that the first word of a cell's title can give. The second word is the cell's id.
const (
	given  = "given"
	answer = "answer"
	test   = "test"
	essay  = "essay"
	task   = "task"
)

type converter struct {
	markers course.Release
	parse   codetree.Parser
	// taken holds the ids in use, and lastAnswer that of the latest answer in code.
	taken      map[string]bool
	lastAnswer string
}

// Convert returns the notebook that an assignment's text stands for. Each error names its line.
func Convert(text string, markers course.Release) (*ipynb.Notebook, error) {
	file, err := percent.Parse(text)
	if err != nil {
		return nil, err
	}
	session, err := interp.New(interp.Options{})
	if err != nil {
		return nil, err
	}
	nb := &ipynb.Notebook{Minor: 5, Metadata: file.Metadata}
	delete(nb.Metadata, "jupytext") // It would pair the students' copies with text files of their own.
	if nb.Metadata["kernelspec"] == nil {
		nb.Metadata["kernelspec"] = ipynb.Object{"name": "lectern", "display_name": "Scheme (Lectern)", "language": "scheme"}
	}
	c := &converter{markers: markers, parse: session.Parser(), taken: map[string]bool{}}
	var faults []error
	note := func(cell percent.Cell, err error) {
		if err != nil {
			faults = append(faults, fmt.Errorf("line %d: %w", cell.Line, err))
		}
	}
	for _, cell := range file.Cells { // Ids that are written come first, so that none is made up twice.
		if _, id := heading(cell); c.taken[id] {
			note(cell, fmt.Errorf("an earlier cell has the id %s", id))
		} else if id != "" {
			c.taken[id] = true
		}
	}
	for _, cell := range file.Cells {
		note(cell, c.giveRole(cell))
		cell.ID = cellID(cell.Cell)
		nb.Cells = append(nb.Cells, cell.Cell)
	}
	return nb, errors.Join(faults...)
}

// cellID depends on the cell alone, so it stays the same when others come and go.
func cellID(cell *ipynb.Cell) string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(cmp.Or(nbmeta.ID(cell), cell.Source))))[:12]
}

// IsUntouched reports whether a cell with no role came from an assignment's text, in any version,
// and has not been edited since.
func IsUntouched(cell *ipynb.Cell) bool { return nbmeta.ID(cell) == "" && cell.ID == cellID(cell) }

// heading returns the role and the id that a cell's first line gives. Either may be "".
func heading(cell percent.Cell) (role, id string) {
	role, id, _ = strings.Cut(cell.Title, " ")
	if !slices.Contains([]string{given, answer, test, essay, task}, role) {
		role, id = "", nbmeta.ID(cell.Cell)
	}
	if written := cell.Metadata["id"]; written != nil && id == "" {
		id = fmt.Sprint(written)
	}
	return role, id
}

// misspeltRole returns the role that a title of one or two words was probably meant to give, or "".
// It allows for capitals, a plural, a colon and letters in the wrong order.
func misspeltRole(title string) string {
	sorted := func(word string) string { return string(slices.Sorted(slices.Values([]rune(word)))) }
	words := strings.Fields(strings.ToLower(title))
	if len(words) == 0 || len(words) > 2 {
		return ""
	}
	for _, role := range []string{given, answer, test, essay, task} {
		if word := strings.TrimSuffix(words[0], ":"); sorted(word) == sorted(role) || word == role+"s" {
			return role
		}
	}
	return ""
}

// giveRole replaces the short way of giving a role by nbgrader's metadata.
func (c *converter) giveRole(cell percent.Cell) error {
	role, id := heading(cell)
	points, hasPoints := cell.Metadata["points"]
	delete(cell.Metadata, "points")
	delete(cell.Metadata, "id")
	if role == "" && nbmeta.ID(cell.Cell) != "" {
		_, err := nbmeta.Read(cell.Cell)
		return err
	}
	if meant := misspeltRole(cell.Title); role == "" && meant != "" && !hasPoints {
		return fmt.Errorf("write the role as %s; as it is, students would get the cell as it stands", meant)
	}
	if role == "" && strings.Contains(cell.Source, c.markers.Solution.Begin) {
		role = answer
	}
	if (role == essay || role == task) && cell.Type == ipynb.Code {
		cell.Type = ipynb.Markdown
		cell.Source = percent.Uncomment(cell.Source)
	}
	needsPoints := role == test || role == essay || role == task || role == answer && cell.Type != ipynb.Code
	switch {
	case role == "" && (hasPoints || strings.Contains(cell.Source, c.markers.HiddenTests.Begin)):
		return errors.New(`this cell needs a role, as in ";; %% test square-test points=2"; the roles are given, answer, test, essay and task`)
	case role == "":
		return nil
	case needsPoints && !hasPoints:
		return fmt.Errorf("this %s needs its points, as in points=2", role)
	case role == given && hasPoints:
		return errors.New("a given cell has no points")
	}
	if id == "" {
		id = c.makeID(cell, role)
	}
	if role == answer && cell.Type == ipynb.Code {
		c.lastAnswer = id
	}
	meta := ipynb.Object{
		"schema_version": 3, "grade_id": id, "grade": hasPoints && role != task, "solution": role == answer || role == essay,
		"locked": role == given || role == test || role == task, "task": role == task,
	}
	if hasPoints {
		meta["points"] = points
	}
	cell.Metadata["nbgrader"] = meta
	_, err := nbmeta.Read(cell.Cell)
	return err
}

// makeID names a cell after what it defines, and a test after its answer, so that
// adding a question does not change the ids of the others.
func (c *converter) makeID(cell percent.Cell, role string) string {
	stem := role
	if role == test && c.lastAnswer != "" {
		stem = c.lastAnswer + "-test"
	} else if role != test && cell.Type == ipynb.Code {
		stem = cmp.Or(asID(c.mainName(cell.Source)), role)
	}
	id := stem
	for n := 2; c.taken[id]; n++ {
		id = fmt.Sprint(stem, "-", n)
	}
	c.taken[id] = true
	return id
}

// mainName returns the first name that is defined outside the solution regions, or else the last
// one, since students see the id and must not learn the names of a model answer's helpers.
func (c *converter) mainName(code string) (name string) {
	for _, form := range c.parse(code).Forms {
		if form.Expanded == nil || form.Expanded.Kind != codetree.Define {
			continue
		}
		before := code[:form.Written.Start]
		name = form.Expanded.Children[0].Text
		if strings.Count(before, c.markers.Solution.Begin) == strings.Count(before, c.markers.Solution.End) {
			return name
		}
	}
	return name // Helpers usually come before what they help.
}

// asID keeps what a grade_id may hold: let->call becomes let-call.
func asID(name string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool {
		return !strings.ContainsRune("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_", r)
	}), "-")
}
