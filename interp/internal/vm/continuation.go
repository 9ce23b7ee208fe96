package vm

import (
	"slices"
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The slots of a continuation.
const (
	framesSlot = iota
	windsSlot
	handlersSlot
	bindingsSlot
	continuationSlots
)

// CallWithContinuation is the primitive call/cc.
func (m *Machine) CallWithContinuation(args []value.Value) (value.Value, error) {
	receiver := args[0]
	if !receiver.IsProcedure() {
		return builtin.WrongType(0, "a procedure")
	}
	m.dropTailCaller(&m.continuation)
	k := value.NewClosure(&m.continuation, continuationSlots)
	slots := k.Slots()
	slots[framesSlot] = value.Raw(unsafe.Pointer(m.capture()), 0)
	slots[windsSlot], slots[handlersSlot], slots[bindingsSlot] = m.Winds, m.Handlers, m.Runtime.Bindings
	if err := m.checkDepth(); err != nil {
		return builtin.Fail(err)
	}
	for _, w := range m.watchers {
		if w.Captured != nil {
			w.Captured(k, receiver)
		}
	}
	return m.TailCall(receiver, k)
}

// resume is the body of a continuation. The library runs the dynamic-wind procedures on the way,
// and then calls the continuation again.
func (m *Machine) resume() error {
	k := *m.slot(0)
	slots := k.Slots()
	result := *m.slot(word)
	if m.argc != 1 {
		result = value.Values(slices.Clone(m.args())...)
	}
	winding := slots[windsSlot] != m.Winds
	for _, w := range m.watchers {
		if w.Resumed != nil {
			w.Resumed(k, result, winding)
		}
	}
	if winding {
		_, err := m.Runtime.Delegate("%wind-to-and-resume", slots[windsSlot], k, result)
		return err
	}
	m.Handlers, m.Runtime.Bindings = slots[handlersSlot], slots[bindingsSlot]
	m.restart((*segment)(slots[framesSlot].Pointer()))
	return m.returnBelow(result)
}
