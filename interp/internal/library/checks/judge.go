package checks

import (
	"fmt"
	"math"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// maxShown bounds each value in the report of a failure, in bytes.
const maxShown = 1000

func (l *ledger) judgeRows() []builtin.Row {
	return []builtin.Row{
		onCheck("(%expect check before [obj after])", "Describes what a check expects.", l.expect),
		onCheck("(%expect-value check obj [tolerance])", "Sets the value that a check expects.", l.expectValue),
		onCheck("(%judge-equal check actual)", "Fails a check unless actual is the expected value.", l.judgeEqual),
		onCheck("(%judge-value check actual passed)", "Fails a check, showing actual, unless it passed.", l.judgeValue),
		onCheck("(%judge-output check actual expected)", "Fails a check unless two texts look alike.", l.judgeOutput),
		onCheck("(%judge-raised check obj message)", "Fails a check in which obj was raised.", l.judgeRaised),
		onCheck("(%judge-exceeded check)", "Fails a check that has passed its limit.", judgeExceeded),
		onCheck("(%judge-text check got)", "Fails a check, saying in words what it got.", judgeText),
		onCheck("(%diagnose check text)", "Gives a check a line that students see even if it is hidden.", diagnose),
		builtin.Proc("(%mentions? message text)", "Whether message contains text.", mentions),
		builtin.Predicate("(%unbound-name-error? obj)", "Whether obj is the error of an unbound name.", isUnboundName),
	}
}

func (l *ledger) show(v value.Value) string {
	options := l.printing()
	options.Racket = l.Dialect.RacketValues
	options.Expression = l.Dialect.RacketValues
	text := markCut(printer.Append(nil, v, options))
	if v == value.Unspecified() || text == "" {
		return "no value"
	}
	return text
}

func (l *ledger) showCode(form value.Value) string {
	return markCut(printer.Pretty(nil, form, l.printing()))
}

func (l *ledger) printing() printer.Options {
	return printer.Options{Write: true, MIT: l.Dialect.MITPrinting, MaxBytes: maxShown, Width: maxShown}
}

// markCut returns printed text, with dots if it was cut. It ignores the error, which only a Poll can cause.
func markCut(text []byte, cut bool, _ error) string {
	if cut {
		text = append(text, " ..."...)
	}
	return string(text)
}

func (l *ledger) expect(c *check, args []value.Value) error {
	before := args[0]
	c.describeExpected = before.Text().String
	if len(args) == 3 {
		shown, after := args[1], args[2]
		c.describeExpected = func() string { return before.Text().String() + l.showCode(shown) + after.Text().String() }
	}
	return nil
}

func (l *ledger) expectValue(c *check, args []value.Value) error {
	c.expected = args[0]
	c.describeExpected = func() string { return l.show(c.expected) }
	if len(args) == 2 {
		tolerance := args[1]
		c.describeExpected = func() string { return l.show(c.expected) + ", to within " + l.show(tolerance) }
	}
	return nil
}

func (l *ledger) judgeEqual(c *check, args []value.Value) error {
	actual := args[0]
	same, err := equal.Equal(&l.Meter, actual, c.expected)
	if err == nil && !same {
		c.fail(l.show(actual) + nearMiss(actual, c.expected))
	}
	return err
}

// nearMiss explains why two numbers that look alike are not equal?.
func nearMiss(a, b value.Value) string {
	const rounding = 1e-9
	if !a.IsReal() || !b.IsReal() || number.IsExact(a) && number.IsExact(b) {
		return ""
	}
	switch x, y := number.Float(a), number.Float(b); {
	case x == y && number.IsExact(a) != number.IsExact(b):
		return " (an exact number is never equal? to an inexact one)"
	case !math.IsInf(y, 0) && math.Abs(x-y) <= rounding*math.Abs(y):
		return " (check-within allows for rounding)"
	}
	return ""
}

func (l *ledger) judgeValue(c *check, args []value.Value) error {
	if args[1].IsFalse() {
		c.fail(l.show(args[0]))
	}
	return nil
}

func (l *ledger) judgeOutput(c *check, args []value.Value) error {
	actual, expected := args[0].Text().String(), args[1].Text().String()
	if visible(actual) != visible(expected) {
		c.fail("the output " + l.show(args[0]))
	}
	return l.Work(len(actual) + len(expected))
}

// visible drops the white space that a reader of the output cannot see.
func visible(text string) string {
	var kept strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, " \t\r\n")) {
		kept.WriteString(strings.TrimRight(line, " \t\r\n"))
		kept.WriteByte('\n')
	}
	return kept.String()
}

func (l *ledger) judgeRaised(c *check, args []value.Value) error {
	message := args[1].Text()
	c.fail("the error: " + message.Substring(0, min(message.Len(), maxShown)).Text().String())
	if origin := l.machine.Origin(args[0]); origin.Known() {
		line, _ := origin.Position()
		if place := fmt.Sprintf("%s, line %d", origin.File.Name, line); place != c.place.Text().String() {
			c.got += " (" + place + ")"
		}
	}
	c.unboundName = isUnboundName(args[0])
	if condition, ok := value.As[*value.Condition](args[0]); ok && condition.Hint != "" {
		c.got += "\n  " + condition.Hint
	}
	return nil
}

func judgeExceeded(c *check, _ []value.Value) error {
	c.fail("more than that")
	return nil
}

func judgeText(c *check, args []value.Value) error {
	c.fail(args[0].Text().String())
	return nil
}

// diagnose must be given only the library's own words: nothing of the test, or of what it ran.
func diagnose(c *check, args []value.Value) error {
	c.diagnosis = args[0].Text().String()
	return nil
}

func mentions(args []value.Value) (value.Value, error) {
	return value.Bool(strings.Contains(args[0].Text().String(), args[1].Text().String())), nil
}

func isUnboundName(v value.Value) bool {
	condition, ok := value.As[*value.Condition](v)
	return ok && condition.Kind == value.UnboundName
}
