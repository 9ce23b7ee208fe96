package diagnosis

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// observation is a program, what Scheme makes of it, and what the evaluator did.
type observation struct {
	program *guest.Program
	scheme  guest.Meaning
	actual  Outcome
	// showsCost is set if the program shows a fault by the time that it takes, so that a smaller one would not.
	showsCost bool
}

func (o *observation) isRight() bool { return matches(o.scheme, o.actual) }

// matches reports whether an outcome is what a model predicts. Programs end in positive integers
// or symbols, so anything else may be an evaluator's way of reporting an error.
func matches(predicted guest.Meaning, actual Outcome) bool {
	switch predicted.Ending {
	case guest.Returns:
		want := predicted.Value
		isSameFloat := want.IsFixnum() && actual.Value.IsFloat() && actual.Value.Float() == float64(want.Int())
		return actual.Ending == guest.Returns && (actual.Value == want || isSameFloat)
	case guest.Endless:
		return actual.Ending == guest.Endless
	}
	return actual.Ending != guest.Endless && !givesNumber(actual)
}

func givesNumber(o Outcome) bool {
	return o.Ending == guest.Returns && (o.Value.IsFixnum() && o.Value.Int() > 0 || o.Value.IsFloat() && o.Value.Float() > 0)
}

// trials runs programs on the evaluator, and remembers what happened.
//
// Whether a run is endless is judged against the evaluator's own speed, so that one which is
// itself interpreted raises no false alarm, and a loop in a quick one costs little.
type trials struct {
	evaluator    Evaluator
	observations []*observation
	known        map[string]*observation
	// err ends the diagnosis: after it, nothing more is run.
	err error

	// overhead is the cost of a call of run, and slowdown the most host steps that an expression has taken.
	overhead, slowdown int64
	spent              int64
	endlessRuns        int
	wasWrong           bool
}

const (
	// firstBudget is for the runs before the evaluator's speed is known.
	firstBudget = 3_000_000
	// slowdownFactor is how many times slower than at its slowest so far the evaluator may be.
	slowdownFactor = 20
	// maxRetries is how many runs that seem endless are made again, with slowdownFactor times the budget.
	maxRetries = 2
	// maxStepsOnceWrong keeps an evaluator that often loops from using up a graded cell's steps.
	maxStepsOnceWrong = 10_000_000
)

// isExhausted reports whether no more should be run. An evaluator that has been right so far always gets every probe.
func (t *trials) isExhausted() bool { return t.err != nil || t.wasWrong && t.spent > maxStepsOnceWrong }

// calibrate measures the evaluator's speed on the program 42. If it gets even that wrong, calibrate
// returns the finding, and nothing else is worth trying.
func (t *trials) calibrate() *Finding {
	number := value.Int(42)
	outcome := t.evaluate(number, firstBudget, false)
	if !matches(guest.Meaning{Value: number}, outcome) {
		return &Finding{
			Program: "42", Expected: "42", Actual: describe(outcome), Place: outcome.Place,
			Advice: "run must take one expression, evaluate it in an environment, and return the plain value, as (lambda (exp) (my-eval exp my-global)) does.",
		}
	}
	t.overhead = outcome.Steps
	t.slowdown = max(outcome.Steps/4, 50)
	return nil
}

// budget returns the host's steps to allow for a program that takes Scheme guestSteps.
func (t *trials) budget(guestSteps int) int64 {
	return 2*t.overhead + slowdownFactor*t.slowdown*int64(guestSteps+10)
}

// evaluate gives the evaluator a program exactly as it is.
func (t *trials) evaluate(program term, budget int64, watch bool) (outcome Outcome) {
	for _, form := range topLevelForms(program) {
		if t.err != nil {
			return Outcome{Ending: guest.Fails}
		}
		before := outcome.Steps
		outcome, t.err = t.evaluator.Try(form, budget, watch)
		t.spent += outcome.Steps
		outcome.Steps += before
		if outcome.Ending != guest.Returns {
			break
		}
	}
	return outcome
}

// evaluateRenamed gives the evaluator a program under names that no other program has.
func (t *trials) evaluateRenamed(program term, budget int64, watch bool) Outcome {
	suffix := t.evaluator.Suffix()
	outcome := t.evaluate(rename(program, func(name string) string {
		if guest.IsReserved(name) {
			return name
		}
		return name + suffix
	}), budget, watch)
	outcome.Text = strings.ReplaceAll(outcome.Text, suffix, "")
	if outcome.Value.IsSymbol() {
		outcome.Value = value.Symbol(strings.TrimSuffix(outcome.Value.Name(), suffix))
	}
	return outcome
}

// try runs a program that takes Scheme the given number of steps.
func (t *trials) try(program term, guestSteps int) Outcome {
	outcome := t.evaluateRenamed(program, t.budget(guestSteps), false)
	if outcome.Ending == guest.Endless && t.endlessRuns < maxRetries {
		outcome = t.evaluateRenamed(program, slowdownFactor*t.budget(guestSteps), false)
	}
	if outcome.Ending == guest.Endless {
		t.endlessRuns++
	} else {
		t.slowdown = max(t.slowdown, (outcome.Steps-t.overhead)/int64(guestSteps+1))
	}
	return outcome
}

// isFair reports whether all correct evaluators must give the same result for a program, and one that
// can be compared. A boolean cannot, since evaluators have their own ways to represent those.
func isFair(program *guest.Program, scheme guest.Meaning) bool {
	returnsPlainValue := scheme.Ending == guest.Returns && !scheme.Value.IsBool()
	// An evaluator may reject an unbound name before it runs the program.
	return scheme.Portable && (scheme.Ending == guest.Fails || returnsPlainValue && !program.HasUnboundName)
}

// observe runs a program, unless it has been run already. It returns nil for one that is not fair.
func (t *trials) observe(program *guest.Program) *observation {
	text := write(program.Source)
	if o, ok := t.known[text]; ok || t.isExhausted() {
		return o
	}
	o := &observation{program: program, scheme: program.Run(guest.Model{})}
	if !isFair(program, o.scheme) {
		return nil
	}
	o.actual = t.try(program.Source, o.scheme.Steps)
	t.record(o)
	return o
}

func (t *trials) record(o *observation) {
	t.known[write(o.program.Source)] = o
	t.observations = append(t.observations, o)
	t.wasWrong = t.wasWrong || !o.isRight()
}
