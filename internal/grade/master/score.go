package master

import (
	"fmt"

	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Score returns the points that a test has earned.
func (c *Cell) Score(o sandbox.Outcome) float64 {
	switch {
	case !o.Finished || c.Model.Finished && o.Offered > c.Model.Offered:
		return 0 // Only the instructor offers partial credit.
	case c.notebook.Trust.Unchecked(c.index, 0, o):
		return 0
	case o.Credit != nil:
		credit := *o.Credit
		for i, earned := range o.Report.Earned {
			if c.notebook.Trust.Unchecked(c.index, i+1, o) {
				credit -= earned
			}
		}
		return max(0, min(nbmeta.Round(credit), c.Points))
	case c.Model.Credit != nil: // The test has parts, and came to none of them.
		return 0
	}
	return c.Points
}

// Doubt says why a person should look at a test in which nothing failed, or returns "".
func (c *Cell) Doubt(o sandbox.Outcome) string {
	if check, missed := c.notebook.Trust.Missed(c.index, o); missed && o.Passed() {
		return fmt.Sprintf("nothing failed, but the check at %s did not run, as it does on the model answers", check.Place)
	}
	return ""
}

// Hints returns what a student may be told of why a test failed, even if it is hidden.
func (c *Cell) Hints(o sandbox.Outcome) []string {
	hints := c.notebook.Trust.Hints(o)
	if c.Doubt(o) != "" && c.Score(o) < c.Points {
		hints = append(hints, "Failed: the test never came to its checks. An answer may have returned nothing, or not called what it was given.")
	}
	return hints
}
