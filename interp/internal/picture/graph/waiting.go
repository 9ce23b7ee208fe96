package graph

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// work is a linked list of the computations that wait for a value, innermost first, such as (* n □).
// It follows the calls, and not the environments: a frame's parent is seldom its caller's frame.
type work struct {
	draw.Waiting
	// operand is the call that is awaited. It is zero where a built-in procedure waits.
	operand
	next *work
}

// operand is an expression that is evaluated in a frame.
type operand struct {
	node  ast.Node
	frame *vm.Frame
}

func (w *work) innermost(n int) []*work {
	var list []*work
	for ; w != nil && len(list) < n; w = w.next {
		list = append(list, w)
	}
	return list
}

// waitingNow returns the work that waits for the code that the machine is running.
func (r *Recorder) waitingNow() *work {
	// A built-in may recurse deeply. All its activations are one entry, so the innermost will do.
	const maxActivations = 200
	var inner []vm.Activation
	for a := range r.machine.WaitingAbove(r.calls.Top.Height) {
		inner = append(inner, a)
		if len(inner) == maxActivations {
			break
		}
	}
	waiting, inBuiltin := r.calls.Top.Notes.waiting, false
	for _, a := range slices.Backward(inner) {
		if a.Within.Library && inBuiltin {
			continue
		}
		inBuiltin = a.Within.Library
		w := r.workOf(a)
		if waiting != nil {
			w.next, w.Next = waiting, &waiting.Waiting
		}
		waiting = w
	}
	return waiting
}

func (r *Recorder) workOf(a vm.Activation) *work {
	if a.Within.Library {
		return &work{Waiting: draw.Waiting{Text: "(" + builtinName(a.Within) + " …)"}}
	}
	known := func(node ast.Node) (value.Value, bool) {
		if local, ok := node.(*ast.Local); ok && !local.Var.Assigned {
			for f := a.Frame; f != nil; f = f.Parent {
				if f.Scope == local.Var.Scope {
					v := f.Value(local.Var.Index)
					return v, !v.IsPlaceholder()
				}
			}
		}
		v, ok := r.operands[operand{node, a.Frame}]
		return v, ok
	}
	text := r.style.Remaining(a.Within.Body, a.Node, known)
	return &work{Waiting: draw.Waiting{Text: text, Where: r.title(a.Frame), Frame: r.frameID(a.Frame)}, operand: operand{a.Node, a.Frame}}
}

// builtinName returns the name of the library procedure that l is, or is inside.
func builtinName(l *ast.Lambda) string {
	for l.Parent != nil && l.Parent.Parent != nil {
		l = l.Parent
	}
	if l.Name == "" {
		return "built-in"
	}
	return strings.TrimRight(strings.TrimPrefix(l.Name, "%"), "-123")
}

// deliver notes the value that the innermost waiting work gets.
func (r *Recorder) deliver(waiting *work, v value.Value) {
	if waiting != nil && waiting.node != nil {
		r.operands[waiting.operand] = v
	}
}
