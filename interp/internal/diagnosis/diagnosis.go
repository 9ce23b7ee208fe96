// Package diagnosis finds and names the faults of a student's evaluator, from its results alone.
//
// It learns which forms the evaluator has, and gives it probes and generated programs in that
// language. Then it looks for the mistakes that make package guest's interpreter give the same
// wrong results. A fault is named only if it predicts those, and if taking away what it needs from
// a program makes the evaluator right. What no fault explains is shown without a name.
package diagnosis

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Evaluator is the evaluator that is being diagnosed.
type Evaluator interface {
	// Try evaluates one form in at most maxSteps of the host's steps. If watch is set, it fills in
	// the outcome's Depths. An error, such as an interrupt, ends the diagnosis.
	Try(form value.Value, maxSteps int64, watch bool) (Outcome, error)
	// Suffix returns text that it has not returned before, and that a name may end in. An evaluator
	// may keep definitions, so each program gets names of its own.
	Suffix() string
}

// Outcome is what the evaluator did with a program.
type Outcome struct {
	// Ending is Returns, Fails or Endless.
	Ending guest.Ending
	Value  value.Value
	// Text is the value as it prints, the message of the error, or why the run was stopped.
	Text string
	// Place is where in the evaluator's code the error arose, if that is known.
	Place string
	Steps int64
	// Depths holds, for each call that the evaluator made, how many calls were waiting.
	Depths []int
}

// Options says what is asked of the evaluator.
type Options struct {
	// Required lists forms and primitives that it must have.
	Required []string
	// Intended lists faults that are meant, and are not reported.
	Intended []string
}

// Declare adds a word that the user gave to the options, and reports whether it means anything.
func (o *Options) Declare(word string) bool {
	switch {
	case word == "lazy":
		o.Intended = append(o.Intended, delayedOperands)
	case findFault(word) != nil:
		o.Intended = append(o.Intended, word)
	case slices.Contains(guest.Keywords(), word), slices.Contains(guest.Primitives(), word), word == guest.NamedLet:
		o.Required = append(o.Required, word)
	default:
		return false
	}
	return true
}

// diagnosis is the state of one diagnosis.
type diagnosis struct {
	Options
	trials
	language language
	// model is the best explanation so far, and ranking lists its faults, likeliest first.
	model   guest.Model
	ranking []*fault
	// refuted holds the faults that fitted some results, but for which isConvincing found no example.
	refuted []*fault
}

// Diagnose tries an evaluator. It is repeatable: the generated programs have a fixed seed.
func Diagnose(evaluator Evaluator, options Options) (*Report, error) {
	d := &diagnosis{Options: options, trials: trials{evaluator: evaluator, known: map[string]*observation{}}}
	report := &Report{}
	if problem := d.calibrate(); problem != nil {
		report.Findings = []Finding{*problem}
		return report, d.err
	}
	d.discoverLanguage()
	d.runProbes()
	d.fit()
	d.runGenerated()
	report.Findings = d.namedFindings()
	report.Findings = append(report.Findings, d.checkSpace()...)
	if len(report.Findings) == 0 {
		report.Findings = d.checkCapture()
	}
	report.Findings = slices.DeleteFunc(report.Findings, func(f Finding) bool { return slices.Contains(d.Intended, f.Fault) })
	report.Findings = append(report.Findings, d.unnamedFindings()...)
	d.describeLanguage(report)
	return report, d.err
}
