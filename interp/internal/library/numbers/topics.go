// Package numbers has the numeric procedures: R7RS 6.2, bitwise operations and random numbers.
package numbers

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

type library struct {
	rt      *session.Runtime
	maxBits int
	*number.Tower
}

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	maxBits := cmp.Or(rt.Limits.IntegerBits, number.DefaultMaxBits)
	l := &library{rt, maxBits, number.NewTower(&rt.Meter, maxBits)}
	return []builtin.Topic{
		{Title: "Kinds of number", Rows: slices.Concat(l.kindRows(), l.conversionRows())},
		{Title: "Arithmetic", Rows: slices.Concat(l.arithmeticRows(), l.comparisonRows())},
		{Title: "Integer division and rounding", Rows: slices.Concat(l.divisionRows(), l.roundingRows())},
		{Title: "Powers, logarithms and angles", Rows: slices.Concat(l.powerRows(), l.angleRows())},
		{Title: "Complex numbers", Rows: l.complexRows()},
		{Title: "Bitwise operations", Rows: l.bitRows()},
		{Title: "Random numbers", Rows: l.randomRows()},
		{Title: "MIT Scheme's arithmetic", Dialect: "mit", Rows: l.mitRows()},
	}
}

type procedure = func(args []value.Value) (value.Value, error)

// domain is the set of values that a procedure takes.
type domain struct {
	has func(value.Value) bool
	// want completes "must be ...".
	want string
}

func numbers() domain       { return domain{value.Value.IsNumber, "a number"} }
func reals() domain         { return domain{value.Value.IsReal, "a real number"} }
func rationals() domain     { return domain{number.IsRational, "a finite real number"} }
func integers() domain      { return domain{number.IsInteger, "an integer"} }
func exactIntegers() domain { return domain{number.IsExactInteger, "an exact integer"} }
func naturals() domain      { return domain{isNatural, "an exact integer that is not negative"} }

// refuse blames the first argument that is outside the domain.
func (d domain) refuse(args []value.Value) (value.Value, error) {
	i := slices.IndexFunc(args, func(v value.Value) bool { return !d.has(v) })
	if d.want == reals().want && !args[i].IsNumber() {
		d = numbers() // To a beginner, "real" would only distract.
	}
	return builtin.WrongType(i, d.want)
}

// retry answers a call with an argument outside the domain. Where strings can be numbers, it calls
// fn again with those converted.
func (l *library) retry(fn procedure, d domain, args []value.Value) (value.Value, error) {
	const longest = 1000
	if !l.rt.Dialect.NumericStrings {
		return d.refuse(args)
	}
	converted := slices.Clone(args)
	for i, arg := range args {
		if arg.IsString() && arg.Text().Len() <= longest {
			if n, ok := number.Parse(arg.Text().String(), 10); ok {
				converted[i] = n
			}
		}
		if !d.has(converted[i]) {
			return d.refuse(converted)
		}
	}
	return fn(converted)
}

// result returns v from the procedure with the given signature, unless the tower failed on the way.
func (l *library) result(signature string, v value.Value) (value.Value, error) {
	v, err := l.Result(v)
	switch {
	case err == nil:
		return v, nil
	case errors.Is(err, number.ErrDivideByZero):
		return builtin.Errorf(value.DivideByZero, "%s: division by zero", builtin.Name(signature))
	case errors.Is(err, number.ErrTooLarge):
		return builtin.Fail(&value.Condition{
			Kind:    value.OutOfRange,
			Message: fmt.Sprintf("%s: the result is too large: an exact integer may have %d bits", builtin.Name(signature), l.maxBits),
			Hint:    "Look for a number that grows without end, or work with floats or remainders.",
		})
	}
	return builtin.Fail(err)
}

// variadic returns the row of a procedure whose arguments all lie in one domain.
func (l *library) variadic(signature, help string, d domain, f func(args []value.Value) value.Value) builtin.Row {
	var fn procedure
	fn = func(args []value.Value) (value.Value, error) {
		for _, arg := range args {
			if !d.has(arg) {
				return l.retry(fn, d, args)
			}
		}
		return l.result(signature, f(args))
	}
	return builtin.Proc(signature, help, fn)
}

func (l *library) unary(signature, help string, d domain, f func(value.Value) value.Value) builtin.Row {
	var fn procedure
	fn = func(args []value.Value) (value.Value, error) {
		if !d.has(args[0]) {
			return l.retry(fn, d, args)
		}
		return l.result(signature, f(args[0]))
	}
	return builtin.Proc(signature, help, fn)
}

func (l *library) test(signature, help string, d domain, f func(value.Value) bool) builtin.Row {
	var fn procedure
	fn = func(args []value.Value) (value.Value, error) {
		if !d.has(args[0]) {
			return l.retry(fn, d, args)
		}
		return value.Bool(f(args[0])), nil
	}
	return builtin.Proc(signature, help, fn)
}

func (l *library) binary(signature, help string, d domain, f func(a, b value.Value) value.Value) builtin.Row {
	return l.fold(signature, help, d, value.Value{}, f)
}

// fold returns the row of a procedure that combines its arguments from the left. With fewer than
// two, it starts from identity. The domain must include all fixnums.
func (l *library) fold(signature, help string, d domain, identity value.Value, f func(a, b value.Value) value.Value) builtin.Row {
	var fn procedure
	fn = func(args []value.Value) (value.Value, error) {
		for _, arg := range args {
			if !arg.IsFixnum() && !d.has(arg) {
				return l.retry(fn, d, args)
			}
		}
		total := identity
		if len(args) > 1 {
			total, args = args[0], args[1:]
		}
		if len(args) > 1 {
			if err := l.rt.Work(len(args)); err != nil {
				return builtin.Fail(err)
			}
		}
		for _, arg := range args {
			total = f(total, arg)
		}
		return l.result(signature, total)
	}
	return builtin.Proc(signature, help, fn)
}
