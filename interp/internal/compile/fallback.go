package compile

import (
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
)

// Fallback is the call that a region stands for.
type Fallback struct {
	// Stub is the code that makes the call, once Site.Leave has built it.
	Stub *Instr

	call     *ast.Call
	operands []operand
	// negation is set when the region stands for (not call).
	negation *ast.Call
	goal     goal
	// link is the first free slot; start and end are the region's bounds.
	link       Slot
	start, end int
}

// Leave returns code that makes a region's call for real, and then goes on after the region.
func (s *Site) Leave() *Instr {
	f := s.Fallback
	if f.Stub != nil {
		return f.Stub
	}
	site := *s
	site.Fallback = nil
	c := &compiler{code: s.Code, ordinary: &site, top: f.link}
	if f.goal.kind == toReturn {
		f.emitCall(c, OpPlainTail, f.call, f.operands)
		c.deliver(inSlot(f.link), f.goal)
	} else {
		f.callAndResume(c)
	}
	f.Stub = &c.finish()[0]
	return f.Stub
}

func (f *Fallback) callAndResume(c *compiler) {
	f.emitCall(c, OpCallGlobal, f.call, f.operands)
	if f.negation != nil {
		f.emitCall(c, OpCallGlobal, f.negation, []operand{inSlot(f.link)})
	}
	jumpTo := func(index int, i Instr) {
		i.to = unsafe.Pointer(&c.code.instrs[index])
		c.emit(i)
	}
	if f.goal.kind == toBranch {
		jumpTo(f.goal.target.index, truthTest(f.link, f.goal.sense))
	} else {
		c.deliver(inSlot(f.link), f.goal)
	}
	jumpTo(f.end, Instr{Op: OpJump})
}

func (f *Fallback) emitCall(c *compiler, op Op, call *ast.Call, operands []operand) {
	i := Instr{Op: op, A: f.link + Word, B: int32(len(operands)), K: pointer(call.Operator.(*ast.Global).Var)}
	for n, o := range operands {
		c.deliver(o, into(i.A+Slot(1+n)*Word))
	}
	c.emit(i)
}
