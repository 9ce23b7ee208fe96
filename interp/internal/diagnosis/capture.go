package diagnosis

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// temporaries are the names that people give the variable of a rewriting, such as that of or into let.
const temporaries = "t tmp temp x v val value result r test key first"

// checkCapture looks for a rewriting that hides a variable of the program. These programs keep
// their names, so they are tried only on an evaluator whose calls leave nothing behind.
func (d *diagnosis) checkCapture() []Finding {
	if !d.model.IsRight() {
		return nil
	}
	for _, use := range readAll(`(or #f NAME) (and 1 NAME) (case 1 ((1) NAME) (else 3)) (cond (#f) (else NAME))`) {
		probe := substitute(read("(let ((NAME 2)) USE)"), "USE", use)
		if !d.passes(write(probe)) {
			continue
		}
		for name := range strings.FieldsSeq(temporaries) {
			o := &observation{program: d.language.spell(substitute(probe, "NAME", value.Symbol(name)), d.language.working)}
			o.scheme = o.program.Run(guest.Model{})
			o.actual = d.evaluate(rename(o.program.Source, strings.Clone), d.budget(o.scheme.Steps), false)
			if o.actual.Ending == guest.Returns && !o.isRight() {
				return []Finding{newFinding(findFault(capturedName), o)}
			}
		}
	}
	return nil
}
