package vm

import (
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Frame is a frame of the environment model. Plain code makes one for each call and each let, and
// its closures point at theirs, so one frame is always the same *Frame. The global frame is nil.
type Frame struct {
	// Scope names the variables.
	Scope  *ast.Scope
	Parent *Frame
	// Partial is set for a frame that was worked out from a closure of optimised code. It has
	// only the variables that the closure uses, and other closures get a frame of their own.
	Partial bool
	values  []value.Value
}

// Value returns the present value of Scope.Vars[i]. It is value.Unassigned() before the
// variable's definition, and value.Unbound() where a partial frame lacks it.
func (f *Frame) Value(i int) value.Value {
	v := f.values[i]
	if v.Is(value.KindBox) {
		return *v.Box()
	}
	return v
}

// Box returns a box that holds Scope.Vars[i], and whether it is the one that the program uses.
func (f *Frame) Box(i int) (box value.Value, shared bool) {
	switch v := f.values[i]; {
	case v.Is(value.KindBox):
		return v, true
	case v.IsPlaceholder():
		return value.Box(value.Unassigned()), false
	default:
		return value.Box(v), false
	}
}

// LambdaOf returns the lambda expression of a procedure, or nil if it has none.
func LambdaOf(procedure value.Value) *ast.Lambda {
	if procedure.Is(value.KindClosure) {
		if p, ok := procedure.Template().Code.(*compile.Procedure); ok {
			return p.Lambda
		}
	}
	return nil
}

// FrameOf returns the frame in which a closure that has a lambda was made.
func (m *Machine) FrameOf(closure value.Value) *Frame { return m.frameOf(closure, true) }

func (m *Machine) frameOf(closure value.Value, remember bool) *Frame {
	l, slots := LambdaOf(closure), closure.Slots()
	if len(slots) > len(l.Free) {
		return (*Frame)(slots[len(l.Free)].Pointer())
	}
	frame := m.partial[closure]
	if frame == nil {
		frame = partialFrame(closure)
	}
	if remember && frame != nil {
		if m.partial == nil {
			m.partial = map[value.Value]*Frame{}
		}
		m.partial[closure] = frame
	}
	return frame
}

func partialFrame(closure value.Value) (innermost *Frame) {
	l := LambdaOf(closure)
	frames := map[*ast.Scope]*Frame{}
	next := &innermost
	for s := l.Scope.Parent.Visible(); s != nil; s = s.Parent.Visible() {
		f := &Frame{Scope: s, Partial: true, values: make([]value.Value, len(s.Vars))}
		for i := range f.values {
			f.values[i] = value.Unbound()
		}
		frames[s], *next, next = f, f, &f.Parent
	}
	note := func(v *ast.Variable, content value.Value) {
		if v != nil && frames[v.Scope] != nil {
			frames[v.Scope].values[v.Index] = content
		}
	}
	for i, v := range l.Free {
		note(v, closure.Slots()[i])
	}
	note(l.Self, closure)
	return innermost
}

func (m *Machine) frameIn(s compile.Slot) *Frame {
	if s == 0 {
		return nil
	}
	return (*Frame)(m.slot(s).Pointer())
}

func (m *Machine) makeFrame() {
	site := m.pc.Site
	f := &Frame{Scope: site.Scope, Parent: m.frameIn(m.pc.B), values: make([]value.Value, len(site.Slots))}
	for i, s := range site.Slots {
		m.record(f, i, *m.slot(s))
	}
	*m.slot(m.pc.A) = value.Raw(unsafe.Pointer(f), 0)
}

func (m *Machine) record(f *Frame, i int, v value.Value) {
	f.values[i] = v
	if v.IsStream() {
		m.streamFrames = appendWeak(m.streamFrames, f)
	}
}
