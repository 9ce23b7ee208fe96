package compile

import (
	"strings"
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// compiler is the work on one Code. Slots are handed out like a stack.
type compiler struct {
	assembler
	code  *Code
	plain bool
	// top is the first free slot, and frame is as in Site.
	top, frame Slot
	within     *ast.Lambda
	places     map[*ast.Variable]place
	// records holds the slots of the frame records, in plain code.
	records map[*ast.Scope]Slot
	// header is where the procedure's tail calls to itself go.
	header int
	// region is the site of the inlined call that is being compiled, if any.
	region *Site
	// ordinary is the site of instructions that need none of their own.
	ordinary *Site
	// latest is the place of the last expression in plain code.
	latest source.Span

	meter       *limits.Meter
	expressions int
}

// goal says what to do with the value of an expression.
type goal struct {
	kind goalKind
	// dest may be the first free slot, and is then scratch space. Any other slot is written
	// last, so the expression may read what it held.
	dest Slot
	// A branch jumps to target when the value's truth is sense.
	target *label
	sense  bool
	// ifFalse may be jumped to in place of putting #f into dest.
	ifFalse *label
}

type goalKind uint8

const (
	toDiscard goalKind = iota
	toSlot
	toBranch
	toReturn
)

func into(dest Slot) goal { return goal{kind: toSlot, dest: dest} }

func branch(target *label, sense bool) goal {
	return goal{kind: toBranch, target: target, sense: sense}
}

// abandoned is the panic with which the compiler gives up when the meter stops it.
type abandoned struct{ err error }

func compile(p *Procedure, plain bool, meter *limits.Meter) (code *Code, err error) {
	c := &compiler{
		code: &Code{Procedure: p, Plain: plain}, plain: plain, within: p.Lambda, meter: meter,
		places: map[*ast.Variable]place{}, records: map[*ast.Scope]Slot{},
	}
	defer func() {
		if r := recover(); r != nil {
			stop, ok := r.(abandoned)
			if !ok {
				panic(r)
			}
			c.code.assumptions, err = nil, stop.err
		}
	}()
	c.ordinary = c.site(p.Lambda)
	c.procedure(p.Lambda)
	c.code.instrs = c.finish()
	const maxFused = 100_000 // Fusing cannot be interrupted.
	if !plain && len(c.instrs) <= maxFused {
		c.code.fused = true
		fuse(c.code.instrs)
	}
	return c.code, nil
}

// poll keeps the compilation of an enormous procedure interruptible.
func (c *compiler) poll() {
	const interval = 10_000
	c.expressions++
	if c.expressions%interval != 0 {
		return
	}
	err := c.meter.Poll()
	// Room is made here, since append could take a second to copy so many instructions.
	if n := len(c.instrs); err == nil && cap(c.instrs)-n < 8*interval {
		c.instrs, err = limits.Grow(c.meter, c.instrs, n+n/2+8*interval)
	}
	if err != nil {
		panic(abandoned{err})
	}
}

func (c *compiler) site(n ast.Node) *Site {
	if c.region != nil {
		return c.region
	}
	return &Site{Code: c.code, Node: n, Within: c.within, Frame: c.frame, Top: c.top}
}

func (c *compiler) sited(i Instr) Instr {
	switch {
	case i.Site != nil:
	case c.region != nil:
		i.Site = c.region
	default:
		i.Site = c.ordinary
	}
	return i
}

func (c *compiler) emit(i Instr) int { return c.add(c.sited(i)) }

func (c *compiler) emitJump(i Instr, to *label) { c.jump(c.sited(i), to) }

// reserve takes the next n free slots and returns the first.
func (c *compiler) reserve(n int) Slot {
	first := c.top
	c.top += Slot(n) * Word
	c.code.Size = max(c.code.Size, c.top+Word)
	return first
}

func pointer[T any](p *T) value.Value { return value.Raw(unsafe.Pointer(p), 0) }

// expr compiles n, and leaves the same slots free as it found.
func (c *compiler) expr(n ast.Node, g goal) {
	top := c.top
	c.poll()
	c.step(n, g)
	switch n := c.folded(n).(type) {
	case *ast.Const:
		c.deliver(constant(n.Value), g)
	case *ast.Local:
		c.local(n, g)
	case *ast.Global:
		c.compute(Instr{Op: OpGlobal, K: pointer(n.Var), Site: c.site(n)}, g)
	case *ast.SetLocal:
		c.setLocal(n)
		c.deliver(constant(value.Unspecified()), g)
	case *ast.SetGlobal:
		c.setGlobal(n)
		c.deliver(constant(value.Unspecified()), g)
	case *ast.Fix:
		c.fix(n)
		c.deliver(constant(value.Unspecified()), g)
	case *ast.If:
		c.conditional(n, g)
	case *ast.Or:
		c.or(n, g)
	case *ast.Seq:
		last := len(n.Nodes) - 1
		for _, item := range n.Nodes[:last] {
			c.expr(item, goal{})
		}
		c.expr(n.Nodes[last], g)
	case *ast.Call:
		c.call(n, g)
	case *ast.Let:
		c.let(n, g)
	case *ast.Lambda:
		dest := c.destination(g)
		c.closure(n, dest)
		c.made(dest)
		c.deliver(inSlot(dest), g)
	}
	c.top = top
}

// step gives watchers their hook before an expression.
func (c *compiler) step(n ast.Node, g goal) {
	if !c.plain {
		return
	}
	major, inert := true, false
	switch n := n.(type) {
	case *ast.Seq, *ast.Fix:
		return
	case *ast.Global:
		major = g.kind == toReturn
	case *ast.Local:
		major = g.kind == toReturn
		inert = !major && !n.Var.Assigned
	case *ast.Const, *ast.Lambda:
		major = g.kind == toReturn
		inert = !major
	}
	if newLine := c.moveTo(n.Place()); !inert {
		c.emit(Instr{Op: OpStep, Sense: major, Site: c.site(n)})
	} else if newLine {
		c.emit(Instr{Op: OpStep, A: 1, Site: c.site(n)})
	}
}

// moveTo notes the place of an expression, and reports whether the one before was on another line.
func (c *compiler) moveTo(span source.Span) bool {
	before := c.latest
	if !span.Known() {
		return false
	}
	c.latest = span
	return before.File != span.File || strings.Contains(span.File.Text[min(before.Start, span.Start):max(before.Start, span.Start)], "\n")
}

// destination returns a slot in which to compute a value for g.
func (c *compiler) destination(g goal) Slot {
	if g.kind == toSlot {
		return g.dest
	}
	return c.reserve(1)
}

// compute emits an instruction that writes its A, and takes the result to g.
func (c *compiler) compute(i Instr, g goal) {
	i.A = c.destination(g)
	c.emit(i)
	c.deliver(inSlot(i.A), g)
}

// deliver takes a value that is at hand to g.
func (c *compiler) deliver(o operand, g goal) {
	switch {
	case g.ifFalse != nil && o.isConstant && o.value.IsFalse():
		c.emitJump(Instr{Op: OpJump}, g.ifFalse)
	case g.kind == toSlot && o.isConstant:
		c.emit(Instr{Op: OpConst, A: g.dest, K: o.value})
	case g.kind == toSlot && o.slot != g.dest:
		c.emit(Instr{Op: OpMove, A: g.dest, B: o.slot})
	case g.kind == toReturn && o.isConstant:
		c.emit(Instr{Op: OpReturnK, K: o.value})
	case g.kind == toReturn:
		c.emit(Instr{Op: OpReturn, A: o.slot})
	case g.kind == toBranch && !o.isConstant:
		c.emitJump(truthTest(o.slot, g.sense), g.target)
	case g.kind == toBranch && o.value.IsTrue() == g.sense:
		c.emitJump(Instr{Op: OpJump}, g.target)
	}
}

// truthTest returns the instruction that jumps when the truth of slot s is sense.
func truthTest(s Slot, sense bool) Instr {
	return Instr{Op: OpIs, A: s, K: value.False(), Sense: !sense}
}

// operand is a value that is at hand: in a slot, or constant.
type operand struct {
	isConstant bool
	slot       Slot
	value      value.Value
}

func constant(v value.Value) operand { return operand{isConstant: true, value: v} }

func inSlot(s Slot) operand { return operand{slot: s} }

// atHand returns n's value if getting it takes no instruction.
func (c *compiler) atHand(n ast.Node) (operand, bool) {
	switch n := c.folded(n).(type) {
	case *ast.Const:
		return constant(n.Value), true
	case *ast.Local:
		p := c.places[n.Var]
		return p.operand, !p.captured && !n.Var.Boxed()
	}
	return operand{}, false
}

// operand compiles n, into a newly reserved slot if it is not at hand.
func (c *compiler) operand(n ast.Node) operand {
	if o, ok := c.atHand(n); ok {
		return o
	}
	return inSlot(c.push(n))
}

// push compiles n into a newly reserved slot.
func (c *compiler) push(n ast.Node) Slot {
	c.expr(n, into(c.top))
	return c.reserve(1)
}

// register returns a slot that holds o.
func (c *compiler) register(o operand) Slot {
	if o.isConstant {
		return c.copy(o)
	}
	return o.slot
}

// copy puts o into a newly reserved slot.
func (c *compiler) copy(o operand) Slot {
	s := c.reserve(1)
	c.deliver(o, into(s))
	return s
}

// inOrder calls f with the indexes of n operands, in the order of their evaluation.
func inOrder(n int, rightToLeft bool, f func(i int)) {
	for i := range n {
		if rightToLeft {
			i = n - 1 - i
		}
		f(i)
	}
}

func (c *compiler) operands(nodes []ast.Node, rightToLeft bool) []operand {
	operands := make([]operand, len(nodes))
	inOrder(len(nodes), rightToLeft, func(i int) { operands[i] = c.operand(nodes[i]) })
	return operands
}

func (c *compiler) conditional(n *ast.If, g goal) {
	var other, end label
	if k, ok := c.folded(n.Else).(*ast.Const); ok && (g.kind == toBranch || g.kind == toDiscard) {
		if g.kind == toBranch && k.Value.IsTrue() == g.sense {
			c.expr(n.Test, branch(g.target, false))
		} else {
			c.expr(n.Test, branch(&end, false))
		}
		c.reachable(n.Then, g)
	} else {
		// The likelier branch comes first, since only neighbouring instructions can be fused.
		first, second := n.Then, n.Else
		elseFirst := !c.plain && c.repeats(n.Else) && !c.repeats(n.Then)
		if elseFirst {
			first, second = second, first
		}
		c.expr(n.Test, branch(&other, elseFirst))
		c.reachable(first, g)
		c.emitJump(Instr{Op: OpJump}, &end)
		c.place(&other)
		c.reachable(second, g)
	}
	c.place(&end)
}

// repeats guesses, from the first nodes of n, whether it goes round a loop or a recursion.
func (c *compiler) repeats(n ast.Node) bool {
	const maxNodes = 100
	queue := []ast.Node{n}
	for i := 0; i < len(queue) && i < maxNodes; i++ {
		if call, ok := queue[i].(*ast.Call); ok {
			local, isLocal := call.Operator.(*ast.Local)
			if c.callsItself(call) || isLocal && c.places[local.Var].loop != nil {
				return true
			}
		}
		if _, isLambda := queue[i].(*ast.Lambda); !isLambda && len(queue) < maxNodes {
			queue = append(queue, ast.Children(queue[i])...)
		}
	}
	return false
}

// reachable compiles n unless control cannot arrive at it.
func (c *compiler) reachable(n ast.Node, g goal) {
	if !c.stopped {
		c.expr(n, g)
	}
}

func (c *compiler) or(n *ast.Or, g goal) {
	var second, end label
	switch {
	case g.kind == toBranch && g.sense:
		c.expr(n.First, g)
	case g.kind == toBranch || g.kind == toDiscard:
		c.expr(n.First, branch(&end, true))
	case g.kind == toSlot && g.dest == c.top:
		c.expr(n.First, goal{kind: toSlot, dest: g.dest, ifFalse: &second})
		c.deliver(inSlot(g.dest), branch(&end, true))
	default:
		top := c.top
		first, ok := c.atHand(n.First)
		if !ok {
			c.expr(n.First, goal{kind: toSlot, dest: c.top, ifFalse: &second})
			first = inSlot(c.reserve(1))
		}
		c.deliver(first, branch(&second, false))
		c.deliver(first, g)
		c.emitJump(Instr{Op: OpJump}, &end)
		c.top = top
	}
	c.place(&second)
	c.reachable(n.Second, g)
	c.place(&end)
}

func (c *compiler) setGlobal(n *ast.SetGlobal) {
	s := c.register(c.operand(n.Value))
	op := OpSetGlobal
	if c.plain || n.Define {
		c.access(n)
		op = OpAssign
	}
	c.emit(Instr{Op: op, A: s, K: pointer(n.Var), Site: c.site(n)})
}

// access gives watchers a hook between computing a value and storing it, where processes interleave.
func (c *compiler) access(n ast.Node) {
	if c.plain {
		c.emit(Instr{Op: OpStep, Site: c.site(n)})
	}
}

// stable returns the global that n reads, if optimised code may assume its present value.
func (c *compiler) stable(n ast.Node) *env.Global {
	if g, ok := n.(*ast.Global); ok && !c.plain && !g.Var.Volatile {
		return g.Var
	}
	return nil
}
