package master

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/trust"
	"github.com/lectern-scheme/lectern/interp"
)

// Problem is something wrong with an assignment.
type Problem struct {
	// Serious is set when the assignment should not go out as it is.
	Serious bool
	Text    string
}

type auditor struct {
	*Notebook
	problems []Problem
}

func (a *auditor) add(serious bool, c *Cell, format string, args ...any) {
	a.problems = append(a.problems, Problem{serious, a.File() + ", " + c.Name + ": " + fmt.Sprintf(format, args...)})
}

// ModelProblems says where the model answers fail their own tests.
func (a *Assignment) ModelProblems() (problems []Problem) {
	for _, n := range a.Notebooks {
		auditor := auditor{Notebook: n}
		for _, c := range n.Cells {
			auditor.checkModel(c)
		}
		problems = append(problems, auditor.problems...)
	}
	return problems
}

// Audit looks for all that would make the release wrong or unfair.
func (a *Assignment) Audit(ctx context.Context) ([]Problem, error) {
	problems := a.ModelProblems()
	for _, n := range a.Notebooks {
		auditor := auditor{Notebook: n}
		if err := auditor.checkRelease(ctx); err != nil {
			return nil, err
		}
		problems = append(problems, auditor.problems...)
	}
	r := a.Notebooks[0].release
	for _, f := range a.Support {
		for _, marker := range []string{r.Solution.Begin, r.HiddenTests.Begin} {
			if bytes.Contains(f.Data, []byte(marker)) {
				problems = append(problems, Problem{true, fmt.Sprintf(
					"%s has %s, but files other than notebooks are released as they are", f.Name, marker)})
			}
		}
	}
	return problems, nil
}

func (a *auditor) checkModel(c *Cell) {
	model := c.Model
	value, _ := model.Last().Data["text/plain"].(string)
	_, err := strconv.ParseFloat(strings.Replace(value, "/", "", 1), 64)
	isNumber := err == nil
	switch {
	case model.Error != "":
		a.add(c.IsTest(), c, "it fails with the model answers:\n%s", Indent(model.Transcript()))
	case !c.IsTest():
	case !model.Finished:
		a.add(true, c, "the test is empty")
	case model.Credit != nil && nbmeta.Round(model.Offered) != c.Points:
		a.add(true, c, "its partial credit adds up to %s, but the cell's points are %s", nbmeta.Points(model.Offered), nbmeta.Points(c.Points))
	case c.Score(model) < c.Points:
		a.add(true, c, "the model answers earn %s of %s points:\n%s",
			nbmeta.Points(c.Score(model)), nbmeta.Points(c.Points), Indent(model.Transcript()))
	case value == "#t" || value == "#f" || isNumber:
		a.add(false, c, "it ends in the value %s, which does not count; use check-expect, or partial-credit", value)
	}
}

// checkRelease looks at the notebook as students will get it: its markers, whether its cells parse, and
// what it earns with no answers.
func (a *auditor) checkRelease(ctx context.Context) error {
	session, err := interp.New(interp.Options{Dialect: a.Running.Dialect})
	if err != nil {
		return err
	}
	parses := func(source string) bool {
		readiness, _ := session.Ready(source)
		return readiness == interp.Complete
	}
	var steps []trust.Step
	for _, c := range a.Cells {
		steps = append(steps, c.Step(c.Full))
	}
	unanswered, err := a.Trust.Run(ctx, a.Job(), steps, true)
	if err != nil {
		return err
	}
	stubs := unanswered.Outcomes
	for i, c := range a.Cells {
		isCode := c.Original.Type == ipynb.Code
		if line, marker := misspeltMarker(c.Public, isCode, a.release); line != "" {
			a.add(true, c, "students would see %q and what goes with it; the marker is spelt %s", line, marker)
		} else if line, marker := misspeltMarker(c.Original.Source, isCode, a.release); line != "" {
			a.add(false, c, "%q has no effect; the marker is spelt %s", line, marker)
		}
		if isCode && !parses(c.Public) && parses(c.Original.Source) {
			a.add(true, c, "the released cell does not parse. A marker's whole line is removed, "+
				"so close outer parentheses on a line after it:\n%s", Indent(c.Public))
		}
		a.checkModelUses(c, a.Trust.Surveyed[i].Models)
		if c.IsTest() && c.Score(stubs[i]) > 0 {
			a.add(false, c, "the unanswered notebook earns %s of %s points", nbmeta.Points(c.Score(stubs[i])), nbmeta.Points(c.Points))
		}
	}
	if !slices.ContainsFunc(a.Cells, func(c *Cell) bool { return c.ID != "" }) {
		a.problems = append(a.problems, Problem{false, a.File() + " has no answers or tests marked, so it is released as it is"})
	}
	return a.checkAutotests(ctx)
}

func (a *auditor) checkModelUses(c *Cell, uses []grading.ModelUse) {
	for i, use := range uses {
		switch {
		case slices.Index(uses, use) < i:
		case !use.Hidden:
			a.add(true, c, "(model %s) is outside the hidden tests; put it between %s and %s",
				use.Name, a.release.HiddenTests.Begin, a.release.HiddenTests.End)
		case !slices.Contains(a.Trust.Exercises, use.Name):
			a.add(true, c, "it has (model %[1]s), but no model answer defines %[1]s", use.Name)
		}
	}
}

// Indent sets text off from the message that it belongs to.
func Indent(text string) string {
	return "    " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n    ")
}
