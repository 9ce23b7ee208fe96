package interact

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// control describes a control. It has no position of its own, so several panels may use it.
type control struct {
	panel.Control
	valueAt func(position int) value.Value
}

// TypeName implements value.Object.
func (c *control) TypeName() string {
	return [...]string{panel.Slider: "slider", panel.Menu: "menu", panel.Checkbox: "checkbox", panel.Button: "button"}[c.Kind]
}

const (
	// maxMagnitude and maxPositions keep a slider within what a browser's floats can tell apart.
	maxMagnitude = 1e15
	maxPositions = 1e9
	maxChoices   = 1000
	labelColumns = 60
)

// slider works in fractions, so that three steps of 0.1 give 0.3. Its values are inexact if any argument is.
func slider(args []value.Value) (value.Value, error) {
	const lowAt, highAt, startAt, stepAt = 0, 1, 2, 3
	var numbers [4]*big.Rat
	isExact := true
	for i, arg := range args {
		if !arg.IsReal() {
			return builtin.WrongType(i, "a real number")
		}
		if !(math.Abs(number.Float(arg)) <= maxMagnitude) {
			return builtin.OutOfRange(i, "a number from -1e15 to 1e15")
		}
		numbers[i] = asWritten(arg)
		isExact = isExact && number.IsExact(arg)
	}
	low, high, start, step := numbers[lowAt], numbers[highAt], numbers[startAt], numbers[stepAt]
	span := new(big.Rat).Sub(high, low)
	if span.Sign() <= 0 {
		return builtin.OutOfRange(highAt, "above the lowest value")
	}
	if start == nil {
		start = low
	}
	if start.Cmp(low) < 0 || start.Cmp(high) > 0 {
		return builtin.OutOfRange(startAt, "between the lowest and the highest value")
	}
	switch {
	case step != nil && (step.Sign() <= 0 || step.Cmp(span) > 0):
		return builtin.OutOfRange(stepAt, "above zero, and no more than the whole range")
	case step != nil:
	case isExact && low.IsInt() && high.IsInt() && start.IsInt():
		step = big.NewRat(1, 1)
	default:
		step = new(big.Rat).Quo(span, big.NewRat(100, 1))
	}
	steps := func(to *big.Rat) float64 {
		count, _ := new(big.Rat).Quo(new(big.Rat).Sub(to, low), step).Float64()
		return count
	}
	c := &control{Control: panel.Control{Kind: panel.Slider}}
	c.Low, _ = low.Float64()
	c.Step, _ = step.Float64()
	if steps(high) > maxPositions || c.Low+c.Step == c.Low {
		return builtin.Errorf(value.OutOfRange, "slider: the step is too small for this range; give a larger one")
	}
	c.Last = int(steps(high))
	c.Start = min(int(math.Round(steps(start))), c.Last)
	c.valueAt = func(position int) value.Value {
		at := new(big.Rat).Mul(step, big.NewRat(int64(position), 1))
		if position == c.Start { // A start that lies between two steps is given as it was written.
			at.Set(start)
		} else {
			at.Add(at, low)
		}
		if isExact {
			return value.BigRat(at)
		}
		return number.Inexact(value.BigRat(at))
	}
	return value.NewObject(c), nil
}

// asWritten gives a number as a fraction: 0.1 is a tenth, not the float nearest to that.
func asWritten(v value.Value) *big.Rat {
	const maxBits = 256
	switch {
	case v.IsFixnum():
		return big.NewRat(int64(v.Int()), 1)
	case v.Is(value.KindRational) && v.Rational().Denom().BitLen() <= maxBits:
		return v.Rational()
	}
	fraction, _ := new(big.Rat).SetString(strconv.FormatFloat(number.Float(v), 'g', -1, 64))
	return fraction
}

func (l library) menu(args []value.Value) (value.Value, error) {
	choices := append([]value.Value(nil), args...) // The arguments lie on the machine's stack.
	if len(args) == 1 && (args[0].IsPair() || args[0].IsNull()) {
		var err error
		choices, err = l.Items(args, 0, "a list of choices")
		if err != nil {
			return builtin.Fail(err)
		}
	}
	if len(choices) == 0 || len(choices) > maxChoices {
		return builtin.Errorf(value.OutOfRange, "menu: there must be from 1 to %d choices, but there are %d", maxChoices, len(choices))
	}
	c := &control{Control: panel.Control{Kind: panel.Menu, Last: len(choices) - 1}}
	c.valueAt = func(position int) value.Value { return choices[position] }
	// The page finds a choice by its label, so no two may have the same.
	used := map[string]bool{}
	for i, choice := range choices {
		text := l.labelOf(choice)
		for used[text] {
			text = fmt.Sprintf("%s (%d)", text, i+1)
		}
		used[text] = true
		c.Choices = append(c.Choices, text)
	}
	return value.NewObject(c), nil
}

func (l library) labelOf(choice value.Value) string {
	switch {
	case choice.IsString() && choice.Text().Len() <= labelColumns:
		return choice.Text().String()
	case choice.IsProcedure() && choice.ProcedureName() != "":
		return choice.ProcedureName()
	}
	return label.Style{MIT: l.Dialect.MITPrinting}.Value(choice, labelColumns)
}

func isOne(position int) value.Value { return value.Bool(position == 1) }

func checkbox(args []value.Value) (value.Value, error) {
	c := &control{panel.Control{Kind: panel.Checkbox, Last: 1}, isOne}
	if len(args) > 0 && args[0].IsTrue() {
		c.Start = 1
	}
	return value.NewObject(c), nil
}

func button(args []value.Value) (value.Value, error) {
	c := &control{panel.Control{Kind: panel.Button, Last: 1}, isOne}
	if len(args) > 0 {
		if !args[0].IsString() {
			return builtin.WrongType(0, "a string")
		}
		if args[0].Text().Len() > labelColumns {
			return builtin.OutOfRange(0, fmt.Sprintf("at most %d characters long", labelColumns))
		}
		c.Label = args[0].Text().String()
	}
	return value.NewObject(c), nil
}
