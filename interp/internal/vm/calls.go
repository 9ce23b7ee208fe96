package vm

import (
	"slices"
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// callAgain is returned by a primitive that has put another call into its frame.
type callAgain struct{}

func (callAgain) Error() string { return "call again" }

// call enters the procedure in the present frame, whatever stands in the way. Machine.pc is the
// instruction to blame for a failure.
func (m *Machine) call() error {
	if m.fuel < 0 {
		if err := m.checkpoint(nil); err != nil {
			return err
		}
	}
	if uintptr(m.fp) > m.limit {
		if err := m.makeRoom(); err != nil {
			return err
		}
	}
	switch callee := *m.slot(0); {
	case callee.Is(value.KindClosure):
		t := callee.Template()
		if !Accepts(callee, m.argc) {
			return m.wrongCount()
		}
		m.dropTailCaller(t)
		m.pc = (*compile.Instr)(t.Entry)
	case callee.Is(value.KindPrimitive):
		if !Accepts(callee, m.argc) {
			return m.wrongCount()
		}
		result, err := callee.Primitive().Fn(m.args())
		if err != nil {
			return err
		}
		m.deliver(result)
	case callee.Is(value.KindParameter):
		if m.argc == 1 {
			_, err := m.Runtime.Delegate("%set-parameter!", callee, m.args()[0])
			return err
		}
		if m.argc > 0 {
			return m.wrongCount()
		}
		m.deliver(m.Runtime.ParameterValue(callee.Parameter()))
	default:
		return m.notCallable()
	}
	return nil
}

// Arity returns the least and the greatest number of arguments that a procedure takes.
func Arity(procedure value.Value) (least, most int) {
	switch {
	case procedure.Is(value.KindPrimitive):
		return procedure.Primitive().MinArgs, procedure.Primitive().MaxArgs
	case !procedure.Is(value.KindClosure):
		return 0, 0
	}
	n := int(procedure.Template().Arity)
	if n < 0 {
		return ^n, value.Variadic
	}
	return n, n
}

// Accepts reports whether a procedure takes n arguments.
func Accepts(procedure value.Value, n int) bool {
	least, most := Arity(procedure)
	return least <= n && n <= most
}

// dropTailCaller completes a tail call from plain code, by moving the frame over its caller's.
// The caller is kept for the backtrace when it is a top-level form or the callee is ours. That
// costs a bounded amount of stack, as plain code gives way to optimised code unless it is watched.
func (m *Machine) dropTailCaller(callee *value.Template) {
	l := linkOf(m.fp)
	call := l.to.Previous()
	if call.Base != compile.OpPlainTail {
		return
	}
	if caller := call.Site.Code; caller.Plain && call.Site.Node.Place().Known() {
		if caller.Procedure.Lambda.Parent == nil || callee.Builtin && m.keepsCallers() {
			return
		}
	}
	from := m.index(m.fp)
	to := from - l.slotsBelow()
	copy(m.stack[to:], m.stack[from:from+1+m.argc])
	m.moveTo(to)
	linkOf(m.fp).info |= tailFlag
}

func (m *Machine) keepsCallers() bool {
	if m.watchers == nil {
		return m.Threshold <= DefaultThreshold
	}
	const shallow = 1000
	return !slices.ContainsFunc(m.watchers, func(w *Watcher) bool { return !w.KeepCallers && w.Only == nil }) && m.Height() < shallow
}

// apply replaces the present frame's call with another, and makes it.
func (m *Machine) apply(procedure value.Value, args []value.Value) error {
	m.replaceCall(procedure, args)
	return m.call()
}

func (m *Machine) replaceCall(procedure value.Value, args []value.Value) {
	m.fuel--
	m.grow(m.index(m.fp) + len(args))
	m.argc = len(args)
	copy(m.args(), args)
	*m.slot(0) = procedure
}

// TailCall returns from a primitive by calling procedure in its place. Unlike builtin.Call it
// allocates nothing; args may be a part of the primitive's own.
func (m *Machine) TailCall(procedure value.Value, args ...value.Value) (value.Value, error) {
	m.replaceCall(procedure, args)
	return value.Value{}, callAgain{}
}

// Apply is the primitive apply: the last of args is a list of further arguments.
func (m *Machine) Apply(args []value.Value) (value.Value, error) {
	last := len(args) - 1
	list := args[last]
	n, ok := value.Length(list)
	if !ok {
		return builtin.WrongType(last, "a list")
	}
	if last+n > spareSlots {
		if err := m.Runtime.Reserve(n, 2*limits.ValueSize); err != nil {
			return builtin.Fail(err)
		}
		m.grow(m.index(m.fp) + last + n)
	}
	// The procedure and the arguments before the list move down, over apply itself.
	m.fuel--
	m.argc = last - 1 + n
	frame := unsafe.Slice(m.slot(0), 1+m.argc)
	frame[0] = args[0]
	if last > 1 {
		copy(frame[1:], args[1:last])
	}
	for i := last; i < len(frame); i++ {
		frame[i], list = pairOf(&list).Car, pairOf(&list).Cdr
	}
	for _, w := range m.watchers {
		if w.Applied != nil {
			w.Applied(*m.slot(0), m.args())
		}
	}
	return value.Value{}, callAgain{}
}

// pushFrame starts an empty frame above that of the present instruction, which returns to the
// next one.
func (m *Machine) pushFrame() {
	distance := m.pc.Site.Top + word
	m.fp, m.argc = unsafe.Add(m.fp, distance), 0
	*linkOf(m.fp) = link{m.pc.Next(), int64(distance)}
	*m.slot(0) = value.Unspecified()
}
