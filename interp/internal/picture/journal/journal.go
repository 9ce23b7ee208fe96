// Package journal records one evaluation: every call and return of the user's procedures, and every
// change to the data that they were given. Afterwards it can be gone through as often as needed,
// with the data as it was at each moment, and without running anything again.
package journal

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Call is one call of a procedure of the user's.
type Call struct {
	// Index counts the calls before this one.
	Index     int
	Procedure value.Value
	Lambda    *ast.Lambda
	// Args has the arguments as they were given: those of a rest parameter are not in a list.
	Args []value.Value
	// Caller is the nearest call of the user's that led to this one, or nil.
	Caller *Call
	// Chain is shared by a call and the tail calls that take its place.
	Chain *Chain
	// Last is the last expression of the procedure's own text that the call began to evaluate.
	Last ast.Node
	// TailCall is the call that took this one's place, or nil.
	TailCall *Call
}

// Chain is a run of tail calls, which have one result.
type Chain struct {
	First, Latest *Call
	Result        value.Value
	Returned      bool

	height int
	// mutates is set once the latest call has begun something that may change data.
	mutates bool
}

// Event is the start of a call, or the return of the chain that it is the latest of.
type Event struct {
	Call     *Call
	IsReturn bool
	// Result is kept here too, since a continuation can make a chain return again.
	Result value.Value
}

// Global is the value that a global variable had from some event on.
type Global struct {
	Event    int
	Variable *env.Global
	Value    value.Value
}

// Application is a call that was made by apply, before some event.
type Application struct {
	Event     int
	Procedure value.Value
	// Args has the first arguments, up to MaxAppliedArgs.
	Args []value.Value
}

// MaxAppliedArgs is how many arguments of an Application are kept.
const MaxAppliedArgs = 5

// Journal is the record of one evaluation.
type Journal struct {
	Calls  []*Call
	Events []Event
	// Globals lists the variables whose values are data, when first read and whenever they changed.
	Globals []Global
	// Applications is all that is known of what built-in procedures were given.
	Applications []Application

	machine *vm.Machine
	heap    heap
	// running is the innermost call that has not returned.
	running *Call
	globals map[*env.Global]value.Value
	paused  bool
}

// New returns an empty journal, and the hooks that fill it.
func New(m *vm.Machine) (*Journal, vm.Watcher) {
	j := &Journal{machine: m, globals: map[*env.Global]value.Value{}}
	j.heap.seen = map[value.Value]bool{}
	return j, vm.Watcher{Enter: j.enter, Step: j.step, Assigned: j.assigned, Applied: j.applied}
}

// Running returns the innermost call that has not returned, or nil.
func (j *Journal) Running() *Call { return j.running }

// Close ends the recording.
func (j *Journal) Close() {
	if !j.paused {
		j.paused = true
		j.heap.compare(len(j.Events))
	}
}

// leave forgets the calls that a continuation has escaped from: those above the given height.
func (j *Journal) leave(height int) {
	for j.running != nil && j.running.Chain.height > height {
		j.running = j.running.Chain.First.Caller
	}
}

func (j *Journal) enter(e vm.Entry) error {
	l, isCall := e.Node.(*ast.Lambda)
	if !isCall || j.paused {
		return nil
	}
	j.noticeChanges()
	height := j.machine.Height()
	j.leave(height)
	call := &Call{Index: len(j.Calls), Procedure: e.Procedure, Lambda: l, Args: Arguments(e), Caller: j.running}
	if caller := j.running; caller != nil && caller.Chain.height == height {
		call.Chain, caller.TailCall = caller.Chain, call
	} else {
		// The hook takes a frame of its own, below that of the call.
		chain := &Chain{First: call, height: height + 1}
		call.Chain = chain
		j.machine.OnReturn(func(result value.Value) error {
			j.returned(chain, result)
			return nil
		})
	}
	call.Chain.Latest, call.Chain.mutates = call, false
	j.Calls = append(j.Calls, call)
	j.Events = append(j.Events, Event{Call: call})
	j.running = call
	j.heap.follow(e.Procedure)
	for _, argument := range call.Args {
		j.heap.follow(argument)
	}
	return nil
}

