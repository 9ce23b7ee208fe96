package number

import (
	"math"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Floor returns the largest integer not above a real number.
func (t *Tower) Floor(v value.Value) value.Value {
	if v.IsFloat() {
		return value.Float(math.Floor(v.Float()))
	}
	return t.FloorQuotient(Fraction(v))
}

// Ceiling returns the smallest integer not below a real number.
func (t *Tower) Ceiling(v value.Value) value.Value { return Negate(t.Floor(Negate(v))) }

// Truncate rounds a real number towards zero.
func (t *Tower) Truncate(v value.Value) value.Value {
	if v.IsFloat() {
		return value.Float(math.Trunc(v.Float()))
	}
	return t.Quotient(Fraction(v))
}

// Round returns the integer nearest to a real number, the even one in a tie.
func (t *Tower) Round(v value.Value) value.Value {
	if v.IsFloat() {
		return value.Float(math.RoundToEven(v.Float()))
	}
	n, d := Fraction(v)
	floor, below := t.FloorQuotient(n, d), t.Modulo(n, d)
	if order := t.Compare(below, t.Sub(d, below)); order == Greater || order == Equal && IsOdd(floor) {
		return t.Add(floor, one())
	}
	return floor
}

// Rationalize returns the simplest rational number within tolerance of the real number x.
func (t *Tower) Rationalize(x, tolerance value.Value) value.Value {
	switch {
	case Sign(x) == Unordered || Sign(tolerance) == Unordered || !IsRational(x) && !IsRational(tolerance):
		return value.Float(math.NaN())
	case !IsRational(x):
		return x
	case !IsRational(tolerance):
		return value.Float(0)
	}
	return exactly(x, Abs(tolerance), func(x, tolerance value.Value) value.Value {
		low, high := t.Sub(x, tolerance), t.Add(x, tolerance)
		switch {
		case Sign(low) == Greater:
			return t.simplest(low, high)
		case Sign(high) == Less:
			return Negate(t.simplest(Negate(high), Negate(low)))
		}
		return zero()
	})
}

// simplest follows the continued fractions of 0 < low ≤ high for as long as they agree.
func (t *Tower) simplest(low, high value.Value) value.Value {
	ln, ld := Fraction(low)
	hn, hd := Fraction(high)
	n, d, previousN, previousD := one(), zero(), zero(), one()
	for done := false; !done && t.err == nil; {
		term, rest := t.Quotient(ln, ld), t.Remainder(ln, ld)
		done = rest == zero()
		if !done && t.Compare(term, t.Quotient(hn, hd)) == Less {
			term, done = t.Add(term, one()), true
		}
		n, previousN = t.Add(t.Mul(term, n), previousN), n
		d, previousD = t.Add(t.Mul(term, d), previousD), d
		ln, ld, hn, hd = hd, t.Remainder(hn, hd), ld, rest
	}
	return t.fraction(n, d)
}
