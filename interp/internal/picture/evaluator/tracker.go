package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// evaluation is the evaluator's work on one expression.
type evaluation struct {
	activation
	call *journal.Call
	// cause is the evaluation that began this one, or nil. If isTail is set, this one took its place.
	cause  *evaluation
	isTail bool
	// resumed is set if the evaluator went back to the cause, which had already given a value.
	resumed bool
	// first is the earliest of the evaluations that this one has taken the place of, or itself.
	first *evaluation
	// hasParts is set once it has begun another evaluation.
	hasParts     bool
	continuation value.Value
	// view is nil beyond the steps that a picture has room for.
	view *view
}

// waiter returns the evaluation that gets the value of e, or nil.
func (e *evaluation) waiter() *evaluation { return e.first.cause }

// tracker turns the calls and returns of a journal into the beginnings and ends of evaluations.
type tracker struct {
	*roles
	began func(*evaluation)
	// ended also gets the last call before the value was delivered.
	ended func(e *evaluation, result value.Value, last *journal.Call)
	// owners gives, for each call, the evaluation that it is a part of.
	owners []*evaluation
	// current and byContinuation serve an evaluator that passes continuations. The map gives the latest
	// evaluation that had each.
	current        *evaluation
	byContinuation map[value.Value]*evaluation
}

func newTracker(j *journal.Journal, found *roles) *tracker {
	return &tracker{roles: found, owners: make([]*evaluation, len(j.Calls)), byContinuation: map[value.Value]*evaluation{}}
}

func (t *tracker) visit(event journal.Event) {
	if t.Continuation >= 0 {
		t.visitCPS(event)
		return
	}
	call := event.Call
	if event.IsReturn {
		if e := t.owners[call.Index]; e != nil && e.call.Chain == call.Chain {
			t.ended(e, event.Result, call)
		}
		return
	}
	var e *evaluation
	if call.Caller != nil {
		e = t.owners[call.Caller.Index]
	}
	for _, expression := range t.expressions(call) {
		e = t.begin(call, expression, e, e != nil && e.call.Chain == call.Chain)
		t.began(e)
	}
	t.owners[call.Index] = e
}

func (t *tracker) begin(call *journal.Call, expression value.Value, cause *evaluation, isTail bool) *evaluation {
	e := &evaluation{call: call, cause: cause, isTail: isTail}
	e.expression = expression
	e.environment, e.hasEnvironment = argument(call.Args, t.Environment)
	e.first = e
	if isTail {
		e.first = cause.first
	}
	if cause != nil {
		cause.hasParts = true
	}
	return e
}

// visitCPS is visit for an evaluator that passes continuations. An evaluation ends when its
// continuation is given a value, and takes the place of any that had the same continuation.
func (t *tracker) visitCPS(event journal.Event) {
	call := event.Call
	if event.IsReturn {
		// A continuation that is built in makes no call of the user's, so its return is all that is seen.
		if e := t.current; e != nil && e.call.Chain == call.Chain && isBuiltIn(e.continuation) {
			t.end(e, event.Result, call)
		}
		return
	}
	expressions := t.expressions(call)
	for _, expression := range expressions {
		k, _ := argument(call.Args, t.Continuation)
		cause, isTail := t.byContinuation[k]
		if !isTail || cause.first.cause == nil && t.current == nil && !isPartOfRun(expression, cause) {
			cause, isTail = t.current, false
		}
		e := t.begin(call, expression, cause, isTail)
		e.continuation = k
		e.resumed = isTail && cause != t.current
		t.current, t.byContinuation[k] = e, e
		t.began(e)
	}
	if expressions == nil {
		if e, result := t.delivery(call); e != nil {
			t.end(e, result, call.Caller)
		}
	}
	t.owners[call.Index] = t.current
}

func (t *tracker) end(e *evaluation, result value.Value, last *journal.Call) {
	t.current = e.waiter()
	t.ended(e, result, last)
}

// isPartOfRun reports whether expression is a part of the program that ended with last. After a program
// has given its value, the same continuation may come with another choice within it, as with amb, or
// with the next program.
func isPartOfRun(expression value.Value, last *evaluation) bool {
	const maxCauses = 100
	parts := map[value.Value]bool{}
	for e, n := last, 0; e != nil && n < maxCauses; e, n = e.cause, n+1 {
		addParts(parts, e.expression, 0)
	}
	return parts[expression]
}

// delivery checks whether a call passes a value to a continuation: (k v), or a tail call such as
// (apply-cont k v) if k is data. It returns the evaluation that thereby ends, or nil, and the value.
func (t *tracker) delivery(call *journal.Call) (e *evaluation, result value.Value) {
	if e := t.byContinuation[call.Procedure]; e != nil {
		result, _ = argument(call.Args, 0)
		return e, result
	}
	if len(call.Args) != 2 || call.Chain.First == call {
		return nil, result
	}
	i := slices.IndexFunc(call.Args, func(v value.Value) bool { return !v.IsProcedure() && t.byContinuation[v] != nil })
	if i < 0 {
		return nil, result
	}
	return t.byContinuation[call.Args[i]], call.Args[1-i]
}
