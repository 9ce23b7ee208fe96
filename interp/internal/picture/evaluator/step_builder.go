package evaluator

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guestcode"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const captionColumns = 48

// stepBuilder turns a journal into the steps of the guest program.
type stepBuilder struct {
	*stepList
	tracker *tracker
	program *program
	clauses clauses
	// entered holds the environments in which something has been evaluated.
	entered map[value.Value]bool
	// latest is the evaluation that the last step began, if it began one.
	latest *evaluation
	// current is the evaluation that last began, or that was last given a value.
	current *evaluation
	// backwards goes up when operands are seen to be evaluated from right to left, and down otherwise.
	backwards int
	// applied holds the calls of the host's apply since an evaluation last began or ended.
	applied []journal.Application
	// cut is set once there is no room for more steps.
	cut bool
}

// view is how an evaluation appears in the picture.
type view struct {
	// term is the expression's place in the program, and hole its place in what waits for it, or nil.
	term, hole *guestcode.Term
	waiting    *draw.Waiting
	depth      int
	clause     draw.Code
	// progress is what the evaluation has done so far. before is what its waiter had done when it began.
	progress, before *progress
}

// progress lists what an evaluation has done, latest first. The list is never changed, so an
// evaluator that backtracks can return to an earlier one.
type progress struct {
	// An entry is a value, with the term that gave it if that is known.
	term  *guestcode.Term
	value value.Value
	// Or it marks the application of a closure, whose lambda expression is then the term.
	isApplication bool
	earlier       *progress
}

func newStepBuilder(j *journal.Journal, found *roles, w *guest.Writer) *stepBuilder {
	lookups := gatherEvidence(j, found, &w.Reader)
	s := &stepBuilder{
		stepList: newStepList(w, findGlobalEnvironment(j, found, &w.Reader, lookups)),
		tracker:  newTracker(j, found), program: newProgram(w.Printer()), entered: map[value.Value]bool{},
	}
	s.tracker.began, s.tracker.ended = s.began, s.ended
	globals, applications := j.Globals, j.Applications
	j.Replay(func(index int, event journal.Event, changed bool) {
		s.cut = s.cut || index >= j.Known()
		if changed || index == 0 {
			s.dataChanged()
		}
		for ; len(globals) > 0 && globals[0].Event <= index; globals = globals[1:] {
			s.noteGlobal(globals[0])
		}
		for ; len(applications) > 0 && applications[0].Event <= index; applications = applications[1:] {
			s.applied = append(s.applied, applications[0])
		}
		if index == 0 {
			s.beginWithGlobal(j.Globals)
		}
		s.tracker.visit(event)
	})
	s.dataChanged()
	return s
}

// hasRoom reports whether another event may add steps. It may add a few more than there is room for.
func (s *stepBuilder) hasRoom() bool {
	s.cut = s.cut || len(s.moments) >= draw.MaxSteps
	return !s.cut
}

// began adds the step for the start of an evaluation, after that of the application that led to it.
func (s *stepBuilder) began(e *evaluation) {
	if !s.hasRoom() {
		return
	}
	cause := e.cause
	s.current, s.applied = e, nil
	if e.isTail && cause == s.latest && cause.expression == e.expression && !cause.hasEnvironment {
		// The evaluator has only called itself with the default for its environment.
		s.moments, e.view = s.moments[:len(s.moments)-1], cause.view
		e.view.clause = s.clauseOf(e)
		s.eval(e, "")
		return
	}
	e.view = &view{clause: s.clauseOf(e)}
	frame := s.frameOf(e)
	isNew := frame != nil && cause != nil && !s.entered[frame.Data] && !s.wasDrawn(frame) && frame.Data != s.dataOf(cause)
	if isNew && frame.Parent == nil {
		// A copy of an environment has no parent. Name it E1 or the like now, or it would be global-2.
		s.writer.Names.Of(frame.Data, false)
	}
	if frame != nil {
		s.entered[frame.Data] = true
	}
	if cause == nil {
		e.view.term = s.program.termOf(e.expression, nil, nil)
		s.eval(e, "")
		return
	}
	if e.resumed {
		cause = choicePoint(e)
	}
	found := s.locate(e, cause)
	operator, applies := s.findApplication(e, cause, found, isNew)
	origin := cause.view.term
	if applies {
		found = s.enterClosure(e, cause, operator)
	}
	if applies || frame != nil && frame.Data != s.dataOf(cause) {
		origin = nil
	}
	e.view.term = s.program.termOf(e.expression, found, origin)
	s.wait(e, cause, found)
	remark := ""
	switch {
	case applies:
		s.applyClosure(e, cause, operator, isNew)
	case isNew:
		remark = ", a new frame" + s.describeFrame(frame)
	}
	s.eval(e, remark)
}

func (s *stepBuilder) clauseOf(e *evaluation) draw.Code {
	return s.clauses.ofEvaluation(e.call, e.expression, func(call *journal.Call) bool { return s.tracker.expressions(call) != nil })
}

func (s *stepBuilder) eval(e *evaluation, remark string) {
	caption := s.evalCaption(e) + remark
	if e.resumed {
		caption = "go back, and " + caption
	}
	s.add(caption, e, s.program.pane(e.view.term), e.view.clause)
	s.latest = e
}

func (s *stepBuilder) evalCaption(e *evaluation) string {
	caption := "eval " + e.view.term.Line(captionColumns)
	if f := s.frameOf(e); f != nil {
		caption += " in " + s.writer.FrameName(f)
	}
	return caption
}

// application returns the latest application in the list, or nil.
func (p *progress) application() *progress {
	for p != nil && !p.isApplication {
		p = p.earlier
	}
	return p
}

