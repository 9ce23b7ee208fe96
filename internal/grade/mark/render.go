package mark

import (
	_ "embed"
	"html/template"
	"slices"
	"strings"
	"sync"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/overview"
)

// All HTML that holds anybody's text is made here, by the templates and by package feedback. The
// page's script only puts it in place.

//go:embed fragments.html
var fragmentSource string

var fragments = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{"points": nbmeta.Points}).Parse(fragmentSource))
})

func fragment(name string, data any) (template.HTML, error) {
	var html strings.Builder
	err := fragments().ExecuteTemplate(&html, name, data)
	return template.HTML(html.String()), err
}

func (d *Desk) instructorHTML(c *master.Cell, source string) template.HTML {
	if c.Original.Type == ipynb.Markdown {
		return d.markdown.Instructor(source, c.Original.Attachments)
	}
	return feedback.CodeBlock(source)
}

// questionHTML is what stays the same from answer to answer.
type questionHTML struct {
	Prompt template.HTML `json:"prompt"`
	Scheme template.HTML `json:"scheme"`
}

func (d *Desk) renderQuestion(q *question) (html questionHTML) {
	for _, c := range q.prompt {
		html.Prompt += d.instructorHTML(c, c.Public)
	}
	for _, c := range q.schemeCells() {
		if scheme := q.notebook.MarkScheme(c); scheme != "" {
			html.Scheme += d.instructorHTML(c, scheme)
		}
	}
	return html
}

func (q *question) schemeCells() []*master.Cell {
	if q.cell.Task {
		return []*master.Cell{q.cell}
	}
	return q.answers
}

type cellView struct {
	// Note says what is special about the cell, if anything is.
	Note          string
	Given         bool
	Body, Outputs template.HTML
}

type testView struct {
	ID, Score string
	Points    float64
	Standing  string
	Failures  []nbmeta.FailedCheck
	cellView
}

// renderWork shows a student's answer to a question with its test results, or their whole notebook.
func (d *Desk) renderWork(q *question, student gradebook.Student, hideNames, whole bool) (template.HTML, error) {
	w, err := d.readWork(q.notebook, student.ID)
	if err != nil {
		return "", err
	}
	record, err := d.record()
	if err != nil {
		return "", err
	}
	submission, err := d.book.Submission(record, student.ID)
	if err != nil {
		return "", err
	}
	if _, err := q.recordedIn(record); err != nil || submission == nil {
		return "", refuse("this work is no longer in the gradebook")
	}
	redact := redactor(student, hideNames)
	data := struct {
		Cells             []cellView
		Tests             []testView
		Files             []string
		Student, Outdated string
		HideNames         bool
	}{HideNames: hideNames, Student: d.handle(student.ID), Outdated: redact(submission.Outdated)}
	cells := w.answer(q)
	if whole {
		cells = w.cells
	}
	for _, c := range cells {
		data.Cells = append(data.Cells, d.cellView(q, c, redact))
	}
	for _, test := range w.tests(q) {
		view := testView{ID: test.master.ID, Points: test.master.Points, Failures: overview.Failures(test.Cell), cellView: d.cellView(q, test, redact)}
		for i := range view.Failures {
			view.Failures[i].Actual = redact(view.Failures[i].Actual)
		}
		auto := &gradebook.Marking{Mark: gradebook.Mark{Auto: submission.Sheet(record, q.notebook.Name).Marks[view.ID].Auto}}
		view.Score = givenScore(auto)
		view.Standing = standing(auto, view.Points)
		data.Tests = append(data.Tests, view)
	}
	for i, name := range w.files {
		data.Files = append(data.Files, fileLabel(name, i, hideNames))
	}
	return fragment("work", data)
}

func (d *Desk) cellView(q *question, c *cell, redact func(string) string) cellView {
	v := cellView{Given: !c.isStudents(), Outputs: feedback.Outputs(redactOutputs(c.Outputs, redact))}
	switch {
	case v.Given:
		v.Body = d.instructorHTML(c.master, c.master.Full)
	case c.Type == ipynb.Markdown:
		v.Body = d.markdown.Student(redact(c.Source), c.Attachments)
	default:
		v.Body = feedback.CodeBlock(redact(c.Source))
	}
	switch {
	case c.isFile:
		v.Note = "A file that the student handed in"
	case c.isAdded():
		v.Note = "A cell that the student added"
	case c.isUnanswered():
		v.Note = c.master.ID + ": not answered"
	case !v.Given && (len(q.answers) != 1 || !slices.Contains(q.answers, c.master)):
		v.Note = c.master.ID
	}
	return v
}
