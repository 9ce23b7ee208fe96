package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// lookup is the evaluation of a variable.
type lookup struct {
	name, environment value.Value
	hasEnvironment    bool
}

// gatherEvidence goes through the journal and fills in r.Evidence. It returns the first lookups of
// variables, up to maxSampled.
func gatherEvidence(j *journal.Journal, found *roles, r *guest.Reader) (lookups []lookup) {
	evidence := guest.Evidence{
		Environments: map[value.Value]bool{}, Values: map[value.Value]bool{},
		Lookups: map[guest.Binding]bool{}, Expressions: map[value.Value]bool{}, Lambdas: map[value.Value]value.Value{},
	}
	evidence.Answers = gatherAnswers(j, found)
	r.Evidence = evidence
	t := newTracker(j, found)
	t.began = func(e *evaluation) {
		evidence.Expressions[e.expression] = true
		if e.hasEnvironment && r.IsEmptyEnvironment(e.environment) {
			evidence.Environments[value.Null()] = true
		} else if e.hasEnvironment {
			evidence.Environments[e.environment] = true
		}
	}
	t.ended = func(e *evaluation, result value.Value, _ *journal.Call) {
		evidence.Values[result] = true
		if !e.hasParts && resemblesLambda(e.expression) && (result.IsCompoundData() || result.IsProcedure()) {
			evidence.Lambdas[result] = e.expression
		}
		if name, ok := variableName(e.expression); ok && !e.hasParts {
			evidence.Lookups[guest.Binding{Name: name, Value: result}] = true
			if len(lookups) < maxSampled {
				lookups = append(lookups, lookup{name, e.environment, e.hasEnvironment})
			}
		}
	}
	for _, event := range j.Events {
		t.visit(event)
	}
	r.Forget()
	// What the reader learns from later frames should hold from the first step on.
	for _, l := range lookups {
		if l.hasEnvironment {
			r.Environment(l.environment)
		}
	}
	return lookups
}

// gatherAnswers returns guest.Evidence.Answers, from the calls of the environments that are procedures.
func gatherAnswers(j *journal.Journal, found *roles) map[value.Value][]guest.Binding {
	answers := map[value.Value][]guest.Binding{}
	for _, call := range j.Calls {
		if env, ok := argument(call.Args, found.Environment); ok && env.IsProcedure() && found.expressions(call) != nil && answers[env] == nil {
			answers[env] = []guest.Binding{}
		}
		own := answers[call.Procedure]
		if own == nil || len(call.Args) != 1 || !call.Args[0].IsSymbol() || !call.Chain.Returned {
			continue
		}
		name := call.Args[0]
		if parent := forwardedCall(call); parent != nil {
			if answers[parent.Procedure] == nil {
				answers[parent.Procedure] = []guest.Binding{}
			}
		} else if !slices.ContainsFunc(own, func(b guest.Binding) bool { return b.Name == name }) {
			answers[call.Procedure] = append(own, guest.Binding{Name: name, Value: call.Chain.Result})
		}
	}
	return answers
}

// forwardedCall returns the tail call that passes on a call's one argument to another closure, or nil.
func forwardedCall(call *journal.Call) *journal.Call {
	_, variables := guest.Parts(call.Procedure)
	for next := call.TailCall; next != nil; next = next.TailCall {
		if slices.Equal(next.Args, call.Args) && slices.Contains(variables, next.Procedure) {
			return next
		}
	}
	return nil
}

// resemblesLambda reports whether an expression is a keyword, a list of names and a body.
func resemblesLambda(expression value.Value) bool {
	parts, _ := value.Slice(expression)
	if len(parts) < 3 || !parts[0].IsSymbol() || parts[0].IsNamed("define") {
		return false
	}
	names := parts[1]
	for n, _ := value.Spine(names); n > 0 && names.Car().IsSymbol(); n-- {
		names = names.Cdr()
	}
	// A lone symbol counts only after lambda itself, or (set! x 1) would pass.
	endsInRest := names.IsSymbol() && (names != parts[1] || parts[0].IsNamed("lambda"))
	return names.IsNull() || endsInRest
}

// variableName returns the name in a symbol, or in syntax such as (var-exp x).
func variableName(expression value.Value) (name value.Value, ok bool) {
	if tag, fields := guest.Parts(expression); len(fields) == 1 && tag != "" && tag != "quote" {
		expression = guest.AsName(fields[0])
	}
	return expression, expression.IsSymbol()
}

// globalEnvironment is a variable of the host's that holds the guest's global environment. It
// stands in where the evaluator is given no environment, and where the one given lacks a name.
type globalEnvironment struct {
	variable *env.Global
	value    value.Value
	// key, if it is a pair, identifies the environment in the picture in place of value. It is set if
	// the evaluator is never passed the environment. Each definition may then assign a longer list to
	// the variable, and all those lists must be drawn as the same frame.
	key value.Value
}

// findGlobalEnvironment returns the host's variable that holds the guest's global environment, or nil
// if there is no sign of one. It prefers the one that explains most of the lookups that the evaluator's
// own environments do not.
func findGlobalEnvironment(j *journal.Journal, found *roles, r *guest.Reader, lookups []lookup) *globalEnvironment {
	lookups = slices.DeleteFunc(lookups, func(l lookup) bool {
		if !l.hasEnvironment {
			return false
		}
		f, _ := r.Environment(l.environment).Lookup(l.name)
		return f != nil
	})
	sometimesAbsent := slices.ContainsFunc(j.Calls, func(call *journal.Call) bool {
		_, ok := argument(call.Args, found.Environment)
		return !ok && found.expressions(call) != nil
	})
	var best *globalEnvironment
	bestScore := 0
	for _, g := range j.Globals {
		scratch := guest.Reader{Description: r.Description, Evidence: r.Evidence}
		f := scratch.Environment(g.Value)
		if f == nil || f.IsEmpty() {
			continue
		}
		score := 0
		for _, l := range lookups {
			if holder, v := f.Lookup(l.name); holder != nil && r.Evidence.Lookups[guest.Binding{Name: l.name, Value: guest.Unboxed(v)}] {
				score += 2
			} else if holder != nil {
				score++
			}
		}
		isGiven := r.Evidence.Environments[g.Value]
		if sometimesAbsent && (isGiven || slices.ContainsFunc(f.Values, isBuiltIn)) {
			score++
		}
		if score > bestScore {
			best = &globalEnvironment{variable: g.Variable, value: value.Null()}
			bestScore = score
			if !isGiven {
				best.key = value.Cons(g.Value, value.Null())
			}
		}
	}
	return best
}

func isBuiltIn(v value.Value) bool { return v.IsProcedure() && label.UserLambda(v) == nil }

// frame reads the environment as it is now. It may be nil.
func (g *globalEnvironment) frame(r *guest.Reader) *guest.Frame {
	if g == nil {
		return nil
	}
	if !g.key.IsPair() {
		return r.Environment(g.value)
	}
	scratch := guest.Reader{Description: r.Description, Evidence: r.Evidence}
	whole := &guest.Frame{Data: g.key}
	for f := scratch.Environment(g.value); f != nil; f = f.Parent {
		whole.Names, whole.Values = append(whole.Names, f.Names...), append(whole.Values, f.Values...)
	}
	return whole
}
