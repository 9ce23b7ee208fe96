package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// An evaluator is known by what it does: while it works on an expression, it is called again with a
// part of that expression. Parsers, printers and some helpers do the same, so of the procedures
// that do, the evaluator is one that also takes an environment, and that is the last to finish.

// roles says which calls of a journal are evaluations, and where their arguments are.
type roles struct {
	Positions
	// code is the evaluator's, or else the analyser's.
	code *ast.Lambda
	// runners is nil unless there is an analyser. It gives the expressions of each procedure that
	// the analyser made, outermost first: a derived form shares a procedure with what it became.
	runners map[value.Value][]value.Value
}

// expressions returns what a call evaluates, which is nothing for most calls.
func (r *roles) expressions(call *journal.Call) []value.Value {
	if r.runners != nil {
		return r.runners[call.Procedure]
	}
	if call.Lambda != r.code || r.Expression >= len(call.Args) {
		return nil
	}
	return call.Args[r.Expression : r.Expression+1]
}

// withExpression puts an expression before those that a runner is already known to stand for.
func withExpression(known []value.Value, expression value.Value) []value.Value {
	const maxExpressions = 4
	if slices.Contains(known, expression) || len(known) == maxExpressions {
		return known
	}
	return append([]value.Value{expression}, known...)
}

// candidate is a procedure that is called within itself.
type candidate struct {
	code  *ast.Lambda
	calls []*journal.Call
	// nested counts the calls that are within another, and open those that have not returned.
	nested, open int
	// end is the event at which the last of the calls returned.
	end int
	// expression is the position whose arguments are parts of earlier ones.
	expression     int
	hasEnvironment bool
}

// recogniser finds the roles in one journal.
type recogniser struct {
	*journal.Journal
	reader     *guest.Reader
	candidates map[*ast.Lambda]*candidate
}

// recognise returns the roles, or nil if nothing that was called can be an evaluator. operator is
// the call that the user wrote, and d the description of some procedure that was called, or nil.
func recognise(j *journal.Journal, reader *guest.Reader, operator *journal.Call, d *Description) *roles {
	r := recogniser{j, reader, map[*ast.Lambda]*candidate{}}
	r.count()
	described := Positions{Unspecified, Unspecified, Unspecified}
	var chosen *candidate
	if d != nil {
		described = d.Positions
		if analyser := d.Analyser.Procedure(); analyser.IsProcedure() {
			return r.analysed(r.candidates[vm.LambdaOf(analyser)], described, d.runners)
		}
		if described.Expression != Unspecified {
			chosen = r.candidates[vm.LambdaOf(d.Evaluator.Procedure())]
		}
	}
	if chosen == nil {
		chosen = r.choose(operator, d)
	}
	if chosen == nil {
		return nil
	}
	if d != nil && chosen.code != vm.LambdaOf(d.Evaluator.Procedure()) {
		described = Positions{Unspecified, Unspecified, Unspecified}
	}
	if described.Expression != Unspecified {
		chosen.expression = described.Expression
	}
	if described.Environment == Unspecified && !chosen.hasEnvironment && r.makesRunners(chosen) {
		return r.analysed(chosen, described, nil)
	}
	found := &roles{Positions: described, code: chosen.code}
	found.Expression = chosen.expression
	r.findOtherPositions(found, chosen.calls)
	return found
}

// count sorts the calls by procedure.
func (r *recogniser) count() {
	for i, e := range r.Events {
		if e.IsReturn {
			for call := e.Call.Chain.First; call != nil; call = call.TailCall {
				c := r.candidates[call.Lambda]
				c.open = max(0, c.open-1)
				c.end = i
			}
			continue
		}
		c := r.candidates[e.Call.Lambda]
		if c == nil {
			c = &candidate{code: e.Call.Lambda}
			r.candidates[c.code] = c
		}
		if c.open > 0 {
			c.nested++
		}
		c.calls = append(c.calls, e.Call)
		c.open = c.open + 1
	}
	for _, c := range r.candidates {
		if c.open > 0 {
			c.end = len(r.Events)
		}
	}
}

// choose returns the evaluator. If nothing recurs on an expression, as when that is an atom, it is
// the described procedure or the operator.
func (r *recogniser) choose(operator *journal.Call, d *Description) *candidate {
	var recursive []*candidate
	for _, c := range r.candidates {
		if c.nested > 0 && r.findExpression(c) {
			recursive = append(recursive, c)
		}
	}
	slices.SortFunc(recursive, func(a, b *candidate) int { return a.calls[0].Index - b.calls[0].Index })
	for _, analyser := range slices.Clone(recursive) {
		if !analyser.hasEnvironment && r.makesRunners(analyser) {
			recursive = slices.DeleteFunc(recursive, func(c *candidate) bool { return isMadeBy(c, analyser) })
		}
	}
	given := r.given(operator, d)
	if given != nil && !slices.Contains(recursive, given) {
		// Drop what ran only before the given call, such as a parser in its operands. An analyser stays,
		// since its runners do the evaluation.
		recursive = slices.DeleteFunc(recursive, func(c *candidate) bool {
			endsBefore := c.calls[len(c.calls)-1].Index < given.calls[0].Index
			return endsBefore && !r.makesRunners(c) || !c.hasEnvironment && !r.takesProgram(c)
		})
	}
	if len(recursive) == 0 {
		return r.evaluatorOfAtoms(given)
	}
	outer := given
	if !slices.Contains(recursive, given) {
		outer = slices.MaxFunc(recursive, func(a, b *candidate) int {
			if r.rank(a) != r.rank(b) {
				return r.rank(a) - r.rank(b)
			}
			return a.end - b.end
		})
	}
	// Procedures that call each other all recur on parts. The evaluator proper sees the most of them.
	best := outer
	for _, c := range recursive {
		if len(c.calls) > len(best.calls) && c.hasEnvironment == outer.hasEnvironment && isWithin(outer, c) && seesAllOf(c, outer) {
			best = c
		}
	}
	return best
}

