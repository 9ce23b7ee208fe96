package compile

import "unsafe"

// assembler collects instructions, and resolves jumps.
type assembler struct {
	instrs []Instr
	jumps  []jump
	// stopped is set where control cannot arrive.
	stopped bool
}

// label is a place that jumps go to. Only loops jump backwards.
type label struct {
	index int
	// used is set when a jump or a fallback may go there.
	used bool
}

// jump says that the instruction at index from has a label as its target.
type jump struct {
	from int
	to   *label
}

// add appends an instruction and returns its index.
func (a *assembler) add(i Instr) int {
	i.Base = i.Op
	a.instrs = append(a.instrs, i)
	a.stopped = a.stopped || !i.Op.goesOn()
	return len(a.instrs) - 1
}

// goesOn reports whether control may reach the instruction after one that does op.
func (op Op) goesOn() bool {
	switch op {
	case OpJump, OpReturn, OpReturnK, OpLoop, OpTail, OpTailGlobal, OpTailKnown, OpFallback:
		return false
	default:
		return true
	}
}

// here returns the index of the next instruction.
func (a *assembler) here() int { return len(a.instrs) }

// jump appends a jump or a test that goes to a label further on.
func (a *assembler) jump(i Instr, to *label) {
	if !a.stopped {
		to.used = true
		a.jumps = append(a.jumps, jump{a.add(i), to})
	}
}

func (a *assembler) place(l *label) {
	l.index = a.here()
	a.stopped = a.stopped && !l.used
}

// aim makes the loop or self call at index from go back to index to.
func (a *assembler) aim(from, to int) { a.jumps = append(a.jumps, jump{from, &label{index: to}}) }

// finish returns the code, padded so that the address after its last instruction is still inside it.
func (a *assembler) finish() []Instr {
	a.add(Instr{Op: OpReturnK})
	for _, j := range a.jumps {
		a.instrs[j.from].to = unsafe.Pointer(&a.instrs[j.to.index])
	}
	return a.instrs
}
