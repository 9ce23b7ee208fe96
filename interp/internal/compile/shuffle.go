package compile

import "github.com/lectern-scheme/lectern/interp/internal/ast"

// rebind evaluates the operands of n into the slots from first on, which may hold variables that
// the operands read. An operand goes straight to its slot when nothing still needs what is there.
func (c *compiler) rebind(first Slot, n *ast.Call) {
	const maxAnalysed = 16
	operands := make([]operand, len(n.Operands))
	// lastRead holds, for a slot, the turn of the last operand that reads it.
	lastRead, turn := map[Slot]int{}, 0
	inOrder(len(operands), n.RightToLeft, func(i int) {
		turn++
		when := turn
		if _, ok := c.atHand(n.Operands[i]); ok {
			when = len(operands) + 1
		}
		c.slotsRead(n.Operands[i], func(s Slot) { lastRead[s] = max(lastRead[s], when) })
	})
	turn = 0
	inOrder(len(operands), n.RightToLeft, func(i int) {
		turn++
		target := first + Slot(i)*Word
		if _, ok := c.atHand(n.Operands[i]); ok || lastRead[target] > turn || len(operands) > maxAnalysed {
			operands[i] = c.operand(n.Operands[i])
			return
		}
		c.expr(n.Operands[i], into(target))
		operands[i] = inSlot(target)
	})
	c.shuffle(first, operands)
}

// slotsRead reports the slots of the variables now in scope that n may read.
func (c *compiler) slotsRead(n ast.Node, report func(Slot)) {
	entered := map[*loop]bool{}
	var read func(v *ast.Variable)
	read = func(v *ast.Variable) {
		switch p, ok := c.places[v]; {
		case !ok || p.captured || p.isConstant:
		case p.loop == nil:
			report(p.slot)
		case !entered[p.loop]:
			entered[p.loop] = true
			for _, free := range p.loop.lambda.Free {
				read(free)
			}
		}
	}
	ast.Mentions(n, read)
}

// shuffle moves the operands to the slots from first on, all as if at once.
func (c *compiler) shuffle(first Slot, operands []operand) {
	target := func(i int) Slot { return first + Slot(i)*Word }
	pending := func(i int) bool { return !operands[i].isConstant && operands[i].slot != target(i) }
	readers := map[Slot]int{}
	for i, o := range operands {
		if pending(i) {
			readers[o.slot]++
		}
	}
	// settle makes move i if its target is free, and then the move that this frees.
	settle := func(i int) {
		for i >= 0 && i < len(operands) && pending(i) && readers[target(i)] == 0 {
			from := operands[i].slot
			c.deliver(operands[i], into(target(i)))
			operands[i] = inSlot(target(i))
			readers[from]--
			i = int((from - first) / Word)
		}
	}
	for i := range operands {
		settle(i)
	}
	for i := range operands {
		if pending(i) {
			// What is left is cycles, and saving one value opens each.
			from := operands[i].slot
			operands[i] = inSlot(c.copy(operands[i]))
			readers[from]--
			settle(int((from - first) / Word))
		}
	}
	for i, o := range operands {
		if o.isConstant {
			c.deliver(o, into(target(i)))
		}
	}
}
