package compile

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// place is where a variable's value, or its box, is kept.
type place struct {
	operand
	// captured is set for slot number index of the running closure.
	captured bool
	index    int32
	// loop is set, instead, for a procedure that has no closure.
	loop *loop
}

// closureOffset is the distance of a closure's slot from the start of the closure.
func closureOffset(index int32) int32 { return (1 + index) * Word }

func (c *compiler) procedure(l *ast.Lambda) {
	c.places[l.Self] = place{operand: inSlot(c.reserve(1))}
	for i, v := range l.Free {
		c.places[v] = place{captured: true, index: int32(i)}
	}
	for _, v := range l.Scope.Vars[:l.Scope.Params] {
		c.places[v] = place{operand: inSlot(c.reserve(1))}
	}
	if l.Rest {
		c.emit(Instr{Op: OpRest, A: c.top - Word, Site: c.site(l)})
	}
	if c.plain && l.Parent != nil {
		c.frame = c.reserve(1)
		c.emit(Instr{Op: OpOuterFrame, A: c.frame})
	}
	if !c.plain && l.Self != nil && l.Self.Loops {
		c.preload(l.Free)
	}
	c.header = c.here()
	c.enter(l.Scope, l)
	c.expr(l.Body, goal{kind: toReturn})
}

// preload copies captured variables into slots before a loop, and returns what undoes that.
// An operator is left where it is, since each call copies it anyway.
func (c *compiler) preload(variables []*ast.Variable) (restore func()) {
	const maxPreloaded = 8
	before := map[*ast.Variable]place{}
	for _, v := range variables {
		if p := c.places[v]; p.captured && !v.OnlyCalled() && len(before) < maxPreloaded {
			before[v] = p
			c.places[v] = place{operand: inSlot(c.location(v))}
		}
	}
	return func() {
		for v, p := range before {
			c.places[v] = p
		}
	}
}

// enter opens a scope whose parameters have their places. A boxed one must have a slot of its own.
func (c *compiler) enter(s *ast.Scope, n ast.Node) {
	for i, v := range s.Vars {
		if i >= s.Params {
			if !c.plain && v.Inlinable() {
				c.places[v] = place{loop: &loop{lambda: v.Lambda}}
				continue
			}
			c.places[v] = place{operand: inSlot(c.reserve(1))}
			if c.plain || v.Boxed() {
				c.deliver(constant(value.Unassigned()), into(c.places[v].slot))
			}
		}
		if v.Boxed() {
			c.emit(Instr{Op: OpMakeBox, A: c.places[v].slot, B: c.places[v].slot})
		}
	}
	if !c.plain || s.Hidden {
		return
	}
	site := c.site(n)
	site.Scope = s
	for _, v := range s.Vars {
		site.Slots = append(site.Slots, c.places[v].slot)
	}
	record := c.reserve(1)
	c.emit(Instr{Op: OpFrame, A: record, B: c.frame, Site: site})
	c.frame = record
	c.records[s] = record
	c.emit(Instr{Op: OpEntered, A: record, Site: c.site(n)})
}

func (c *compiler) let(n *ast.Let, g goal) {
	frame := c.frame
	operands := make([]operand, len(n.Inits))
	inOrder(len(n.Inits), n.RightToLeft, func(i int) {
		if c.plain || n.Scope.Vars[i].Boxed() {
			operands[i] = inSlot(c.push(n.Inits[i]))
		} else {
			operands[i] = c.operand(n.Inits[i])
		}
	})
	c.bind(n.Scope, operands)
	c.enter(n.Scope, n)
	c.expr(n.Body, g)
	c.frame = frame
}

func (c *compiler) bind(s *ast.Scope, operands []operand) {
	for i, o := range operands {
		c.places[s.Vars[i]] = place{operand: o}
	}
}

// location returns a slot that holds v's value, or its box.
func (c *compiler) location(v *ast.Variable) Slot {
	p := c.places[v]
	if !p.captured {
		return c.register(p.operand)
	}
	s := c.reserve(1)
	c.emit(Instr{Op: OpFree, A: s, B: closureOffset(p.index)})
	return s
}

func (c *compiler) local(n *ast.Local, g goal) {
	switch p := c.places[n.Var]; {
	case p.captured && n.Var.Boxed():
		c.compute(Instr{Op: OpFreeUnbox, B: closureOffset(p.index), Site: c.site(n)}, g)
	case p.captured:
		c.compute(Instr{Op: OpFree, B: closureOffset(p.index)}, g)
	case n.Var.Boxed():
		c.compute(Instr{Op: OpUnbox, B: p.slot, Site: c.site(n)}, g)
	default:
		c.deliver(p.operand, g)
	}
}

func (c *compiler) setLocal(n *ast.SetLocal) {
	if n.Var.Boxed() {
		s := c.register(c.operand(n.Value))
		c.access(n)
		c.emit(Instr{Op: OpSetBox, A: c.location(n.Var), B: s})
	} else {
		c.expr(n.Value, into(c.places[n.Var].slot))
	}
	c.assigned(n.Var, n)
}

// assigned brings the frame's record and the watchers up to date with a define or a set!.
func (c *compiler) assigned(v *ast.Variable, n ast.Node) {
	if !c.plain || v.Scope.Hidden {
		return
	}
	if !v.Boxed() {
		c.emit(Instr{Op: OpNote, A: c.records[v.Scope], B: int32(v.Index), C: c.places[v].slot})
	}
	c.emit(Instr{Op: OpAssigned, K: pointer(v), Site: c.site(n)})
}

// fix makes closures that may capture each other, filling in later the ones not yet made.
func (c *compiler) fix(n *ast.Fix) {
	top := c.top
	closures := make([]Slot, len(n.Vars))
	order := make(map[*ast.Variable]int, len(n.Vars))
	for i, v := range n.Vars {
		if c.places[v].loop != nil {
			continue
		}
		closures[i] = c.places[v].slot
		if v.Boxed() {
			closures[i] = c.reserve(1)
		} else {
			order[v] = i
		}
		c.closure(n.Lambdas[i], closures[i])
	}
	for i, v := range n.Vars {
		if c.places[v].loop != nil {
			continue
		}
		for index, free := range n.Lambdas[i].Free {
			if order[free] > i {
				c.emit(Instr{Op: OpPatch, A: closures[i], B: closureOffset(int32(index)), C: c.places[free].slot})
			}
		}
		if v.Boxed() {
			c.emit(Instr{Op: OpSetBox, A: c.places[v].slot, B: closures[i]})
		}
	}
	for i, v := range n.Vars {
		c.made(closures[i])
		c.assigned(v, n.Lambdas[i])
	}
	c.top = top
}

// closure makes a closure of l. Plain code gives it one more slot, for the record of its frame.
func (c *compiler) closure(l *ast.Lambda, dest Slot) {
	top := c.top
	c.top = max(c.top, dest+Word)
	site := c.site(l)
	site.Slots = slices.Grow(site.Slots, len(l.Free))
	for _, v := range l.Free {
		if p := c.places[v]; p.captured {
			site.Slots = append(site.Slots, ^p.index)
		} else {
			site.Slots = append(site.Slots, c.register(p.operand))
		}
	}
	if c.frame != 0 {
		site.Slots = append(site.Slots, c.frame)
	}
	c.code.MakesClosures = true
	c.emit(Instr{Op: OpClosure, A: dest, K: pointer(Template(l)), Site: site})
	c.top = top
}

func (c *compiler) made(closure Slot) {
	if c.plain {
		c.emit(Instr{Op: OpMade, A: closure})
	}
}
