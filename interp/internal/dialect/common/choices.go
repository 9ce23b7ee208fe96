package common

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// choices is the stack of continuations that amb can still go back to. A later cell may resume the
// search, but one that makes a choice of its own first starts a new problem: its failure must not
// bring up the answers to an old one.
type choices struct {
	pending []value.Value
	// stale is set while the running cell has not touched the stack.
	stale bool
}

func choiceRows(m *vm.Machine) []builtin.Row {
	c := new(choices)
	m.Runtime.BeforeCell = append(m.Runtime.BeforeCell, func() { c.stale = true })
	return []builtin.Row{
		{Signature: "(%push-choice continuation)", Fn: c.push},
		{Signature: "(%pop-choice)", Fn: c.pop},
		// On a stack of its own, call/cc captures a continuation that ends the top-level form.
		{Signature: "(%call-at-top procedure argument)", Fn: func(args []value.Value) (value.Value, error) {
			return m.Call(args[0], args[1])
		}},
	}
}

func (c *choices) push(args []value.Value) (value.Value, error) {
	if c.stale {
		c.pending = nil
	}
	c.pending = append(c.pending, args[0])
	c.stale = false
	return builtin.Done()
}

// pop returns the latest choice, or #f.
func (c *choices) pop([]value.Value) (value.Value, error) {
	c.stale = false
	last := len(c.pending) - 1
	if last < 0 {
		return value.False(), nil
	}
	resume := c.pending[last]
	c.pending[last] = value.False()
	c.pending = c.pending[:last]
	return resume, nil
}
