// Package vm is the register machine. Its stack is its own, never Go's, which gives tail calls,
// deep recursion, continuations and interrupts.
package vm

import (
	"errors"
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Machine runs the code of one session, on one goroutine at a time.
type Machine struct {
	activation
	// fuel is the number of calls and loop rounds that are left before the next checkpoint, and
	// issued is what that number was at the last one.
	fuel, issued int
	err          error
	Runtime      *session.Runtime
	// watchers is nil while nobody watches, and is replaced rather than changed.
	watchers []*Watcher

	// Threshold is the number of calls after which a procedure is optimised.
	Threshold int
	// Stress makes every call a checkpoint that tidies the stack, for tests.
	Stress bool
	// Unfused makes the machine do each instruction by itself, for tests.
	Unfused bool
	tiers
	tidyState
	// slack is the number of slots that must be free above any frame.
	slack   int
	nesting int
	spare   []value.Value
	// lastRaise is where the exception that is being handled came from.
	lastRaise *Failure
	partial   map[value.Value]*Frame
	// continuation is the template of all continuations.
	continuation value.Template
}

// activation is the state of one Call.
type activation struct {
	pc *compile.Instr
	fp unsafe.Pointer
	// limit is the highest address at which a frame may start.
	limit uintptr
	argc  int
	stack []value.Value
	// below is the rest of the continuation, under the stack.
	below *segment
	// Winds and Handlers are the lists of dynamic-wind records and exception handlers in force.
	Winds, Handlers value.Value
}

// New returns a machine for a session.
func New(rt *session.Runtime) *Machine {
	m := &Machine{Runtime: rt, Threshold: DefaultThreshold, slack: minSlack}
	m.Winds, m.Handlers = value.Null(), value.Null()
	m.continuation = value.Template{Entry: unsafe.Pointer(&resume), Arity: ^0, Builtin: true, Continuation: true}
	return m
}

// Thunk returns the procedure that runs a top-level form.
func (m *Machine) Thunk(top *ast.Lambda) value.Value {
	ast.Analyse(top)
	return value.NewClosure(compile.Template(top), 0)
}

// Call applies a procedure on a stack of its own, with no handlers. The error is a *Failure.
// Primitives must not use it for procedures of the user's: they return builtin.Call instead.
func (m *Machine) Call(procedure value.Value, args ...value.Value) (value.Value, error) {
	result, _, err := m.CallChecked(procedure, args...)
	return result, err
}

// CallChecked is Call. It also reports whether the procedure returned, rather than jumping to a
// continuation of an earlier Call that then ran to its own end.
func (m *Machine) CallChecked(procedure value.Value, args ...value.Value) (result value.Value, returned bool, err error) {
	const maxNesting = 200
	if m.nesting == maxNesting {
		return result, false, &Failure{Stop: &limits.Stop{
			Reason: limits.TooDeep, Message: "macros and libraries are running inside each other too deeply",
		}}
	}
	outer, bindings, root := m.activation, m.Runtime.Bindings, &segment{}
	m.chargeSteps()
	m.nesting++
	m.begin(root)
	result, err = m.run(procedure, args)
	returned = m.below == root
	m.nesting--
	m.chargeSteps()
	m.release()
	m.activation, m.Runtime.Bindings = outer, bindings
	if m.stack != nil {
		m.grow(m.index(m.fp) + m.argc)
	} else {
		m.lastRaise, m.partial = nil, nil
	}
	if failure, ok := errors.AsType[*Failure](err); ok && failure.Stop != nil && failure.Winds.IsPair() {
		m.cleanUp(failure.Winds)
	}
	return result, returned, err
}

// halt ends a run, with a result or a failure.
type halt struct {
	result  value.Value
	failure *Failure
}

func (halt) Error() string { return "halt" }

// run makes a call, and goes on until the stack's root is reached or the program fails.
func (m *Machine) run(procedure value.Value, args []value.Value) (result value.Value, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = m.fault(r)
		}
	}()
	err = m.apply(procedure, args)
	for {
		for err != nil {
			if end, ok := err.(halt); ok { // It is never wrapped.
				if end.failure != nil {
					return result, end.failure
				}
				return end.result, nil
			}
			err = m.recoverFrom(err)
		}
		switch m.loop() {
		case exitSlow:
			err = m.slowInstruction()
		case exitStuck:
			err = m.stuck()
		case exitCall:
			err = m.call()
		case exitError:
			err, m.err = m.err, nil
		}
	}
}

func (m *Machine) loop() exit {
	if m.Unfused {
		return m.unfusedLoop()
	}
	return m.fusedLoop()
}

func (m *Machine) slot(s compile.Slot) *value.Value { return at(m.fp, s) }

// args returns the arguments in the present frame, while its procedure has not started.
func (m *Machine) args() []value.Value {
	first := m.index(m.fp) + 1
	return m.stack[first : first+m.argc : first+m.argc]
}

// checkpointInterval is how many calls and loop rounds pass between checkpoints.
const checkpointInterval = 4096

// chargeSteps charges the meter for the fuel that was used, and takes the rest away, so that the
// next call or loop round is a checkpoint.
func (m *Machine) chargeSteps() {
	m.Runtime.Steps += int64(m.issued - m.fuel)
	m.fuel, m.issued = 0, 0
}

// Steps returns the steps of the running cell so far.
func (m *Machine) Steps() int64 { return m.Runtime.Steps + int64(m.issued-m.fuel) }

// checkpoint serves interrupts, the step budget and the memory limit. next is as for tidy.
func (m *Machine) checkpoint(next *compile.Instr) error {
	m.chargeSteps()
	if err := m.Runtime.Poll(); err != nil {
		return err
	}
	if m.needsTidying() {
		m.tidy(next)
	}
	m.issued = checkpointInterval
	if m.Stress {
		m.issued = 0
	} else if limit := m.Runtime.StepLimit; limit > 0 {
		m.issued = int(max(0, min(checkpointInterval, limit-m.Runtime.Steps)))
	}
	m.fuel = m.issued
	return nil
}
