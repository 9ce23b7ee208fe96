package evaluator

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// stepList collects the steps of the picture, and draws the guest's environments for each.
type stepList struct {
	writer  *guest.Writer
	diagram *graph.Guest
	moments []draw.Moment
	notes   []string
	// notedUnreadable is set once there is a note on an environment that cannot be read.
	notedUnreadable bool
	// notedContradiction is set once there is a note on a variable whose value is not that in its frame.
	notedContradiction bool
	// parameters holds the names of the parameters of all the closures that were made.
	parameters map[value.Value]bool
	// global may be nil. globalFrame is what it was last read as, or nil if it must be read again.
	global      *globalEnvironment
	globalFrame *guest.Frame
	// returning is the value that is being returned.
	returning value.Value
	// waitingFrames gives the environment of each piece of waiting work, until it has been drawn.
	waitingFrames map[*draw.Waiting]value.Value
	// graph is the latest diagram, of the frames and values in roots. stale says that data has changed since.
	graph *draw.Graph
	roots []value.Value
	stale bool
}

func newStepList(w *guest.Writer, global *globalEnvironment) *stepList {
	s := &stepList{writer: w, diagram: graph.NewGuest(w), global: global, waitingFrames: map[*draw.Waiting]value.Value{}}
	if global != nil && global.key.IsPair() {
		w.Outermost = s.currentGlobalFrame
	}
	s.diagram.Mentioned = map[value.Value]bool{}
	for expression := range w.Evidence.Expressions {
		s.mention(expression)
	}
	s.parameters = map[value.Value]bool{}
	for _, lambda := range w.Evidence.Lambdas {
		names, _ := value.Slice(lambda.Cdr().Car())
		for _, name := range names {
			s.parameters[name] = true
		}
	}
	return s
}

// mention notes the names that stand directly in an expression, as those of a call or a definition do.
func (s *stepList) mention(expression value.Value) {
	const maxParts = 3
	if name, ok := variableName(expression); ok {
		s.diagram.Mentioned[name] = true
		return
	}
	parts := []value.Value{}
	if expression.Is(value.KindRecord) {
		parts = expression.Fields()
	}
	for v := expression; v.IsPair() && len(parts) < maxParts; v = v.Cdr() {
		parts = append(parts, v.Car())
	}
	for _, part := range parts {
		if part.IsPair() {
			part = part.Car()
		}
		s.diagram.Mentioned[part] = true
	}
}

func (s *stepList) note(text string) {
	if !slices.Contains(s.notes, text) {
		s.notes = append(s.notes, text)
	}
}

func (s *stepList) dataChanged() {
	s.writer.Forget()
	s.stale, s.globalFrame = true, nil
}

func (s *stepList) noteGlobal(g journal.Global) {
	if s.global != nil && s.global.variable == g.Variable && s.global.value != g.Value {
		s.global.value = g.Value
		s.dataChanged()
	}
}

// beginWithGlobal gives the global environment the value that it had when it was first read.
func (s *stepList) beginWithGlobal(globals []journal.Global) {
	if i := slices.IndexFunc(globals, func(g journal.Global) bool { return s.global != nil && g.Variable == s.global.variable }); i >= 0 {
		s.noteGlobal(globals[i])
	}
}

func (s *stepList) currentGlobalFrame() *guest.Frame {
	if s.globalFrame == nil {
		s.globalFrame = s.global.frame(&s.writer.Reader)
	}
	return s.globalFrame
}

// frameOf returns the environment of an evaluation, or nil if it has none that can be read.
func (s *stepList) frameOf(e *evaluation) *guest.Frame {
	if !e.hasEnvironment {
		return s.currentGlobalFrame()
	}
	f := s.writer.Environment(e.environment)
	if f == nil && !s.notedUnreadable {
		s.noteUnreadable("An environment has a shape that is not recognised: " + s.writer.Style.Value(e.environment, captionColumns) + ".")
	}
	return f
}

func (s *stepList) noteUnreadable(problem string) {
	s.notedUnreadable = true
	s.note(problem + " describe-evaluator can say how to read environments, with the options 'bindings and 'parent.")
}

// checkReading is called when the evaluator has found a value for name in the environment f. If name
// is a parameter and no frame has it, the frames have probably been misread, and a note says so.
func (s *stepList) checkReading(f *guest.Frame, name value.Value) {
	if f == nil || s.notedUnreadable || !s.parameters[name] {
		return
	}
	local, _ := f.Lookup(name)
	global, _ := s.currentGlobalFrame().Lookup(name)
	if local == nil && global == nil {
		s.noteUnreadable("The evaluator found " + s.writer.Style.Value(name, valueColumns) + ", but none of the frames that are drawn has it.")
	}
}

