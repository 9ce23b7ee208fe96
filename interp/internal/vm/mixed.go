package vm

import (
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// mixedArithmetic does the present instruction, and moves on, if its operands are a float and a
// small integer, or it is an exact division. Otherwise it reports false.
func (m *Machine) mixedArithmetic() bool {
	pc := m.pc
	if pc.Base < compile.OpAdd {
		return m.mixedComparison()
	}
	a, b := *m.slot(pc.B), pc.K
	if pc.Base != compile.OpAddK && pc.Base != compile.OpMulK {
		b = *m.slot(pc.C)
	}
	var result value.Value
	x, y, ok := asFloats(a, b)
	switch {
	case pc.Base == compile.OpDiv && value.BothFixnums(a, b) && b.Int() > 0 && a.Int()%b.Int() == 0:
		result = value.Int(a.Int() / b.Int())
	case !ok || a == value.Int(0) || b == value.Int(0):
		// An exact zero is left to the primitives.
		return false
	case pc.Base == compile.OpAdd || pc.Base == compile.OpAddK:
		result = value.Float(x + y)
	case pc.Base == compile.OpSub:
		result = value.Float(x - y)
	case pc.Base == compile.OpMul || pc.Base == compile.OpMulK:
		result = value.Float(x * y)
	case y == 0:
		return false
	default:
		result = value.Float(x / y)
	}
	*m.slot(pc.A), m.pc = result, pc.Next()
	return true
}

func (m *Machine) mixedComparison() bool {
	pc := m.pc
	b := pc.K
	switch pc.Base {
	case compile.OpBelow:
		b = value.Int(int(pc.B))
	case compile.OpNumEq, compile.OpLess, compile.OpLessEq:
		b = *m.slot(pc.B)
	}
	x, y, ok := asFloats(*m.slot(pc.A), b)
	if !ok {
		return false
	}
	outcome := x == y
	switch pc.Base {
	case compile.OpLess:
		outcome = x < y
	case compile.OpLessEq:
		outcome = x <= y
	case compile.OpBelow:
		outcome = isBelow(x, pc.C, y)
	}
	m.pc = pc.After(outcome)
	return true
}

// isBelow gives the outcome of OpBelow for floats. A NaN is in no relation to y.
func isBelow(x float64, r compile.Relation, y float64) bool {
	switch r {
	case compile.Less:
		return x < y
	case compile.LessOrEqual:
		return x <= y
	case compile.Greater:
		return !(x > y)
	default:
		return !(x >= y)
	}
}

// asFloats converts a float and an integer that a float holds exactly, in either order.
func asFloats(a, b value.Value) (x, y float64, ok bool) {
	const limit = 1 << 53
	switch {
	case a.IsFloat() && b.IsFixnum():
		return a.Float(), float64(b.Int()), -limit < b.Int() && b.Int() < limit
	case a.IsFixnum() && b.IsFloat():
		return float64(a.Int()), b.Float(), -limit < a.Int() && a.Int() < limit
	}
	return 0, 0, false
}
