package interp

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/parens"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// SetThreshold sets the number of calls after which procedures are optimised.
func (s *Session) SetThreshold(calls int) { s.machine.Threshold = calls }

// Stress makes the machine clear dead slots at every call.
func (s *Session) Stress() { s.machine.Stress = true }

// Unfuse makes the machine do each instruction by itself.
func (s *Session) Unfuse() { s.machine.Unfused = true }

// DefineGo binds a name to a procedure of no arguments that calls f.
func (s *Session) DefineGo(name string, f func()) {
	s.user.env.Lookup(value.Symbol(name)).Define(builtin.Proc("("+name+")", "", func([]value.Value) (value.Value, error) {
		f()
		return builtin.Done()
	}).Value())
}

// Vocabulary returns what the advice on parentheses knows of the session.
func (s *Session) Vocabulary() parens.Vocabulary { return s.vocabulary() }

// InterruptNow interrupts the running cell without the delay of a context.
func (s *Session) InterruptNow() { s.runtime.Interrupt() }
