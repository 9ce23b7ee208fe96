package submission

import (
	"crypto/sha256"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// Findings returns what the run has settled, by grade_id. An answer cell that was left empty
// scores 0 only if nothing else that was handed in could be the answer.
func (w *Work) Findings(handedIn []course.File) map[string]gradebook.Finding {
	findings := map[string]gradebook.Finding{}
	digests := w.AnswerDigests()
	for i, c := range w.Cells {
		role := c.Role()
		finding := gradebook.Finding{Answer: digests[role.ID]}
		switch {
		case role.IsTest():
			finding.Score = new(c.Score())
			finding.Doubt = c.doubt
		case !role.Solution && !role.Task:
			continue
		case c.Unanswered():
			if elsewhere := w.answerElsewhere(i, handedIn); elsewhere != "" {
				finding.Doubt = "its cell is empty, but the answer may be in " + elsewhere
			} else {
				finding.Score = new(0.0)
				finding.NoResponse = true
			}
		}
		findings[role.ID] = finding
	}
	return findings
}

// answerElsewhere says where else the answer for the empty cell at index i could be, or returns "".
func (w *Work) answerElsewhere(i int, handedIn []course.File) string {
	if len(w.candidates(i)) > 0 {
		return "a cell that the student added"
	}
	if w.Cells[i].Role().Grade {
		_, own := w.Master.Assignment.Workspace(handedIn)
		for _, f := range own {
			if isScript(f.Name) && !slices.ContainsFunc(handedIn, course.File.IsNotebook) {
				return "a comment in the Scheme file"
			}
			if slices.Contains(strings.Fields(".pdf .doc .docx .odt .rtf .pages .md .txt .html .png .jpg .jpeg"), strings.ToLower(path.Ext(f.Name))) {
				return f.Name
			}
		}
	}
	return ""
}

// candidates returns the added cells that could hold the answer for the cell at index i.
//
// Any cell beside it could, since Jupyter makes a new cell a code cell whatever is typed in it. If
// the answer is empty, so could text further down; and if its cell is gone, any cell of its type.
func (w *Work) candidates(i int) (cells []Cell) {
	asks := func(c Cell) bool { return c.Role().Solution || c.Role().HasPoints() }
	first, end := i, i+1
	for first > 0 && !asks(w.Cells[first-1]) {
		first--
	}
	for end < len(w.Cells) && !asks(w.Cells[end]) {
		end++
	}
	answer := w.Cells[i]
	for j, c := range w.Cells {
		if c.Master != nil || strings.TrimSpace(c.Source(false)) == "" && len(c.Attachments()) == 0 {
			continue
		}
		beside := first <= j && j < end
		textBelow := j > i && answer.Unanswered() && answer.Type() != ipynb.Code && c.Type() != ipynb.Code
		replacesCell := answer.Student == nil && c.Type() == answer.Type()
		if beside || textBelow || replacesCell {
			cells = append(cells, c)
		}
	}
	return cells
}

// AnswerDigests returns, by the grade_id of each cell with points, a hash of the student's cells that
// its score is for. It needs no run.
func (w *Work) AnswerDigests() map[string]string {
	digests := map[string]string{}
	for i, c := range w.Cells {
		if !c.Role().HasPoints() {
			continue
		}
		hash := sha256.New()
		for _, part := range w.scoredBy(i) {
			if part.Student != nil && !part.Unanswered() {
				fmt.Fprintf(hash, "%q %v\n", strings.Fields(part.Source(false)), part.Attachments())
			}
		}
		digests[c.Role().ID] = fmt.Sprintf("%x", hash.Sum(nil)[:16])
	}
	return digests
}

// scoredBy returns the cells that the score at index i is for. For an answer, they are itself and
// what was added beside it; for a task, all up to the next task; and for a test, the answers and
// added cells above it, back to an earlier test.
func (w *Work) scoredBy(i int) []Cell {
	role := w.Cells[i].Role()
	if role.Solution {
		return append(w.candidates(i), w.Cells[i])
	}
	if role.Task {
		rest := w.Cells[i+1:]
		if next := slices.IndexFunc(rest, func(c Cell) bool { return c.Role().Task }); next >= 0 {
			return rest[:next]
		}
		return rest
	}
	first := i
	answered := false
	for first > 0 && (!answered || !w.Cells[first-1].Role().IsTest()) {
		first--
		answered = answered || w.Cells[first].Role().Solution && w.Cells[first].Type() == ipynb.Code
	}
	return w.Cells[first:i]
}
