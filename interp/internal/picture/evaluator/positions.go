package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// findExpression looks for the argument of c that is an expression: one whose values are often parts of
// its earlier values. If there is one, it sets c.expression and c.hasEnvironment, and reports true.
func (r *recogniser) findExpression(c *candidate) bool {
	sample := c.calls[:min(len(c.calls), maxSampled)]
	bestCount := 0
	for position := range sample[0].Args {
		if first := sample[0].Args[position]; first.IsProcedure() || r.reader.IsEnvironmentWithPrimitive(first) {
			continue
		}
		parts, count := map[value.Value]bool{}, 0
		for _, call := range sample {
			if v, ok := argument(call.Args, position); ok {
				if parts[v] {
					count++
				}
				addParts(parts, v, 0)
			}
		}
		if count > bestCount && 4*count >= len(sample)-1 {
			bestCount, c.expression = count, position
		}
	}
	if bestCount == 0 {
		return false
	}
	c.hasEnvironment = r.findEnvironment(sample, c.expression) >= 0
	return true
}

// addParts adds the elements and fields of v, and theirs, but not the tails of lists.
func addParts(parts map[value.Value]bool, v value.Value, depth int) {
	const maxDepth, maxParts, maxItems = 4, 20_000, 200
	var items []value.Value
	switch {
	case depth == maxDepth || len(parts) > maxParts:
	case v.Is(value.KindRecord):
		items = v.Fields()
	case v.IsVector():
		items = v.Vector()[:min(len(v.Vector()), maxItems)]
	default:
		for ; v.IsPair() && len(items) < maxItems; v = v.Cdr() {
			items = append(items, v.Car())
		}
	}
	for _, item := range items {
		if !item.IsNull() && !parts[item] {
			parts[item] = true
			addParts(parts, item, depth+1)
		}
	}
}

// findEnvironment returns the position at which most of the calls have an environment, or Absent.
func (r *recogniser) findEnvironment(calls []*journal.Call, expression int) int {
	const maxPositions, sampled = 6, 40
	calls = calls[:min(len(calls), sampled)]
	names := map[value.Value]bool{}
	for _, call := range calls {
		v, _ := argument(call.Args, expression)
		if name, ok := variableName(v); ok {
			names[name] = true
		}
	}
	best, bestScore := Absent, 0
	for position := range maxPositions {
		given, full, empty := 0, 0, 0
		for _, call := range calls {
			v, ok := argument(call.Args, position)
			switch {
			case !ok || position == expression:
				continue
			case r.isAskedFor(v, names):
				full++
			case r.reader.IsEmptyEnvironment(v):
				empty++
			case r.reader.IsEnvironment(v) && !r.isCalledWithValue(v):
				full++
			}
			given++
		}
		if score := 2*full + empty; 2*(full+empty) > given && score > bestScore {
			best, bestScore = position, score
		}
	}
	return best
}

// isAskedFor reports whether v is a procedure whose first call is with the name of a variable.
func (r *recogniser) isAskedFor(v value.Value, names map[value.Value]bool) bool {
	c := r.candidates[label.UserLambda(v)]
	return c != nil && len(c.calls[0].Args) == 1 && names[c.calls[0].Args[0]]
}

// isCalledWithValue reports whether v is a procedure that is called, but never with a name: a
// continuation, whose variables may well have the shape of an environment.
func (r *recogniser) isCalledWithValue(v value.Value) bool {
	c := r.candidates[label.UserLambda(v)]
	return c != nil && !slices.ContainsFunc(c.calls, func(call *journal.Call) bool {
		return slices.ContainsFunc(call.Args, value.Value.IsSymbol)
	})
}

// findOtherPositions fills in those of the environment and the continuation.
func (r *recogniser) findOtherPositions(found *roles, calls []*journal.Call) {
	if len(calls) == 0 {
		return
	}
	if found.Environment == Unspecified {
		found.Environment = r.findEnvironment(calls, found.Expression)
	}
	if found.Continuation == Unspecified {
		found.Continuation = r.findContinuation(found, calls)
	}
	if found.Environment == Absent && len(calls[0].Args) > 1 {
		// The first argument that has no other role is probably an environment that cannot be read.
		for position := range calls[0].Args {
			if position != found.Expression && position != found.Continuation {
				found.Environment = position
				break
			}
		}
	}
}

// findContinuation returns the position of an argument that stands for the rest of the work, or
// Absent. It is a procedure that gets called, or data that grows while the stack does not.
func (r *recogniser) findContinuation(found *roles, calls []*journal.Call) int {
	calls = calls[:min(len(calls), maxSampled)]
	chains := map[*journal.Chain]bool{}
	for _, call := range calls {
		chains[call.Chain] = true
	}
	tailCalls := len(calls) - len(chains)
	best, bestDeliveries := Absent, -1
	for position, k := range calls[0].Args {
		if position == found.Expression || position == found.Environment {
			continue
		}
		given := map[value.Value]bool{}
		for _, call := range calls {
			v, _ := argument(call.Args, position)
			given[v] = true
		}
		isPassedOn := len(given) > 1 && 2*tailCalls >= len(calls)-1 && isContinuationLike(k)
		qualifies := isPassedOn || k.IsProcedure() && len(calls) == 1
		if n := r.countDeliveries(given, chains); qualifies && n > bestDeliveries {
			best, bestDeliveries = position, n
		}
	}
	return best
}

// countDeliveries counts the calls, within the chains, that pass a value to one of the continuations:
// (k v), or (apply-cont k v) if k is data. The count tells a continuation from other things that an
// evaluator passes along, such as a store.
func (r *recogniser) countDeliveries(continuations map[value.Value]bool, chains map[*journal.Chain]bool) (n int) {
	isData := func(v value.Value) bool { return !v.IsProcedure() && continuations[v] }
	for _, call := range r.Calls {
		if !chains[call.Chain] || len(call.Args) == 0 {
			continue
		}
		if continuations[call.Procedure] || len(call.Args) == 2 && slices.ContainsFunc(call.Args, isData) {
			n++
		}
	}
	return n
}

func isContinuationLike(k value.Value) bool {
	return k.IsProcedure() || k.IsNull() || k.IsSymbol() || k.IsCompoundData()
}
