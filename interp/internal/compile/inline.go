package compile

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// An inlined call is a region of instructions that handles the common case and has no effect
// before its last one. For anything else (a bignum, an error, a redefined name) the machine
// leaves the region and makes the call for real, so inlining never changes what a program does.

// inlineBudget bounds the nodes of an inlined procedure, with those that it inlines in turn.
const inlineBudget = 40

// inline compiles n as a region, or as a part of the present one, if it can.
func (c *compiler) inline(n *ast.Call, g goal) bool {
	if c.region != nil && c.isCold(n) {
		c.emit(Instr{Op: OpFallback})
		return true
	}
	if budget := inlineBudget; !c.canInline(n, true, &budget) {
		return false
	}
	f := &Fallback{call: n, goal: g}
	if inner := c.negated(n); inner != nil && g.kind == toBranch {
		f.call, f.negation, g.sense = inner, n, !g.sense
	}
	f.operands = c.operands(f.call.Operands, f.call.RightToLeft)
	if c.region != nil {
		c.expand(f, g)
		return true
	}
	f.link = c.top
	f.start = c.here()
	c.reserve(3 + len(f.operands))
	c.top = f.link
	site := c.site(f.call)
	site.Fallback = f
	c.region = site
	stopped := c.stopped
	c.expand(f, g)
	if len(c.instrs) == f.start {
		// The region needs an instruction to be replaced when an assumption fails.
		c.emit(Instr{Op: OpMove})
	}
	// The real call may go on from the end, or to the target, whether or not the region does.
	c.stopped = stopped || g.kind == toReturn
	if g.kind == toBranch {
		g.target.used = true
	}
	c.region = nil
	f.end = c.here()
	return true
}

// canInline reports whether the operator of n can be inlined. It may have an effect only when
// it is the last thing that the region does.
func (c *compiler) canInline(n *ast.Call, last bool, budget *int) bool {
	g := c.stable(n.Operator)
	if g == nil {
		return false
	}
	if g.Value.Is(value.KindPrimitive) {
		i, ok := intrinsicOf(g.Value.Primitive(), len(n.Operands))
		return ok && (last || i.shape != mutation)
	}
	l := lambdaOf(g)
	return l != nil && !l.Rest && l.Self == nil && len(l.Free) == 0 && len(n.Operands) == l.Scope.Params &&
		isSimple(l.Scope) && c.fitsRegion(l.Body, last, budget)
}

func isSimple(s *ast.Scope) bool {
	return len(s.Vars) == s.Params && !slices.ContainsFunc(s.Vars, (*ast.Variable).Boxed)
}

func (c *compiler) fitsRegion(n ast.Node, last bool, budget *int) bool {
	*budget--
	if *budget < 0 {
		return false
	}
	all := func(nodes ...ast.Node) bool {
		return !slices.ContainsFunc(nodes, func(n ast.Node) bool { return !c.fitsRegion(n, false, budget) })
	}
	switch n := n.(type) {
	case *ast.Const, *ast.Local, *ast.Global:
		return true
	case *ast.If:
		return all(n.Test) && c.fitsRegion(n.Then, last, budget) && c.fitsRegion(n.Else, last, budget)
	case *ast.Or:
		return all(n.First) && c.fitsRegion(n.Second, last, budget)
	case *ast.Let:
		return isSimple(n.Scope) && all(n.Inits...) && c.fitsRegion(n.Body, last, budget)
	case *ast.Call:
		return c.isCold(n) || all(n.Operands...) && c.canInline(n, last, budget)
	}
	return false
}

// isCold reports whether n is a call that a region leaves to its fallback.
func (c *compiler) isCold(n *ast.Call) bool {
	g, ok := n.Operator.(*ast.Global)
	if !ok {
		return false
	}
	name := g.Var.Name.Name()
	return name == "error" || name == "%wrong-type" || name == "%force" || strings.HasPrefix(name, "%not-a-")
}

// negated returns the call in (not call), if that can be inlined.
func (c *compiler) negated(n *ast.Call) *ast.Call {
	if v := c.stable(n.Operator).Value; v.Is(value.KindPrimitive) {
		if i, _ := intrinsicOf(v.Primitive(), len(n.Operands)); i.op == OpIs && i.k.IsFalse() {
			budget := inlineBudget
			if inner, ok := n.Operands[0].(*ast.Call); ok && c.canInline(inner, true, &budget) {
				return inner
			}
		}
	}
	return nil
}

// folded returns a constant for a global such as false or nil that a region reads, and otherwise n.
func (c *compiler) folded(n ast.Node) ast.Node {
	if g := c.stable(n); g != nil && c.region != nil && (g.Value.IsBool() || g.Value.IsNull()) {
		c.code.assume(g, c.region.Fallback.start)
		return &ast.Const{Value: g.Value}
	}
	return n
}

// expand emits the work of a call whose operands are at hand.
func (c *compiler) expand(f *Fallback, g goal) {
	start := c.region.Fallback.start
	if f.negation != nil {
		c.code.assume(c.stable(f.negation.Operator), start)
	}
	operator := c.stable(f.call.Operator)
	c.code.assume(operator, start)
	if l := lambdaOf(operator); l != nil {
		c.bind(l.Scope, f.operands)
		c.expr(l.Body, g)
		return
	}
	i, _ := intrinsicOf(operator.Value.Primitive(), len(f.operands))
	c.intrinsic(i, slices.Clone(f.operands), g)
}
