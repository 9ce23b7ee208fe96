package diagnosis

import (
	"cmp"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
)

// namedFindings returns a finding for each fault of the model. A fault without a convincing witness
// is ruled out, and the model is fitted again without it.
func (d *diagnosis) namedFindings() []Finding {
	var findings []Finding
	for _, f := range d.ranking {
		if slices.Contains(d.Intended, f.name) {
			continue
		}
		witness := d.witness(f)
		if witness == nil {
			d.refuted = append(d.refuted, f)
			d.fit()
			return d.namedFindings()
		}
		findings = append(findings, newFinding(f, witness))
	}
	return findings
}

// witness returns the smallest program that shows a fault convincingly, or nil. A program shows the
// fault if the evaluator gets it wrong, and the model predicts that only with the fault. One that the
// model's other faults leave alone is preferred.
func (d *diagnosis) witness(f *fault) *observation {
	const attempts = 4
	others := d.model.Without(f.mistakes...)
	shows := func(o *observation) bool {
		// Another fault may show through a rewritten form, unless this one is a fault of that very form.
		rewritten := rewrittenForms(o.program)
		isOfRewrittenForm := rewritten&d.model.Sites(f.mistakes...) != 0
		if rewritten != 0 && !others.IsRight() && !isOfRewrittenForm {
			return false
		}
		isRelevant := d.isEvidence(o) || f.name == delayedOperands
		return !o.isRight() && isRelevant && predicts(d.model, o) && !predicts(others, o)
	}
	showsAlone := func(o *observation) bool { return shows(o) && !differ(o.program.Run(others), o.scheme) }
	var best *observation
	for _, criterion := range []func(*observation) bool{showsAlone, shows} {
		candidates := d.smallestFirst(criterion)
		for _, o := range candidates[:min(attempts, len(candidates))] {
			if !o.showsCost {
				o = d.shrink(o, criterion)
			}
			if (best == nil || compareAsExamples(o, best) < 0) && d.isConvincing(o) {
				best = o
			}
		}
		if best != nil {
			break
		}
	}
	return best
}

// isConvincing reports whether the fault that predicts an observation is also its cause.
//
// No program one step simpler may go wrong for an unknown reason. And since any bug can give an
// error, an error counts only if the same forms give a value in some other program.
func (d *diagnosis) isConvincing(o *observation) bool {
	givesValueWithSameForms := func(other *observation) bool {
		return givesNumber(other.actual) && usesAll(other.program, distinctiveFeatures(o.program))
	}
	if o.actual.Ending != guest.Returns && !slices.ContainsFunc(d.observations, givesValueWithSameForms) {
		return false
	}
	return o.showsCost || d.simpler(o, d.isUnexplained) == nil
}

func usesAll(program *guest.Program, features []string) bool {
	return !slices.ContainsFunc(features, func(feature string) bool { return !slices.Contains(program.Uses, feature) })
}

// compareAsExamples puts the smaller program first. One that has a value teaches more than one that must fail.
func compareAsExamples(a, b *observation) int {
	return cmp.Or(cmp.Compare(a.scheme.Ending, b.scheme.Ending), cmp.Compare(size(a.program.Source), size(b.program.Source)))
}

func (d *diagnosis) smallestFirst(criterion func(*observation) bool) (found []*observation) {
	for _, o := range d.observations {
		if criterion(o) {
			found = append(found, o)
		}
	}
	slices.SortStableFunc(found, compareAsExamples)
	return found
}

// unnamedFindings returns the disagreements that no fault explains. A program that uses all the
// forms of one already shown is taken to have the same cause.
func (d *diagnosis) unnamedFindings() []Finding {
	const maxShown, maxShrunk = 3, 8
	var shown []*observation
	isRepeat := func(o *observation) bool {
		return slices.ContainsFunc(shown, func(earlier *observation) bool {
			return usesAll(o.program, distinctiveFeatures(earlier.program))
		})
	}
	shrunk := 0
	for _, o := range d.smallestFirst(d.isUnexplained) {
		if len(shown) == maxShown || shrunk == maxShrunk || isRepeat(o) {
			continue
		}
		shrunk++
		o = d.shrink(o, d.isUnexplained)
		if !isRepeat(o) {
			shown = append(shown, o)
		}
	}
	findings := make([]Finding, len(shown))
	for i, o := range shown {
		findings[i] = newFinding(nil, o)
	}
	return findings
}

// distinctiveFeatures returns the special forms of a program, other than lambda, let, begin and quote,
// which nearly all programs use. If that leaves none, it returns all that the program uses.
func distinctiveFeatures(program *guest.Program) []string {
	telling := slices.DeleteFunc(slices.Clone(program.Uses), func(feature string) bool {
		return !slices.Contains(guest.Keywords(), feature) || feature == "lambda" || feature == "let" || feature == "begin" || feature == "quote"
	})
	if len(telling) == 0 {
		return program.Uses
	}
	return telling
}

// newFinding describes an observation. f is nil if it has no name.
func newFinding(f *fault, o *observation) Finding {
	finding := Finding{Program: layOut(o.program.Source), Expected: "an error", Actual: describe(o.actual), Place: o.actual.Place}
	if o.scheme.Ending == guest.Returns {
		finding.Expected = write(o.scheme.Value)
	}
	if o.showsCost {
		finding.Actual = "no result: the work doubles with each level of nesting"
	}
	if f == nil {
		finding.Advice = "Step through this program with watch-evaluator, and find the first step that Scheme would not take."
		return finding
	}
	finding.Fault, finding.Does, finding.Advice = f.name, f.does, f.advice
	return finding
}

func describe(o Outcome) string {
	switch o.Ending {
	case guest.Fails:
		return "the error: " + o.Text
	case guest.Endless:
		return "no result: " + o.Text
	}
	return o.Text
}
