// Package overview sums up how a class did on an assignment: the spread of scores, the checks that
// failed most, and the commonest wrong results. It reads what grading left, and runs nothing.
package overview

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// Overview is how a class did.
type Overview struct {
	// Points is the most that can be scored.
	Points float64
	// Scores holds each graded submission's total after any penalty, the lowest first.
	Scores []float64
	// Checks lists the checks that failed, the one that failed for most students first.
	Checks []*Check
}

// Check is a check that failed for somebody.
type Check struct {
	Notebook, Cell string
	// Name may be empty. Text is the checked expression; it is empty where the cell as a whole
	// ended in an error.
	Name, Text, Expected string
	// Failed counts students.
	Failed int
	// Results lists what they got instead, the commonest first.
	Results []*Result
}

// Result is one wrong result, and who got it.
type Result struct {
	Text     string
	Students []string
}

// Read sums up the given students' work. Those who have not been graded are left out.
func Read(layout *course.Layout, book *gradebook.Book, a *gradebook.Assignment, students []string) (*Overview, error) {
	o := &Overview{Points: a.Points()}
	checks := map[checkKey]*Check{}
	for _, student := range students {
		s, err := book.Submission(a, student)
		if err != nil {
			return nil, err
		}
		if s == nil || s.Ungraded(a) {
			continue
		}
		_, _, score := s.Totals()
		o.Scores = append(o.Scores, score)
		for i, n := range a.Notebooks {
			path := filepath.Join(layout.Dir(layout.Autograded, student, a.Name), n.Name+".ipynb")
			for _, cell := range failedTests(path, n, s.Sheets[i]) {
				o.count(checks, n.Name, cell, student)
			}
		}
	}
	o.sort()
	return o, nil
}

func (o *Overview) sort() {
	slices.Sort(o.Scores)
	slices.SortStableFunc(o.Checks, func(a, b *Check) int { return b.Failed - a.Failed })
	for _, check := range o.Checks {
		slices.SortStableFunc(check.Results, func(a, b *Result) int { return len(b.Students) - len(a.Students) })
	}
}

// failedTests returns the tests of an autograded notebook that did not earn all their points. A
// notebook that cannot be read has none: grading has reported that work already.
func failedTests(path string, n gradebook.Notebook, sheet gradebook.Sheet) []*ipynb.Cell {
	failed := map[string]bool{}
	for _, q := range n.Questions {
		if auto := sheet.Marks[q.Name].Auto; q.Tested() && auto != nil && *auto < q.Points {
			failed[q.Name] = true
		}
	}
	if len(failed) == 0 {
		return nil
	}
	notebook, err := ipynb.ReadFile(path)
	if err != nil {
		return nil
	}
	return slices.DeleteFunc(notebook.Cells, func(cell *ipynb.Cell) bool { return !failed[nbmeta.ID(cell)] })
}

type checkKey struct{ notebook, cell, name, text string }

// count adds a test's failures. A check in a loop may fail many times, and counts once for a student.
func (o *Overview) count(checks map[checkKey]*Check, notebook string, cell *ipynb.Cell, student string) {
	counted := map[checkKey]bool{}
	for _, failure := range Failures(cell) {
		key := checkKey{notebook, nbmeta.ID(cell), failure.Name, failure.Check}
		if counted[key] {
			continue
		}
		counted[key] = true
		check := checks[key]
		if check == nil {
			check = &Check{Notebook: notebook, Cell: key.cell, Name: failure.Name, Text: failure.Check, Expected: failure.Expected}
			checks[key] = check
			o.Checks = append(o.Checks, check)
		}
		if check.Expected != failure.Expected { // It depends on generated values, or on the round of a loop.
			check.Expected = ""
		}
		check.Failed++
		result := comparableResult(failure.Actual)
		at := slices.IndexFunc(check.Results, func(r *Result) bool { return r.Text == result })
		if at < 0 {
			at = len(check.Results)
			check.Results = append(check.Results, &Result{Text: result})
		}
		check.Results[at].Students = append(check.Results[at].Students, student)
	}
}

// comparableResult leaves out what would keep equal results apart: an explanation after an empty line, and the
// place of an error, as in "(cell let, line 3)".
func comparableResult(result string) string {
	result, _, _ = strings.Cut(result, "\n\n")
	if at := strings.LastIndex(result, " (cell "); at >= 0 && strings.HasPrefix(result, "the error: ") {
		return result[:at]
	}
	return result
}

// Failures returns the failed checks of a test cell in an autograded notebook. An error that is no
// failed check, or that a grader which records no checks reported, is one with no Check.
func Failures(cell *ipynb.Cell) []nbmeta.FailedCheck {
	failures := nbmeta.FailedChecks(cell)
	for _, out := range cell.Outputs {
		if out.Type == ipynb.Error && (len(failures) == 0 || out.ErrorName != "CheckFailed") {
			message, _, _ := strings.Cut(cmp.Or(out.ErrorValue, out.ErrorName), "\n")
			return append(failures, nbmeta.FailedCheck{Actual: shorten(message, 300)})
		}
	}
	return failures
}

// Quantile returns the score below which the given share of the class lies. There must be scores.
func (o *Overview) Quantile(share float64) float64 {
	at := share * float64(len(o.Scores)-1)
	below, above := o.Scores[int(math.Floor(at))], o.Scores[int(math.Ceil(at))]
	return below + (above-below)*(at-math.Floor(at))
}

// Bin is a range of scores, from Low up to but not including High. The last has no upper end.
type Bin struct {
	Low, High float64
	Count     int
}

// Bins divides the scores into about twenty ranges of a round width, from zero to full marks.
func (o *Overview) Bins() []Bin {
	const maxBins = 20
	width := math.Pow(10, math.Floor(math.Log10(max(o.Points, 1)/maxBins)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if o.Points/(width*factor) <= maxBins {
			width *= factor
			break
		}
	}
	if o.Points >= 5 {
		width = max(width, 1)
	}
	index := func(score float64) int { return int(nbmeta.Round(score / width)) }
	bins := make([]Bin, index(o.Points)+1)
	for i := range bins {
		bins[i].Low, bins[i].High = float64(i)*width, float64(i+1)*width
	}
	for _, score := range o.Scores {
		bins[min(index(score), len(bins)-1)].Count++
	}
	return bins
}
