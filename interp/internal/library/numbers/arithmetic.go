package numbers

import (
	"cmp"
	"math"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) arithmeticRows() []builtin.Row {
	zero, one := value.Int(0), value.Int(1)
	next := func(z value.Value) value.Value { return l.Add(z, one) }
	previous := func(z value.Value) value.Value { return l.Sub(z, one) }
	square := func(z value.Value) value.Value { return l.Mul(z, z) }
	itself := func(z value.Value) value.Value { return z }
	sum := func(a, b int) value.Value { return value.Int64(int64(a + b)) }
	difference := func(a, b int) value.Value { return value.Int64(int64(a - b)) }
	return []builtin.Row{
		withShortcut(withUnary(l.fold("(+ z ...)", "The sum of the arguments.", numbers(), zero, l.Add), itself), sum),
		withShortcut(withUnary(l.fold("(- z more ...)", "z minus the others; with one argument, its negation.", numbers(), zero, l.Sub), number.Negate), difference),
		l.fold("(* z ...)", "The product of the arguments.", numbers(), one, l.Mul),
		l.fold("(/ z more ...)", "z divided by the others; with one argument, its reciprocal.", numbers(), one, l.Div),
		l.unary("(1+ z)", "z plus one.", numbers(), next),
		l.unary("(inc z)", "z plus one.", numbers(), next),
		l.unary("(add1 z)", "z plus one.", numbers(), next),
		l.unary("(-1+ z)", "z minus one.", numbers(), previous),
		l.unary("(1- z)", "z minus one.", numbers(), previous),
		l.unary("(dec z)", "z minus one.", numbers(), previous),
		l.unary("(sub1 z)", "z minus one.", numbers(), previous),
		l.unary("(square z)", "z times itself.", numbers(), square),
		l.unary("(sqr z)", "The same as square.", numbers(), square),
		l.unary("(cube z)", "z to the power 3.", numbers(), func(z value.Value) value.Value { return l.Mul(z, square(z)) }),
		l.unary("(abs x)", "x without its sign.", reals(), number.Abs),
		l.unary("(sgn x)", "1, -1 or 0, as x is positive, negative or zero.", reals(), sign),
	}
}

// withUnary gives a row's call with one number its own meaning: 0 - 0.0 is not the negation of 0.0.
func withUnary(row builtin.Row, f func(value.Value) value.Value) builtin.Row {
	general := row.Fn
	row.Fn = func(args []value.Value) (value.Value, error) {
		if len(args) == 1 && args[0].IsNumber() {
			return f(args[0]), nil
		}
		return general(args)
	}
	return row
}

// withShortcut gives a row a quicker way with two small integers. The machine has its own, but only
// for a call by name; an evaluator written in Scheme calls these procedures through apply.
func withShortcut(row builtin.Row, f func(a, b int) value.Value) builtin.Row {
	general := row.Fn
	row.Fn = func(args []value.Value) (value.Value, error) {
		if len(args) == 2 && value.BothFixnums(args[0], args[1]) {
			return f(args[0].Int(), args[1].Int()), nil
		}
		return general(args)
	}
	return row
}

func sign(x value.Value) value.Value {
	switch s := number.Sign(x); {
	case s == number.Equal || s == number.Unordered:
		return x
	case x.IsFloat():
		return value.Float(float64(s))
	default:
		return value.Int(int(s))
	}
}

func (l *library) comparisonRows() []builtin.Row {
	return []builtin.Row{
		l.chain("(= z more ...)", "Whether the numbers are all equal.", numbers(), number.Equal, number.Equal),
		l.chain("(< x more ...)", "Whether each number is less than the next.", reals(), number.Less, number.Less),
		l.chain("(> x more ...)", "Whether each number is greater than the next.", reals(), number.Greater, number.Greater),
		l.chain("(<= x more ...)", "Whether each number is at most the next.", reals(), number.Less, number.Equal),
		l.chain("(>= x more ...)", "Whether each number is at least the next.", reals(), number.Equal, number.Greater),
		l.extreme("(max x more ...)", "The largest argument; inexact if any is.", number.Greater),
		l.extreme("(min x more ...)", "The smallest argument; inexact if any is.", number.Less),
	}
}

// chain returns the row of a comparison that holds when each order is from low to high.
func (l *library) chain(signature, help string, d domain, low, high number.Order) builtin.Row {
	row := l.variadic(signature, help, d, func(args []value.Value) value.Value {
		for i := 1; i < len(args); i++ {
			if order := l.Compare(args[i-1], args[i]); order < low || order > high {
				return value.False()
			}
		}
		return value.True()
	})
	return withShortcut(row, func(a, b int) value.Value {
		order := number.Order(cmp.Compare(a, b))
		return value.Bool(low <= order && order <= high)
	})
}

func (l *library) extreme(signature, help string, better number.Order) builtin.Row {
	return l.variadic(signature, help, reals(), func(args []value.Value) value.Value {
		best, inexact := args[0], args[0].IsFloat()
		for _, x := range args[1:] {
			inexact = inexact || x.IsFloat()
			if order := l.Compare(x, best); order == better {
				best = x
			} else if order == number.Unordered {
				return value.Float(math.NaN())
			}
		}
		if inexact {
			return number.Inexact(best)
		}
		return best
	})
}
