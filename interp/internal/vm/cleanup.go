package vm

import "github.com/lectern-scheme/lectern/interp/internal/value"

// cleanUp undoes what the library's own forms, such as fluid-let, had changed when a run was
// stopped. It runs no code of the program's, so it needs no limits and cannot hold up the stop.
func (m *Machine) cleanUp(winds value.Value) {
	watchers := m.watchers
	m.watchers = nil
	defer func() { m.watchers = watchers }()
	m.Runtime.Unmetered(func() {
		if undo, err := m.Runtime.Library("%undo-own-winds"); err == nil {
			_, _ = m.Call(undo, winds, value.Null()) // The stop is what is reported.
		}
	})
}