func isMadeBy(c, analyser *candidate) bool {
	return slices.ContainsFunc(analyser.calls, func(call *journal.Call) bool { return vm.LambdaOf(call.Chain.Result) == c.code })
}

// given returns the procedure that the user pointed to: the described one, or else the operator of the
// watched call. It may be nil.
func (r *recogniser) given(operator *journal.Call, d *Description) *candidate {
	if d != nil {
		return r.candidates[vm.LambdaOf(d.Evaluator.Procedure())]
	}
	if operator == nil {
		return nil
	}
	return r.candidates[operator.Lambda]
}

// rank orders candidates by how much they look like an evaluator.
func (r *recogniser) rank(c *candidate) int {
	switch {
	case c.hasEnvironment:
		return 2
	case r.makesRunners(c):
		return 1
	}
	return 0
}

// takesProgram reports whether c, which has no environment, may be an evaluator. A lookup of a variable
// recurs on parts too, but it takes a symbol beside the argument that it recurs on.
func (r *recogniser) takesProgram(c *candidate) bool {
	return !slices.ContainsFunc(c.calls[0].Args, value.Value.IsSymbol) || c.calls[0].Args[c.expression].IsSymbol()
}

// evaluatorOfAtoms returns the evaluator of expressions that have no parts to evaluate: the first procedure,
// from the given one on, that takes an expression and an environment, or else the given one.
func (r *recogniser) evaluatorOfAtoms(given *candidate) *candidate {
	calls := r.Calls
	if given != nil {
		calls = calls[given.calls[0].Index:]
	}
	for _, call := range calls {
		c := r.candidates[call.Lambda]
		if call != c.calls[0] || len(call.Args) < 2 {
			continue
		}
		if r.reader.IsEnvironmentWithPrimitive(call.Args[0]) {
			c.expression = 1
		}
		position := r.findEnvironment(c.calls, c.expression)
		if position >= 0 && (c == given || r.reader.IsEnvironment(call.Args[position])) {
			c.hasEnvironment = true
			return c
		}
	}
	if given == nil || len(given.calls[0].Args) == 0 {
		return nil
	}
	if first := given.calls[0].Args[given.expression]; given.nested > 0 && !first.IsCompoundData() && !first.IsSymbol() {
		// It recurs on numbers or the like, as an ordinary procedure does.
		return nil
	}
	return given
}

// maxSampled is how many calls of a procedure are looked at to tell what it does.
const maxSampled = 300

// isWithin reports whether some call of inner is within a call of outer.
func isWithin(inner, outer *candidate) bool {
	const maxCallers = 200
	for _, call := range inner.calls[:min(len(inner.calls), maxSampled)] {
		for n := 0; call != nil && n < maxCallers; n, call = n+1, call.Caller {
			if call.Lambda == outer.code {
				return true
			}
		}
	}
	return false
}

// seesAllOf reports whether c is given every expression that other is given. If other takes lists of
// expressions, as eval-sequence does, c must be given the first of each list.
func seesAllOf(c, other *candidate) bool {
	seen := map[value.Value]bool{}
	for _, call := range c.calls {
		if v, ok := argument(call.Args, c.expression); ok {
			seen[v] = true
		}
	}
	missed := 0
	for _, call := range other.calls {
		if v, _ := argument(call.Args, other.expression); !seen[v] {
			missed++
		}
	}
	return missed == 0 || other.calls[0].Args[other.expression].IsPair() && isSequence(other, seen)
}

// isSequence reports whether the arguments of c are lists that begin with one of the given expressions.
func isSequence(c *candidate, expressions map[value.Value]bool) bool {
	return !slices.ContainsFunc(c.calls, func(call *journal.Call) bool {
		v, _ := argument(call.Args, c.expression)
		return !v.IsNull() && (!v.IsPair() || !expressions[v.Car()])
	})
}

// makesRunners reports whether every result of c is a procedure, and one of them was called.
func (r *recogniser) makesRunners(c *candidate) (called bool) {
	for _, call := range c.calls {
		if !call.Chain.Returned {
			continue
		}
		l := label.UserLambda(call.Chain.Result)
		if l == nil {
			return false
		}
		called = called || r.candidates[l] != nil
	}
	return called
}

// analysed returns the roles for an analysing evaluator. analyser is nil if it was not called in this
// journal. earlier has the runners that it is known to have made before.
func (r *recogniser) analysed(analyser *candidate, described Positions, earlier map[value.Value][]value.Value) *roles {
	found := &roles{Positions: described, runners: earlier}
	if earlier == nil {
		found.runners = map[value.Value][]value.Value{}
	}
	if analyser != nil {
		found.code = analyser.code
		if described.Expression >= 0 {
			analyser.expression = described.Expression
		}
		for _, call := range slices.Backward(analyser.calls) {
			if expression, ok := argument(call.Args, analyser.expression); ok && call.Chain.Returned {
				found.runners[call.Chain.Result] = withExpression(found.runners[call.Chain.Result], expression)
			}
		}
	}
	var calls []*journal.Call
	for _, call := range r.Calls {
		if found.runners[call.Procedure] != nil {
			calls = append(calls, call)
		}
	}
	found.Expression = Absent
	r.findOtherPositions(found, calls)
	return found
}
