package number

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// maxFractionBits bounds a written fraction, since nothing can interrupt its reduction.
const maxFractionBits = DefaultMaxBits / 8

// Parse reads a number in R7RS syntax. Radix, from 2 to 36, holds unless text has a prefix.
func Parse(text string, radix int) (value.Value, bool) {
	v, err := Read(text, radix)
	return v, err == nil
}

// Read is Parse with the reason for a failure: ErrSyntax, or for text that has the form of a
// number, ErrTooLarge or ErrDivideByZero.
func Read(text string, radix int) (value.Value, error) {
	if text == "" || !strings.Contains("#+-.", text[:1]) && digitValue(text[0]) >= radix {
		return value.Value{}, ErrSyntax
	}
	if n, ok := shortDecimal(text); ok && radix == 10 {
		return value.Int(n), nil
	}
	p := parser{rest: text, radix: radix}
	if !p.prefixes() {
		return value.Value{}, ErrSyntax
	}
	v, ok := p.complex()
	if !ok || p.rest != "" {
		return value.Value{}, ErrSyntax
	}
	return v, p.err
}

func shortDecimal(text string) (n int, ok bool) {
	for i := range len(text) {
		if i == 18 || text[i] < '0' || text[i] > '9' {
			return 0, false
		}
		n = 10*n + int(text[i]-'0')
	}
	return n, true
}

type parser struct {
	rest  string
	radix int
	// exactness is 'e', 'i' or 0.
	exactness byte
	// err is why a well-formed part has no value.
	err error
}

// take consumes one of the given lower-case characters, in either case, and returns it, or 0.
func (p *parser) take(choices string) byte {
	if p.rest == "" {
		return 0
	}
	c := p.rest[0]
	if 'A' <= c && c <= 'Z' {
		c += 'a' - 'A'
	}
	if strings.IndexByte(choices, c) < 0 {
		return 0
	}
	p.rest = p.rest[1:]
	return c
}

func (p *parser) takeWord(word string) bool {
	if len(p.rest) < len(word) || !strings.EqualFold(p.rest[:len(word)], word) {
		return false
	}
	p.rest = p.rest[len(word):]
	return true
}

func (p *parser) digits(radix int) string {
	n := 0
	for n < len(p.rest) && digitValue(p.rest[n]) < radix {
		n++
	}
	digits := p.rest[:n]
	p.rest = p.rest[n:]
	return digits
}

func digitValue(c byte) int {
	switch lower := c | 0x20; {
	case '0' <= c && c <= '9':
		return int(c - '0')
	case 'a' <= lower && lower <= 'z':
		return int(lower-'a') + 10
	}
	return math.MaxInt
}

func (p *parser) prefixes() bool {
	hasRadix := false
	for p.take("#") != 0 {
		switch c := p.take("eibodx"); {
		case c == 'e' || c == 'i':
			if p.exactness != 0 {
				return false
			}
			p.exactness = c
		case c == 0 || hasRadix:
			return false
		default:
			p.radix, hasRadix = [...]int{2, 8, 10, 16}[strings.IndexByte("bodx", c)], true
		}
	}
	return true
}

func (p *parser) complex() (value.Value, bool) {
	start := p.rest
	if im, ok := p.imaginary(); ok {
		return value.Rectangular(value.Int(0), im), true
	}
	p.rest, p.err = start, nil
	re, ok := p.real()
	if !ok || p.rest == "" {
		return re, ok
	}
	if p.take("@") == 0 {
		im, ok := p.imaginary()
		return value.Rectangular(re, im), ok
	}
	angle, ok := p.real()
	z := Polar(re, angle)
	if ok && p.exactness == 'e' {
		z, ok = Exact(z)
	}
	return z, ok
}

// imaginary reads a signed imaginary part that ends the text.
func (p *parser) imaginary() (value.Value, bool) {
	n := len(p.rest)
	if n < 2 || p.rest[0] != '+' && p.rest[0] != '-' || p.rest[n-1]|0x20 != 'i' || p.radix > digitValue('i') {
		return value.Value{}, false
	}
	p.rest = p.rest[:n-1]
	if n == 2 {
		p.rest += "1"
	}
	im, ok := p.real()
	return im, ok && p.rest == ""
}

func (p *parser) real() (v value.Value, ok bool) {
	sign := p.take("+-")
	switch {
	case sign != 0 && p.takeWord("nan.0"):
		return value.Float(math.NaN()), p.exactness != 'e'
	case sign != 0 && p.takeWord("inf.0"):
		v, ok = value.Float(math.Inf(1)), p.exactness != 'e'
	default:
		v, ok = p.unsigned()
	}
	if p.exactness == 'i' {
		v = value.Float(Float(v))
	}
	if sign == '-' {
		v = Negate(v)
	}
	return v, ok
}

