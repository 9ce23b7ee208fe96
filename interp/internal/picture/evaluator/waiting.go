package evaluator

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guestcode"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// choicePoint is for an evaluator that has backtracked to e. It returns the earlier evaluation whose
// expression has e's as a part, such as an amb form, or else the cause of e.
func choicePoint(e *evaluation) *evaluation {
	const maxCauses = 1000
	for c, n := e.cause, 0; c != nil && c.first == e.first && n < maxCauses; c, n = c.cause, n+1 {
		if c.environment == e.environment && occurrences(c.view.term, e.expression, nil) != nil {
			return c
		}
	}
	return e.cause
}

// locate returns the place of e's expression in that of its cause, or in the body that the cause
// has entered. It is nil for an expression from elsewhere.
func (s *stepBuilder) locate(e, cause *evaluation) *guestcode.Term {
	scope := cause.view.term
	done := cause.view.progress.values()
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
		followsOperand := last >= 0 && done[last].term != nil && done[last].term != firstPart(scope)
		if followsOperand && !e.isTail && found[0] != firstPart(scope) {
			s.backwards += cmp.Compare(done[last].term.Start, found[0].Start)
		}
		return found[0]
	}
	// The expression occurs several times. It is the last of them in (if test x x) after a false test,
	// and in (f x x) if operands go from right to left.
	isElseBranch := e.isTail && last >= 0 && done[last].value.IsFalse()
	if isElseBranch || !e.isTail && s.backwards > 0 {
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

// wait works out what waits for e. found is e's place in its cause.
func (s *stepBuilder) wait(e, cause *evaluation, found *guestcode.Term) {
	const columns = 24
	v, outer := e.view, cause.view
	if e.isTail {
		v.hole = outer.hole
		v.waiting = outer.waiting
		v.depth = outer.depth
		v.before = outer.before
		return
	}
	v.hole = found
	v.depth = outer.depth + 1
	v.before = outer.progress
	v.waiting = &draw.Waiting{Next: outer.waiting}
	place := cause
	switch applied := outer.progress.application(); {
	case applied != nil:
		v.waiting.Text = restOfBody(outer.term, found, columns)
		place = e
	case found == nil:
		v.waiting.Text = outer.term.Line(columns-8) + " needs " + label.Hole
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
		return call.Line(columns-10) + " returns " + label.Hole
	}
	return draw.Shorten(label.Hole+", then "+strings.Join(rest, " "), columns)
}

// valueTexts gives the text of each finished part. A procedure keeps the expression that gave it.
func (s *stepBuilder) valueTexts(done *progress) map[*guestcode.Term]string {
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
