// Package control follows which calls are in progress while the machine is watched: which wait
// for which, which a tail call has ended, and where a continuation leads.
package control

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Call is a call in progress, with what a recorder has noted about it.
type Call[Notes any] struct {
	Notes Notes
	// Caller is the call that will get the result, or nil for the root.
	Caller *Call[Notes]
	// Depth counts the callers.
	Depth int
	// Height is that of the machine's stack where the call was made.
	Height int
	// Ended is set for a call that ended in a tail call of call/cc. Only its place on the stack is left.
	Ended bool
}

// Continuation is one that was captured while a Stack was following.
type Continuation[Notes any] struct {
	// Name is K1, K2 and so on; or empty if a built-in captured it, as guard does.
	Name string
	// Call is the innermost that was in progress.
	Call *Call[Notes]
	// inTail is set if nothing within that call was waiting.
	inTail bool
}

// Stack is the calls in progress. Its recorder passes on what the hooks of a vm.Watcher are told.
type Stack[Notes any] struct {
	// Top is the innermost call, or else a root that stands for the whole expression.
	Top *Call[Notes]
	// Returned is told of each call that returns, after it has left the stack. A call that ends in
	// a tail call never returns: the last of the chain returns in its place.
	Returned func(call *Call[Notes], result value.Value)

	machine       *vm.Machine
	continuations map[value.Value]*Continuation[Notes]
	named         int
	// helpers gives the call that made each procedure that is an ast.Lambda.Helper.
	helpers map[value.Value]*Call[Notes]
}

// NewStack returns a stack that holds only its root.
func NewStack[Notes any](m *vm.Machine, root Notes) *Stack[Notes] {
	return &Stack[Notes]{
		machine: m, Top: &Call[Notes]{Notes: root},
		continuations: map[value.Value]*Continuation[Notes]{}, helpers: map[value.Value]*Call[Notes]{},
	}
}

// Made notes a new closure.
func (s *Stack[Notes]) Made(closure value.Value) {
	if l := vm.LambdaOf(closure); l.Helper && !l.Scope.Hidden {
		s.helpers[closure] = s.Top
	}
}

// IsPartOfTop reports, in an Enter hook, whether the procedure only runs a part of a form of the
// present call, such as the clauses of a guard. To the user that is no call, but is like a let.
func (s *Stack[Notes]) IsPartOfTop(procedure value.Value) bool { return s.helpers[procedure] == s.Top }

// InTailCall reports, in an Enter or Captured hook, whether the new call takes the place of Top.
func (s *Stack[Notes]) InTailCall() bool {
	return s.Top.Caller != nil && InTailCall(s.machine, s.Top.Height)
}

// InTailCall reports, in an Enter hook, whether the new call takes the place of one that asked for
// OnReturn at the given height. Heights alone do not tell, since other watchers add to them.
func InTailCall(m *vm.Machine, height int) bool {
	for range m.WaitingAbove(height) {
		return false
	}
	return true
}

// Enter, in an Enter hook, makes the new call the Top.
func (s *Stack[Notes]) Enter(notes Notes) {
	if s.InTailCall() {
		replacement := *s.Top
		replacement.Notes, replacement.Ended = notes, false
		s.Top = &replacement
		return
	}
	height := s.machine.Height()
	s.Top = &Call[Notes]{Notes: notes, Caller: s.Top, Depth: s.Top.Depth + 1, Height: height}
	s.machine.OnReturn(func(result value.Value) error {
		// A jump that was not watched may have left deeper calls behind.
		for s.Top.Caller != nil && s.Top.Height > height {
			s.Top = s.Top.Caller
		}
		if call := s.Top; call.Caller != nil && call.Height == height {
			s.Top = call.Caller
			if !call.Ended {
				s.Returned(call, result)
			}
		}
		return nil
	})
}

// Capture notes a continuation that is about to be given to receiver.
func (s *Stack[Notes]) Capture(k, receiver value.Value) *Continuation[Notes] {
	c := &Continuation[Notes]{Call: s.Top, inTail: s.InTailCall()}
	if vm.LambdaOf(receiver) == nil || label.UserLambda(receiver) != nil {
		s.named++
		c.Name = fmt.Sprintf("K%d", s.named)
	}
	s.continuations[k] = c
	return c
}

// Continuation returns what Capture noted of k, or nil.
func (s *Stack[Notes]) Continuation(k value.Value) *Continuation[Notes] { return s.continuations[k] }

// Jump makes the calls of a continuation those in progress. It returns the calls that are
// abandoned, innermost first.
func (s *Stack[Notes]) Jump(c *Continuation[Notes]) (abandoned []*Call[Notes]) {
	from, to := s.Top, c.Call
	for from != to && from.Caller != nil {
		if to.Depth > from.Depth {
			to = to.Caller
		} else {
			abandoned = append(abandoned, from)
			from = from.Caller
		}
	}
	s.Top = c.Call
	if c.inTail {
		ended := *c.Call
		ended.Ended = true
		s.Top = &ended
	}
	return abandoned
}
