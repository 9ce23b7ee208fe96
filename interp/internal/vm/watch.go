package vm

import (
	"slices"
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Watcher is told what the user's code does; the library's is never watched. Any hook may be nil.
//
// A hook may block, add and remove watchers, and use Height, Backtrace and Call. Its error is
// raised where the program stands, except that after a builtin.TailCall the program goes on.
type Watcher struct {
	// Step is called before an expression is evaluated.
	Step func(Step) error
	// Enter is called when a procedure or a let has made its frame.
	Enter func(Entry) error
	// Made is called with each new closure, those of promises included.
	Made func(closure value.Value)
	// Assigned is called after each define and set!.
	Assigned func(Assignment) error
	// Applied is called when apply is about to call procedure. It must not keep args.
	Applied func(procedure value.Value, args []value.Value)
	// Failed is called when a call ends in a failure, before any dynamic-wind is left.
	Failed func(*Failure)
	// Captured is called when call/cc has made the continuation k, before it calls receiver.
	Captured func(k, receiver value.Value)
	// Resumed is called before control jumps to the continuation k with a result. If dynamic-wind
	// thunks must run first, it is called with winding set, and again after them.
	Resumed func(k, result value.Value, winding bool)
	// KeepCallers keeps, on a shallow stack, a frame that ends in a tail call to the library.
	KeepCallers bool
	// Only, if set, accepts the procedures that the watcher needs to see. The others may go on to
	// optimised code, which calls no hooks. Call Watch again when it comes to accept more.
	Only func(*ast.Lambda) bool
}

// Step is an expression that is about to be evaluated.
type Step struct {
	Node  ast.Node
	Frame *Frame
	// Major is false for a variable that is only an operand, and for the store that ends a set!.
	Major bool
	// Inert is set for an operand whose value is fixed. It has a step only where it starts a line.
	Inert bool
}

// Entry is a new frame. Its first Scope.Params variables are the arguments.
type Entry struct {
	Frame *Frame
	// Node is the *ast.Lambda or the *ast.Let.
	Node ast.Node
	// Procedure is the closure that was called, and not a procedure for a let.
	Procedure value.Value
}

// Assignment is a define or a set! that has been done. One of Global and Local is set.
type Assignment struct {
	Global *env.Global
	Local  *ast.Variable
	// Frame is the one that holds Local.
	Frame *Frame
	// Node is an *ast.SetGlobal or *ast.SetLocal, or the *ast.Lambda of an internal definition.
	Node ast.Node
}

// Watch adds a watcher, which stays across cells until Unwatch. While there is one, all the
// user's procedures that it needs are entered in plain code.
func (m *Machine) Watch(w *Watcher) {
	if !slices.Contains(m.watchers, w) {
		m.watchers = append(slices.Clip(m.watchers), w)
	}
	demote(&m.promoted)
	demote(&m.promotedMakers)
}

// isWatched reports whether a watcher needs to see the calls of l.
func (m *Machine) isWatched(l *ast.Lambda) bool {
	return slices.ContainsFunc(m.watchers, func(w *Watcher) bool { return w.Only == nil || w.Only(l) })
}

// WatchesAll reports whether a watcher needs to see all of the user's code.
func (m *Machine) WatchesAll() bool {
	return slices.ContainsFunc(m.watchers, func(w *Watcher) bool { return w.Only == nil })
}

// CallUnwatched is Call, hidden from the watchers. It is for a procedure that only helps to show
// a value, and so is no part of the evaluation.
func (m *Machine) CallUnwatched(procedure value.Value, args ...value.Value) (value.Value, error) {
	watchers := m.watchers
	m.watchers = nil
	result, err := m.Call(procedure, args...)
	for _, w := range watchers {
		m.Watch(w)
	}
	return result, err
}

// Unwatch removes a watcher, if it is there.
func (m *Machine) Unwatch(w *Watcher) {
	m.watchers = slices.DeleteFunc(slices.Clone(m.watchers), func(other *Watcher) bool { return other == w })
	if len(m.watchers) == 0 {
		m.watchers = nil
	}
}

// OnReturn, called from the Enter hook of a procedure, has f called with the procedure's result.
// It adds one to the Height, so tail calls that all ask for it use stack. A continuation may
// make f be called never, or more than once.
func (m *Machine) OnReturn(f func(result value.Value) error) {
	const wrapper = 2
	index := m.index(m.fp)
	m.grow(index + wrapper)
	copy(m.stack[index+wrapper:], m.stack[index:index+int(m.pc.Site.Top/word)])
	m.stack[index] = value.Raw(unsafe.Pointer(&f), 0)
	m.moveTo(index + wrapper)
	*linkOf(m.fp) = link{&left[1], int64(wrapper * word)}
}

// ReturnIsWatched, called from the Enter hook of a procedure, reports whether its result goes
// straight to a function given to OnReturn, as it does after a tail call from a procedure that had one.
func (m *Machine) ReturnIsWatched() bool { return linkOf(m.fp).to == &left[1] }

func (m *Machine) left() error {
	result := *m.slot(word)
	m.argc = 0
	if err := (*(*func(value.Value) error)(m.slot(0).Pointer()))(result); err != nil {
		return err
	}
	m.deliver(result)
	return nil
}

// notify tells the watchers of the present instruction, and moves on.
func (m *Machine) notify() (err error) {
	pc := m.pc
	for _, w := range m.watchers {
		if failed := m.tell(w, pc); err == nil {
			err = failed
		}
	}
	if err != nil {
		return m.failHere(err)
	}
	m.pc = pc.Next()
	return nil
}

func (m *Machine) tell(w *Watcher, pc *compile.Instr) error {
	frame, node := m.frameIn(pc.Site.Frame), pc.Site.Node
	switch pc.Base {
	case compile.OpStep:
		if w.Step != nil {
			return w.Step(Step{node, frame, pc.Sense, pc.A == 1})
		}
	case compile.OpEntered:
		if _, isCall := node.(*ast.Lambda); isCall && w.Enter != nil {
			return w.Enter(Entry{frame, node, *m.slot(0)})
		} else if w.Enter != nil {
			return w.Enter(Entry{Frame: frame, Node: node})
		}
	case compile.OpMade:
		if w.Made != nil {
			w.Made(*m.slot(pc.A))
		}
	case compile.OpAssigned:
		v := constantOf[ast.Variable](pc)
		for frame != nil && frame.Scope != v.Scope {
			frame = frame.Parent
		}
		if w.Assigned != nil {
			return w.Assigned(Assignment{Local: v, Frame: frame, Node: node})
		}
	default:
		if w.Assigned != nil {
			return w.Assigned(Assignment{Global: constantOf[global](pc), Node: node})
		}
	}
	return nil
}
