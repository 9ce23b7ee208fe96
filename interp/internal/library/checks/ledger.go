package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// maxFailures bounds the failures that are described. The rest are only counted.
const maxFailures = 100

// maxChecks bounds the checks and the parts that a grader is told of, for one cell.
const maxChecks = 10_000

// check is one run of a check form, or of a form that groups checks.
type check struct {
	place, form value.Value
	// parent is the group around the check, or nil.
	parent *check
	group
	// describeExpected describes what is expected. It is called only on failure, so passing costs no printing.
	describeExpected func() string
	expected         value.Value
	failed           bool
	// got says what happened instead. The verdict never depends on it, since programs shape it.
	got       string
	diagnosis string
	// unboundName is set when the check failed because a name was not defined.
	unboundName bool
	// innerFailure, for a check-for-all, is the failure inside it that is reported in its place.
	innerFailure *grading.Failure
}

func (c *check) fail(got string) {
	c.failed = true
	c.got = got
}

// TypeName implements value.Object.
func (*check) TypeName() string { return "check" }

// ledger records the checks of the running cell.
type ledger struct {
	*session.Runtime
	machine *vm.Machine
	// enclosing holds the innermost group, or #f. As a parameter, it follows continuations.
	enclosing *value.Parameter
	// open holds the checks that have started and not finished.
	open []*check
	// tally counts the checks of the running part, or else those of the cell outside any part.
	tally
	// part is the partial-credit form that is running, and points what it is worth. outside keeps the
	// cell's tally meanwhile.
	part    *check
	points  float64
	outside tally
	// parts counts the partial-credit forms that have started.
	parts int
	// reported holds the checks that the grader has been told have run.
	reported map[runKey]bool
}

// runKey tells check forms apart without printing them.
type runKey struct {
	place, form value.Value
	part        int
}

// tally counts checks, and describes the first that failed.
type tally struct {
	run, failed int
	failures    []grading.Failure
}

func (t *tally) String() string {
	var lines []string
	add := func(heading, text string) {
		if text != "" {
			lines = append(lines, fmt.Sprintf("  %-9s %s", heading, text))
		}
	}
	for i, f := range t.failures {
		var names []string
		for _, name := range f.Names {
			names = append(names, name.Text)
		}
		if names != nil {
			f.Place += " (" + strings.Join(names, ": ") + ")"
		}
		lines = append(lines, f.Place+": "+f.Form)
		add("with:", f.Values)
		add("expected:", f.Expected)
		lines = append(lines, "  but got:  "+f.Actual)
		for _, hint := range f.Hints {
			// A hint that several failures share follows the last of them.
			if i+1 == len(t.failures) || !slices.Contains(t.failures[i+1].Hints, hint) {
				add("hint:", hint.Text)
			}
		}
	}
	if more := t.failed - len(t.failures); more > 0 {
		lines = append(lines, fmt.Sprintf("... and %d more", more))
	}
	return strings.Join(lines, "\n")
}

func (l *ledger) ledgerRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(%open-check place form)", "Starts a check.", l.openCheck),
		onCheck("(%close-check check)", "Finishes a check.", l.closeCheck),
	}
}

// onCheck returns the row of a primitive whose first argument is a check; do gets the others.
func onCheck(signature, help string, do func(*check, []value.Value) error) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		a := builtin.Check(args)
		if c := builtin.Object[*check](&a, 0, "a check"); a.Err == nil {
			a.Err = do(c, args[1:])
		}
		return value.Unspecified(), a.Err
	})
}

// start adds an open check or group, inside the present group.
func (l *ledger) start(place, form value.Value) *check {
	c := &check{place: place, form: form}
	c.parent, _ = value.As[*check](l.ParameterValue(l.enclosing))
	l.open = append(l.open, c)
	return c
}

func (l *ledger) openCheck(args []value.Value) (value.Value, error) {
	c := l.start(args[0], args[1])
	l.tallyOf(c).run++
	l.reportRun(c)
	return value.NewObject(c), nil
}

// reportRun tells the grader, once for each form, of a check whose failure would count.
func (l *ledger) reportRun(c *check) {
	key := runKey{place: c.place, form: c.form}
	if l.part != nil {
		key.part = l.parts
	}
	if l.Cell.Report == nil || l.reported[key] || len(l.reported) == maxChecks || c.parent.nearestTrap() != nil {
		return
	}
	if l.reported == nil {
		l.reported = map[runKey]bool{}
	}
	l.reported[key] = true
	l.Cell.Report.Checks = append(l.Cell.Report.Checks, grading.RunCheck{Check: l.identify(c), Part: key.part})
}

