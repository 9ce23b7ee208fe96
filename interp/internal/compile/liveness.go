package compile

import "slices"

// Needs reports whether the code from i on may read a slot before writing it. Each instruction
// that it looks at costs one of budget; when that runs out, the answer is yes.
func (i *Instr) Needs(s Slot, budget *int) bool {
	seen := map[*Instr]bool{}
	for work := []*Instr{i}; len(work) > 0; {
		i, work = work[len(work)-1], work[:len(work)-1]
		if seen[i] {
			continue
		}
		seen[i] = true
		e := i.effect()
		*budget--
		if *budget < 0 || slices.Contains(e.reads, s) {
			return true
		}
		if !slices.Contains(e.writes, s) {
			work = append(work, e.next...)
		}
	}
	return false
}

// effect is the slots that an instruction reads and then writes, and where it may go.
// It leaves out slot 0, which is always needed.
type effect struct {
	reads, writes []Slot
	next          []*Instr
}

func (i *Instr) effect() effect {
	if f := i.Site.Fallback; f != nil {
		return f.effect(i.Site.Code)
	}
	e := effect{next: []*Instr{i.Next()}}
	switch i.Base {
	case OpConst, OpFree, OpFreeUnbox, OpGlobal, OpOuterFrame:
		e.writes = []Slot{i.A}
	case OpMove, OpUnbox, OpMakeBox:
		e.reads, e.writes = []Slot{i.B}, []Slot{i.A}
	case OpClosure, OpFrame:
		e.reads, e.writes = append([]Slot{i.B}, i.Site.Slots...), []Slot{i.A}
	case OpSetGlobal, OpAssign, OpEntered, OpMade:
		e.reads = []Slot{i.A}
	case OpSetBox:
		e.reads = []Slot{i.A, i.B}
	case OpPatch, OpNote:
		e.reads = []Slot{i.A, i.C}
	case OpAssigned:
		e.reads = []Slot{i.Site.Frame}
	case OpStep, OpCheckGlobal:
	case OpIs:
		e.reads, e.next = []Slot{i.A}, append(e.next, i.Target())
	case OpJump:
		e.next[0] = i.Target()
	case OpReturn:
		return effect{reads: []Slot{i.A}}
	case OpReturnK:
		return effect{}
	case OpLoop:
		// The arguments count as read where a redefinition could make this a tail call.
		e.reads, e.next[0] = slotRange(Word, i.B), i.Target()
	case OpTail, OpTailGlobal, OpTailKnown:
		return effect{reads: append(slotRange(Word, i.B), i.C)}
	default:
		return i.callEffect()
	}
	return e
}

func (i *Instr) callEffect() effect {
	e := effect{reads: slotRange(i.A+Word, i.B), writes: []Slot{i.A - Word}, next: []*Instr{i.Next()}}
	switch i.Base {
	case OpCall, OpCallGlobal, OpCallKnown, OpCallSelf, OpPlainTail:
	default:
		panic("compile: an instruction's effect is not known")
	}
	if i.K.Pointer() == nil && i.Base != OpCallSelf {
		e.reads = append(e.reads, i.A)
	}
	return e
}

// effect sums up a whole region.
func (f *Fallback) effect(code *Code) (e effect) {
	for _, o := range f.operands {
		e.reads = append(e.reads, o.slot)
	}
	switch f.goal.kind {
	case toReturn:
		return e
	case toSlot:
		e.writes = []Slot{f.goal.dest}
	case toBranch:
		e.next = []*Instr{&code.instrs[f.goal.target.index]}
	case toDiscard:
	}
	e.next = append(e.next, &code.instrs[f.end])
	return e
}

// slotRange returns n neighbouring slots.
func slotRange(first Slot, n int32) []Slot {
	slots := make([]Slot, n)
	for i := range slots {
		slots[i] = first + Slot(i)*Word
	}
	return slots
}
