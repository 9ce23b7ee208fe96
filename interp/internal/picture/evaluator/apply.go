package evaluator

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guestcode"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// An evaluator need not have a procedure called apply. So an application is recognised by its effects:
// the operator of a call gave a closure, and the next expression is not a part of that call.

// findApplication decides whether e is the body of a closure that cause applies. found is the place of
// e's expression within that of cause, or nil, and isNew says that e has a new frame.
//
// operator is the entry of cause's progress that gave the closure. It is nil if the evaluator found the
// closure without evaluating an expression.
func (s *stepBuilder) findApplication(e, cause *evaluation, found *guestcode.Term, isNew bool) (operator *progress, applies bool) {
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
func (s *stepBuilder) enterClosure(e, cause *evaluation, operator *progress) *guestcode.Term {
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

// applyClosure adds the step in which cause, a call, goes on to e, the start of a closure's body.
func (s *stepBuilder) applyClosure(e, cause *evaluation, operator *progress, isNew bool) {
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
	call.environment, call.hasEnvironment = e.environment, e.hasEnvironment
	s.add(caption, &call, s.program.pane(cause.view.term), clause)
}

// applyingCall returns the call of the evaluator's apply, or nil if it has none. It walks from last up
// through the callers, as far as the nearest evaluation. Of the calls that were given the procedure, it
// takes the outermost whose code has clauses, such as a cond on the kind of procedure, or else the innermost.
func (s *stepBuilder) applyingCall(last *journal.Call, procedure value.Value) (applying *journal.Call) {
	const maxCallers = 12
	isProcedure := func(v value.Value) bool {
		if _, fields := guest.Parts(procedure); len(fields) == 1 && v == fields[0] && v.IsCompoundData() {
			return true
		}
		return v == procedure || v.IsPair() && v.Car() == procedure
	}
	for call, n := last, 0; call != nil && n < maxCallers; call, n = call.Caller, n+1 {
		if delivered, _ := s.tracker.delivery(call); delivered != nil || s.tracker.expressions(call) != nil {
			break
		}
		isGiven := call.Procedure == procedure || slices.ContainsFunc(call.Args, isProcedure)
		if isGiven && (applying == nil || s.clauses.of(call).choices > 0) {
			applying = call
		}
	}
	return applying
}

// applyPrimitive adds a step if e is a call whose operator gave a primitive.
func (s *stepBuilder) applyPrimitive(e *evaluation, last *journal.Call) {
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
	}
	// A list whose first element is evaluated is a call, whatever stands for the primitive.
	if !e.expression.IsPair() && (len(done) == 1 || !s.isProcedure(operator.value)) {
		return
	}
	caption := "apply " + operator.term.Line(valueColumns) + s.argumentsOf(e, operator)
	clause := e.view.clause
	if call := s.applyingCall(last, operator.value); call != nil {
		clause = s.clauses.of(call).Code
	}
	s.add(caption, e, s.program.pane(e.view.term), clause)
}

func (s *stepBuilder) noteUnseenBody() {
	if s.tracker.runners != nil {
		s.note("The body of a procedure that was analysed earlier has no steps. To see them, " +
			"give describe-evaluator the analyser, and then define the procedure again.")
	}
}

// argumentsOf returns the end of a primitive's caption. That is " to 1, 2" if the host's apply called
// it, since only then are its arguments known. Otherwise it is "; its operands gave 1, 2", because a
// faulty evaluator may not have passed those on.
func (s *stepBuilder) argumentsOf(e *evaluation, operator *progress) string {
	for _, a := range s.applied {
		if holds(operator.value, a.Procedure) {
			return s.listed(" to ", a.Args)
		}
	}
	done := e.view.progress.values()
	var values []value.Value
	for _, operand := range e.view.term.Parts {
		for _, p := range done {
			if p != operator && p.term != nil && (p.term == operand || p.term.Parent == operand) {
				values = append(values, p.value)
			}
		}
	}
	if len(values) == 1 {
		return s.listed("; its operand gave ", values)
	}
	return s.listed("; its operands gave ", values)
}

// listed returns the first few values after an introduction, or nothing if there are none.
func (s *stepBuilder) listed(introduction string, values []value.Value) string {
	const maxListed = journal.MaxAppliedArgs - 1
	if len(values) == 0 {
		return ""
	}
	var texts []string
	for _, v := range values[:min(len(values), maxListed)] {
		texts = append(texts, phrase(s.writer, v))
	}
	if len(values) > maxListed {
		texts = append(texts, "…")
	}
	return introduction + strings.Join(texts, ", ")
}
