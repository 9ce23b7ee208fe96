package checks

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// group is what a form with checks inside it gives to them. There are three kinds: with-name and
// with-hint label the checks, a part awards points for them, and a trap keeps their failures from
// the cell, for check-fails or check-for-all to judge.
type group struct {
	name, hint grading.Label
	// trapped is set for a trap, and counts the checks inside.
	trapped *tally
	// trappedFault is set once the trap holds a failure that is not just an unbound name.
	trappedFault bool
	// trial is set for the trap around one trial of check-for-all.
	trial *choices
}

// nearestTrap returns c or the nearest group around it that is a trap, or nil. c may be nil.
func (c *check) nearestTrap() *check {
	for c != nil && c.trapped == nil {
		c = c.parent
	}
	return c
}

func (l *ledger) groupRows() []builtin.Row {
	return []builtin.Row{
		builtin.Constant("%enclosing-group", "The parameter that holds the innermost group.", l.enclosing.Value()),
		builtin.Proc("(%open-group place form)", "Starts a group.", l.openGroup),
		builtin.Proc("(%open-trap place form)", "Starts a group whose failures do not count.", l.openTrap),
		onCheck("(%close-group group)", "Finishes a group or a trap.", l.closeGroup),
		builtin.Proc("(%open-part place form points)", "Starts a partial-credit form.", l.openPart),
		onCheck("(%close-part part)", "Finishes a partial-credit form.", l.closePart),
		onCheck("(%name-group group text)", "Names the checks in a group.", func(c *check, args []value.Value) error {
			c.name = l.label(c, args[0])
			return nil
		}),
		onCheck("(%hint-group group text)", "Gives a hint to the checks in a group.", func(c *check, args []value.Value) error {
			c.hint = l.label(c, args[0])
			return nil
		}),
		onCheck("(%judge-trapped check trap)", "Fails a check unless something failed in the trap.", judgeTrapped),
	}
}

// label returns the name or the hint that a group is given, and tells the grader of it.
func (l *ledger) label(c *check, v value.Value) grading.Label {
	const maxLabels, maxLength = 1000, 10_000
	label := grading.Label{Place: c.place.Text().String(), Text: v.Text().Substring(0, min(v.Text().Len(), maxLength)).Text().String()}
	if report := l.Cell.Report; report != nil && len(report.Labels) < maxLabels && !slices.Contains(report.Labels, label) {
		report.Labels = append(report.Labels, label)
	}
	return label
}

func (l *ledger) openGroup(args []value.Value) (value.Value, error) {
	return value.NewObject(l.start(args[0], args[1])), nil
}

func (l *ledger) openTrap(args []value.Value) (value.Value, error) {
	trap := l.start(args[0], args[1])
	trap.trapped = new(tally)
	return value.NewObject(trap), nil
}

func (l *ledger) closeGroup(c *check, _ []value.Value) error {
	if i := l.position(c); i >= 0 {
		l.abandon(i + 1)
		l.open = l.open[:i]
	}
	if c.failed && c.trapped == nil {
		l.tallyOf(c).run++
	}
	l.record(c)
	return nil
}

// judgeTrapped fails a check-fails unless something failed in its trap. An unbound name does not count,
// since it is more likely a missing answer.
func judgeTrapped(c *check, args []value.Value) error {
	switch trap, _ := value.As[*check](args[0]); {
	case trap.trappedFault: // That is what the check wants.
	case trap.trapped.failed > 0:
		c.fail(trap.trapped.failures[0].Actual)
		c.unboundName = true
	case trap.trapped.run == 0:
		c.fail("no error, and no check ran")
	default:
		c.fail("no error, and every check passed")
	}
	return nil
}

func (l *ledger) openPart(args []value.Value) (value.Value, error) {
	if l.part != nil {
		return builtin.Errorf(value.GeneralError, "partial-credit: it cannot be used inside another partial-credit")
	}
	if around, _ := value.As[*check](l.ParameterValue(l.enclosing)); around.nearestTrap() != nil {
		return builtin.Errorf(value.GeneralError, "partial-credit: it cannot be used inside check-fails or check-for-all")
	}
	l.part = l.start(args[0], args[1])
	l.points = number.Float(args[2])
	l.outside, l.tally = l.tally, tally{}
	l.parts++
	if report := l.Cell.Report; report != nil && len(report.Earned) < maxChecks {
		report.Earned = append(report.Earned, 0)
	}
	l.Cell.CreditOffered += l.points
	if l.Cell.Credit == nil {
		l.Cell.Credit = new(0.0)
	}
	return value.NewObject(l.part), nil
}

func (l *ledger) closePart(part *check, _ []value.Value) error {
	if part != l.part { // Coming back into a part earns nothing more.
		return nil
	}
	if i := l.position(part); i >= 0 {
		l.abandon(i + 1)
		l.open = l.open[:i]
		l.record(part)
	}
	inside := l.tally
	l.part, l.tally = nil, l.outside
	if inside.failed == 0 {
		*l.Cell.Credit += l.points
		if report := l.Cell.Report; report != nil && l.parts <= len(report.Earned) {
			report.Earned[l.parts-1] = l.points
		}
		return nil
	}
	_, err := fmt.Fprintf(l.Cell.Stdout, "Not earned (%s):\n%s\n", pointsText(l.points), &inside)
	return err
}

func pointsText(points float64) string {
	if points == 1 {
		return "1 point"
	}
	return strconv.FormatFloat(points, 'g', 6, 64) + " points"
}
