package diagnosis

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
)

// guess is a mistake that might be added to the model.
type guess struct {
	// fault is nil for the order of operands, which is no fault.
	fault   *fault
	mistake guest.Mistake
	sites   guest.Site
	// explained counts the results that the model predicts only with it.
	explained int
}

// prediction is what the model so far makes of an observation.
type prediction struct {
	*observation
	meaning guest.Meaning
}

func (d *diagnosis) hasFault(fault string) bool {
	return d.model.Sites(findFault(fault).mistakes...) != 0
}

func (d *diagnosis) isLazy() bool {
	return slices.Contains(d.Intended, delayedOperands) || d.hasFault(delayedOperands)
}

// isEvidence reports whether an observation is evidence of a fault other than laziness. Lazy
// evaluators differ in when they force an operand, so programs that depend on that show nothing.
func (d *diagnosis) isEvidence(o *observation) bool { return !o.scheme.NeedsEagerness || !d.isLazy() }

// rewrittenForms returns the sites of the forms in a program that evaluators often rewrite into a
// lambda, such as or and let*. A fault in calls then shows in those forms too, in ways that depend on
// the rewriting, and that the model cannot predict.
func rewrittenForms(program *guest.Program) (sites guest.Site) {
	for _, feature := range program.Uses {
		switch feature {
		case "or", "and", "case", "do", "letrec", "let*":
			sites |= guest.SiteOf(feature)
		case guest.NamedLet:
			sites |= guest.SiteOf("letrec")
		case guest.ArrowClause, guest.TestOnlyClause:
			sites |= guest.SiteOf("cond")
		}
	}
	return sites
}

// fit finds a model that predicts as many of the observations as it can. If the evaluator turns out to
// be lazy, the other faults are fitted again, without the programs that laziness affects.
func (d *diagnosis) fit() {
	d.model, d.ranking = guest.Model{}, nil
	if !d.isLazy() {
		d.addMistakes(d.observations)
		if !d.isLazy() {
			return
		}
		laziness := findFault(delayedOperands)
		for _, f := range d.ranking {
			if f != laziness {
				d.model = d.model.Without(f.mistakes...)
			}
		}
		d.ranking = []*fault{laziness}
	}
	d.addMistakes(slices.DeleteFunc(slices.Clone(d.observations), func(o *observation) bool { return !d.isEvidence(o) }))
}

// addMistakes adds the mistake that explains most, again and again, and then drops those that
// later ones have made needless.
func (d *diagnosis) addMistakes(evidence []*observation) {
	const maxMistakes = 16
	var added []guess
	for len(added) < maxMistakes {
		best, ok := d.bestGuess(evidence)
		if !ok {
			break
		}
		d.model = d.model.With(best.mistake, best.sites)
		added = append(added, best)
	}
	for _, g := range added {
		without := d.model
		without[g.mistake] &^= g.sites
		if !slices.ContainsFunc(evidence, func(o *observation) bool { return predicts(d.model, o) && !predicts(without, o) }) {
			d.model = without
		} else if g.fault != nil && !slices.Contains(d.ranking, g.fault) {
			d.ranking = append(d.ranking, g.fault)
		}
	}
}

func predicts(model guest.Model, o *observation) bool { return matches(o.program.Run(model), o.actual) }

// contradicts reports whether the model surely gives another result. It cannot say what an
// evaluator gives for a set! or a define.
func contradicts(model guest.Model, o *observation) bool {
	predicted := o.program.Run(model)
	return predicted.Ending != guest.Unspecified && !predicted.UsesUnspecified && !matches(predicted, o.actual)
}

// bestGuess returns the mistake that best improves the model. It scores 1 for each wrong prediction that
// it puts right, and loses 2 for each right one that it spoils. A mistake that spoils more than a quarter
// as many as it puts right is rejected.
func (d *diagnosis) bestGuess(evidence []*observation) (best guess, found bool) {
	var right, wrong []prediction
	for _, o := range evidence {
		p := prediction{o, o.scheme}
		if d.model != (guest.Model{}) {
			p.meaning = o.program.Run(d.model)
		}
		if matches(p.meaning, o.actual) {
			right = append(right, p)
		} else {
			wrong = append(wrong, p)
		}
	}
	bestScore := 0
	for _, g := range d.guesses(wrong) {
		if g.explained <= bestScore {
			break
		}
		model := d.model.With(g.mistake, g.sites)
		spoiled := 0
		for _, p := range right {
			if 4*spoiled <= g.explained && p.meaning.Opportunities[g.mistake]&g.sites != 0 && contradicts(model, p.observation) {
				spoiled++
			}
		}
		if score := g.explained - 2*spoiled; 4*spoiled <= g.explained && score > bestScore {
			best, bestScore = g, score
		}
	}
	return best, bestScore > 0
}

// guesses returns the mistakes that could have changed the wrong predictions, those that explain
// most first. Each is tried at one site, and at all sites, as when forms share their code.
func (d *diagnosis) guesses(wrong []prediction) []guess {
	var guesses []guess
	consider := func(f *fault, mistake guest.Mistake) {
		var all guest.Site
		for _, p := range wrong {
			all |= p.meaning.Opportunities[mistake] &^ d.model[mistake]
		}
		for rest := all; rest != 0; rest &= rest - 1 {
			lowestBit := rest & -rest
			guesses = append(guesses, guess{fault: f, mistake: mistake, sites: lowestBit})
		}
		if bits.OnesCount32(uint32(all)) > 1 {
			guesses = append(guesses, guess{fault: f, mistake: mistake, sites: all})
		}
	}
	consider(nil, guest.RightToLeft)
	for i := range faults {
		if f := &faults[i]; !slices.Contains(d.refuted, f) {
			for _, mistake := range f.mistakes {
				consider(f, mistake)
			}
		}
	}
	for i, g := range guesses {
		model := d.model.With(g.mistake, g.sites)
		for _, p := range wrong {
			if p.meaning.Opportunities[g.mistake]&g.sites != 0 && predicts(model, p.observation) {
				guesses[i].explained++
			}
		}
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return cmp.Compare(b.explained, a.explained) })
	return guesses
}

// isUnexplained reports whether the evaluator is wrong on a program for no known reason. The real fault is
// seldom exactly one of the model's mistakes. So a wrong result also counts as explained if any mistake
// of a fault that was found, or declared, would change the program's result.
func (d *diagnosis) isUnexplained(o *observation) bool {
	if o.isRight() || !d.isEvidence(o) || !d.model.IsRight() && rewrittenForms(o.program) != 0 {
		return false
	}
	predicted := o.program.Run(d.model)
	if matches(predicted, o.actual) || differ(predicted, o.scheme) {
		return false
	}
	suspects := slices.Clone(d.ranking)
	for _, name := range d.Intended {
		suspects = append(suspects, findFault(name))
	}
	for _, f := range suspects {
		for _, mistake := range f.mistakes {
			if sites := o.scheme.Opportunities[mistake]; sites != 0 && differ(o.program.Run(guest.Model{}.With(mistake, sites)), o.scheme) {
				return false
			}
		}
	}
	return true
}

func differ(a, b guest.Meaning) bool { return a.Ending != b.Ending || a.Value != b.Value }
