package checks

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// search is one run of check-for-all. It tries random choices until a trial fails, and then edits
// of the smallest choices that are known to fail.
type search struct {
	check *check
	// random depends on the text of the form alone, so the values are the same in a student's
	// notebook as in grading, whatever else has drawn random numbers.
	random       *rand.Rand
	count, tried int
	// trial is the one that is running, and trialStart the cell's steps when it started.
	trial      *choices
	trialStart int64

	// smallest is nil until a trial has failed.
	smallest *choices
	// edits are the ways to shrink smallest, and next is the first that has not been tried.
	edits []edit
	next  int
	// improved is set once an edit has worked in this pass over the edits.
	improved bool
	// trialSteps bounds each trial of an edit. Shrinking ends when the cell has taken lastStep steps.
	trialSteps, lastStep int64
}

func (*search) TypeName() string { return "search" }

func (l *ledger) searchRows() []builtin.Row {
	onSearch := func(signature, help string, do func(*search, []value.Value) value.Value) builtin.Row {
		return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
			s, _ := value.As[*search](args[0])
			return do(s, args[1:]), nil
		})
	}
	return []builtin.Row{
		builtin.Proc("(%start-search check count)", "Starts the search for values that fail a check.", l.startSearch),
		onSearch("(%next-trial search)", "The choices to try next, or #f.", l.nextTrial),
		onSearch("(%trial-steps search)", "The steps that the trial may take, or #f.", func(s *search, _ []value.Value) value.Value {
			if s.smallest == nil {
				return value.False()
			}
			return value.Int64(s.trialSteps)
		}),
		onSearch("(%end-trial search trap)", "Learns from a trial.", l.endTrial),
		onCheck("(%trap-trial trap choices)", "Says which trial a trap is for.", func(trap *check, args []value.Value) error {
			trap.trial, _ = value.As[*choices](args[0])
			return nil
		}),
		onCheck("(%judge-result trap result)", "Fails a trial that ran no check and gave #f.", func(trap *check, args []value.Value) error {
			if args[0].IsFalse() && trap.trapped.run == 0 {
				trap.fail("#f")
			}
			return nil
		}),
		onChoices("(%note-value choices name obj)", "Records a variable's value, and returns it.", func(c *choices, args []value.Value) value.Value {
			c.shown = append(c.shown, l.showCode(args[0])+" = "+l.show(args[1]))
			return args[1]
		}),
	}
}

func (l *ledger) startSearch(args []value.Value) (value.Value, error) {
	c, _ := value.As[*check](args[0])
	seed := fnv.New64a()
	seed.Write([]byte(l.showCode(c.form)))
	return value.NewObject(&search{check: c, count: args[1].Int(), random: rand.New(rand.NewPCG(seed.Sum64(), 0))}), nil
}

// nextTrial returns the choices of the next random trial or of the next edit, or #f if the search is over.
func (l *ledger) nextTrial(s *search, _ []value.Value) value.Value {
	const maxShrinkTrials = 2000
	s.trialStart = l.machine.Steps()
	if s.next >= len(s.edits) && s.improved {
		s.next = 0
		s.improved = false
	}
	switch {
	case s.smallest == nil && s.tried < s.count:
		s.trial = &choices{random: s.random, size: sizeAt(s.tried, s.count)}
	case s.next < len(s.edits) && s.tried < s.count+maxShrinkTrials && s.trialStart < s.lastStep:
		s.trial = &choices{script: s.edits[s.next].apply(s.smallest.made)}
	default:
		return value.False()
	}
	s.tried++
	return value.NewObject(s.trial)
}

// endTrial keeps the trial as the smallest, if it failed and is simpler than the smallest so far.
func (l *ledger) endTrial(s *search, args []value.Value) value.Value {
	trap, _ := value.As[*check](args[0])
	failed := trap.trapped.failed > 0
	switch {
	case s.smallest == nil && !failed:
		return value.Unspecified()
	case s.smallest == nil:
		l.budgetShrinking(s)
	case !failed || s.trial.givenUp || !isSimpler(s.trial.made, s.smallest.made):
		s.next++
		return value.Unspecified()
	}
	// s.next stays as it is: the same index in the new edits is about where the search had got to.
	s.smallest = s.trial
	s.edits = editsOf(s.trial)
	s.improved = true
	s.check.fail("")
	s.check.innerFailure = &trap.trapped.failures[0]
	s.check.unboundName = !trap.trappedFault
	return value.Unspecified()
}

// budgetShrinking sets the steps that shrinking may take. It leaves the cell nearly all of its own,
// which its other parts may need.
func (l *ledger) budgetShrinking(s *search) {
	const minTrialSteps, totalSteps, shareOfLimit = 10_000, 1_000_000, 20
	now := l.machine.Steps()
	total := int64(totalSteps)
	if l.StepLimit > 0 {
		total = min(total, (l.StepLimit-now)/shareOfLimit)
	}
	s.trialSteps = min(total, minTrialSteps+4*(now-s.trialStart))
	s.lastStep = now + total
}

// isSimpler orders choices by their number, and then by the first that differs.
func isSimpler(a, b []int) bool {
	return len(a) < len(b) || len(a) == len(b) && slices.Compare(a, b) < 0
}

// edit puts other choices in the place of a span.
type edit struct {
	span
	with []int
}

func (e edit) apply(made []int) []int { return slices.Concat(made[:e.start], e.with, made[e.end:]) }

// editsOf lists ways to simplify a trial, the boldest first.
func editsOf(c *choices) (edits []edit) {
	const maxSpans, maxChoices = 200, 1000
	spans := slices.Clone(c.spans)
	slices.SortFunc(spans, func(a, b span) int {
		if longer := (b.end - b.start) - (a.end - a.start); longer != 0 {
			return longer
		}
		return a.start - b.start
	})
	spans = slices.Compact(spans)
	spans = spans[:min(len(spans), maxSpans)]
	for _, s := range spans { // Drop an element, or make a value the simplest of its kind.
		edits = append(edits, edit{s, nil}, edit{s, []int{0}})
	}
	for i, s := range spans { // Put a part of a tree in the place of the whole.
		const maxParts = 8
		parts := 0
		for _, inner := range spans[i+1:] {
			if s.start <= inner.start && inner.end <= s.end && parts < maxParts {
				edits = append(edits, edit{s, c.made[inner.start:inner.end]})
				parts++
			}
		}
	}
	for i, choice := range c.made[:min(len(c.made), maxChoices)] { // Lower a number, by less and less.
		for less := choice; less > 0; less /= 2 {
			edits = append(edits, edit{span{i, i + 1}, []int{choice - less}})
		}
		if choice > 2 { // This keeps an odd number odd.
			edits = append(edits, edit{span{i, i + 1}, []int{choice - 2}})
		}
	}
	return append(edits, lowerEqualPairs(c.made)...)
}

// lowerEqualPairs lowers two equal choices together, for a failure that needs a value twice.
func lowerEqualPairs(made []int) (edits []edit) {
	const maxChoices = 40
	if len(made) > maxChoices {
		return nil
	}
	for i, choice := range made {
		distance := slices.Index(made[i+1:], choice) + 1
		for less := choice; less > 0 && distance > 0; less /= 2 {
			with := slices.Clone(made[i : i+distance+1])
			with[0], with[distance] = choice-less, choice-less
			edits = append(edits, edit{span{i, i + distance + 1}, with})
		}
	}
	return edits
}
