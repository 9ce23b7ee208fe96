// Package feedback tells a student how their work was marked, in a page that needs no network and
// runs no script.
package feedback

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"math"
	"sync"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

//go:embed page.html
var pageSource string

// Style is the CSS for what Code and Markdown return.
//
//go:embed style.css
var Style string

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{"points": nbmeta.Points}).Parse(pageSource))
})

// Marks are what the gradebook adds to a Draft.
type Marks struct {
	Student    gradebook.Student
	Submission *gradebook.Submission
	// Sheet is the one of the Submission's that belongs to the draft's notebook.
	Sheet gradebook.Sheet
}

type page struct {
	Title, Student, Late   string
	Style                  template.CSS
	Score, Penalty, Points float64
	Unmarked, Outdated     bool
	Notes                  []string
	Cells                  []markedCell
}

type markedCell struct {
	DraftCell
	Mark gradebook.Mark
	// Standing is "full", "part", "zero" or "open" for a cell with points.
	Standing string
}

// Page returns the finished page.
func (d Draft) Page(m Marks) ([]byte, error) {
	p := page{
		Title: d.Assignment, Student: m.Student.Name(), Late: lateness(m.Submission.Late), Style: template.CSS(Style),
		Score: max(0, m.Sheet.Score()-m.Sheet.Penalty), Penalty: m.Sheet.Penalty, Notes: d.Notes, Outdated: m.Submission.Outdated != "",
	}
	if d.Notebook != d.Assignment {
		p.Title += ": " + d.Notebook
	}
	for _, c := range d.Cells {
		marked := c.withMark(m.Sheet.Marks[c.ID])
		p.Cells = append(p.Cells, marked)
		p.Points += marked.Points
		p.Unmarked = p.Unmarked || marked.Standing == "open"
	}
	var html bytes.Buffer
	err := pageTemplate().Execute(&html, p)
	return html.Bytes(), err
}

func (c DraftCell) withMark(mark gradebook.Mark) markedCell {
	marked := markedCell{DraftCell: c, Mark: mark}
	switch {
	case !c.HasPoints():
	case !mark.Given():
		marked.Standing = "open"
		marked.Verdict = "Not marked yet."
	case mark.Score() >= c.Points && (c.Points > 0 || !c.IsTest() || c.Passed):
		marked.Standing = "full"
	case mark.Score() > 0:
		marked.Standing = "part"
	default:
		marked.Standing = "zero"
	}
	if c.IsTest() && mark.Manual != nil {
		marked.Verdict += " The score was set by hand."
	}
	return marked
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
