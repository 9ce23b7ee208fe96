package number

import (
	"math"

	"github.com/lectern-scheme/lectern/interp/internal/number/rounded"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Parts returns the real and imaginary parts of a number.
func Parts(v value.Value) (re, im value.Value) {
	if v.Is(value.KindComplex) {
		return v.Complex().Real, v.Complex().Imag
	}
	return v, zero()
}

// Polar returns the number with the given real magnitude and angle.
func Polar(magnitude, angle value.Value) value.Value {
	if angle == zero() || magnitude == zero() {
		return magnitude
	}
	m, a := Float(magnitude), Float(angle)
	return fromComplex128(complex(m*rounded.Cos(a), m*rounded.Sin(a)))
}

// Magnitude returns the distance of a number from zero, exactly if it can.
func (t *Tower) Magnitude(v value.Value) value.Value {
	re, im := Parts(v)
	switch {
	case im == zero():
		return Abs(re)
	case IsExact(v):
		return t.Sqrt(t.norm(v))
	}
	return value.Float(rounded.Hypot(Float(re), Float(im)))
}

// Angle returns the angle of a number, from -π to π.
func Angle(v value.Value) value.Value {
	re, im := Parts(v)
	return Atan2(im, re)
}

// Atan2 returns the angle of the point with the real coordinates x and y.
func Atan2(y, x value.Value) value.Value {
	if y == zero() && !x.IsFloat() && Sign(x) != Less {
		return zero()
	}
	fy, yScale := scaled(y)
	fx, xScale := scaled(x)
	common := max(xScale, yScale)
	return value.Float(rounded.Atan2(math.Ldexp(fy, yScale-common), math.Ldexp(fx, xScale-common)))
}

// Conjugate returns v with its imaginary part negated.
func Conjugate(v value.Value) value.Value {
	re, im := Parts(v)
	return value.Rectangular(re, Negate(im))
}

func (t *Tower) norm(v value.Value) value.Value {
	re, im := Parts(v)
	return t.Add(t.Mul(re, re), t.Mul(im, im))
}

func partwise(a, b value.Value, operation func(a, b value.Value) value.Value) value.Value {
	are, aim := Parts(a)
	bre, bim := Parts(b)
	return value.Rectangular(operation(are, bre), operation(aim, bim))
}

func (t *Tower) mulComplex(a, b value.Value) value.Value {
	are, aim := Parts(a)
	bre, bim := Parts(b)
	if are.IsFloat() && aim.IsFloat() && bre.IsFloat() && bim.IsFloat() {
		p, q, r, s := are.Float(), aim.Float(), bre.Float(), bim.Float()
		// The conversions round each product, so that every processor gives the same result.
		return fromComplex128(complex(float64(p*r)-float64(q*s), float64(p*s)+float64(q*r)))
	}
	// A part that is absent must not turn an infinite one into a NaN.
	mul := func(x, y value.Value) value.Value {
		if x == zero() || y == zero() {
			return zero()
		}
		return t.Mul(x, y)
	}
	return value.Rectangular(t.Sub(mul(are, bre), mul(aim, bim)), t.Add(mul(are, bim), mul(aim, bre)))
}

func (t *Tower) divComplex(a, b value.Value) value.Value {
	switch {
	case b.IsReal():
		re, im := Parts(a)
		return value.Rectangular(t.Div(re, b), t.Div(im, b))
	case IsExact(a) && IsExact(b):
		return t.Div(t.Mul(a, Conjugate(b)), t.norm(b))
	}
	return fromComplex128(toComplex128(a) / toComplex128(b))
}

func toComplex128(v value.Value) complex128 {
	re, im := Parts(v)
	return complex(Float(re), Float(im))
}

func fromComplex128(z complex128) value.Value {
	return value.Rectangular(value.Float(real(z)), value.Float(imag(z)))
}
