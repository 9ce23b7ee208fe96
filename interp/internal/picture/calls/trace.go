package calls

import (
	"fmt"
	"maps"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/control"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Tracer prints the calls of chosen procedures, in this cell and later ones.
type Tracer struct {
	machine *vm.Machine
	watcher vm.Watcher
	namer   namer
	// traced gives each procedure the global that held it, or nil.
	traced map[value.Value]*env.Global
	// heights are those of the traced calls that have not returned.
	heights []int
	lines   int
}

// maxLines bounds the trace of one cell.
const maxLines = 2000

// NewTracer returns a tracer that traces nothing yet.
func NewTracer(m *vm.Machine, descriptions *evaluator.Descriptions) *Tracer {
	t := &Tracer{machine: m, traced: map[value.Value]*env.Global{}, namer: namer{columns: 60, descriptions: descriptions}}
	t.watcher = vm.Watcher{Enter: t.enter, Assigned: t.assigned}
	m.Runtime.BeforeCell = append(m.Runtime.BeforeCell, func() {
		t.heights = nil
		t.lines = 0
		t.namer.guest = guest.Writer{}
		t.namer.described = nil
		t.updateWatching()
	})
	return t
}

// Add starts to trace procedures of the user's.
func (t *Tracer) Add(globals *env.Environment, procedures []value.Value) {
	t.namer.globals = globals
	for _, p := range procedures {
		t.traced[p] = nil
		for _, g := range globals.Defined() {
			if g.Value == p && t.traced[p] == nil {
				t.traced[p] = g
			}
		}
	}
	t.updateWatching()
}

// Remove ends the tracing of procedures, or of all if there are none.
func (t *Tracer) Remove(procedures []value.Value) {
	if len(procedures) == 0 {
		clear(t.traced)
	}
	for _, p := range procedures {
		delete(t.traced, p)
	}
	t.updateWatching()
}

// updateWatching watches the machine only while there is something to print, since that slows it.
func (t *Tracer) updateWatching() {
	if len(t.traced) > 0 && t.lines <= maxLines {
		t.machine.Watch(&t.watcher)
	} else {
		t.machine.Unwatch(&t.watcher)
	}
}

// assigned forgets a procedure whose definition has been replaced.
func (t *Tracer) assigned(a vm.Assignment) error {
	if set, ok := a.Node.(*ast.SetGlobal); ok && set.Define {
		maps.DeleteFunc(t.traced, func(p value.Value, holder *env.Global) bool { return holder == a.Global && holder.Value != p })
		t.updateWatching()
	}
	return nil
}

func (t *Tracer) enter(e vm.Entry) error {
	if _, ok := t.traced[e.Procedure]; !ok {
		return nil
	}
	t.namer.style = label.Style{MIT: t.machine.Runtime.Dialect.MITPrinting}
	height := t.machine.Height()
	t.leave(height)
	depth := len(t.heights)
	// A tail call shares its caller's line and result, and so a traced loop takes no stack.
	if depth > 0 && control.InTailCall(t.machine, t.heights[depth-1]) {
		t.print(depth-1, t.namer.call(e))
		return nil
	}
	t.print(depth, t.namer.call(e))
	t.heights = append(t.heights, height)
	t.machine.OnReturn(func(result value.Value) error {
		t.leave(height)
		t.print(depth, "=> "+t.namer.result(result))
		return nil
	})
	return nil
}

func (t *Tracer) leave(height int) {
	for len(t.heights) > 0 && t.heights[len(t.heights)-1] >= height {
		t.heights = t.heights[:len(t.heights)-1]
	}
}

func (t *Tracer) print(depth int, text string) {
	const maxIndent = 20
	if depth > maxIndent {
		text = fmt.Sprintf("[%d] %s", depth, text)
	}
	text = strings.Repeat("| ", min(depth, maxIndent)) + text
	t.lines++
	if t.lines > maxLines+1 {
		return
	}
	if t.lines > maxLines {
		text = fmt.Sprintf("[The trace stops after %d lines.]", maxLines)
		t.updateWatching()
	}
	// The console reports its own failures.
	_, _ = fmt.Fprintln(t.machine.Runtime.Cell.Stdout, text)
}
