package compile

import (
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// loop is a local procedure whose body stands at the one place that calls it.
type loop struct {
	lambda *ast.Lambda
	// params is the first of its parameters' slots, and 0 until its body is reached.
	params Slot
	header int
}

func (c *compiler) call(n *ast.Call, g goal) {
	if l := c.loopOf(n); l != nil {
		c.loop(l, n, g)
		return
	}
	if c.inline(n, g) {
		return
	}
	// A global operator is read after the operands, but an unbound one is reported before them.
	global, _ := n.Operator.(*ast.Global)
	if global != nil && !n.RightToLeft && (c.plain || global.Var.Value.IsPlaceholder()) {
		c.emit(Instr{Op: OpCheckGlobal, K: pointer(global.Var), Site: c.site(n)})
	}
	if g.kind == toReturn && !c.plain {
		c.tailCall(n, global)
	} else {
		c.framedCall(n, global, g)
	}
}

// framedCall builds the callee's frame on top of this one.
func (c *compiler) framedCall(n *ast.Call, global *ast.Global, g goal) {
	link := c.reserve(1)
	call := Instr{Op: OpCall, A: c.top, B: int32(len(n.Operands))}
	self := c.callsItself(n)
	evaluateOperator := global == nil && !self
	if n.RightToLeft {
		c.reserve(1 + len(n.Operands))
		inOrder(len(n.Operands), true, func(i int) { c.expr(n.Operands[i], into(call.A+Slot(1+i)*Word)) })
		if evaluateOperator {
			c.expr(n.Operator, into(call.A))
		}
	} else {
		if evaluateOperator {
			c.push(n.Operator)
		} else {
			c.reserve(1)
		}
		for _, operand := range n.Operands {
			c.push(operand)
		}
	}
	call.Site = c.site(n)
	if global != nil {
		call.Op, call.K = OpCallGlobal, pointer(global.Var)
	}
	switch {
	case self:
		call.Op = OpCallSelf
		c.emitSelf(call, global, 0)
	case g.kind == toReturn:
		call.Op = OpPlainTail
		c.emit(call)
	default:
		c.emitCall(call, n)
	}
	c.deliver(inSlot(link), g)
}

// callsItself reports whether n is known to call the running closure, with the right arguments.
func (c *compiler) callsItself(n *ast.Call) bool {
	l := c.code.Procedure.Lambda
	if c.plain || l.Rest || len(n.Operands) != l.Scope.Params {
		return false
	}
	if local, ok := n.Operator.(*ast.Local); ok {
		return local.Var == l.Self
	}
	g := c.stable(n.Operator)
	return g != nil && l.Parent != nil && l.Parent.Parent == nil && len(l.Free) == 0 && lambdaOf(g) == l
}

// lambdaOf returns the lambda of the closure that g holds, if it holds one.
func lambdaOf(g *env.Global) *ast.Lambda {
	if g.Value.Is(value.KindClosure) {
		if p, ok := g.Value.Template().Code.(*Procedure); ok {
			return p.Lambda
		}
	}
	return nil
}

func (c *compiler) emitSelf(i Instr, global *ast.Global, target int) {
	index := c.emit(i)
	c.aim(index, target)
	if global != nil {
		c.code.assume(global.Var, index)
	}
}

// tailCall builds the callee's frame in place of this one.
func (c *compiler) tailCall(n *ast.Call, global *ast.Global) {
	call := Instr{Op: OpTailGlobal, B: int32(len(n.Operands))}
	if needed := (1 + call.B) * Word; c.top < needed {
		c.reserve(int((needed - c.top) / Word))
	}
	switch {
	case c.callsItself(n):
		c.rebind(Word, n)
		call.Op, call.Site = OpLoop, c.site(n)
		c.emitSelf(call, global, c.header)
		return
	case global != nil:
		c.rebind(Word, n)
		call.K = pointer(global.Var)
	case n.RightToLeft:
		operands := c.operands(n.Operands, true)
		call.Op, call.C = OpTail, c.push(n.Operator)
		c.shuffle(Word, operands)
	default:
		operator := c.operand(n.Operator)
		call.Op, call.C = OpTail, operator.slot
		if operator.isConstant || operator.slot <= call.B*Word {
			call.C = c.copy(operator)
		}
		c.rebind(Word, n)
	}
	call.Site = c.site(n)
	c.emitCall(call, n)
}

// emitCall emits the instruction that makes the call n. If it is known which closure that will
// enter, the instruction is changed into one that checks nothing.
func (c *compiler) emitCall(call Instr, n *ast.Call) {
	if g := c.stable(n.Operator); g != nil {
		if closure, ok := closureFor(g.Value, call.B); ok {
			call.K, call.to = closure, unsafe.Pointer(closure.Template())
			if call.Op == OpTailGlobal {
				call.Op = OpTailKnown
			} else {
				call.Op = OpCallKnown
			}
			c.code.assume(g, c.here())
		}
	}
	c.emit(call)
}

// closureFor returns the closure that a call of procedure with argc arguments enters, if it has
// exactly that many parameters.
func closureFor(procedure value.Value, argc int32) (value.Value, bool) {
	if procedure.Is(value.KindPrimitive) {
		procedure, _ = procedure.Primitive().ClauseFor(int(argc))
	}
	return procedure, procedure.Is(value.KindClosure) && procedure.Template().Arity == argc
}

// loopOf returns the closureless procedure that n calls, if it calls one.
func (c *compiler) loopOf(n *ast.Call) *loop {
	if local, ok := n.Operator.(*ast.Local); ok {
		return c.places[local.Var].loop
	}
	if _, fix := ast.NamedLet(n); fix != nil && !c.plain && fix.Vars[0].Inlinable() {
		l := &loop{lambda: fix.Lambdas[0]}
		c.places[fix.Vars[0]] = place{loop: l}
		return l
	}
	return nil
}

func (c *compiler) loop(l *loop, n *ast.Call, g goal) {
	if l.params != 0 {
		c.rebind(l.params, n)
		c.aim(c.emit(Instr{Op: OpLoop, Site: c.site(n)}), l.header)
		return
	}
	operands := make([]operand, len(n.Operands))
	params := c.top
	if n.RightToLeft {
		c.reserve(len(operands))
	}
	inOrder(len(operands), n.RightToLeft, func(i int) {
		operands[i] = inSlot(params + Slot(i)*Word)
		if n.RightToLeft {
			c.expr(n.Operands[i], into(operands[i].slot))
		} else {
			c.push(n.Operands[i])
		}
	})
	c.bind(l.lambda.Scope, operands)
	if l.lambda.Self.Loops {
		defer c.preload(l.lambda.Free)()
	}
	within := c.within
	c.within = l.lambda
	l.params, l.header = params, c.here()
	c.enter(l.lambda.Scope, l.lambda)
	c.expr(l.lambda.Body, g)
	c.within = within
}
