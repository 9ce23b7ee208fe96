package gradescope

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/submission"
)

// timeBudget leaves room within the ten minutes that Gradescope allows by default.
const timeBudget = 9 * time.Minute

// results is Gradescope's results.json. Its outputs are text, or they would be read as HTML.
type results struct {
	Score            float64 `json:"score"`
	Output           string  `json:"output"`
	OutputFormat     string  `json:"output_format"`
	TestOutputFormat string  `json:"test_output_format"`
	TestNameFormat   string  `json:"test_name_format"`
	ExecutionTime    float64 `json:"execution_time"`
	Tests            []test  `json:"tests"`

	lines []string
}

type test struct {
	Name       string  `json:"name"`
	Number     string  `json:"number"`
	Score      float64 `json:"score"`
	MaxScore   float64 `json:"max_score"`
	Status     string  `json:"status"`
	Output     string  `json:"output"`
	Visibility string  `json:"visibility"`
}

// Run grades the submission under root, which is /autograder on Gradescope, and writes its results.
func Run(ctx context.Context, root string) error {
	start := time.Now()
	var p plan
	if err := textfile.ReadJSON(os.ReadFile, filepath.Join(root, "source", planFile), &p); err != nil {
		return err
	}
	c, err := course.Open(filepath.Join(root, "source", courseDir))
	if err != nil {
		return err
	}
	a, err := master.Load(ctx, c, p.Assignment)
	if err != nil {
		return err
	}
	r := &results{OutputFormat: "text", TestOutputFormat: "text", TestNameFormat: "text", Tests: []test{}}
	files, notes, err := c.Layout.ReadSubmission(filepath.Join(root, "submission"))
	if err != nil {
		return err
	}
	r.lines = notes
	works, ungradable := submission.Find(a, files)
	if ungradable != nil {
		r.addOutput("This could not be graded: %v. Put that right and hand it in again.", ungradable)
	}
	for _, w := range works {
		const runs = 2 // With the hidden tests and without.
		w.Master.Running.TotalTime = min(w.Master.Running.TotalTime, timeBudget/time.Duration(runs*len(works)))
		if err := w.Run(ctx, files, false); err != nil {
			return err
		}
		r.add(w, p.Visibility)
	}
	if err := r.applyLatePenalty(root, c.Late); err != nil {
		return err
	}
	r.ExecutionTime = time.Since(start).Seconds()
	return r.write(filepath.Join(root, "results"))
}

func (r *results) addOutput(format string, args ...any) {
	r.lines = append(r.lines, fmt.Sprintf(format, args...))
}

// add scores the tests. What the visible ones showed goes in the output, which students always see.
func (r *results) add(w *submission.Work, hiddenVisibility string) {
	r.lines = append(r.lines, w.Notes...)
	for i, c := range w.Cells {
		role, shown := c.Role(), feedback.Excerpt(c.Shown.Transcript())
		if !role.IsTest() {
			if c.Shown.Error != "" {
				r.addOutput("Error in %s:\n%s", master.CellName(role.ID, i), master.Indent(shown))
			}
			continue
		}
		t := test{
			Name: role.ID, Number: strconv.Itoa(len(r.Tests) + 1), Score: c.Score(), MaxScore: role.Points,
			Status: "failed", Output: strings.Join(slices.Concat([]string{feedback.Verdict(c, false)}, c.Hints(), []string{shown}), "\n"), Visibility: "visible",
		}
		if len(w.Master.Assignment.Notebooks) > 1 {
			t.Name = w.Master.Name + "/" + t.Name
		}
		if c.Passed() {
			t.Status = "passed"
		}
		if c.Master.HasHiddenTests() {
			t.Visibility = hiddenVisibility
			visiblePassed := c.Shown.Error == "" && (c.Shown.Passed() || !c.Shown.Finished)
			if visiblePassed {
				r.addOutput("%s: the visible tests passed; there are hidden ones too.", t.Name)
			} else {
				r.addOutput("%s: a visible test failed.\n%s", t.Name, master.Indent(shown))
			}
		}
		r.Tests = append(r.Tests, t)
		r.Score = nbmeta.Round(r.Score + t.Score)
	}
}

// jsonTime is a time in any form that Lectern reads, or else null or empty.
type jsonTime struct{ time.Time }

// UnmarshalJSON implements json.Unmarshaler.
func (m *jsonTime) UnmarshalJSON(data []byte) (err error) {
	var text string
	err = json.Unmarshal(data, &text)
	if err == nil && text != "" {
		m.Time, err = course.ParseTime(text)
	}
	return err
}

// applyLatePenalty goes by Gradescope's record of when the work came in and was due, never by the clock.
func (r *results) applyLatePenalty(root string, policy course.LatePolicy) error {
	type assignment struct {
		Due jsonTime `json:"due_date"`
	}
	var metadata struct {
		Created    jsonTime   `json:"created_at"`
		Assignment assignment `json:"assignment"`
		Users      []struct {
			Assignment assignment `json:"assignment"`
		} `json:"users"`
	}
	if policy.PercentPerDay == 0 {
		return nil
	}
	if err := textfile.ReadJSON(os.ReadFile, filepath.Join(root, "submission_metadata.json"), &metadata); errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	due := metadata.Assignment.Due.Time
	for _, user := range metadata.Users {
		if extended := user.Assignment.Due.Time; extended.After(due) {
			due = extended
		}
	}
	if late := metadata.Created.Sub(due); !due.IsZero() && late > 0 {
		r.Score = nbmeta.Round(r.Score - policy.Penalty(r.Score, late))
		r.addOutput("This was handed in late; each day or part of one costs %g%% of the score.", policy.PercentPerDay)
	}
	return nil
}

func (r *results) write(dir string) error {
	r.Output = strings.Join(r.lines, "\n")
	data, err := json.MarshalIndent(r, "", " ")
	err = cmp.Or(err, os.MkdirAll(dir, 0o777))
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, "results.json"), data, 0o666)
}