// values returns the entries since the start, or since the application of a closure, oldest first.
func (p *progress) values() (entries []*progress) {
	const maxEntries = 200
	for ; p != nil && !p.isApplication && len(entries) < maxEntries; p = p.earlier {
		entries = append(entries, p)
	}
	slices.Reverse(entries)
	return entries
}

func (s *stepBuilder) describeFrame(f *guest.Frame) (text string) {
	if f.Parent != nil && !f.Parent.IsEmpty() {
		text = ", enclosed by " + s.writer.FrameName(f.Parent)
	} else if f.Parent == nil {
		text = ", enclosed by no other"
	}
	if len(f.Names) > 0 {
		text += ", with " + bindingsOf(s.writer, f, true)
	}
	return text
}

// ended adds the step in which an evaluation gives its value, after that of a primitive's application.
func (s *stepBuilder) ended(e *evaluation, result value.Value, last *journal.Call) {
	if !s.hasRoom() {
		return
	}
	_, isClosure := s.writer.Closure(result)
	madeClosure := !e.hasParts && (isClosure || resemblesLambda(e.expression))
	if madeClosure && s.program.lambdas[result] == nil {
		if _, isVariable := variableName(e.expression); !isVariable {
			s.program.lambdas[result] = e.view.term
		}
	}
	jump := ""
	if s.current == e || s.current == nil {
		s.applyPrimitive(e, last)
	} else {
		jump = "control jumps out of " + s.current.view.term.Line(valueColumns) + ", and "
	}
	s.returning = result
	s.current = e.waiter()
	s.applied = nil
	isOneStep := e == s.latest && !s.hasChanged()
	if isOneStep {
		s.mergeResultIntoLastStep(e, result)
	}
	if first := e.first; !isOneStep || first.expression != e.expression {
		s.add(jump+first.view.term.Line(captionColumns)+" returns "+s.resultPhrase(result), e, s.program.pane(first.view.term), first.view.clause)
	}
	s.latest, s.returning = nil, value.Value{}
	if waiter := e.waiter(); waiter != nil {
		waiter.view.progress = &progress{term: e.view.hole, value: result, earlier: e.view.before}
	}
}

// mergeResultIntoLastStep is for an evaluation that evaluated nothing else. It rewrites the last step,
// "eval x in E1", as "eval x in E1 gives 5", so that the result needs no step of its own.
func (s *stepBuilder) mergeResultIntoLastStep(e *evaluation, result value.Value) {
	last := len(s.moments) - 1
	begun := s.moments[last]
	s.moments = s.moments[:last]
	plain := s.evalCaption(e)
	before, after, _ := strings.Cut(begun.Caption, plain)
	outcome := s.resultPhrase(result)
	if name, ok := variableName(e.expression); ok {
		here := s.frameOf(e)
		s.checkReading(here, name)
		s.checkValue(here, name, result)
		if f, v := here.Lookup(name); f != nil && f != here && guest.Unboxed(v) == result && (f.Parent != nil || !s.isProcedure(v)) {
			outcome += ", found in " + s.writer.FrameName(f)
		}
	}
	caption := plain + " gives " + outcome
	if after != "." {
		caption = plain + strings.TrimSuffix(after, ".") + "; it gives " + outcome
	}
	s.add(before+caption, e, begun.Code[0], begun.Code[1])
}

// checkValue is called when looking up name gave result. If the frame shows another value, as it does
// where frames hold addresses in a store, a note says so, once.
func (s *stepBuilder) checkValue(here *guest.Frame, name, result value.Value) {
	f, held := here.Lookup(name)
	if f == nil || s.notedContradiction || result == name || holds(held, result) {
		return
	}
	drawn, found := phrase(s.writer, held), phrase(s.writer, result)
	if _, isThunk := s.writer.Thunk(held); isThunk || drawn == found {
		return
	}
	s.notedContradiction = true
	variable := s.writer.Style.Value(name, valueColumns)
	s.note("Looking up " + variable + " gave " + found + ", but " + s.writer.FrameName(f) + " has " + variable + " = " + drawn +
		". If the frames hold addresses in a store, describe-evaluator can show the values instead, with the options 'bindings and 'parent.")
}

// holds reports whether container is v, or has it as a part, as a box or a tagged value does.
func holds(container, v value.Value) bool {
	_, fields := guest.Parts(container)
	return container == v || slices.Contains(fields, v) || container.IsPair() && (container.Car() == v || container.Cdr() == v)
}

func (s *stepBuilder) isProcedure(v value.Value) bool {
	_, isClosure := s.writer.Closure(v)
	_, isPrimitive := s.writer.Primitive(v)
	return isClosure || isPrimitive
}

func (s *stepBuilder) resultPhrase(v value.Value) string {
	if c, ok := s.writer.Closure(v); ok {
		return "a closure over " + s.writer.FrameName(c.Env)
	}
	return phrase(s.writer, v)
}

// fail adds the step at which the evaluation failed, and returns the guest's backtrace. running is
// the innermost call at that time.
func (s *stepBuilder) fail(running *journal.Call, message string) []string {
	if running == nil || s.tracker.owners[running.Index] == nil {
		return nil
	}
	failed := s.tracker.owners[running.Index]
	if s.hasRoom() {
		caption := "error in " + failed.view.term.Line(captionColumns) + ": " + message
		s.add(caption, failed, s.program.pane(failed.view.term), s.clauses.of(running).Code)
	}
	var stack []activation
	for e := failed; e != nil; e = e.waiter() {
		stack = append(stack, e.activation)
		if e.first.expression != e.expression {
			stack = append(stack, e.first.activation)
		}
	}
	return backtrace(s.writer, stack)
}
