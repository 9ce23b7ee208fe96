package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// follower keeps the stack of guest expressions while described evaluators run, so that an error in one
// gets a guest backtrace. It watches only the evaluators themselves, so other code runs at its usual speed.
type follower struct {
	machine      *vm.Machine
	watcher      vm.Watcher
	descriptions *Descriptions
	style        func() label.Style
	// runnerCode holds the lambda expressions of the procedures that analysers have made.
	runnerCode map[*ast.Lambda]bool
	top        *level
}

// level is an evaluation that has not finished. Tail calls take its place, so a loop needs one level.
type level struct {
	description *Description
	// first is the call that began the level, and latest is the last tail call since, or else first.
	first, latest followedCall
	height        int
	continuation  value.Value
	below         *level
}

// followedCall has the arguments of a call. That of a runner also has its expression.
type followedCall struct {
	args       []value.Value
	expression value.Value
	isRunner   bool
}

func (f *follower) init(m *vm.Machine, descriptions *Descriptions, style func() label.Style) {
	*f = follower{machine: m, descriptions: descriptions, style: style, runnerCode: map[*ast.Lambda]bool{}}
	f.watcher = vm.Watcher{Only: f.needs, Enter: f.enter, Failed: f.failed}
	m.Runtime.AfterCell = append(m.Runtime.AfterCell, func() error {
		f.top = nil
		return nil
	})
}

func (f *follower) needs(l *ast.Lambda) bool {
	return f.runnerCode[l] || slices.ContainsFunc(f.descriptions.list, func(d *Description) bool {
		return vm.LambdaOf(d.Evaluator.Procedure()) == l || vm.LambdaOf(d.Analyser.Procedure()) == l
	})
}

func (f *follower) enter(e vm.Entry) error {
	l, isCall := e.Node.(*ast.Lambda)
	// The frames that OnReturn adds would make other watchers take tail calls for waiting ones.
	if !isCall || f.machine.WatchesAll() {
		return nil
	}
	for _, d := range f.descriptions.list {
		switch {
		case d.Analyser.Procedure() == e.Procedure:
			f.analysing(d, journal.Arguments(e))
		case d.Evaluator.Procedure() == e.Procedure && !d.Analyser.Procedure().IsProcedure():
			f.push(d, followedCall{args: journal.Arguments(e)})
		case f.runnerCode[l] && d.runners[e.Procedure] != nil:
			f.push(d, followedCall{journal.Arguments(e), d.runners[e.Procedure][0], true})
		}
	}
	return nil
}

// analysing notes which procedure the analyser makes for an expression.
func (f *follower) analysing(d *Description, args []value.Value) {
	const maxRunners = 100_000
	expression, ok := argument(args, max(d.Expression, 0))
	if !ok {
		return
	}
	f.machine.OnReturn(func(runner value.Value) error {
		l := label.UserLambda(runner)
		if l == nil {
			return nil
		}
		if len(d.runners) >= maxRunners {
			clear(d.runners)
		}
		d.runners[runner] = withExpression(d.runners[runner], expression)
		if !f.runnerCode[l] {
			f.runnerCode[l] = true
			f.machine.Watch(&f.watcher)
		}
		return nil
	})
}

func (f *follower) push(d *Description, call followedCall) {
	if k, ok := argument(call.args, d.Continuation); ok {
		f.pushCPS(d, call, k)
		return
	}
	height := f.machine.Height()
	// A continuation may have escaped from some levels.
	for f.top != nil && f.top.height > height {
		f.top = f.top.below
	}
	if f.top != nil && f.top.height == height {
		f.top.latest = call
		return
	}
	below := f.top
	f.top = &level{description: d, first: call, latest: call, height: height + 1, below: below}
	f.machine.OnReturn(func(value.Value) error {
		f.top = below
		return nil
	})
}

// pushCPS is push for an evaluator in continuation-passing style, which never returns. If some
// level has the same continuation k, this is a tail call, and replaces that level. Otherwise it goes on
// top of the level whose continuation k was built around.
func (f *follower) pushCPS(d *Description, call followedCall, k value.Value) {
	const maxLevels, maxNesting = 50, 4
	next := &level{description: d, first: call, latest: call, continuation: k}
	held := []value.Value{k}
	for depth := 0; depth < maxNesting && len(held) > 0; depth++ {
		for l, n := f.top, 0; l != nil && n < maxLevels; l, n = l.below, n+1 {
			if l.continuation == k {
				l.latest, f.top = call, l
				return
			}
			if slices.Contains(held, l.continuation) {
				next.below, f.top = l, next
				return
			}
		}
		held = continuationParts(held)
	}
	f.top = next
}

// continuationParts returns those parts of some continuations that may be continuations too.
func continuationParts(continuations []value.Value) (parts []value.Value) {
	const maxParts = 32
	for _, k := range continuations {
		_, fields := guest.Parts(k)
		for _, field := range fields {
			if field.Kind() == k.Kind() && len(parts) < maxParts {
				parts = append(parts, field)
			}
		}
	}
	return parts
}

func (f *follower) failed(failure *vm.Failure) {
	top := f.top
	f.top = nil
	if top == nil || failure.Guest != nil || !top.isRunning(failure) {
		return
	}
	w := &guest.Writer{Style: f.style()}
	w.Description = top.description.Data
	var stack []activation
	for l := top; l != nil; l = l.below {
		stack = append(stack, l.activation(&w.Reader, l.latest))
		if first := l.activation(&w.Reader, l.first); first != stack[len(stack)-1] {
			stack = append(stack, first)
		}
	}
	failure.Guest = backtrace(w, stack)
}

// isRunning reports whether the level is still on the stack: a continuation may have escaped from it.
func (l *level) isRunning(failure *vm.Failure) bool {
	frames := 0
	for range failure.Backtrace() {
		frames++
	}
	// Each level has a frame of the evaluator's, or of a procedure that took its place.
	for ; l != nil && l.height > 0; l = l.below {
		frames--
	}
	return frames >= 0
}

// activation finds the expression and the environment among the arguments of a call.
func (l *level) activation(r *guest.Reader, call followedCall) activation {
	p := l.description.Positions
	if p.Expression == Unspecified && !call.isRunner {
		p.Expression = 0
		first := l.first.args
		startsWithEnvironment := p.Environment == Unspecified && len(first) > 1 &&
			r.IsEnvironmentWithPrimitive(first[0]) && !r.IsEnvironment(first[1])
		if p.Environment == 0 || startsWithEnvironment {
			p.Expression = 1
		}
	}
	a := activation{expression: call.expression}
	if !call.isRunner {
		a.expression, _ = argument(call.args, p.Expression)
	}
	if p.Environment == Unspecified {
		p.Environment = 0
		if !call.isRunner && p.Expression == 0 {
			p.Environment = 1
		}
	}
	a.environment, a.hasEnvironment = argument(call.args, p.Environment)
	return a
}

func argument(args []value.Value, position int) (v value.Value, ok bool) {
	if position < 0 || position >= len(args) || args[position] == value.Default() {
		return value.Unspecified(), false
	}
	return args[position], true
}
