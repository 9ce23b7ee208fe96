package compile

import (
	"unsafe"
	"weak"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Procedure is the compiled forms of one lambda expression: the Code of its value.Template.
type Procedure struct {
	Lambda *ast.Lambda
	// Calls counts the calls since optimised code was last discarded.
	Calls int
	// Form is the number of the top-level form in which a call was last counted.
	Form int

	plain, optimised *Code
}

// resolver is the entry of every procedure until it has optimised code. It is never written.
var resolver = [2]Instr{{Op: OpResolve, Base: OpResolve}}

// Template returns what the closures of an analysed lambda share.
func Template(l *ast.Lambda) *value.Template {
	if l.Template == nil {
		arity := int32(l.Required())
		if l.Rest {
			arity = ^arity
		}
		l.Template = &value.Template{
			Entry: unsafe.Pointer(&resolver), Arity: arity, Name: l.Name, Builtin: l.Library,
			Code: &Procedure{Lambda: l},
		}
	}
	return l.Template
}

// Place returns where the lambda expression was written.
func (p *Procedure) Place() source.Span { return p.Lambda.Span }

// Plain returns the procedure's plain code. An error is the meter's.
func (p *Procedure) Plain(meter *limits.Meter) (_ *Code, err error) {
	if p.plain == nil {
		p.plain, err = compile(p, true, meter)
	}
	return p.plain, err
}

// MakesClosures reports whether the procedure has plain code that does.
func (p *Procedure) MakesClosures() bool { return p.plain != nil && p.plain.MakesClosures }

// Promote makes calls go straight to optimised code, which it returns. An error is the meter's.
func (p *Procedure) Promote(meter *limits.Meter) (_ *Code, err error) {
	if p.optimised == nil {
		p.optimised, err = compile(p, false, meter)
		if err != nil {
			return nil, err
		}
	}
	p.Lambda.Template.Entry = unsafe.Pointer(p.optimised.Entry())
	return p.optimised, nil
}

// Demote sends calls through OpResolve again.
func (p *Procedure) Demote() { p.Lambda.Template.Entry = unsafe.Pointer(&resolver) }

// Code is one compilation of a procedure.
type Code struct {
	Procedure *Procedure
	Plain     bool
	// MakesClosures is set when a lambda expression in it is evaluated to a closure.
	MakesClosures bool
	// Size bounds the slots that a frame uses.
	Size Slot

	instrs []Instr
	// fused is set while an instruction may also do the work of others.
	fused bool
	// assumptions lists, for each global, the instructions that rely on its value.
	assumptions map[*env.Global][]int
}

// Entry returns the first instruction.
func (c *Code) Entry() *Instr { return &c.instrs[0] }

// assume records that the instruction at index relies on g's present value.
func (c *Code) assume(g *env.Global, index int) {
	if g.Home.Sealed {
		return
	}
	if c.assumptions == nil {
		c.assumptions = map[*env.Global][]int{}
	}
	if c.assumptions[g] == nil {
		g.Depend(dependent{weak.Make(c)})
	}
	c.assumptions[g] = append(c.assumptions[g], index)
}

// dependent is weak so that a long session does not keep the code of every procedure it replaced.
type dependent struct{ code weak.Pointer[Code] }

func (d dependent) Alive() bool { return d.code.Value() != nil }

// Invalidate retires the code, and repairs it for the frames and continuations that are still in it.
func (d dependent) Invalidate(g *env.Global) {
	c := d.code.Value()
	if c == nil {
		return
	}
	if c.fused {
		c.fused = false
		unfuse(c.instrs)
	}
	for _, index := range c.assumptions[g] {
		c.instrs[index].stopAssuming(g)
	}
	if p := c.Procedure; p.optimised == c {
		p.optimised, p.Calls = nil, 0
		p.Demote()
	}
}

// stopAssuming changes i so that it no longer relies on the value of g.
func (i *Instr) stopAssuming(g *env.Global) {
	switch i.Base {
	case OpLoop, OpTailKnown, OpTailGlobal:
		i.Base, i.K = OpTailGlobal, pointer(g)
	case OpCallSelf, OpCallKnown, OpCallGlobal:
		i.Base, i.K = OpCallGlobal, pointer(g)
	default:
		i.Base = OpFallback
	}
	i.Op = i.Base
}
