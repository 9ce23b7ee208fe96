// Package feedback tells a student how their work was marked, in a page that needs no network and
// runs no script.
package feedback

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"math"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/submission"
)

//go:embed page.html
var pageSource string

// Renderer makes the pages of one assignment. Any goroutine may use it.
type Renderer struct {
	page     *template.Template
	markdown *markdown
	// given holds the instructor's text, which is the same on every page.
	given map[*master.Cell]template.HTML
}

// NewRenderer prepares for an assignment.
func NewRenderer(a *master.Assignment) *Renderer {
	r := &Renderer{
		page:     template.Must(template.New("page").Funcs(template.FuncMap{"points": nbmeta.Points}).Parse(pageSource)),
		markdown: newMarkdown(a.Support),
		given:    map[*master.Cell]template.HTML{},
	}
	for _, n := range a.Notebooks {
		for _, c := range n.Cells {
			if c.Original.Type == ipynb.Markdown && !c.Solution {
				r.given[c] = r.markdown.instructorText(c.Public, c.Original.Attachments)
			}
		}
	}
	return r
}

// Report is what one page is made from.
type Report struct {
	Student string
	Work    *submission.Work
	Sheet   gradebook.Sheet
	Late    time.Duration
}

type page struct {
	Title, Student, Late   string
	Score, Penalty, Points float64
	Unmarked               bool
	Notes                  []string
	Cells                  []cell
}

type cell struct {
	nbmeta.Role
	Mark gradebook.Mark
	// Standing is "full", "part", "zero" or "open" for a cell with points.
	Standing, Verdict string
	Text              template.HTML
	Code              string
	Outputs           []output
}

// Render returns a page.
func (r *Renderer) Render(report Report) ([]byte, error) {
	w, sheet := report.Work, report.Sheet
	p := page{
		Title: w.Master.Assignment.Name + ": " + w.Master.Name, Student: report.Student, Late: lateness(report.Late),
		Score: max(0, sheet.Score()-sheet.Penalty), Penalty: sheet.Penalty, Notes: w.Notes,
	}
	for _, c := range w.Cells {
		shown := r.cell(c, sheet.Marks[c.Role().ID], w.Revealed)
		p.Cells, p.Points = append(p.Cells, shown), p.Points+shown.Points
		p.Unmarked = p.Unmarked || shown.Standing == "open"
	}
	var html bytes.Buffer
	err := r.page.Execute(&html, p)
	return html.Bytes(), err
}

func (r *Renderer) cell(c submission.Cell, mark gradebook.Mark, revealed bool) cell {
	shown := cell{Role: c.Role(), Mark: mark, Outputs: outputs(c.Shown.Outputs)}
	switch text, given := r.given[c.Master]; {
	case given:
		shown.Text = text
	case c.Type() == ipynb.Markdown:
		shown.Text = r.markdown.studentText(c.Source(false), c.Attachments())
	default:
		shown.Code = c.Source(revealed)
	}
	switch {
	case !shown.HasPoints():
	case !mark.Given():
		shown.Standing, shown.Verdict = "open", "Not marked yet."
	case mark.Score() >= shown.Points && (shown.Points > 0 || !shown.IsTest() || c.Passed()):
		shown.Standing = "full"
	case mark.Score() > 0:
		shown.Standing = "part"
	default:
		shown.Standing = "zero"
	}
	if shown.IsTest() {
		if shown.Verdict = Verdict(c, revealed); mark.Manual != nil {
			shown.Verdict += " The score was set by hand."
		}
	}
	return shown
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
	case c.Score() > 0:
		return "Passed in part."
	}
	return "Failed."
}

func lateness(late time.Duration) string {
	count, unit := math.Ceil(late.Hours()/24), "day"
	switch {
	case late <= 0:
		return ""
	case late <= time.Hour:
		return "late"
	case late <= 48*time.Hour:
		count, unit = math.Ceil(late.Hours()), "hour"
	}
	return fmt.Sprintf("up to %.0f %ss late", count, unit)
}
