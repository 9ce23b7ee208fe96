package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

const mostSteps, captionColumns = 60, 60

// Story records the evaluation of some expressions as the steps of an environment diagram.
type Story struct {
	*hostDiagram
	watcher vm.Watcher
	states  []state
	// expressions holds the texts of those that are still to finish, and thunks their procedures.
	expressions []string
	thunks      []value.Value
	// frames and closures are those made so far. They stay in the picture.
	frames   []*vm.Frame
	closures []value.Value
	// open holds the frames whose calls have not returned.
	open []openFrame
	// tailReturn is set when the last step was the return of a tail call, and concluded when it
	// was the define or set! that the present expression consists of.
	tailReturn, concluded bool
	// announce is set until the first step of each later expression, and full once the steps end.
	announce, full bool
}

type openFrame struct {
	frame  *vm.Frame
	height int
}

// NewStory draws the state before the expressions, whose thunks the caller then runs in order.
// Without any, it draws all the global variables.
func NewStory(m *vm.Machine, style label.Style, globals *env.Environment, expressions, thunks []value.Value) *Story {
	s := &Story{hostDiagram: newHostDiagram(m, style, globals), thunks: thunks}
	s.watcher = vm.Watcher{Enter: s.enter, Made: s.made, Assigned: s.assigned}
	for i, thunk := range thunks {
		s.expressions = append(s.expressions, style.Expression(expressions[i], captionColumns))
		// When a cell is run again, what its definitions made last time is of no interest.
		l := vm.LambdaOf(thunk)
		set, defines := l.Body.(*ast.SetGlobal)
		if defines = defines && set.Define; defines {
			_, isProcedure := set.Value.(*ast.Lambda)
			s.withheld[set.Var] = isProcedure
		}
		if s.mentionAllIn(l); defines {
			s.withheld[set.Var] = true
		}
	}
	all := s.variables()
	// Frames from earlier cells are numbered as they are reached, which should be oldest first.
	slices.SortFunc(s.mentioned, func(g, h *env.Global) int { return slices.Index(all, g) - slices.Index(all, h) })
	if len(thunks) == 0 {
		for _, g := range all[max(0, len(all)-mostBindings):] {
			s.mention(g)
		}
		s.step("", nil)
	} else {
		first := max(0, slices.IndexFunc(thunks, func(thunk value.Value) bool { return !isLookup(thunk) }))
		s.step("Before "+s.expressions[first]+".", nil)
	}
	return s
}

// isLookup reports whether an expression is a variable, which only chooses what to draw.
func isLookup(thunk value.Value) bool {
	switch vm.LambdaOf(thunk).Body.(type) {
	case *ast.Global, *ast.Local:
		return true
	}
	return false
}

// Watcher returns the hooks that record the steps.
func (s *Story) Watcher() *vm.Watcher { return &s.watcher }

// step records the present state. subject is the frame or the closure that the caption is about.
func (s *Story) step(caption string, subject any, held ...value.Value) {
	if s.tailReturn, s.concluded = false, false; len(s.states) == mostSteps {
		s.stop()
	}
	if s.full {
		return
	}
	if s.announce && subject != nil {
		caption = "Next, " + s.expressions[0] + ": " + caption
	}
	s.announce = false
	st := state{caption: caption}
	if len(s.thunks) > 0 {
		st.held = append(st.held, s.frame(s.machine.FrameOf(s.thunks[0])))
	}
	for _, f := range s.frames {
		s.frame(f)
	}
	for _, closure := range s.closures {
		s.slot(closure)
	}
	for _, o := range s.open {
		st.held = append(st.held, s.ids[o.frame])
	}
	s.snapshot(&st)
	for _, v := range held {
		st.held = append(st.held, s.ids[v])
	}
	st.current = s.ids[subject]
	s.states = append(s.states, st)
}

func (s *Story) stop() {
	if !s.full {
		s.full = true
		s.note(fmt.Sprintf("There is room for only the first %d steps.", len(s.states)))
		s.machine.Unwatch(&s.watcher)
	}
}

// phrase returns a value as captions speak of it.
func (s *Story) phrase(v value.Value) string {
	if label.UserLambda(v) != nil {
		return "a procedure"
	}
	return s.style.Value(v, textColumns)
}

func (s *Story) leave(height int) {
	for len(s.open) > 0 && s.open[len(s.open)-1].height >= height {
		s.open = s.open[:len(s.open)-1]
	}
}

