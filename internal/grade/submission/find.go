// Package submission finds the student's work in what they handed in, and joins it to the
// instructor's cells. Of the student's grading metadata it believes only the ids.
package submission

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/textsource"
)

// candidate is a notebook that was handed in.
type candidate struct {
	course.File
	notebook *ipynb.Notebook
	err      error
	// answers is the source notebook that it is a copy of, if any.
	answers *master.Notebook
}

// readCandidates returns the files that are notebooks, or are named as if they were.
func readCandidates(a *master.Assignment, files []course.File) (candidates []*candidate) {
	for _, f := range files {
		if f.IsNotebook() || strings.Contains(strings.ToLower(f.Name), ".ipynb.") { // Browsers add .json or .txt.
			c := &candidate{File: f}
			c.notebook, c.err = ipynb.Parse(f.Data)
			if c.err == nil {
				c.answers = recognise(a, c)
			} else if !f.IsNotebook() {
				continue
			}
			candidates = append(candidates, c)
		}
	}
	return candidates
}

// Find returns the student's version of each of the assignment's notebooks. An error says why
// the work cannot be graded.
func Find(a *master.Assignment, files []course.File) ([]*Work, error) {
	candidates := readCandidates(a, files)
	var works []*Work
	found := false
	for _, n := range a.Notebooks {
		chosen, note, err := choose(n, candidates)
		if err != nil {
			return nil, err
		}
		work := &Work{Master: n}
		if note != "" {
			work.note("%s", note)
		}
		var cells []*ipynb.Cell
		name := ""
		if chosen != nil {
			cells = withoutOutdated(n, chosen.notebook.Cells)
			name = chosen.Name
		}
		if !hasOwnCode(n, cells) {
			script, err := findScript(n, files)
			if err != nil {
				return nil, err
			}
			if script != nil {
				cells = withEssays(script.cells, cells)
				name = script.name
				work.script = script
				work.note("%s was graded in place of %s", name, n.File())
			}
		}
		work.assemble(cells)
		if name == "" {
			work.Notes = []string{n.File() + " was not handed in"}
		}
		found = found || name != ""
		works = append(works, work)
	}
	switch {
	case found:
		return works, nil
	case len(candidates) > 0:
		return nil, fmt.Errorf("%s: not a notebook of this assignment", names(candidates))
	case slices.ContainsFunc(files, func(f course.File) bool { return isScript(f.Name) }):
		return nil, errors.New("no notebook was handed in, and no Scheme file defines anything that the assignment asks for")
	}
	return nil, errors.New("no notebook was handed in")
}

// withoutOutdated leaves out the instructor's cells that have been rewritten since the student got
// them, which would otherwise count as cells that the student added.
func withoutOutdated(n *master.Notebook, cells []*ipynb.Cell) []*ipynb.Cell {
	return slices.DeleteFunc(slices.Clone(cells), func(cell *ipynb.Cell) bool {
		return textsource.IsUntouched(cell) && !slices.ContainsFunc(n.Cells, func(m *master.Cell) bool { return m.Public == cell.Source })
	})
}

// recognise returns the source notebook with which c has most cells in common.
func recognise(a *master.Assignment, c *candidate) (best *master.Notebook) {
	ids, texts := map[string]bool{}, map[string]bool{}
	for _, cell := range c.notebook.Cells {
		ids[nbmeta.ID(cell)] = true
		texts[cell.Source] = true
	}
	delete(ids, "")
	bestLikeness := 0
	for _, n := range a.Notebooks {
		sharedIDs, sharedTexts, total := 0, 0, 0
		for _, cell := range n.Cells {
			if cell.ID != "" {
				total++
			}
			if ids[cell.ID] {
				sharedIDs++
			}
			if texts[cell.Public] && cell.Public != "" {
				sharedTexts++
			}
		}
		named := c.Name == n.File()
		// Another assignment may share a few ids, and an editor may have dropped them all.
		mostOwnIDsFit := 2*sharedIDs > len(ids)
		hasHalfOfIDs := 2*sharedIDs >= total
		hasMostTexts := 2*sharedTexts > len(n.Cells)
		lostItsIDs := len(ids) == 0 && sharedTexts > 0
		qualifies := hasMostTexts || mostOwnIDsFit && hasHalfOfIDs
		if named {
			qualifies = hasMostTexts || mostOwnIDsFit || hasHalfOfIDs || lostItsIDs
		}
		likeness := 2 * (sharedIDs + sharedTexts)
		if named {
			likeness++
		}
		if qualifies && likeness > bestLikeness {
			best, bestLikeness = n, likeness
		}
	}
	return best
}

// choose returns the candidate to grade as n, or nil if it was not handed in.
func choose(n *master.Notebook, candidates []*candidate) (chosen *candidate, note string, err error) {
	var fitting []*candidate
	var damaged error
	for _, c := range candidates {
		switch {
		case c.err != nil && c.Name == n.File():
			return nil, "", fmt.Errorf("%s: %w", c.Name, c.err)
		case c.err != nil:
			damaged = cmp.Or(damaged, fmt.Errorf("%s: %w", c.Name, c.err))
		case c.answers == n && c.Name == n.File():
			fitting = slices.Insert(fitting, 0, c)
		case c.answers == n:
			fitting = append(fitting, c)
		}
	}
	if len(fitting) == 0 {
		return nil, "", damaged
	}
	chosen = fitting[0]
	rivals := slices.DeleteFunc(fitting[1:], func(c *candidate) bool { return bytes.Equal(c.Data, chosen.Data) })
	switch {
	case chosen.Name == n.File() && len(rivals) > 0:
		note = fmt.Sprintf("%s was graded, and not %s, which also qualifies", chosen.Name, names(rivals))
	case len(rivals) > 0:
		return nil, "", fmt.Errorf("%s and %s both qualify; give the one to grade the name %s", chosen.Name, names(rivals), n.File())
	case chosen.Name != n.File():
		note = fmt.Sprintf("%s was graded as %s", chosen.Name, n.File())
	}
	return chosen, note, nil
}

func names(candidates []*candidate) string {
	var all []string
	for _, c := range candidates[:min(len(candidates), 5)] {
		all = append(all, c.Name)
	}
	return strings.Join(all, ", ")
}
