// Package debugging presents the machine to a debugger: its progress as lines, and its state as
// the frames of the environment model.
package debugging

import (
	"iter"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// maxListedCalls is how many of the innermost calls a stack shows.
const maxListedCalls = 200

// maxWatchedHeight is the height of the stack up to which returns are reported. Watching a return
// takes a frame, which counts against the limit on depth.
const maxWatchedHeight = 100_000

// tracker turns the machine's steps into arrivals at lines.
type tracker struct {
	view    *View
	observe func(debuggee.Event)
	files   map[*source.File]*file
	// calls holds the user's calls in progress, outermost first, and perhaps some that have returned.
	calls []call
}

// call is how far one call has come.
type call struct {
	depth int
	// entered is the procedure, until its first step.
	entered *ast.Lambda
	file    *file
	line    int
	// first is the first expression that it evaluated on the line. Meeting that again is a new round of a loop.
	first ast.Node
}

// Observe has the machine's progress reported to observe, in place of any earlier observer, or with nil to nobody.
func (v *View) Observe(observe func(debuggee.Event)) {
	v.Machine.Unwatch(v.watcher)
	v.tracker, v.watcher = nil, nil
	if observe != nil {
		t := &tracker{view: v, observe: observe, files: map[*source.File]*file{}}
		v.tracker = t
		v.watcher = &vm.Watcher{Enter: t.enter, Step: t.step, Failed: t.failed, KeepCallers: true}
		v.Machine.Watch(v.watcher)
	}
}

// currentCall returns the entry of the call at the machine's current depth. It drops those of deeper calls,
// which have returned, and adds an entry if there is none.
func (t *tracker) currentCall() *call {
	depth := t.view.Machine.Height()
	for len(t.calls) > 0 && t.calls[len(t.calls)-1].depth > depth {
		t.calls = t.calls[:len(t.calls)-1]
	}
	if len(t.calls) == 0 || t.calls[len(t.calls)-1].depth < depth {
		t.calls = append(t.calls, call{depth: depth})
	}
	return &t.calls[len(t.calls)-1]
}

func (t *tracker) enter(e vm.Entry) error {
	lambda, isCall := e.Node.(*ast.Lambda)
	if !isCall || t.view.Stopped {
		return nil
	}
	// A tail call shares the return of the call that it replaces, and so still takes no space.
	if machine := t.view.Machine; !machine.ReturnIsWatched() && machine.Height() < maxWatchedHeight {
		machine.OnReturn(func(result value.Value) error { return t.returned(e.Frame, result) })
	}
	c := t.currentCall()
	*c = call{depth: c.depth, entered: lambda}
	return nil
}

// returned reports the result of the call that made a frame.
func (t *tracker) returned(frame *vm.Frame, result value.Value) error {
	machine := t.view.Machine
	// A continuation may return here from a later cell, which has another tracker or none.
	if t.view.Stopped || t.view.tracker != t {
		return nil
	}
	t.report(debuggee.Event{
		Depth:    machine.Height() - 1,
		Returned: func() debuggee.Variable { return t.view.Variable(t.view.callName(frame)+" returned", result) },
		Stack:    func() []debuggee.Frame { return t.stack(machine.Backtrace()) },
	})
	return t.checkInterrupt()
}

// checkInterrupt keeps a program that was interrupted at a stop from running any further.
func (t *tracker) checkInterrupt() error {
	rt := t.view.Machine.Runtime
	if rt.Cell.Context.Err() == nil {
		return nil
	}
	rt.Interrupt()
	return rt.Poll()
}

func (t *tracker) step(s vm.Step) error {
	span := s.Node.Place()
	if t.view.Stopped || !isUsers(span) || isIgnored(s) {
		return nil
	}
	c := t.currentCall()
	f := t.fileOf(span)
	line := f.lineAt(span.Start)
	if c.file == f && c.line == line && c.first != s.Node {
		return nil
	}
	machine := t.view.Machine
	event := debuggee.Event{Source: &f.Source, Line: line, Depth: c.depth}
	event.Stack = func() []debuggee.Frame { return t.stack(machine.Backtrace()) }
	if c.entered != nil && c.entered.Span.File == span.File {
		event.Heading = f.lineAt(c.entered.Span.Start)
	}
	*c = call{depth: c.depth, file: f, line: line, first: s.Node}
	t.report(event)
	return t.checkInterrupt()
}

// isIgnored reports whether the debugger ignores a step. It ignores the store at the end of a set!,
// since the form has had its step. It also ignores the definition of a procedure, or a breakpoint on that
// line, which is meant for the calls, would stop there.
func isIgnored(s vm.Step) bool {
	switch n := s.Node.(type) {
	case *ast.SetLocal:
		return !s.Major
	case *ast.SetGlobal:
		_, isLambda := n.Value.(*ast.Lambda)
		return !s.Major || n.Define && isLambda
	case *ast.Lambda:
		return s.Inert
	}
	return false
}

func (t *tracker) failed(f *vm.Failure) {
	deliberate := []limits.StopReason{limits.Interrupted, limits.InputEnded, limits.Exited}
	if t.view.Stopped || f.Stop != nil && slices.Contains(deliberate, f.Stop.Reason) {
		return
	}
	if frames := t.stack(f.Backtrace()); len(frames) > 0 {
		t.report(debuggee.Event{
			Source: frames[0].Source, Line: frames[0].Line, Failure: t.view.Explain(f).Error(),
			Stack: func() []debuggee.Frame { return frames },
		})
	}
}

func (t *tracker) report(e debuggee.Event) {
	t.view.Stopped = true
	defer func() { t.view.Stopped = false }()
	t.observe(e)
}

func (t *tracker) stack(activations iter.Seq[vm.Activation]) (frames []debuggee.Frame) {
	for a := range activations {
		span := a.Node.Place()
		if a.Within.Library || !isUsers(span) {
			continue
		}
		frame := t.view.Frame(a.Frame)
		frame.Place = t.fileOf(span).placeAt(span.Start)
		frames = append(frames, frame)
		if len(frames) == maxListedCalls {
			break
		}
	}
	return frames
}

func isUsers(span source.Span) bool { return span.Known() && !span.File.Library }

func (t *tracker) fileOf(span source.Span) *file {
	f := t.files[span.File]
	if f == nil {
		f = newFile(span.File.Name, span.File.Text)
		t.files[span.File] = f
	}
	return f
}
