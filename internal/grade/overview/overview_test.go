package overview

import (
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

func failedTest(errorName, message string, failed ...nbmeta.FailedCheck) *ipynb.Cell {
	cell := &ipynb.Cell{Type: ipynb.Code, Metadata: ipynb.Object{}}
	nbmeta.Write(cell, nbmeta.Role{ID: "t", Grade: true})
	nbmeta.SetFailedChecks(cell, failed)
	cell.Outputs = []ipynb.Output{{Type: ipynb.Error, ErrorName: errorName, ErrorValue: message}}
	return cell
}

func TestTheShortFormGivesTheCommonestFailures(t *testing.T) {
	got := func(actual string) nbmeta.FailedCheck {
		return nbmeta.FailedCheck{Check: "(f 5)", Expected: "10", Actual: actual}
	}
	o, checks := &Overview{Scores: []float64{0, 1, 2, 3, 10}}, map[checkKey]*Check{}
	o.count(checks, "nb", failedTest("StepLimit", "stopped\nlater", got("0")), "ann")
	o.count(checks, "nb", failedTest("CheckFailed", "", got("the error: no (cell f, line 2)"), got("8")), "bob")
	o.count(checks, "nb", failedTest("CheckFailed", "", got("the error: no (cell f, line 5)")), "cy")
	o.count(checks, "nb", failedTest("CheckFailed", "", got("the error: no\n\nMore.")), "dee")
	o.sort()
	var out strings.Builder
	o.WriteShort(&out)
	want := `Scores run from 0 to 10; the median is 2, and the middle half lie from 1 to 3.
Failed most:
  t: (f 5) failed for 4
    expected 10; 3 got: the error: no
  t: an error for 1
    1 got: stopped
`
	if out.String() != want {
		t.Errorf("got:\n%swant:\n%s", out.String(), want)
	}
}

func TestBinsHoldEveryScore(t *testing.T) {
	for points, wantBins := range map[float64]int{0: 1, 1: 21, 2.5: 13, 12: 13, 100: 21, 130: 14} {
		bins := (&Overview{Points: points, Scores: []float64{0, points, points + 50}}).Bins()
		if last := bins[len(bins)-1]; len(bins) != wantBins || last.Count < 2 || last.Low > points {
			t.Errorf("%v points give %v", points, bins)
		}
	}
}
