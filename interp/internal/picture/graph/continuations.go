package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// continuation is the work that was waiting when call/cc was called.
type continuation struct {
	name    string
	waiting *work
	// expression is the index of the diagram's expression that was being evaluated.
	expression int
}

// describeContinuation draws the innermost of the work, with an arrow to the frame of each part.
func (d *hostDiagram) describeContinuation(k continuation) draw.Node {
	const maxShown = 2
	n := draw.Node{Title: "continuation " + k.name}
	if k.waiting == nil {
		n.Slots = []draw.Slot{{Text: label.Hole}}
	}
	for i, w := range k.waiting.innermost(maxShown + 1) {
		if i == maxShown {
			n.Slots = append(n.Slots, draw.Slot{Text: ellipsis})
			break
		}
		n.Slots = append(n.Slots, draw.Slot{Text: draw.Shorten(w.Text, textColumns)})
		if w.frame != nil {
			n.Slots = append(n.Slots, draw.Slot{Name: "in", To: d.frame(w.frame)})
		}
	}
	return n
}

func (r *Recorder) captured(k, receiver value.Value) {
	c := continuation{r.calls.Capture(k, receiver).Name, r.waitingNow(), r.current}
	if c.name == "" {
		r.builtinContinuations[k] = c
		return
	}
	r.continuations[k] = c
	r.recordWithin("call/cc captures the waiting work as the continuation "+c.name+".", k, k)
}

func (r *Recorder) resumed(k, v value.Value, winding bool) {
	target := r.calls.Continuation(k)
	if target == nil {
		r.leave(k, v)
		return
	}
	if winding {
		return
	}
	var titles []string
	var ended []*vm.Frame
	for _, call := range r.calls.Jump(target) {
		r.results[call.Notes.frame] = "abandoned"
		titles = append(titles, r.title(call.Notes.frame))
		ended = append(ended, call.Notes.frame)
	}
	// A call that an earlier jump abandoned may be in progress again.
	for call := r.calls.Top; call.Caller != nil; call = call.Caller {
		if !call.Ended {
			delete(r.results, call.Notes.frame)
		}
	}
	c, named := r.continuations[k]
	if !named {
		c = r.builtinContinuations[k]
	}
	r.current = c.expression
	e := event{depth: r.calls.Top.Depth, waiting: c.waiting, ended: ended}
	if r.calls.Top.Ended {
		e.depth--
	}
	switch {
	case named:
		r.deliver(c.waiting, v)
		e.caption = fmt.Sprintf("Calling %s gives %s to the work that it captured.", c.name, r.phrase(v))
		e.subject = k
		e.held = k
	case len(titles) > 0:
		e.caption = "Control jumps back to a guard, or to another built-in."
	default:
		return
	}
	e.caption = label.Sentences(e.caption, abandoned(titles))
	r.record(e)
}

// abandoned returns the sentence about the calls that a jump leaves, given the titles of their frames.
func abandoned(titles []string) string {
	const maxNamed = 4
	switch n := len(titles); {
	case n == 0:
		return ""
	case n == 1:
		return "The call in " + titles[0] + " is abandoned."
	case n > maxNamed:
		return fmt.Sprintf("The calls in %s and %d more are abandoned.", strings.Join(titles[:maxNamed-1], ", "), n-maxNamed+1)
	default:
		return "The calls in " + strings.Join(titles[:n-1], ", ") + " and " + titles[n-1] + " are abandoned."
	}
}

// leave records a jump to a continuation k that was captured before the diagram began. It does so
// only if a variable of the user's holds k: other such jumps are made by built-ins, such as a guard
// around the diagram.
func (r *Recorder) leave(k, v value.Value) {
	held := slices.ContainsFunc(r.globals.Defined(), func(g *env.Global) bool { return g.Value == k })
	for _, start := range []*vm.Frame{r.calls.Top.Notes.frame, r.machine.FrameOf(r.thunks[r.current])} {
		for f := start; f != nil; f = f.Parent {
			for i := range f.Scope.Vars {
				held = held || f.Value(i) == k
			}
		}
	}
	if held && !r.left {
		r.left = true
		r.record(event{caption: "Calling a continuation from outside the diagram gives it " + r.phrase(v) + ". All waiting work is abandoned."})
	}
}

// Left reports whether a continuation of the user's led out of the evaluation.
func (r *Recorder) Left() bool { return r.left }