// Arguments returns the arguments of a call that is being entered.
func Arguments(e vm.Entry) []value.Value {
	args := make([]value.Value, e.Frame.Scope.Params)
	for i := range args {
		args[i] = e.Frame.Value(i)
	}
	if last := len(args) - 1; e.Node.(*ast.Lambda).Rest {
		rest, _ := value.Slice(args[last])
		args = append(args[:last], rest...)
	}
	return args
}

func (j *Journal) returned(chain *Chain, result value.Value) {
	if j.paused {
		return
	}
	j.noticeChanges()
	chain.Result, chain.Returned = result, true
	j.Events = append(j.Events, Event{Call: chain.Latest, IsReturn: true, Result: result})
	j.heap.follow(result)
	j.running = chain.First.Caller
}

// noticeChanges compares the data with its copy, if the code since the last event may have changed it.
func (j *Journal) noticeChanges() {
	if j.running == nil || j.running.Chain.mutates {
		j.heap.compare(len(j.Events))
	}
}

func (j *Journal) step(s vm.Step) error {
	if j.paused {
		return nil
	}
	if g, ok := s.Node.(*ast.Global); ok {
		j.noteGlobal(g.Var)
	}
	if j.running == nil {
		return nil
	}
	if s.Frame == nil || s.Frame.Scope.Owner != j.running.Lambda {
		j.leave(j.machine.Height())
		if j.running == nil {
			return nil
		}
	}
	call := j.running
	at := s.Node.Place()
	own := call.Lambda.Span
	if !own.Known() || at.File == own.File && own.Start < at.Start && at.End <= own.End {
		call.Last = s.Node
	}
	if n, ok := s.Node.(*ast.Call); ok && !call.Chain.mutates {
		call.Chain.mutates = mayMutate(n.Operator)
	}
	return nil
}

func (j *Journal) assigned(a vm.Assignment) error {
	switch {
	case j.paused:
	case a.Global != nil:
		j.noteGlobal(a.Global)
	case j.running != nil && a.Local.Assigned:
		j.running.Chain.mutates = true
	}
	return nil
}

func (j *Journal) applied(procedure value.Value, args []value.Value) {
	if !j.paused {
		kept := slices.Clone(args[:min(len(args), MaxAppliedArgs)])
		j.Applications = append(j.Applications, Application{len(j.Events), procedure, kept})
	}
}

func (j *Journal) noteGlobal(g *env.Global) {
	v := g.Value
	if before, known := j.globals[g]; known && before == v {
		return
	}
	if _, isTable := value.As[value.Table](v); isTable || v.IsNull() || v.IsCompoundData() {
		j.globals[g] = v
		j.Globals = append(j.Globals, Global{len(j.Events), g, v})
		j.heap.follow(v)
	}
}

// mayMutate reports whether calling operator may change data without entering the user's code.
func mayMutate(operator ast.Node) bool {
	switch n := operator.(type) {
	case *ast.Lambda:
		return false
	case *ast.Local:
		return n.Var.Lambda == nil
	case *ast.Global:
		return isMutator(n.Var.Value)
	case *ast.Const:
		return isMutator(n.Value)
	}
	return true
}

func isMutator(procedure value.Value) bool {
	if l := vm.LambdaOf(procedure); l != nil && !l.Library {
		return false
	}
	if procedure.Is(value.KindPrimitive) && procedure.Primitive().Record != nil {
		return procedure.Primitive().Record.Verb == 's'
	}
	name := procedure.ProcedureName()
	return name == "" || name == "apply" || name == "eval" || name == "for-each" || name[0] == '%' || strings.Contains(name, "!")
}