func (s *stepList) dataOf(e *evaluation) value.Value {
	if f := s.frameOf(e); f != nil {
		return f.Data
	}
	return e.environment
}

func (s *stepList) wasDrawn(f *guest.Frame) bool { return s.diagram.ID(f) != 0 }

// add adds a step in which e is the present evaluation.
func (s *stepList) add(caption string, e *evaluation, program, clause draw.Code) {
	before := s.graph
	s.draw(e)
	changes := s.changes(before, s.graph)
	if w := e.view.waiting; w != nil && w.Frame == 0 {
		if data, ok := s.waitingFrames[w]; ok {
			w.Frame = s.diagram.ID(&guest.Frame{Data: data})
			delete(s.waitingFrames, w)
		}
	}
	caption = strings.Join(append([]string{caption}, changes...), "; ")
	s.moments = append(s.moments, draw.Moment{
		Caption: strings.TrimSuffix(caption, ".") + ".", Depth: e.view.depth, Change: len(changes) > 0,
		Code: []draw.Code{program, clause}, Waiting: e.view.waiting, Graph: s.graph,
	})
}

// draw brings the diagram up to date. It has the present frame, those of the innermost waiting
// work, and the closures that have been computed but not yet used.
func (s *stepList) draw(e *evaluation) {
	const maxWaiting = 6
	var frames []*guest.Frame
	var values []value.Value
	hold := func(v value.Value) {
		_, isClosure := s.writer.Closure(v)
		if _, isThunk := s.writer.Thunk(v); isClosure || isThunk {
			values = append(values, v)
		}
	}
	hold(s.returning)
	for n, waiter := 0, e; waiter != nil && n <= maxWaiting; n, waiter = n+1, waiter.waiter() {
		frames = append(frames, s.frameOf(waiter))
		for _, p := range waiter.view.progress.values() {
			hold(p.value)
		}
	}
	present := frames[0]
	frames = slices.DeleteFunc(append(frames, s.currentGlobalFrame()), func(f *guest.Frame) bool { return f == nil })
	roots := slices.Clone(values)
	for _, f := range frames {
		if !slices.Contains(roots, f.Data) {
			roots = append(roots, f.Data)
		}
	}
	if len(roots) == 0 || !s.stale && slices.Equal(roots, s.roots) {
		return
	}
	if g := s.currentGlobalFrame(); g != nil {
		s.diagram.Frame(g, false)
	}
	for _, f := range frames {
		s.diagram.Frame(f, f == present)
	}
	for _, v := range values {
		s.diagram.Value(v)
	}
	s.graph = s.diagram.Finish()
	s.roots = roots
	s.stale = false
}

// hasChanged reports whether data has changed since the last step.
func (s *stepList) hasChanged() bool { return s.stale && s.graph != nil && s.changedBindings() }

// changedBindings draws the latest roots again, to see whether any of their bindings differs.
func (s *stepList) changedBindings() bool {
	if g := s.currentGlobalFrame(); g != nil {
		s.diagram.Frame(g, false)
	}
	for _, root := range s.roots {
		if s.writer.Evidence.Environments[root] {
			if f := s.writer.Environment(root); f != nil {
				s.diagram.Frame(f, false)
			}
		}
	}
	return len(s.changes(s.graph, s.diagram.Finish())) > 0
}

// changes returns a phrase, such as "n in E1 is now 2", for each of the first few bindings that differ
// between two diagrams. Only frames that both have are compared.
func (s *stepList) changes(before, after *draw.Graph) (changes []string) {
	const maxChanges = 3
	if before == nil || before == after {
		return nil
	}
	for _, n := range after.Nodes {
		i := slices.IndexFunc(before.Nodes, func(old draw.Node) bool { return old.ID == n.ID })
		if n.Kind != draw.Frame || i < 0 {
			continue
		}
		for _, slot := range n.Slots {
			if slices.Contains(before.Nodes[i].Slots, slot) || len(changes) == maxChanges {
				continue
			}
			changes = append(changes, slot.Name+" in "+n.Title+" is now "+slotPhrase(slot, after))
		}
	}
	return changes
}

func slotPhrase(slot draw.Slot, g *draw.Graph) string {
	for _, n := range g.Nodes {
		switch {
		case n.ID != slot.To:
		case n.Kind == draw.Procedure:
			return "a closure"
		case n.Title == "evaluated-thunk" && n.Slots[0].Text != "":
			return n.Slots[0].Text
		default:
			return "a " + n.Title
		}
	}
	return slot.Text
}
