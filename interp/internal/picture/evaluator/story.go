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

// story retells a journal as the steps of the guest program.
type story struct {
	*scenery
	tracker *tracker
	program *program
	clauses clauses
	// entered holds the environments in which something has been evaluated.
	entered map[value.Value]bool
	// latest is the evaluation that the last step began, if it began one.
	latest *evaluation
	// present is the evaluation that last began, or that was last given a value.
	present *evaluation
	// backwards counts how much more often operands were seen to go from right to left than otherwise.
	backwards int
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
	// progress is how far the evaluation has come, and before how far its waiter had when it began.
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

func newStory(j *journal.Journal, found *roles, w *guest.Writer) *story {
	lookups := gatherEvidence(j, found, &w.Reader)
	s := &story{
		scenery: newScenery(w, findGlobalEnvironment(j, found, &w.Reader, lookups)),
		tracker: newTracker(j, found), program: newProgram(w.Printer()), entered: map[value.Value]bool{},
	}
	s.tracker.began, s.tracker.ended = s.began, s.ended
	globals := j.Globals
	j.Replay(func(index int, event journal.Event, changed bool) {
		s.cut = s.cut || index >= j.Known()
		if changed || index == 0 {
			s.dataChanged()
		}
		for ; len(globals) > 0 && globals[0].Event <= index; globals = globals[1:] {
			s.noteGlobal(globals[0])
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
func (s *story) hasRoom() bool {
	s.cut = s.cut || len(s.moments) >= draw.MaxSteps
	return !s.cut
}

// began adds the step for the start of an evaluation, after that of the application that led to it.
func (s *story) began(e *evaluation) {
	if !s.hasRoom() {
		return
	}
	cause := e.cause
	s.present = e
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
		// A copy of an environment encloses nothing, but it is not another global one.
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
	operator, applies := s.application(e, cause, found, isNew)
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

func (s *story) clauseOf(e *evaluation) draw.Code {
	return s.clauses.ofEvaluation(e.call, e.expression, func(call *journal.Call) bool { return s.tracker.expressions(call) != nil })
}

func (s *story) eval(e *evaluation, remark string) {
	caption := s.evalCaption(e) + remark
	if e.resumed {
		caption = "go back, and " + caption
	}
	s.add(caption, e, s.program.pane(e.view.term), e.view.clause)
	s.latest = e
}

func (s *story) evalCaption(e *evaluation) string {
	caption := "eval " + e.view.term.Line(captionColumns)
	if f := s.frameOf(e); f != nil {
		caption += " in " + s.writer.FrameName(f)
	}
	return caption
}

// choicePoint returns the evaluation that offered e as another choice.
func choicePoint(e *evaluation) *evaluation {
	const farthest = 1000
	for c, n := e.cause, 0; c != nil && c.first == e.first && n < farthest; c, n = c.cause, n+1 {
		if c.environment == e.environment && occurrences(c.view.term, e.expression, nil) != nil {
			return c
		}
	}
	return e.cause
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
	const most = 200
	for ; p != nil && !p.isApplication && len(entries) < most; p = p.earlier {
		entries = append(entries, p)
	}
	slices.Reverse(entries)
	return entries
}

// locate returns the place of e's expression in that of its cause, or in the body that the cause
// has entered. It is nil for an expression from elsewhere.
func (s *story) locate(e, cause *evaluation) *guestcode.Term {
	scope, done := cause.view.term, cause.view.progress.values()
	if applied := cause.view.progress.application(); applied != nil {
		scope = applied.term
	}
	finished := func(t *guestcode.Term) bool {
		return slices.ContainsFunc(done, func(p *progress) bool { return p.term == t })
	}
	found := occurrences(scope, e.expression, finished)
	if len(found) == 0 {
		// The evaluator may be evaluating a part for the second time, as a loop does.
		again := slices.IndexFunc(done, func(p *progress) bool { return p.term != nil && p.term.Value == e.expression })
		if again >= 0 && e.environment == cause.environment {
			return done[again].term
		}
		return nil
	}
	last := len(done) - 1
	if len(found) == 1 {
		if last >= 0 && done[last].term != nil && done[last].term != firstPart(scope) && !e.isTail && found[0] != firstPart(scope) {
			s.backwards += max(-1, min(1, done[last].term.Start-found[0].Start))
		}
		return found[0]
	}
	// Of two equal branches, the second is for a false test.
	if e.isTail && last >= 0 && done[last].value.IsFalse() || !e.isTail && s.backwards > 0 {
		return found[len(found)-1]
	}
	return found[0]
}

// firstPart returns the first part of a term that is a value, or nil. In a call, it is the operator.
func firstPart(t *guestcode.Term) *guestcode.Term {
	for _, part := range t.Parts {
		if part.Value != value.Unbound() {
			return part
		}
	}
	return nil
}

// application decides whether e is the body of a closure that cause applies. The operator is nil if
// the evaluator found the closure without evaluating an expression.
func (s *story) application(e, cause *evaluation, found *guestcode.Term, isNew bool) (operator *progress, applies bool) {
	if cause.view.progress.application() != nil {
		return nil, false
	}
	moved := e.environment != cause.environment
	for _, p := range cause.view.progress.values() {
		c, isClosure := s.writer.Closure(p.value)
		_, wasMade := s.program.lambdas[p.value]
		isOperator := p.term == nil || p.term == firstPart(cause.view.term)
		switch {
		case !isClosure && !wasMade:
		case found == nil && (moved || isOperator || slices.Contains(c.Body, e.expression)):
			return p, true
		case isOperator && isNew && len(c.Body) > 0 && c.Body[0] == e.expression:
			return p, true
		}
	}
	if found != nil || !isNew {
		return nil, false
	}
	if done := cause.view.progress.values(); len(done) > 0 && done[0].term == firstPart(cause.view.term) {
		return done[0], true
	}
	return nil, true
}

// enterClosure notes that cause has gone on to a closure's body, and returns e's place in that.
func (s *story) enterClosure(e, cause *evaluation, operator *progress) *guestcode.Term {
	var lambda *guestcode.Term
	if operator != nil {
		c, _ := s.writer.Closure(operator.value)
		lambda = s.program.lambdaOf(operator.value, c)
	}
	if t := s.program.terms[e.expression]; lambda == nil && t != nil {
		lambda = t.Parent
	}
	cause.view.progress = &progress{term: lambda, isApplication: true, earlier: cause.view.progress}
	return s.locate(e, cause)
}

// wait works out what waits for e. found is e's place in its cause.
func (s *story) wait(e, cause *evaluation, found *guestcode.Term) {
	const columns = 34
	v, outer := e.view, cause.view
	if e.isTail {
		v.hole, v.waiting, v.depth, v.before = outer.hole, outer.waiting, outer.depth, outer.before
		return
	}
	v.hole, v.depth, v.before = found, outer.depth+1, outer.progress
	v.waiting = &draw.Waiting{Next: outer.waiting}
	place := cause
	switch applied := outer.progress.application(); {
	case applied != nil:
		v.waiting.Text, place = restOfBody(outer.term, found, columns), e
	case found == nil:
		v.waiting.Text = outer.term.Line(columns-8) + " needs " + guestcode.Hole
	default:
		v.waiting.Text = outer.term.WithHole(found, s.valueTexts(outer.progress), columns)
	}
	if f := s.frameOf(place); f != nil {
		v.waiting.Where = s.writer.FrameName(f)
		s.waitingFrames[v.waiting] = f.Data
	}
}

// restOfBody returns the work that waits for one expression of a closure's body.
func restOfBody(call, found *guestcode.Term, columns int) string {
	var rest []string
	if found != nil && found.Cell.IsPair() {
		siblings := found.Parent.Parts
		for _, t := range siblings[slices.Index(siblings, found)+1:] {
			rest = append(rest, t.Line(columns))
		}
	}
	if len(rest) == 0 {
		return call.Line(columns-10) + " returns " + guestcode.Hole
	}
	return draw.Shorten(guestcode.Hole+", then "+strings.Join(rest, " "), columns)
}

// valueTexts gives the text of each finished part. A procedure keeps the expression that gave it.
func (s *story) valueTexts(done *progress) map[*guestcode.Term]string {
	const columns = 14
	texts := map[*guestcode.Term]string{}
	for _, p := range done.values() {
		if _, isObject := s.writer.Object(p.value, columns); isObject || p.term == nil {
			continue
		}
		switch text := s.writer.Value(p.value, columns); {
		case p.value == value.Unspecified():
			texts[p.term] = "…"
		case p.value.IsSymbol() || p.value.IsPair() || p.value.IsNull():
			texts[p.term] = "'" + text
		default:
			texts[p.term] = text
		}
	}
	return texts
}

func (s *story) describeFrame(f *guest.Frame) (text string) {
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

// applyClosure adds the step in which cause, a call, goes on to e, the start of a closure's body.
func (s *story) applyClosure(e, cause *evaluation, operator *progress, isNew bool) {
	name, clause := "the closure", cause.view.clause
	if t := firstPart(cause.view.term); t != nil && (operator == nil || operator.term == t || operator.term == nil) {
		if variable, ok := variableName(t.Value); ok && (operator != nil || t.Value.IsSymbol()) {
			name = s.writer.Style.Value(variable, valueColumns)
		}
	}
	if operator != nil {
		if call := s.applyingCall(e.call.Caller, operator.value); call != nil {
			clause = s.clauses.of(call).Code
		}
	}
	caption := "apply " + name
	switch f := s.frameOf(e); {
	case isNew:
		caption += " makes " + s.writer.FrameName(f) + s.describeFrame(f)
		if name != "the closure" {
			s.diagram.Details[f.Data] = name
		}
	case f != nil:
		caption += " makes no frame, and runs its body in " + s.writer.FrameName(f)
	}
	call := *cause
	call.activation.environment, call.hasEnvironment = e.environment, e.hasEnvironment
	s.add(caption, &call, s.program.pane(cause.view.term), clause)
}

// applyingCall returns the call of the evaluator's apply, or nil if it has none: the outermost that
// was given the procedure, from last back to the evaluation that it belongs to.
func (s *story) applyingCall(last *journal.Call, procedure value.Value) (applying *journal.Call) {
	const farthest = 12
	isProcedure := func(v value.Value) bool {
		if _, fields := guest.Parts(procedure); len(fields) == 1 && v == fields[0] && isCompound(v) {
			return true
		}
		return v == procedure || v.IsPair() && v.Car() == procedure
	}
	for call, n := last, 0; call != nil && n < farthest; call, n = call.Caller, n+1 {
		if delivered, _ := s.tracker.delivery(call); delivered != nil || s.tracker.expressions(call) != nil {
			break
		}
		if call.Procedure == procedure || slices.ContainsFunc(call.Args, isProcedure) {
			applying = call
		}
	}
	return applying
}

// ended adds the step in which an evaluation gives its value, after that of a primitive's application.
func (s *story) ended(e *evaluation, result value.Value, last *journal.Call) {
	if !s.hasRoom() {
		return
	}
	if _, isClosure := s.writer.Closure(result); !e.hasParts && (isClosure || resemblesLambda(e.expression)) && s.program.lambdas[result] == nil {
		if _, isVariable := variableName(e.expression); !isVariable {
			s.program.lambdas[result] = e.view.term
		}
	}
	jump := ""
	if s.present == e || s.present == nil {
		s.applyPrimitive(e, last)
	} else {
		jump = "control jumps out of " + s.present.view.term.Line(valueColumns) + ", and "
	}
	s.inHand, s.present = result, e.waiter()
	isOneStep := e == s.latest && !s.hasChanged()
	if isOneStep {
		s.giveAtOnce(e, result)
	}
	if first := e.first; !isOneStep || first.expression != e.expression {
		s.add(jump+first.view.term.Line(captionColumns)+" returns "+s.resultPhrase(result), e, s.program.pane(first.view.term), first.view.clause)
	}
	s.latest, s.inHand = nil, value.Value{}
	if waiter := e.waiter(); waiter != nil {
		waiter.view.progress = &progress{term: e.view.hole, value: result, earlier: e.view.before}
	}
}

// giveAtOnce makes one step of the start and the end of an evaluation that evaluated nothing else.
func (s *story) giveAtOnce(e *evaluation, result value.Value) {
	last := len(s.moments) - 1
	begun := s.moments[last]
	s.moments = s.moments[:last]
	plain := s.evalCaption(e)
	before, after, _ := strings.Cut(begun.Caption, plain)
	outcome := s.resultPhrase(result)
	if name, ok := variableName(e.expression); ok {
		here := s.frameOf(e)
		s.checkReading(here, name)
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

func (s *story) isProcedure(v value.Value) bool {
	_, isClosure := s.writer.Closure(v)
	_, isPrimitive := s.writer.Primitive(v)
	return isClosure || isPrimitive
}

func (s *story) resultPhrase(v value.Value) string {
	if c, ok := s.writer.Closure(v); ok {
		return "a closure over " + s.writer.FrameName(c.Env)
	}
	return phrase(s.writer, v)
}

// applyPrimitive adds a step if e is a call whose operator gave a primitive.
func (s *story) applyPrimitive(e *evaluation, last *journal.Call) {
	if e.view.progress.application() != nil {
		return
	}
	done := e.view.progress.values()
	i := slices.IndexFunc(done, func(p *progress) bool { return p.term != nil && p.term == firstPart(e.view.term) })
	if i < 0 {
		return
	}
	operator := done[i]
	if _, isClosure := s.writer.Closure(operator.value); isClosure {
		s.noteUnseenBody()
	} else if _, isPrimitive := s.writer.Primitive(operator.value); !isPrimitive {
		return
	}
	if e.expression.Is(value.KindRecord) && len(done) == 1 {
		return
	}
	caption, clause := "apply "+operator.term.Line(valueColumns), e.view.clause
	if call := s.applyingCall(last, operator.value); call != nil {
		caption += s.argumentsOf(call, operator.value, len(done)-1)
		clause = s.clauses.of(call).Code
	}
	s.add(caption, e, s.program.pane(e.view.term), clause)
}

func (s *story) noteUnseenBody() {
	if s.tracker.runners != nil {
		s.note("The body of a procedure that was analysed earlier has no steps. To see them, " +
			"give describe-evaluator the analyser, and then define the procedure again.")
	}
}

// argumentsOf returns the values that the evaluator's apply was really given, if they are in a list.
func (s *story) argumentsOf(call *journal.Call, procedure value.Value, count int) string {
	const most = 4
	for _, list := range call.Args {
		if list.IsPair() && list.Car() == procedure {
			list = list.Cdr()
		}
		values, _ := value.Slice(list)
		if list == procedure || count == 0 || len(values) != count ||
			slices.ContainsFunc(values, func(v value.Value) bool { return !s.writer.Evidence.Values[v] }) {
			continue
		}
		var texts []string
		for _, v := range values[:min(count, most)] {
			texts = append(texts, phrase(s.writer, v))
		}
		if count > most {
			texts = append(texts, "…")
		}
		return " to " + strings.Join(texts, ", ")
	}
	return ""
}

// fail adds the step at which the evaluation failed, and returns the guest's backtrace. running is
// the innermost call at that time.
func (s *story) fail(running *journal.Call, message string) []string {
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