func (l *ledger) identify(c *check) grading.Check {
	return grading.Check{Place: c.place.Text().String(), Form: l.showCode(c.form)}
}

func (l *ledger) closeCheck(c *check, _ []value.Value) error {
	switch i := l.position(c); {
	case i < 0: // A continuation has come back into it.
		l.tallyOf(c).run++
	case c.failed: // An error may have left checks inside it unfinished.
		l.abandon(i + 1)
		fallthrough
	default:
		l.open = slices.Delete(l.open, i, i+1)
	}
	l.record(c)
	if l.Cell.AfterCheck != nil {
		l.Cell.AfterCheck()
	}
	return nil
}

// position returns the index of c among the open checks, or -1.
func (l *ledger) position(c *check) int {
	for i, open := range slices.Backward(l.open) {
		if open == c {
			return i
		}
	}
	return -1
}

// abandon fails the open checks from the given position on.
func (l *ledger) abandon(from int) {
	for _, c := range l.open[from:] {
		if !c.failed {
			c.fail("no result: the check was left before it finished")
		}
		l.record(c)
	}
	l.open = l.open[:from]
}

// tallyOf returns where a check counts: in the trap around it, or else in the part or the cell.
func (l *ledger) tallyOf(c *check) *tally {
	if trap := c.parent.nearestTrap(); trap != nil {
		return trap.trapped
	}
	return &l.tally
}

// record counts the check if it has failed. A trap that has failed counts in itself.
func (l *ledger) record(c *check) {
	if !c.failed {
		return
	}
	t := &l.tally
	trap := c.nearestTrap()
	if trap != nil {
		t = trap.trapped
		trap.trappedFault = trap.trappedFault || !c.unboundName
	}
	t.failed++
	if t.failed > maxFailures {
		return
	}
	failure := l.describe(c)
	t.failures = append(t.failures, failure)
	if trap == nil {
		l.reportFailure(failure)
	}
}

func (l *ledger) reportFailure(f grading.Failure) {
	if report := l.Cell.Report; report != nil && len(report.Failures) < maxFailures {
		report.Failures = append(report.Failures, f)
	}
}

func (l *ledger) describe(c *check) grading.Failure {
	if c.innerFailure != nil {
		return *c.innerFailure
	}
	f := grading.Failure{Check: l.identify(c), Actual: c.got, Diagnosis: c.diagnosis}
	if c.describeExpected != nil {
		f.Expected = c.describeExpected()
	}
	for g := c; g != nil; g = g.parent {
		if g.name.Text != "" {
			f.Names = slices.Insert(f.Names, 0, g.name)
		}
		if g.hint.Text != "" {
			f.Hints = slices.Insert(f.Hints, 0, g.hint)
		}
		if g.trial != nil && len(g.trial.shown) > 0 {
			f.Values = strings.TrimSuffix(strings.Join(g.trial.shown, ", ")+", "+f.Values, ", ")
		}
	}
	return f
}

// finishCell fails a cell in which a check has failed or has not finished. If the cell has an error of
// its own, the failures so far are printed before it.
func (l *ledger) finishCell() error {
	if l.part != nil { // The cell ended inside a part, which counts as one more check.
		l.tally = tally{
			run:      l.run + l.outside.run + 1,
			failed:   l.failed + l.outside.failed,
			failures: append(l.outside.failures, l.failures...),
		}
	}
	if l.Cell.Failed {
		l.explainStop()
	} else {
		l.abandon(0)
	}
	if l.failed == 0 {
		return nil
	}
	message := fmt.Sprintf("%d of %d checks failed\n%s", l.failed, max(l.run, l.failed), &l.tally)
	if l.run <= 1 && l.failed == 1 {
		message = "the check failed\n" + l.String()
	}
	if l.Cell.Failed {
		fmt.Fprintln(l.Cell.Stdout, message)
	}
	return &limits.Stop{Reason: limits.ChecksFailed, Message: message}
}

// explainStop reports the check in which a limit or an interrupt ended the cell. It prints that
// check only if it has a hint or generated values, which the cell's own error cannot show.
func (l *ledger) explainStop() {
	if len(l.open) == 0 {
		return
	}
	c := l.open[len(l.open)-1]
	c.fail("no result: it was stopped")
	failure := l.describe(c)
	failure.Stopped = true
	l.reportFailure(failure)
	if failure.Values != "" || len(failure.Hints) > 0 {
		fmt.Fprintln(l.Cell.Stdout, &tally{failures: []grading.Failure{failure}})
	}
}
