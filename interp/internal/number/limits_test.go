package number

import (
	"errors"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// operations returns each operation that can take long, on integers of about the given size.
func operations(t *Tower, s samples, bits int) map[string]func() value.Value {
	a, b, half := value.BigInt(s.ofSize(bits)), value.BigInt(s.ofSize(bits)), value.BigInt(s.ofSize(bits/2))
	odd := t.Or(half, one())
	q := lowestTerms(odd, t.Add(odd, value.Int(2)))
	return map[string]func() value.Value{
		"add":         func() value.Value { return t.Sub(a, b) },
		"multiply":    func() value.Value { return t.Mul(half, odd) },
		"quotient":    func() value.Value { return t.Quotient(a, half) },
		"modulo":      func() value.Value { return t.Modulo(a, half) },
		"divide":      func() value.Value { return t.Div(a, b) },
		"gcd":         func() value.Value { return t.GCD(a, b) },
		"sqrt":        func() value.Value { return t.Sqrt(a) },
		"root":        func() value.Value { return t.IntegerRoot(a, 7) },
		"expt":        func() value.Value { return t.Expt(value.Int(3), value.Int(bits*5/8)) },
		"expt of i":   func() value.Value { return t.Expt(value.Rectangular(zero(), one()), a) },
		"compare":     func() value.Value { return value.Int(int(t.Compare(q, Negate(q)))) },
		"round":       func() value.Value { return t.Round(lowestTerms(a, odd)) },
		"fraction":    func() value.Value { return t.Add(q, lowestTerms(one(), odd)) },
		"rationalize": func() value.Value { return t.Rationalize(q, zero()) },
	}
}

func TestLongOperationsStopAtTheStepLimit(t *testing.T) {
	_, s := setUp()
	meter := new(limits.Meter)
	tower := NewTower(meter, DefaultMaxBits)
	for name, operation := range operations(tower, s, 1<<19) {
		meter.Steps, meter.StepLimit = 0, 1000
		var stop *limits.Stop
		if _, err := tower.Result(operation()); !errors.As(err, &stop) {
			t.Errorf("%s: got %v, want a stop", name, err)
		}
	}
}

func TestAFailureMidwayIsReportedAndForgotten(t *testing.T) {
	_, s := setUp()
	meter := new(limits.Meter)
	tower := NewTower(meter, DefaultMaxBits)
	for name, operation := range operations(tower, s, 400) {
		meter.Steps, meter.StepLimit = 0, 0
		want, _ := tower.Result(operation())
		for limit := meter.Steps; limit > 0; limit = limit * 9 / 10 {
			meter.Steps, meter.StepLimit = 0, limit
			got, err := tower.Result(operation())
			if err == nil && !value.Eqv(got, want) || (err != nil) != (meter.Steps > limit) {
				t.Errorf("%s within %d steps: got %s, %v", name, limit, Format(got, 10, false), err)
			}
		}
	}
}

func TestTheSizeLimitIsExact(t *testing.T) {
	const limit = 1000
	tower := NewTower(new(limits.Meter), limit)
	top, enormous := tower.Shift(one(), value.Int(limit-1)), tower.Shift(one(), value.Int(100))
	for name, c := range map[string]struct {
		operation func() value.Value
		want      error
	}{
		"largest sum":     {func() value.Value { return tower.Add(top, tower.Sub(top, one())) }, nil},
		"largest power":   {func() value.Value { return tower.Expt(value.Int(3), value.Int(630)) }, nil},
		"root of largest": {func() value.Value { return tower.Cbrt(tower.Add(top, tower.Sub(top, one()))) }, nil},
		"power of -1":     {func() value.Value { return tower.Expt(value.Int(-1), enormous) }, nil},
		"sum":             {func() value.Value { return tower.Add(top, top) }, ErrTooLarge},
		"product":         {func() value.Value { return tower.Mul(top, value.Int(2)) }, ErrTooLarge},
		"denominator":     {func() value.Value { return tower.Div(tower.Div(one(), top), value.Int(2)) }, ErrTooLarge},
		"shift":           {func() value.Value { return tower.Shift(one(), value.Int(limit)) }, ErrTooLarge},
		"enormous shift":  {func() value.Value { return tower.Shift(one(), enormous) }, ErrTooLarge},
		"power":           {func() value.Value { return tower.Expt(value.Int(3), value.Int(631)) }, ErrTooLarge},
		"enormous power":  {func() value.Value { return tower.Expt(value.Int(3), enormous) }, ErrTooLarge},
		"complex power":   {func() value.Value { return tower.Expt(value.Rectangular(one(), one()), enormous) }, ErrTooLarge},
	} {
		if _, err := tower.Result(c.operation()); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}