func (s *Story) enter(e vm.Entry) error {
	f, height := e.Frame, s.machine.Height()
	if !s.hasRoom(f, draw.Frame) {
		s.stop()
		return nil
	}
	cause := "let"
	if e.Procedure.IsProcedure() {
		s.leave(height)
		s.details[f] = label.ProcedureName(e.Procedure, s.globals)
		if cause = "Calling " + s.details[f]; s.details[f] == "" {
			cause = "Calling the procedure"
		}
		s.machine.OnReturn(func(result value.Value) error {
			s.returned(e, height, result)
			return nil
		})
	}
	s.frames, s.open = append(s.frames, f), append(s.open, openFrame{f, height})
	s.step(fmt.Sprintf("%s makes %s, enclosed by %s%s.", cause, s.title(f), s.title(f.Parent), s.parameters(f)), f)
	return nil
}

func (s *Story) parameters(f *vm.Frame) string {
	const most = 4
	var bindings []string
	for i, v := range f.Scope.Vars[:min(f.Scope.Params, most)] {
		bindings = append(bindings, draw.Shorten(ast.Symbol(v.Name).Name(), nameColumns)+" = "+s.phrase(f.Value(i)))
	}
	if f.Scope.Params > most {
		bindings = append(bindings, ellipsis)
	}
	if len(bindings) == 0 {
		return ""
	}
	return ", with " + strings.Join(bindings, ", ")
}

func (s *Story) returned(e vm.Entry, height int, result value.Value) {
	if s.full {
		return
	}
	outcome := "returns " + s.phrase(result)
	if result == value.Unspecified() {
		outcome = "returns"
	}
	caption := "The call in " + s.title(e.Frame) + " " + outcome + "."
	// A chain of tail calls returns all at once.
	if last := len(s.states) - 1; s.tailReturn {
		caption = strings.TrimSuffix(s.states[last].caption, ".")
		caption, _, _ = strings.Cut(caption, tailCallers)
		caption += tailCallers + s.title(e.Frame) + "."
		s.states = s.states[:last]
	}
	s.results[e.Frame] = outcome
	s.leave(height)
	s.step(caption, e.Frame, result)
	s.tailReturn = len(s.open) > 0 && s.callerHeight() == height-1
}

const tailCallers = ". Because of tail calls, so does the call in "

// callerHeight returns the height of the innermost call that is open, or -1.
func (s *Story) callerHeight() int {
	for i := len(s.open) - 1; i >= 0; i-- {
		if _, isCall := s.details[s.open[i].frame]; isCall {
			return s.open[i].height
		}
	}
	return -1
}

func (s *Story) made(closure value.Value) {
	l := vm.LambdaOf(closure)
	if l.Scope.Hidden {
		return
	}
	if !s.hasRoom(closure, draw.Procedure) {
		s.stop()
		return
	}
	// A procedure with a name appears with the binding of that name.
	if l.Name == "" {
		s.closures = append(s.closures, closure)
		s.step("lambda makes a procedure whose environment is "+s.title(s.machine.FrameOf(closure))+".", closure)
	}
}

func (s *Story) assigned(a vm.Assignment) error {
	var name, v value.Value
	defines := true
	switch n := a.Node.(type) {
	case *ast.SetGlobal:
		defines = n.Define
	case *ast.SetLocal:
		defines = n.Define
	}
	if a.Global != nil {
		name, v = a.Global.Name, a.Global.Value
		s.withheld[a.Global] = false
		s.mention(a.Global)
	} else if a.Frame != nil {
		name, v = ast.Symbol(a.Local.Name), a.Frame.Value(a.Local.Index)
	} else {
		return nil
	}
	pattern := "set! changes %s in %s to %s."
	if defines {
		pattern = "define binds %s in %s to %s."
	}
	var subject any = s.globals
	if a.Frame != nil {
		subject = a.Frame
	}
	s.step(fmt.Sprintf(pattern, draw.Shorten(name.Name(), nameColumns), s.title(a.Frame), s.phrase(v)), subject)
	s.concluded = len(s.thunks) > 0 && a.Node == vm.LambdaOf(s.thunks[0]).Body
	return nil
}

// Finished records that the present expression has returned.
func (s *Story) Finished(result value.Value) {
	if len(s.thunks) == 0 {
		return
	}
	s.open = nil
	if caption := s.expressions[0] + " gives " + s.phrase(result) + "."; !s.concluded && !isLookup(s.thunks[0]) {
		if result == value.Unspecified() {
			caption = s.expressions[0] + " is done."
		}
		if label.UserLambda(result) != nil {
			s.closures = append(s.closures, result)
		}
		s.step(caption, nil, result)
	}
	s.concluded, s.expressions, s.thunks = false, s.expressions[1:], s.thunks[1:]
	s.announce = len(s.thunks) > 0 && len(s.states) > 1
}

// Picture returns the steps so far. ending, unless empty, says why the evaluation did not finish.
func (s *Story) Picture(ending string, _ bool) *draw.Picture {
	graphs := s.graphs(s.states)
	emphasise(graphs, s.states)
	return draw.Environments(graphs, label.Sentences(s.allNotes(), ending))
}