func (p *parser) unsigned() (value.Value, bool) {
	whole := p.digits(p.radix)
	if p.take("/") != 0 {
		below := p.digits(p.radix)
		if whole == "" || below == "" {
			return value.Value{}, false
		}
		return p.fraction(p.integer(whole), p.integer(below)), true
	}
	var fraction string
	point := p.take(".") != 0
	if point {
		fraction = p.digits(p.radix)
	}
	if whole == "" && fraction == "" {
		return value.Value{}, false
	}
	exponent, scaled := p.exponent()
	switch {
	case !point && !scaled:
		return value.BigInt(p.integer(whole)), true
	case p.radix == 10 && p.exactness != 'e':
		return value.Float(decimalFloat(whole+fraction, exponent-len(fraction))), true
	}
	v := p.scale(p.integer(whole+fraction), exponent-len(fraction))
	if p.exactness != 'e' {
		v = value.Float(Float(v))
	}
	return v, true
}

// exponent reads a decimal exponent, if one follows. An enormous one is cut to one that is still
// out of every range.
func (p *parser) exponent() (exponent int, found bool) {
	start := p.rest
	if p.radix != 10 || p.take("esfdl") == 0 {
		return 0, false
	}
	sign, digits := p.take("+-"), p.digits(10)
	if digits == "" {
		p.rest = start
		return 0, false
	}
	for i := range len(digits) {
		exponent = min(10*exponent+int(digits[i]-'0'), 1<<40)
	}
	if sign == '-' {
		exponent = -exponent
	}
	return exponent, true
}

// decimalFloat returns the float nearest to digits × 10^exponent.
func decimalFloat(digits string, exponent int) float64 {
	// With the point in front, strconv's own bound on exponents cannot change the result.
	digits = strings.TrimLeft(digits, "0")
	// Its only possible error is a range error, which comes with the right infinity.
	f, _ := strconv.ParseFloat("0."+digits+"e"+strconv.Itoa(exponent+len(digits)), 64)
	return f
}

func (p *parser) tooLarge(digits int) bool {
	if float64(digits-1)*math.Log2(float64(p.radix)) > DefaultMaxBits {
		p.err = ErrTooLarge
	}
	return p.err != nil
}

func (p *parser) integer(digits string) *big.Int {
	digits = strings.TrimLeft(digits, "0")
	if digits == "" || p.tooLarge(len(digits)) {
		return new(big.Int)
	}
	return fromDigits(digits, p.radix)
}

// fromDigits converts by halves, because big.Int's own conversion is quadratic.
func fromDigits(digits string, radix int) *big.Int {
	const chunk = 2000
	var powers []*big.Int // powers[i] is radix^(chunk·2^i)
	for size := chunk; size < len(digits); size *= 2 {
		if size == chunk {
			powers = append(powers, powerOf(radix, chunk))
		} else {
			last := powers[len(powers)-1]
			powers = append(powers, new(big.Int).Mul(last, last))
		}
	}
	var convert func(digits string, level int) *big.Int
	convert = func(digits string, level int) *big.Int {
		if level < 0 {
			n, _ := new(big.Int).SetString(digits, radix)
			return n
		}
		split := len(digits) - chunk<<level
		if split <= 0 {
			return convert(digits, level-1)
		}
		high := convert(digits[:split], level-1)
		return high.Add(high.Mul(high, powers[level]), convert(digits[split:], level-1))
	}
	return convert(digits, len(powers)-1)
}

func powerOf(base, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}

// scale returns n × radix^exponent exactly.
func (p *parser) scale(n *big.Int, exponent int) value.Value {
	if n.Sign() == 0 || p.tooLarge(max(exponent, -exponent)) {
		return value.Int(0)
	}
	if exponent < 0 {
		return p.fraction(n, powerOf(p.radix, -exponent))
	}
	if n.Mul(n, powerOf(p.radix, exponent)); n.BitLen() > DefaultMaxBits {
		p.err = ErrTooLarge
	}
	return value.BigInt(n)
}

func (p *parser) fraction(above, below *big.Int) value.Value {
	switch {
	case p.err != nil:
	case below.Sign() == 0:
		p.err = ErrDivideByZero
	case min(above.BitLen(), below.BitLen()) > maxFractionBits:
		p.err = ErrTooLarge
	default:
		return value.BigRat(new(big.Rat).SetFrac(above, below))
	}
	return value.Int(0)
}
