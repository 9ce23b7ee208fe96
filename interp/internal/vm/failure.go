package vm

import (
	"errors"
	"fmt"
	"iter"
	"runtime/debug"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Failure is an exception that nothing handled, or a stop.
type Failure struct {
	Raised value.Value
	Stop   *limits.Stop
	// Winds is what Machine.Winds was; the zero Value where that is unknown.
	Winds value.Value
	// Guest is set by a watcher if an evaluator written in Scheme was running. It has a line for each
	// expression that the evaluator was in the middle of, innermost first.
	Guest []string

	// at is the instruction that failed, and stack the continuation of the call that it made.
	at    *compile.Instr
	stack *segment
}

func (f *Failure) Error() string {
	if f.Stop != nil {
		return f.Stop.Message
	}
	return "an exception was not handled"
}

// Condition returns what was raised, if that is an error object, and otherwise nil.
func (f *Failure) Condition() *value.Condition {
	condition, _ := value.As[*value.Condition](f.Raised)
	return condition
}

// Unwrap returns the stop, if the failure is one.
func (f *Failure) Unwrap() error {
	if f.Stop == nil {
		return nil
	}
	return f.Stop
}

// FailureOf returns the failure for an error that arose outside the machine.
func FailureOf(err error) *Failure {
	if stop, ok := errors.AsType[*limits.Stop](err); ok {
		return &Failure{Stop: stop}
	}
	return &Failure{Raised: value.NewObject(&value.Condition{Kind: value.GeneralError, Message: err.Error()})}
}

// Raise is the error with which a primitive raises any value.
type Raise struct {
	Payload     value.Value
	Continuable bool
}

func (*Raise) Error() string { return "raise" }

// recoverFrom acts on an error in the present frame, whose procedure has not started or is a primitive.
func (m *Machine) recoverFrom(err error) error {
	switch err := err.(type) { // The machine's own errors are never wrapped.
	case callAgain:
		return m.call()
	case *builtin.TailCall:
		return m.apply(err.Procedure, err.Args)
	case *limits.Stop:
		return m.fail(m.failure(Failure{Stop: err}))
	case *Raise:
		return m.raise(m.failure(Failure{Raised: err.Payload}), err.Continuable)
	case *Failure:
		// It comes from a macro or a library that ran on a stack of its own.
		if err.Stop != nil {
			return m.recoverFrom(err.Stop)
		}
		return m.raise(m.failure(Failure{Raised: err.Raised}), false)
	}
	return m.raise(m.failure(Failure{Raised: value.NewObject(m.condition(err))}), false)
}

func (m *Machine) failure(f Failure) *Failure {
	f.at, f.stack, f.Winds = m.pc, m.capture(), m.Winds
	return &f
}

func (m *Machine) raise(f *Failure, continuable bool) error {
	if last := m.lastRaise; last != nil && last.Raised == f.Raised && (f.at.Site == nil || f.at.Site.Within.Library) {
		// A guard with no clause for it passes it on: it still comes from where it did.
		f.at, f.stack = last.at, last.stack
	}
	if m.Handlers.IsNull() {
		return m.fail(f)
	}
	m.lastRaise = f
	_, err := m.Runtime.Delegate("%handle", f.Raised, value.Bool(continuable))
	return err
}

// Origin returns the place in a program, not in the library, from which obj was raised, if it is
// the exception that was last handled.
func (m *Machine) Origin(obj value.Value) (span source.Span) {
	if m.lastRaise != nil && m.lastRaise.Raised == obj {
		for a := range m.lastRaise.Backtrace() {
			if span := a.Node.Place(); span.Known() && !span.File.Library {
				return span
			}
		}
	}
	return span
}

func (m *Machine) fail(f *Failure) error {
	for _, w := range m.watchers {
		if w.Failed != nil {
			w.Failed(f)
		}
	}
	return halt{failure: f}
}

// fault turns a panic into a failure. No handler sees it, since the stack may be in any state.
func (m *Machine) fault(panicked any) *Failure {
	name := ""
	if callee := *m.slot(0); callee.Is(value.KindPrimitive) {
		name = callee.Primitive().Name
	}
	return &Failure{Raised: value.NewObject(Fault(name, panicked)), at: m.pc}
}

// Fault returns the condition for a panic in the named procedure, which may be unknown.
func Fault(name string, panicked any) *value.Condition {
	message := "something went wrong inside Lectern"
	if name != "" {
		message = name + ": " + message
	}
	return &value.Condition{
		Kind: value.InternalError, Message: message,
		Hint:  "This is a bug in Lectern, not in your program. Please report it, with the code that led here.",
		Cause: fmt.Errorf("panic: %v\n%s", panicked, debug.Stack()),
	}
}

// Activation is a procedure that is in the middle of evaluating an expression.
type Activation struct {
	Node ast.Node
	// Within is the lambda that Node was written in.
	Within *ast.Lambda
	// Frame is the record of its variables: nil at top level, and in optimised code.
	Frame *Frame
	// AfterTailCall is set when it has taken the place of the procedure that its caller called.
	AfterTailCall bool
}

// Backtrace yields the activations at the time of the failure, innermost first. Those of the
// library are included.
func (f *Failure) Backtrace() iter.Seq[Activation] {
	return func(yield func(Activation) bool) {
		if f.at == nil {
			return
		}
		if !f.failedInPlace() && f.at.Site != nil {
			if !yield(Activation{Node: f.at.Site.Node, Within: f.at.Site.Within, AfterTailCall: true}) {
				return
			}
		}
		f.stack.walk(yield)
	}
}

// failedInPlace reports whether the frame of the failing instruction is still on the stack.
func (f *Failure) failedInPlace() bool {
	s := f.stack
	return s != nil && s.slots != nil && asLink(&s.slots[len(s.slots)-1]).to.Previous() == f.at
}

// Backtrace yields the activations, innermost first. It is for a Watcher's hooks.
func (m *Machine) Backtrace() iter.Seq[Activation] {
	return func(yield func(Activation) bool) {
		index := m.index(m.fp)
		// There is no site while a function given to OnReturn runs.
		if m.pc.Site == nil || yield(activationOf(m.pc.Site, m.stack, index)) {
			(&segment{slots: m.stack[bottom-1 : index], next: m.below}).walk(yield)
		}
	}
}

func (s *segment) walk(yield func(Activation) bool) {
	s.eachFrame(func(slots []value.Value, start, end int) bool {
		site := asLink(&slots[end]).to.Previous().Site
		return site == nil || yield(activationOf(site, slots, start))
	})
}

func activationOf(site *compile.Site, slots []value.Value, frame int) Activation {
	a := Activation{Node: site.Node, Within: site.Within, AfterTailCall: asLink(&slots[frame-1]).info&tailFlag != 0}
	if site.Frame != 0 {
		a.Frame = (*Frame)(slots[frame+int(site.Frame/word)].Pointer())
	}
	return a
}
