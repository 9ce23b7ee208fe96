package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/control"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

const captionColumns = 60

// Recorder records the evaluation of some expressions as the steps of an environment diagram.
type Recorder struct {
	*hostDiagram
	watcher vm.Watcher
	calls   *control.Stack[openCall]
	steps   []hostStep
	// expressions holds their texts and thunks their procedures; current is an index into both.
	expressions []string
	thunks      []value.Value
	current     int
	// operands holds the results of calls, for the work that waits for a later operand.
	operands map[operand]value.Value
	// builtinContinuations holds those that built-ins captured, which are not drawn.
	builtinContinuations map[value.Value]continuation
	// endedWithAssignment is set when the last step was the define or set! that is the whole current expression.
	endedWithAssignment bool
	// announce makes the next caption start by naming the expression, when that is not the first.
	announce bool
	// full is set once there is no room for more steps, and left when a continuation has led away.
	full, left bool
}

// openCall is what is noted of a call in progress.
type openCall struct {
	frame *vm.Frame
	// waiting is the work that will get its result.
	waiting *work
}

// event is what a step is about.
type event struct {
	caption string
	// subject is the frame or the value to emphasise, or the global environment, or nil.
	subject any
	// held is a value that is being passed or returned. A procedure is drawn even if no variable has it.
	held value.Value
	// depth is that of a draw.Moment.
	depth   int
	waiting *work
	// ended lists the frames whose calls have just ended without a result.
	ended []*vm.Frame
}

// NewRecorder draws the state before the expressions. The caller then runs their thunks in order,
// each between Begin and Finished. Without any, it draws all the global variables.
func NewRecorder(m *vm.Machine, style label.Style, globals *env.Environment, expressions, thunks []value.Value) *Recorder {
	r := &Recorder{
		hostDiagram: newHostDiagram(m, style, globals), thunks: thunks,
		calls: control.NewStack(m, openCall{}), operands: map[operand]value.Value{},
		builtinContinuations: map[value.Value]continuation{},
	}
	r.calls.Returned = r.returned
	r.watcher = vm.Watcher{Enter: r.enter, Made: r.made, Assigned: r.assigned, Captured: r.captured, Resumed: r.resumed}
	for i, thunk := range thunks {
		r.expressions = append(r.expressions, style.Expression(expressions[i], captionColumns))
		r.mentionGlobalsOf(vm.LambdaOf(thunk))
	}
	all := r.variables()
	// Frames from earlier cells are numbered as they are reached, which should be oldest first.
	slices.SortFunc(r.mentioned, func(g, h *env.Global) int { return slices.Index(all, g) - slices.Index(all, h) })
	if len(thunks) == 0 {
		for _, g := range all[max(0, len(all)-maxBindings):] {
			r.mention(g)
		}
		r.record(event{})
	} else {
		first := max(0, slices.IndexFunc(thunks, func(thunk value.Value) bool { return !isLookup(thunk) }))
		r.record(event{caption: "Before " + r.expressions[first] + "."})
	}
	return r
}

// mentionGlobalsOf brings in the globals that an expression uses. One that it defines is withheld
// until then: when a cell is run again, what its definitions made last time is of no interest.
func (r *Recorder) mentionGlobalsOf(thunk *ast.Lambda) {
	set, ok := thunk.Body.(*ast.SetGlobal)
	if !ok || !set.Define {
		r.mentionAllIn(thunk)
		return
	}
	// (define x (+ x 1)) does need the old x, but a procedure that calls itself does not.
	_, isProcedure := set.Value.(*ast.Lambda)
	r.withheld[set.Var] = isProcedure
	r.mentionAllIn(thunk)
	r.withheld[set.Var] = true
}

// isLookup reports whether an expression is just a variable. Such an expression has no steps: it only
// brings that variable into the diagram.
func isLookup(thunk value.Value) bool {
	switch vm.LambdaOf(thunk).Body.(type) {
	case *ast.Global, *ast.Local:
		return true
	}
	return false
}

// Watcher returns the hooks that record the steps.
func (r *Recorder) Watcher() *vm.Watcher { return &r.watcher }

// record adds a step that shows the present state.
func (r *Recorder) record(e event) {
	// In a deep recursion, the frames of the innermost calls are enough.
	const waitingFrames = 7
	r.endedWithAssignment = false
	if len(r.steps) == draw.MaxSteps && !r.full {
		r.full = true
		r.note(fmt.Sprintf("There is room for only the first %d steps.", len(r.steps)))
		r.machine.Unwatch(&r.watcher)
	}
	if r.full {
		return
	}
	if r.announce && e.subject != nil {
		e.caption = "Next, " + r.expressions[r.current] + ": " + e.caption
	}
	r.announce = false
	if len(r.thunks) > 0 {
		r.frame(r.machine.FrameOf(r.thunks[r.current]))
	}
	if f, ok := e.subject.(*vm.Frame); ok {
		r.frame(f)
	}
	r.frame(r.calls.Top.Notes.frame)
	for _, w := range e.waiting.innermost(waitingFrames) {
		r.frame(w.frame)
	}
	if e.held.IsProcedure() {
		r.slot(e.held)
	}
	step := r.snapshot(e.ended[:min(len(e.ended), waitingFrames)])
	step.caption = e.caption
	step.depth = e.depth
	step.waiting = e.waiting
	step.current = r.ids[e.subject]
	r.steps = append(r.steps, step)
}

