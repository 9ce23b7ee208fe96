package diagnosis

import (
	"cmp"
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

func (d *diagnosis) has(fault string) bool { return d.model.Sites(findFault(fault).mistakes...) != 0 }

func (d *diagnosis) isLazy() bool {
	return slices.Contains(d.Intended, delayedOperands) || d.has(delayedOperands)
}

// counts reports whether an observation is evidence of a fault other than laziness. Lazy
// evaluators differ in when they force an operand, so programs that depend on that show nothing.
func (d *diagnosis) counts(o *observation) bool { return !o.scheme.NeedsEagerness || !d.isLazy() }

// rewrittenForms returns the sites of the forms in a program that evaluators often rewrite into a
// lambda. A fault elsewhere then shows in them too, in ways that the model cannot foresee.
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

// fit finds a model that predicts as many of the observations as it can.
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
	d.addMistakes(slices.DeleteFunc(slices.Clone(d.observations), func(o *observation) bool { return !d.counts(o) }))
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
		d.model, added = d.model.With(best.mistake, best.sites), append(added, best)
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

// bestGuess returns the mistake that explains most results. One that spoils more than a quarter as
// many predictions as it mends is not the evaluator's.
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
		model, spoiled := d.model.With(g.mistake, g.sites), 0
		for _, p := range right {
			if 4*spoiled <= g.explained && p.meaning.Chances[g.mistake]&g.sites != 0 && contradicts(model, p.observation) {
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
			all |= p.meaning.Chances[mistake] &^ d.model[mistake]
		}
		for sites := all; sites != 0; sites &= sites - 1 {
			guesses = append(guesses, guess{fault: f, mistake: mistake, sites: sites & -sites})
		}
		if all&(all-1) != 0 {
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
			if p.meaning.Chances[g.mistake]&g.sites != 0 && predicts(model, p.observation) {
				guesses[i].explained++
			}
		}
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return cmp.Compare(b.explained, a.explained) })
	return guesses
}

// isMystery reports whether the evaluator is wrong on a program, for no reason that is known. The
// real fault is seldom exactly one of the model's mistakes, so a program on which any form of a
// fault that was found would show is put down to that fault.
func (d *diagnosis) isMystery(o *observation) bool {
	if o.isRight() || !d.counts(o) || !d.model.IsRight() && rewrittenForms(o.program) != 0 {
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
			if sites := o.scheme.Chances[mistake]; sites != 0 && differ(o.program.Run(guest.Model{}.With(mistake, sites)), o.scheme) {
				return false
			}
		}
	}
	return true
}

func differ(a, b guest.Meaning) bool { return a.Ending != b.Ending || a.Value != b.Value }
