package similar

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

//go:embed page.html
var pageSource string

// Caution goes with every list of pairs.
const Caution = "Likeness is evidence for a person to judge, not proof. Students may have worked together as allowed, " +
	"or followed the same book or tutor, and a match does not say who copied whom."

// WriteList prints the pairs as a table, with the questions in which each is alike.
func (c *Class) WriteList(w io.Writer, pairs []Pair) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Score\tStudent\tStudent\tAlike in")
	for _, p := range pairs {
		fmt.Fprintln(table, course.Printable(fmt.Sprintf("%.1f\t%s\t%s\t%s", p.Score, p.A.Name(), p.B.Name(), summary(c.Matches(p)))))
	}
	_ = table.Flush() // There is nowhere left to report a failure to print.
}

func summary(matches []Match) string {
	var significant []string
	for _, m := range matches {
		if m.Significant() {
			significant = append(significant, fmt.Sprintf("%s %.0f%%", m.Question, 100*m.Share))
		}
	}
	return strings.Join(significant, ", ")
}

type pairView struct {
	Pair
	Rank      int
	Summary   string
	Questions []questionView
}

type questionView struct {
	Match
	Sides [2][]partView
}

type partView struct {
	Prose bool
	Runs  []run
}

// Page returns a page that shows the pairs side by side. It runs no script and fetches nothing.
func (c *Class) Page(assignment string, pairs []Pair) ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"percent": func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) },
	}).Parse(pageSource)
	if err != nil {
		return nil, err
	}
	views := make([]pairView, len(pairs))
	for i, p := range pairs {
		matches := c.Matches(p)
		views[i] = pairView{Pair: p, Rank: i + 1, Summary: summary(matches)}
		for _, m := range matches {
			sides := [2][]partView{c.side(p.A, p.B, m.Question), c.side(p.B, p.A, m.Question)}
			views[i].Questions = append(views[i].Questions, questionView{m, sides})
		}
	}
	var html bytes.Buffer
	err = page.Execute(&html, map[string]any{
		"Assignment": assignment, "Caution": Caution, "Submissions": len(c.Works), "Common": c.common, "Pairs": views,
	})
	return html.Bytes(), err
}

func (c *Class) side(own, other *Work, question string) (parts []partView) {
	for _, part := range own.Parts {
		if part.Question == question {
			parts = append(parts, partView{part.Prose, c.runs(part, other)})
		}
	}
	return parts
}
