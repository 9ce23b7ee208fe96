package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// The values in Positions that are not the index of an argument.
const (
	// Unspecified leaves the position to be recognised.
	Unspecified = -1
	// Absent says that there is no such argument.
	Absent = -2
)

// Positions says where an evaluator takes its arguments, counting from 0.
type Positions struct{ Expression, Environment, Continuation int }

// Description is what a user has said about an evaluator.
type Description struct {
	Positions
	Evaluator Named
	// Analyser, if it is given, turns each expression into a runner: the procedure that evaluates it,
	// which SICP calls an execution procedure.
	Analyser Named
	Data     guest.Description

	// runners gives the expressions that each of the analyser's procedures was made for, outermost first.
	runners map[value.Value][]value.Value
}

// Named is a procedure, and the global variable that held it when it was described, if one did.
// The description passes to the variable's later definitions, so that a cell can be edited and run again.
type Named struct {
	procedure value.Value
	variable  *env.Global
}

// nameOf looks for the variable that holds a procedure.
func nameOf(procedure value.Value, globals *env.Environment) Named {
	n := Named{procedure: procedure}
	for _, g := range globals.Defined() {
		if g.Value == procedure && (n.variable == nil || g.Name.IsNamed(procedure.ProcedureName())) {
			n.variable = g
		}
	}
	return n
}

// Procedure returns the present definition.
func (n Named) Procedure() value.Value {
	if n.variable != nil && n.variable.Value.IsProcedure() {
		return n.variable.Value
	}
	return n.procedure
}

// Descriptions holds those of a session, and follows their evaluators for the sake of backtraces.
type Descriptions struct {
	// list has the newest first.
	list     []*Description
	follower follower
}

// NewDescriptions returns an empty set, which does not watch the machine until it has a member.
func NewDescriptions(m *vm.Machine, style func() label.Style) *Descriptions {
	all := &Descriptions{}
	all.follower.init(m, all, style)
	return all
}

// add describes an evaluator, in place of its earlier description.
func (all *Descriptions) add(d *Description) {
	// Every call of the user's is compared with each description, so only so many are kept.
	const maxDescriptions = 8
	d.runners = map[value.Value][]value.Value{}
	if old := all.Of(d.Evaluator.Procedure()); old != nil {
		d.runners = old.runners
	}
	all.remove(d.Evaluator.Procedure())
	all.list = append([]*Description{d}, all.list[:min(len(all.list), maxDescriptions-1)]...)
	all.follower.machine.Watch(&all.follower.watcher)
}

// remove forgets the description of an evaluator.
func (all *Descriptions) remove(evaluator value.Value) {
	all.list = slices.DeleteFunc(all.list, func(d *Description) bool { return d.Evaluator.Procedure() == evaluator })
	if len(all.list) == 0 {
		all.follower.machine.Unwatch(&all.follower.watcher)
	}
}

// Of returns the description that has procedure as its evaluator or its analyser, or nil.
func (all *Descriptions) Of(procedure value.Value) *Description {
	for _, d := range all.list {
		if d.Evaluator.Procedure() == procedure || d.Analyser.Procedure() == procedure {
			return d
		}
	}
	return nil
}
