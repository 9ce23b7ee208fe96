package checks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// group is what a form with checks inside it gives to them. There are three kinds: with-name and
// with-hint label the checks, a part awards points for them, and a trap keeps their failures from
// the cell, for check-fails or check-for-all to judge.
type group struct {
	name, hint string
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
			c.name = l.label(args[0])
			return nil
		}),
		onCheck("(%hint-group group text)", "Gives a hint to the checks in a group.", func(c *check, args []value.Value) error {
			c.hint = l.label(args[0])
			return nil
		}),
		onCheck("(%judge-trapped check trap)", "Fails a check unless something failed in the trap.", judgeTrapped),
	}
}

// LabelOf reports whether n is the call that a check form expands into. If that form has a name or
// a hint that is written as a string, it returns that too.
func LabelOf(n ast.Node) (label string, isCheck bool) {
	call, ok := n.(*ast.Call)
	if !ok {
		return "", false
	}
	operator, ok := call.Operator.(*ast.Global)
	if !ok || !operator.Var.Home.Sealed {
		return "", false
	}
	name := operator.Var.Name.Name()
	position, isLabelled := map[string]int{"%with-hint": 1, "%with-name": 1, "%partial-credit": 3}[name]
	if !isLabelled {
		return "", strings.HasPrefix(name, "%check")
	}
	if text, ok := call.Operands[position].(*ast.Const); ok && text.Value.IsString() {
		label = text.Value.Text().String()
	}
	return label, true
}

// label returns the text of a name or a hint, and tells the grader of it.
func (l *ledger) label(v value.Value) string {
	const maxLabels, maxLength = 1000, 10_000
	text := v.Text().Substring(0, min(v.Text().Len(), maxLength)).Text().String()
	if report := l.Cell.Report; report != nil && len(report.Labels) < maxLabels && !slices.Contains(report.Labels, text) {
		report.Labels = append(report.Labels, text)
	}
	return text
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

// judgeTrapped does not count an unbound name, which is more likely a missing answer.
func judgeTrapped(c *check, args []value.Value) error {
	switch trap, _ := value.As[*check](args[0]); {
	case trap.trappedFault:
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
	l.part, l.points = l.start(args[0], args[1]), number.Float(args[2])
	l.outside, l.tally = l.tally, tally{}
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
