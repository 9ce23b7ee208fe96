// Package recorder starts and stops what records an evaluation, and shows how far it got when a
// cell ends before it has.
package recorder

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Recorder makes a picture of an evaluation by watching the machine.
type Recorder interface {
	// Watcher returns the same hooks each time.
	Watcher() *vm.Watcher
	// Picture returns what was seen. ending, unless empty, says why the evaluation did not finish.
	Picture(ending string, failed bool) *draw.Picture
}

// leaver is a Recorder that knows whether a continuation of the user's led out of the evaluation.
type leaver interface{ Left() bool }

// MaxNesting is how many recorders may run inside each other. Each sees all that those inside it do.
const MaxNesting = 4

// Set is the recorders of a session.
type Set struct {
	machine *vm.Machine
	// unfinished holds those of this cell that have not given their picture, outermost first.
	unfinished []Recorder
	running    int
}

// NewSet returns an empty set, which tidies up after each cell.
func NewSet(m *vm.Machine) *Set {
	s := &Set{machine: m}
	m.Runtime.AfterCell = append(m.Runtime.AfterCell, s.endCell)
	return s
}

// Start has r watch the machine, unless MaxNesting recorders do so already.
func (s *Set) Start(r Recorder) bool {
	if s.running == MaxNesting {
		return false
	}
	s.running++
	s.machine.Watch(r.Watcher())
	s.unfinished = append(s.unfinished, r)
	return true
}

// Stop ends the watching. A continuation may lead back in, and start it again.
func (s *Set) Stop(r Recorder) {
	s.running--
	s.machine.Unwatch(r.Watcher())
}

// Finish returns the picture of r. cut says that the evaluation was stopped for being too long.
func (s *Set) Finish(r Recorder, cut bool) *draw.Picture {
	if i := slices.Index(s.unfinished, r); i >= 0 {
		s.unfinished = slices.Delete(s.unfinished, i, len(s.unfinished))
	}
	ending := ""
	if cut {
		ending = "The evaluation was stopped before its end: it is too long for a picture, and may never end."
	}
	return r.Picture(ending, false)
}

// endCell stops what an error, an interrupt or a continuation left unfinished, and shows the innermost.
func (s *Set) endCell() error {
	unfinished, cell := s.unfinished, &s.machine.Runtime.Cell
	s.unfinished, s.running = nil, 0
	if len(unfinished) == 0 {
		return nil
	}
	for _, r := range unfinished {
		s.machine.Unwatch(r.Watcher())
	}
	last := unfinished[len(unfinished)-1]
	if cell.Failed {
		cell.Show(last.Picture("The evaluation ended here, with the error below.", true).Bundle(), "", false)
	} else if l, ok := last.(leaver); ok && l.Left() {
		cell.Show(last.Picture("", false).Bundle(), "", false)
	}
	return nil
}
