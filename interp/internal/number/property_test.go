package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// samples makes numbers that crowd around the sizes at which the representation changes.
type samples struct{ *rand.Rand }

func setUp() (*Tower, samples) {
	return NewTower(new(limits.Meter), DefaultMaxBits), samples{rand.New(rand.NewPCG(1, 2))}
}

func (s samples) ofSize(bits int) *big.Int {
	words := make([]big.Word, bits/64+1)
	for i := range words {
		words[i] = big.Word(s.Uint64())
	}
	n := new(big.Int).SetBits(words)
	return n.Rsh(n, uint(64*len(words)-bits))
}

func (s samples) integer() *big.Int {
	edges := []int{0, 1, 30, 31, 32, 53, 61, 62, 63, 64, 128, 256}
	n := s.ofSize(s.IntN(1 << s.IntN(10)))
	if s.IntN(2) == 0 {
		n.Lsh(big.NewInt(1), uint(edges[s.IntN(len(edges))])).Add(n, big.NewInt(s.Int64N(5)-2))
	}
	if s.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func (s samples) rational() *big.Rat {
	if d := s.integer(); d.Sign() != 0 && s.IntN(4) > 0 {
		return new(big.Rat).SetFrac(s.integer(), d)
	}
	return new(big.Rat).SetInt(s.integer())
}

func (s samples) float() float64 {
	if f := math.Float64frombits(s.Uint64()); !math.IsNaN(f) && s.IntN(2) == 0 {
		return f
	}
	return float64(s.IntN(20000)-10000) * math.Pow10(s.IntN(50)-25)
}

func (s samples) real() value.Value {
	if s.IntN(2) == 0 {
		return value.Float(s.float())
	}
	return value.BigRat(s.rational())
}

// checker compares results with eqv?, so a number in the wrong representation fails too.
func checker(t *testing.T, tower *Tower, a, b value.Value) func(name string, got, want value.Value) {
	return func(name string, got, want value.Value) {
		t.Helper()
		if _, err := tower.Result(got); err != nil || !value.Eqv(got, want) {
			show := func(v value.Value) string { return Format(v, 10, false) }
			t.Fatalf("%s of %.99s and %.99s: got %.99s (%v), want %.99s", name, show(a), show(b), show(got), err, show(want))
		}
	}
}

func TestIntegersAgainstBig(t *testing.T) {
	tower, s := setUp()
	for range 30000 {
		x, y := s.integer(), s.integer()
		a, b := value.BigInt(new(big.Int).Set(x)), value.BigInt(new(big.Int).Set(y))
		check := checker(t, tower, a, b)
		by := func(f func(z, x, y *big.Int) *big.Int) value.Value { return value.BigInt(f(new(big.Int), x, y)) }
		check("sum", tower.Add(a, b), by((*big.Int).Add))
		check("difference", tower.Sub(a, b), by((*big.Int).Sub))
		check("product", tower.Mul(a, b), by((*big.Int).Mul))
		check("and", tower.And(a, b), by((*big.Int).And))
		check("or", tower.Or(a, b), by((*big.Int).Or))
		check("xor", tower.Xor(a, b), by((*big.Int).Xor))
		check("gcd", tower.GCD(a, b), value.BigInt(new(big.Int).GCD(nil, nil, x, y)))
		check("gcd × lcm", tower.Mul(tower.GCD(a, b), tower.LCM(a, b)), Abs(by((*big.Int).Mul)))
		check("odd", value.Bool(IsOdd(a)), value.Bool(x.Bit(0) == 1))
		check("root", tower.IntegerRoot(Abs(a), 2), value.BigInt(new(big.Int).Sqrt(new(big.Int).Abs(x))))
		k := s.IntN(1 << s.IntN(8))
		check("left shift", tower.Shift(a, value.Int(k)), value.BigInt(new(big.Int).Lsh(x, uint(k))))
		check("right shift", tower.Shift(a, value.Int(-k)), value.BigInt(new(big.Int).Rsh(x, uint(k))))
		check("power", tower.Expt(a, value.Int(k%9)), value.BigInt(new(big.Int).Exp(x, big.NewInt(int64(k%9)), nil)))
		if y.Sign() != 0 {
			ratio := new(big.Rat).SetFrac(x, y)
			floor := value.BigInt(new(big.Int).Div(ratio.Num(), ratio.Denom()))
			check("quotient", tower.Quotient(a, b), by((*big.Int).Quo))
			check("remainder", tower.Remainder(a, b), by((*big.Int).Rem))
			check("floor quotient", tower.FloorQuotient(a, b), floor)
			check("modulo", tower.Modulo(a, b), tower.Sub(a, tower.Mul(floor, b)))
		}
		check("first operand afterwards", a, value.BigInt(x))
		check("second operand afterwards", b, value.BigInt(y))
	}
}

func TestRationalsAgainstBig(t *testing.T) {
	tower, s := setUp()
	half := big.NewRat(1, 2)
	for range 10000 {
		x, y := s.rational(), s.rational()
		a, b := value.BigRat(new(big.Rat).Set(x)), value.BigRat(new(big.Rat).Set(y))
		check := checker(t, tower, a, b)
		by := func(f func(z, x, y *big.Rat) *big.Rat) value.Value { return value.BigRat(f(new(big.Rat), x, y)) }
		check("sum", tower.Add(a, b), by((*big.Rat).Add))
		check("difference", tower.Sub(a, b), by((*big.Rat).Sub))
		check("product", tower.Mul(a, b), by((*big.Rat).Mul))
		check("order", value.Int(int(tower.Compare(a, b))), value.Int(x.Cmp(y)))
		if y.Sign() != 0 {
			check("quotient", tower.Div(a, b), by((*big.Rat).Quo))
			z, w := value.Rectangular(b, a), value.Rectangular(a, b)
			check("complex quotient", tower.Div(tower.Mul(z, w), w), z)
		}
		f, _ := x.Float64()
		check("float", Inexact(a), value.Float(f))
		check("order with its float", value.Int(int(tower.Compare(a, value.Float(f)))), value.Int(x.Cmp(new(big.Rat).SetFloat64(f))))
		check("floor", tower.Floor(a), value.BigInt(new(big.Int).Div(x.Num(), x.Denom())))
		up := new(big.Rat).Add(x, half)
		nearest := new(big.Int).Div(up.Num(), up.Denom())
		if up.IsInt() {
			nearest.SetBit(nearest, 0, 0)
		}
		check("round", tower.Round(a), value.BigInt(nearest))
		k := value.Int(2 + s.IntN(6))
		check("root of a power", tower.Expt(tower.Expt(Abs(a), k), tower.Div(one(), k)), Abs(a))
		check("first operand afterwards", a, value.BigRat(x))
		check("second operand afterwards", b, value.BigRat(y))
	}
}

func TestLargeGCDAndRoots(t *testing.T) {
	tower, s := setUp()
	for i := range 6 {
		common := s.ofSize(1 + i*i*6000)
		x, y := s.ofSize(150000+s.IntN(100000)), s.ofSize(150000+s.IntN(100000))
		a, b := value.BigInt(x.Mul(x, common.SetBit(common, 0, 1))), value.BigInt(y.Mul(y, common).Neg(y))
		check := checker(t, tower, a, b)
		check("gcd", tower.GCD(a, b), value.BigInt(new(big.Int).GCD(nil, nil, x, y)))
		check("gcd with itself", tower.GCD(a, a), a)
		k := value.Int(2 << (3 * i))
		root := tower.IntegerRoot(a, k.Int())
		if tower.Compare(tower.Expt(root, k), a) == Greater || tower.Compare(tower.Expt(tower.Add(root, one()), k), a) != Greater {
			t.Errorf("wrong root of degree %d", k.Int())
		}
		parsed, _ := Parse(x.Text(7+i), 7+i)
		check("reading", parsed, a)
	}
}

func TestSquareRootsAroundSquares(t *testing.T) {
	tower, s := setUp()
	for range 10000 {
		root := s.integer()
		n := new(big.Int).Mul(root, root)
		n.Add(n, big.NewInt(s.Int64N(3)-1)).Lsh(n, uint(s.IntN(3))).Abs(n)
		v := value.BigInt(n)
		checker(t, tower, v, v)("square root", tower.IntegerRoot(v, 2), value.BigInt(new(big.Int).Sqrt(n)))
	}
}

func TestRationalizeFindsTheSmallestDenominator(t *testing.T) {
	tower, s := setUp()
	for range 500 {
		x, tolerance := tower.Div(value.Int(s.IntN(2000)-1000), value.Int(1+s.IntN(99))), tower.Div(one(), value.Int(3+s.IntN(999)))
		for d := 1; ; d++ {
			want := tower.Div(tower.Round(tower.Mul(x, value.Int(d))), value.Int(d))
			if tower.Compare(Abs(tower.Sub(want, x)), tolerance) != Greater {
				checker(t, tower, x, tolerance)("rationalize", tower.Rationalize(x, tolerance), want)
				break
			}
		}
	}
}

func TestFormatThenParse(t *testing.T) {
	tower, s := setUp()
	for i := range 10000 {
		v, radix := s.real(), 10
		if i%4 == 0 {
			v = value.Rectangular(v, s.real())
		}
		if i%25 == 0 {
			radix = 2 + s.IntN(17)
		}
		back, _ := Parse(Format(v, radix, i%3 == 0), radix)
		checker(t, tower, v, value.Int(radix))("writing and reading", back, v)
	}
}
