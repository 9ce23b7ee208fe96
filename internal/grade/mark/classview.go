package mark

import (
	"fmt"
	"html/template"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/overview"
)

// classView is the overview as the page shows it.
type classView struct {
	*overview.Overview
	Bars      []barView
	Questions []tallyView
	Failed    []checkView
	// Unseen names the students who handed in work that cannot be marked, since it is not graded.
	Unseen []string
}

type barView struct {
	Label, Title string
	Count        int
	// Height is a percentage of the tallest bar's.
	Height int
}

type tallyView struct {
	ID, Mean string
	Points   float64
	// Counts has the number of students in each standing.
	Counts map[string]int
}

type checkView struct {
	*overview.Check
	Question string
	Wrong    []wrongView
	// Others counts the students whose results are too rare to be listed.
	Others int
}

type wrongView struct {
	Text  string
	Count int
	// Example is the handle of a student who got the result.
	Example string
}

func (d *Desk) renderOverview(hideNames bool) (template.HTML, error) {
	const maxChecks = 15
	record, err := d.record()
	if err != nil {
		return "", err
	}
	students, err := d.course.Submitters(d.source.Name)
	if err != nil {
		return "", err
	}
	o, err := overview.Read(&d.course.Layout, d.book, record, students)
	if err != nil {
		return "", err
	}
	v := classView{Overview: o, Bars: bars(o.Bins())}
	for _, q := range d.questions {
		marks, err := d.markings(q)
		if err != nil {
			return "", err
		}
		v.Questions = append(v.Questions, d.tally(q, marks))
	}
	for _, check := range o.Checks[:min(len(o.Checks), maxChecks)] {
		v.Failed = append(v.Failed, d.checkView(check))
	}
	for _, student := range students {
		if s := d.summary(d.questions[0].notebook, student); s == nil || s.keys == nil {
			v.Unseen = append(v.Unseen, d.label(student, hideNames))
		}
	}
	slices.Sort(v.Unseen)
	return fragment("overview", v)
}

func bars(bins []overview.Bin) (views []barView) {
	tallest := 1
	for _, bin := range bins {
		tallest = max(tallest, bin.Count)
	}
	for _, bin := range bins {
		title := fmt.Sprintf("%d scored at least %s and less than %s", bin.Count, nbmeta.Points(bin.Low), nbmeta.Points(bin.High))
		views = append(views, barView{nbmeta.Points(bin.Low), title, bin.Count, 100 * bin.Count / tallest})
	}
	return views
}

func (d *Desk) tally(q *question, marks *gradebook.Markings) tallyView {
	t := tallyView{ID: q.id, Points: marks.Question.Points, Counts: map[string]int{}}
	sum, given := 0.0, 0
	for _, m := range marks.ByStudent {
		if m.Given() {
			sum += m.Score()
			given++
		}
		if m.Given() || d.groupKey(q, m) != "" {
			t.Counts[standing(m, t.Points)]++
		}
	}
	if given > 0 {
		t.Mean = nbmeta.Points(sum / float64(given))
	}
	return t
}

func (d *Desk) checkView(check *overview.Check) checkView {
	const maxResults = 4
	v := checkView{Check: check, Others: check.Failed}
	for _, q := range d.questions {
		if q.notebook.Name == check.Notebook && q.cell.ID == check.Cell {
			v.Question = q.id
		}
	}
	for _, result := range check.Results[:min(len(check.Results), maxResults)] {
		v.Wrong = append(v.Wrong, wrongView{result.Text, len(result.Students), d.handle(result.Students[0])})
		v.Others -= len(result.Students)
	}
	return v
}
