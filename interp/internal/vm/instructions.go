package vm

import (
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// slowInstruction does an instruction that is too rare or too large for the main loop.
func (m *Machine) slowInstruction() error {
	pc := m.pc
	switch pc.Base {
	case compile.OpLoop:
		header := pc.Target()
		if err := m.checkpoint(header); err != nil {
			return m.failHere(err)
		}
		m.pc = header
		return nil
	case compile.OpResolve:
		return m.resolve()
	case compile.OpResume:
		return m.resume()
	case compile.OpUnderflow:
		return m.returnBelow(m.stack[bottom-1])
	case compile.OpLeft:
		return m.left()
	case compile.OpStep, compile.OpEntered, compile.OpMade, compile.OpAssigned:
		return m.notify()
	case compile.OpSetGlobal, compile.OpAssign:
		return m.assignGlobal()
	case compile.OpCheckGlobal:
		if g := constantOf[global](pc); g.Value.IsPlaceholder() {
			return m.failHere(&Unusable{Global: g})
		}
	case compile.OpRest:
		rest, err := m.Runtime.ListOf(m.args()[pc.A/word-1:])
		if err != nil {
			return m.failHere(err)
		}
		*m.slot(pc.A) = rest
	case compile.OpOuterFrame:
		*m.slot(pc.A) = value.Raw(unsafe.Pointer(m.frameOf(*m.slot(0), m.WatchesAll())), 0)
	case compile.OpFrame:
		m.makeFrame()
	case compile.OpNote:
		m.record(m.frameIn(pc.A), int(pc.B), *m.slot(pc.C))
	default:
		panic("vm: unknown instruction")
	}
	m.pc = pc.Next()
	return nil
}

// stuck deals with an instruction whose operands are not of the common case.
func (m *Machine) stuck() error {
	pc := m.pc
	if pc.Site.Fallback != nil {
		m.pc = pc.Site.Leave()
		return nil
	}
	if pc.Base == compile.OpGlobal {
		return m.failHere(&Unusable{Global: constantOf[global](pc)})
	}
	return m.failHere(&Unusable{Local: pc.Site.Node.(*ast.Local).Var})
}

// failHere fails at an instruction that is not a call. Errors are dealt with in a frame of their own.
func (m *Machine) failHere(err error) error {
	m.pushFrame()
	return err
}

func (m *Machine) assignGlobal() error {
	pc := m.pc
	g, v := constantOf[global](pc), *m.slot(pc.A)
	switch {
	case pc.Site.Node.(*ast.SetGlobal).Define:
		g.Define(v)
	case g.Value.Is(value.KindUnbound):
		return m.failHere(&Unusable{Global: g, Assigning: true})
	default:
		g.Assign(v)
	}
	if m.watchers != nil && !pc.Site.Within.Library {
		return m.notify()
	}
	m.pc = pc.Next()
	return nil
}
