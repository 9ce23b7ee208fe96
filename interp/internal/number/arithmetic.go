package number

import (
	"math"
	"math/big"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// level is a floor of the tower. An operation happens on the higher floor of its operands.
type level uint8

const (
	integers level = iota
	fractions
	floats
	complexes
)

func levelOf(v value.Value) level {
	switch {
	case v.IsFloat():
		return floats
	case v.Is(value.KindRational):
		return fractions
	case v.Is(value.KindComplex):
		return complexes
	}
	return integers
}

// Add returns a + b.
func (t *Tower) Add(a, b value.Value) value.Value {
	if value.BothFixnums(a, b) {
		return value.Int64(int64(a.Int() + b.Int()))
	}
	if a.IsFloat() && b.IsFloat() {
		return value.Float(a.Float() + b.Float())
	}
	switch max(levelOf(a), levelOf(b)) {
	case integers:
		return t.linear((*big.Int).Add, a, b)
	case fractions:
		return t.addFractions(a, b, 1)
	case floats:
		return value.Float(Float(a) + Float(b))
	}
	return partwise(a, b, t.Add)
}

// Sub returns a - b.
func (t *Tower) Sub(a, b value.Value) value.Value {
	if value.BothFixnums(a, b) {
		return value.Int64(int64(a.Int() - b.Int()))
	}
	if a.IsFloat() && b.IsFloat() {
		return value.Float(a.Float() - b.Float())
	}
	switch max(levelOf(a), levelOf(b)) {
	case integers:
		return t.linear((*big.Int).Sub, a, b)
	case fractions:
		return t.addFractions(a, b, -1)
	case floats:
		return value.Float(Float(a) - Float(b))
	}
	return partwise(a, b, t.Sub)
}

// Mul returns a × b. An exact zero times a finite number is an exact zero.
func (t *Tower) Mul(a, b value.Value) value.Value {
	switch max(levelOf(a), levelOf(b)) {
	case integers:
		return t.mulIntegers(a, b)
	case fractions:
		return t.mulFractions(a, b, false)
	case floats:
		if a == zero() && IsRational(b) || b == zero() && IsRational(a) {
			return zero()
		}
		return value.Float(Float(a) * Float(b))
	}
	return t.mulComplex(a, b)
}

// Div returns a / b. Only an exact zero is refused as a divisor.
func (t *Tower) Div(a, b value.Value) value.Value {
	if b == zero() {
		return t.fail(ErrDivideByZero)
	}
	if value.BothFixnums(a, b) {
		return reduceSmall(a.Int(), b.Int())
	}
	switch max(levelOf(a), levelOf(b)) {
	case integers, fractions:
		return t.mulFractions(a, b, true)
	case floats:
		if a == zero() && IsRational(b) && b.Float() != 0 {
			return zero()
		}
		return value.Float(Float(a) / Float(b))
	}
	return t.divComplex(a, b)
}

// Negate returns -v. A large result shares its digits with v.
func Negate(v value.Value) value.Value {
	switch v.Kind() {
	case value.KindFixnum:
		return value.Int64(-int64(v.Int()))
	case value.KindFloat:
		return value.Float(-v.Float())
	case value.KindBignum:
		n := new(big.Int).SetBits(v.Bignum().Bits())
		if v.Bignum().Sign() > 0 {
			n.Neg(n)
		}
		return value.BigInt(n)
	case value.KindRational:
		n, d := Fraction(v)
		return lowestTerms(Negate(n), d)
	}
	return value.Rectangular(Negate(v.Complex().Real), Negate(v.Complex().Imag))
}

// Abs returns the absolute value of a real number.
func Abs(v value.Value) value.Value {
	switch {
	case v.IsFloat():
		return value.Float(math.Abs(v.Float()))
	case Sign(v) == Less:
		return Negate(v)
	}
	return v
}
