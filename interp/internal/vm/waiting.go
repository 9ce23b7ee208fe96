package vm

import (
	"iter"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// WaitingAbove yields the activations that wait for the present one, innermost first, as far as
// they are above the given Height. Those of the library are included. It is for a Watcher's hooks.
func (m *Machine) WaitingAbove(height int) iter.Seq[Activation] {
	return func(yield func(Activation) bool) {
		h := m.Height()
		below := &segment{slots: m.stack[bottom-1 : m.index(m.fp)], next: m.below}
		below.eachFrame(func(slots []value.Value, start, end int) bool {
			h--
			if h <= height {
				return false
			}
			// The frames that OnReturn adds have no site.
			site := asLink(&slots[end]).to.Previous().Site
			return site == nil || yield(activationOf(site, slots, start))
		})
	}
}