// recordWithin adds a step that happens inside the innermost call.
func (r *Recorder) recordWithin(caption string, subject any, held value.Value) {
	r.record(event{caption: caption, subject: subject, held: held, depth: r.calls.Top.Depth, waiting: r.waitingNow()})
}

// phrase returns a value as captions speak of it.
func (r *Recorder) phrase(v value.Value) string {
	if label.UserLambda(v) != nil {
		return "a procedure"
	}
	if k, ok := r.continuations[v]; ok {
		return k.name
	}
	return r.style.Value(v, textColumns)
}

func (r *Recorder) enter(e vm.Entry) error {
	f := e.Frame
	made := fmt.Sprintf("makes %s, enclosed by %s%s.", r.title(f), r.title(f.Parent), r.parameters(f))
	if !e.Procedure.IsProcedure() || r.calls.IsPartOfTop(e.Procedure) {
		r.details[f] = label.FormName(e.Node, f.Scope)
		r.recordWithin(r.details[f]+" "+made, f, value.False())
		return nil
	}
	r.details[f] = label.ProcedureName(e.Procedure, r.globals)
	caption := "Calling " + r.details[f] + " " + made
	if r.details[f] == "" {
		caption = "Calling the procedure " + made
	}
	var ended []*vm.Frame
	if r.calls.InTailCall() {
		caller := r.calls.Top.Notes.frame
		r.results[caller] = "tail call"
		ended = []*vm.Frame{caller}
		caption += " This tail call ends the call in " + r.title(caller) + "."
	}
	waiting := r.waitingNow()
	r.calls.Enter(openCall{f, waiting})
	// A call and its return are at the depth of the caller, so that Over leads from one to the other.
	r.record(event{caption: caption, subject: f, depth: r.calls.Top.Depth - 1, waiting: waiting, ended: ended})
	return nil
}

func (r *Recorder) parameters(f *vm.Frame) string {
	const maxListed = 4
	var bindings []string
	for i, v := range f.Scope.Vars[:f.Scope.Params] {
		if v.Hidden {
			continue
		}
		if len(bindings) == maxListed {
			bindings = append(bindings, ellipsis)
			break
		}
		bindings = append(bindings, draw.Shorten(ast.Symbol(v.Name).Name(), nameColumns)+" = "+r.phrase(f.Value(i)))
	}
	if len(bindings) == 0 {
		return ""
	}
	return ", with " + strings.Join(bindings, ", ")
}

func (r *Recorder) returned(call *control.Call[openCall], result value.Value) {
	if r.full {
		return
	}
	f, waiting := call.Notes.frame, call.Notes.waiting
	r.results[f] = "returns " + r.phrase(result)
	if result == value.Unspecified() {
		r.results[f] = "returns"
	}
	r.deliver(waiting, result)
	caption := "The call in " + r.title(f) + " " + r.results[f] + "."
	r.record(event{caption: caption, subject: f, held: result, depth: call.Depth - 1, waiting: waiting})
}

func (r *Recorder) made(closure value.Value) {
	r.calls.Made(closure)
	// A procedure with a name appears with the binding of that name.
	if l := vm.LambdaOf(closure); !l.Scope.Hidden && !l.Helper && l.Name == "" {
		r.recordWithin("lambda makes a procedure whose environment is "+r.title(r.machine.FrameOf(closure))+".", closure, closure)
	}
}

func (r *Recorder) assigned(a vm.Assignment) error {
	var name, v value.Value
	var subject any
	binder := "define"
	switch {
	case a.Global != nil:
		name, v, subject = a.Global.Name, a.Global.Value, r.globals
		r.withheld[a.Global] = false
		r.mention(a.Global)
	case a.Frame != nil && !a.Local.Hidden:
		name = ast.Symbol(a.Local.Name)
		v = a.Frame.Value(a.Local.Index)
		subject = a.Frame
		binder = cmp.Or(a.Local.Binder, binder)
	default:
		return nil
	}
	pattern := "set! changes %s in %s to %s."
	if isDefinition(a.Node) {
		pattern = binder + " binds %s in %s to %s."
	}
	r.recordWithin(fmt.Sprintf(pattern, draw.Shorten(name.Name(), nameColumns), r.title(a.Frame), r.phrase(v)), subject, value.False())
	r.endedWithAssignment = a.Node == vm.LambdaOf(r.thunks[r.current]).Body
	return nil
}

func isDefinition(assignment ast.Node) bool {
	switch n := assignment.(type) {
	case *ast.SetGlobal:
		return n.Define
	case *ast.SetLocal:
		return n.Define
	}
	return true
}

// Begin is called by a primitive, from the place where the thunk of expression i will be called.
func (r *Recorder) Begin(i int) {
	r.calls.Top.Height = r.machine.Height() - 1
	r.current = i
	r.endedWithAssignment = false
	r.announce = len(r.steps) > 1
}

// Finished records that expression i has returned. A continuation may make it do so again.
func (r *Recorder) Finished(i int, result value.Value) {
	if r.endedWithAssignment || isLookup(r.thunks[i]) {
		return
	}
	caption := r.expressions[i] + " gives " + r.phrase(result) + "."
	if result == value.Unspecified() {
		caption = r.expressions[i] + " is done."
	}
	r.record(event{caption: caption, held: result})
}

// Picture returns the steps so far. ending, unless empty, says why the evaluation did not finish.
func (r *Recorder) Picture(ending string, _ bool) *draw.Picture {
	return draw.Evaluation("Environment diagram", r.moments(r.steps), label.Sentences(r.allNotes(), ending))
}
