package vm

import "github.com/lectern-scheme/lectern/interp/internal/compile"

// CallerHeight returns the Height of the procedure that has called the running primitive, as it would
// be if every tail call had dropped its caller. Plain code keeps some of those, for backtraces.
func (m *Machine) CallerHeight() int {
	height, index := m.Height()-1, m.index(m.fp)
	for index > bottom {
		index -= asLink(&m.stack[index-1]).slotsBelow()
		if index <= bottom || asLink(&m.stack[index-1]).to.Previous().Base != compile.OpPlainTail {
			break
		}
		height--
	}
	return height
}
