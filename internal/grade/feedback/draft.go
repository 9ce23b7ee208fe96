package feedback

import (
	"html/template"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/submission"
)

// Draft is a notebook's page without the marks. It is stored as JSON, so that the page can be
// written again when marks change, and nothing has to run.
type Draft struct {
	Assignment, Notebook string
	Notes                []string `json:",omitempty"`
	Cells                []DraftCell
}

// DraftCell is a cell of a Draft.
type DraftCell struct {
	nbmeta.Role
	// Passed, Verdict and Hints are a test's.
	Passed  bool     `json:",omitempty"`
	Verdict string   `json:",omitempty"`
	Hints   []string `json:",omitempty"`
	// Body is the cell's text or code, and its outputs.
	Body template.HTML
}

// Drafter makes the drafts of one assignment. Any goroutine may use it.
type Drafter struct {
	markdown *Markdown
	// given holds the instructor's cells, which are the same on every page.
	given        map[*master.Cell]template.HTML
	revealHidden bool
}

// NewDrafter prepares for an assignment. With revealHidden, the drafts show the hidden tests.
func NewDrafter(a *master.Assignment, revealHidden bool) *Drafter {
	d := &Drafter{markdown: NewMarkdown(a.Support), given: map[*master.Cell]template.HTML{}, revealHidden: revealHidden}
	for _, n := range a.Notebooks {
		for _, c := range n.Cells {
			switch {
			case c.Solution:
			case c.Original.Type == ipynb.Markdown:
				d.given[c] = d.markdown.Instructor(c.Public, c.Original.Attachments)
			default:
				d.given[c] = codeUnlessEmpty(submission.Cell{Master: c}.Source(revealHidden))
			}
		}
	}
	return d
}

// Draft returns the draft for work that has been run.
func (d *Drafter) Draft(w *submission.Work) Draft {
	draft := Draft{Assignment: w.Master.Assignment.Name, Notebook: w.Master.Name, Notes: w.Notes}
	for _, c := range w.Cells {
		cell := DraftCell{Role: c.Role(), Body: d.source(c) + Outputs(c.Shown.Outputs)}
		if cell.IsTest() {
			cell.Passed = c.Passed()
			cell.Verdict = Verdict(c, d.revealHidden)
			cell.Hints = c.Hints()
		}
		draft.Cells = append(draft.Cells, cell)
	}
	return draft
}

func (d *Drafter) source(c submission.Cell) template.HTML {
	if html, isGiven := d.given[c.Master]; isGiven {
		return html
	}
	if c.Type() == ipynb.Markdown {
		return d.markdown.Student(c.Source(false), c.Attachments())
	}
	return codeUnlessEmpty(c.Source(false))
}

func codeUnlessEmpty(source string) template.HTML {
	if source == "" {
		return ""
	}
	return CodeBlock(source)
}

// Verdict says how a test went. Of hidden tests that are not revealed, it tells only pass or fail.
func Verdict(c submission.Cell, revealed bool) string {
	withheld := c.Master.HasHiddenTests() && !revealed
	switch {
	case c.Passed() && withheld:
		return "Passed, hidden tests included."
	case c.Passed():
		return "Passed."
	case c.Shown.Limit() != "":
		return "Failed: it " + c.Shown.Limit() + "."
	case withheld && c.Shown.Passed():
		return "The visible tests passed, but a hidden test failed."
	case withheld && c.Score() == 0 && strings.TrimSpace(c.Source(false)) == "":
		return "A hidden test failed."
	case c.Score() > 0:
		return "Passed in part."
	}
	return "Failed."
}
