package dap

import (
	"context"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
)

// motion is how the program was told to go on.
type motion int

const (
	run motion = iota
	pause
	stepIn
	stepOver
	stepOut
)

// goal is a motion and the depth at which it began.
type goal struct {
	motion motion
	depth  int
}

// stop is a program that waits for the user.
type stop struct {
	depth  int
	frames []debuggee.Frame
	// notices holds an error, or the result of a call, to list above the innermost frame's variables.
	// JupyterLab has nowhere else to say why the program stopped.
	notices []debuggee.Variable
	resume  chan struct{}
}

// Run runs a cell. It is debugged if the debugger is attached and isUsers is set, which says that the
// user ran it, and not the client by itself. When ctx ends, so does any stop.
func (a *Adapter) Run(ctx context.Context, isUsers bool, cell func()) {
	a.programLock.Lock()
	defer a.programLock.Unlock()
	a.mu.Lock()
	observed := a.attached && isUsers
	a.mu.Unlock()
	a.references = nil
	if observed {
		a.program.Observe(func(e debuggee.Event) { a.observe(ctx, e) })
		defer func() {
			a.program.Observe(nil)
			a.mu.Lock()
			defer a.mu.Unlock()
			a.goal = goal{}
		}()
	}
	cell()
}

func (a *Adapter) observe(ctx context.Context, e debuggee.Event) {
	a.mu.Lock()
	reason := a.reasonToStop(e)
	a.mu.Unlock()
	if reason == "" || ctx.Err() != nil {
		return
	}
	s := &stop{depth: e.Depth, frames: e.Stack(), resume: make(chan struct{})}
	switch {
	case len(s.frames) == 0:
		return
	case e.Failure != "":
		s.notices = []debuggee.Variable{{Name: "the error", Value: e.Failure}}
	case e.Returned != nil:
		s.notices = []debuggee.Variable{e.Returned()}
	}
	a.mu.Lock()
	if !a.attached {
		a.mu.Unlock()
		return
	}
	a.stopped = s
	a.programLock.Unlock()
	a.emit("stopped", object{"reason": reason, "text": e.Failure, "allThreadsStopped": true})
	a.mu.Unlock()

	select {
	case <-s.resume:
	case <-ctx.Done():
	}
	a.programLock.Lock()
	a.references = nil
	a.mu.Lock()
	defer a.mu.Unlock()
	a.stopped = nil
	a.emit("continued", object{"allThreadsContinued": true})
}

// reasonToStop returns the protocol's reason for stopping at an event, or "" to go on.
func (a *Adapter) reasonToStop(e debuggee.Event) string {
	switch motion, from := a.goal.motion, a.goal.depth; {
	case e.Failure != "" && a.stopOnError:
		return "exception"
	case e.Failure != "":
	case e.Returned != nil:
		if motion == stepIn || (motion == stepOver || motion == stepOut) && e.Depth < from {
			return "step"
		}
	case a.sources.hasBreakpoint(e.Source, e.Line), a.sources.hasBreakpoint(e.Source, e.Heading):
		return "breakpoint"
	case motion == pause:
		return "pause"
	case motion == stepIn, motion == stepOver && e.Depth <= from, motion == stepOut && e.Depth < from:
		return "step"
	}
	return ""
}

// release sets the program's next goal, and has Proceed end the present stop.
func (a *Adapter) release(m motion) {
	a.goal = goal{motion: m}
	if a.stopped != nil {
		a.goal.depth = a.stopped.depth
		a.released, a.stopped = a.stopped, nil
	}
}

// settleTime lets the response to "continue" reach JupyterLab, on its own socket, before the next
// stop does. JupyterLab forgets any stop that it heard of before that response.
const settleTime = 30 * time.Millisecond

// Proceed lets the program go on, if the last request asked for that.
func (a *Adapter) Proceed() {
	a.mu.Lock()
	s, settle := a.released, a.goal.motion == run
	a.released = nil
	a.mu.Unlock()
	if s == nil {
		return
	}
	if settle {
		time.Sleep(settleTime)
	}
	close(s.resume)
}
