package compile

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// intrinsic selects the instructions for an inlined primitive. Steps before the last one write
// only fresh slots, so that a fallback still finds its operands.
func (c *compiler) intrinsic(i intrinsic, operands []operand, g goal) {
	operands = append(operands, i.implied...)
	switch i.shape {
	case test:
		c.test(i, operands, g)
	case operation:
		c.compute(c.operation(i, operands), g)
	case square:
		c.compute(c.arithmetic(OpMul, operands[0], operands[0]), g)
	case arithmetic:
		sum := operands[0]
		for _, o := range operands[1 : len(operands)-1] {
			sum = c.intermediate(c.arithmetic(i.op, sum, o))
		}
		c.compute(c.arithmetic(i.op, sum, operands[len(operands)-1]), g)
	case mutation:
		store := Instr{Op: i.op, A: c.register(operands[0]), B: c.register(operands[len(operands)-1]), C: i.offset, K: i.k}
		if len(operands) == 3 {
			store.C = c.register(operands[1])
		}
		c.emit(store)
		c.deliver(constant(value.Unspecified()), g)
	case pairPath:
		c.follow(i.path, operands[0], g)
	case listOf:
		list := constant(value.Null())
		for _, o := range slices.Backward(operands) {
			list = c.intermediate(Instr{Op: OpCons, B: c.register(o), C: c.register(list)})
		}
		c.deliver(list, g)
	}
}

func (c *compiler) intermediate(i Instr) operand {
	i.A = c.reserve(1)
	c.emit(i)
	return inSlot(i.A)
}

func (c *compiler) operation(i intrinsic, operands []operand) Instr {
	instr := Instr{Op: i.op, C: i.offset, K: i.k, Sense: i.sense}
	if i.op == OpNewRecord || i.op == OpNewVector {
		site := *c.region
		for _, o := range operands {
			site.Slots = append(site.Slots, c.register(o))
		}
		instr.Site = &site
		return instr
	}
	instr.B = c.register(operands[0])
	switch {
	case i.op == OpVectorRef && operands[1].isSmall() && operands[1].value.Int() >= 0:
		instr.Op, instr.C = OpVectorRefK, int32(operands[1].value.Int())
	case len(operands) > 1:
		instr.C = c.register(operands[1])
	}
	return instr
}

// isSmall reports whether o is an integer that can stand in an instruction: it is exact as a
// float, and its negation is small too.
func (o operand) isSmall() bool {
	return o.isConstant && o.value.IsFixnum() && -1<<30 < o.value.Int() && o.value.Int() < 1<<30
}

func (c *compiler) arithmetic(op Op, a, b operand) Instr {
	if op != OpSub && a.isSmall() {
		a, b = b, a
	}
	// An exact zero is left to the primitive, which knows what it does to a float.
	if !b.isSmall() || b.value.Int() == 0 {
		return Instr{Op: op, B: c.register(a), C: c.register(b)}
	}
	i := Instr{Op: OpAddK, B: c.register(a), K: b.value}
	switch op {
	case OpSub:
		i.K = value.Int(-b.value.Int())
	case OpMul:
		i.Op = OpMulK
	default:
	}
	return i
}

// follow takes the cars and cdrs that path spells, from its end.
func (c *compiler) follow(path string, pair operand, g goal) {
	step, letters := Instr{Op: OpPart, B: c.register(pair), C: carOffset}, 1
	if len(path) > 1 && strings.HasSuffix(path, "d") {
		step.Op, letters = OpCdrPart, 2
	}
	if path[len(path)-letters] == 'd' {
		step.C = cdrOffset
	}
	if rest := path[:len(path)-letters]; rest != "" {
		c.follow(rest, c.intermediate(step), g)
	} else {
		c.compute(step, g)
	}
}

func (c *compiler) test(i intrinsic, operands []operand, g goal) {
	instr := Instr{Op: i.op, K: i.k}
	if len(operands) == 1 {
		instr.A = c.register(operands[0])
	} else if i.swapped {
		instr = c.comparison(i.op, operands[1], operands[0])
	} else {
		instr = c.comparison(i.op, operands[0], operands[1])
	}
	opposite := i.opposite || instr.Op == OpBelow && instr.C >= Greater
	if g.kind == toBranch {
		instr.Sense = g.sense != opposite
		c.emitJump(instr, g.target)
		return
	}
	instr.Sense = opposite
	if g.ifFalse != nil {
		c.emitJump(instr, g.ifFalse)
		c.deliver(constant(value.True()), g)
		return
	}
	var no, end label
	c.emitJump(instr, &no)
	c.deliver(constant(value.True()), g)
	c.emitJump(Instr{Op: OpJump}, &end)
	c.place(&no)
	c.deliver(constant(value.False()), g)
	c.place(&end)
}

func (c *compiler) comparison(op Op, a, b operand) Instr {
	if i, ok := withConstant(op, b, false); ok {
		i.A = c.register(a)
		return i
	}
	if i, ok := withConstant(op, a, true); ok {
		i.A = c.register(b)
		return i
	}
	return Instr{Op: op, A: c.register(a), B: c.register(b)}
}

// withConstant returns the form of a comparison that has k in the instruction, if there is one.
// With mirrored, k is the left operand.
func withConstant(op Op, k operand, mirrored bool) (Instr, bool) {
	v := k.value
	below := func(limit int, r Relation) (Instr, bool) {
		return Instr{Op: OpBelow, K: value.Int(limit), B: int32(v.Int()), C: r}, true
	}
	switch {
	case !k.isConstant:
	case op == OpEq, op == OpEqv && (v.IsSymbol() || v.IsFixnum() || v.IsChar() || v.IsBool() || v.IsNull()):
		return Instr{Op: OpEqK, K: v}, true
	case !k.isSmall():
	case op == OpNumEq:
		return Instr{Op: OpNumEqK, K: v}, true
	case op == OpLess && mirrored:
		return below(v.Int()+1, Greater)
	case op == OpLess:
		return below(v.Int(), Less)
	case op == OpLessEq && mirrored:
		return below(v.Int(), GreaterOrEqual)
	case op == OpLessEq:
		return below(v.Int()+1, LessOrEqual)
	}
	return Instr{}, false
}
