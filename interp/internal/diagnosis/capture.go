package diagnosis

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// temporaries are the names that people give a variable that a rewriting adds, as when (or a b)
// becomes (let ((tmp a)) (if tmp tmp b)).
const temporaries = "t tmp temp x v val value result r test key first"

// checkCapture looks for a rewriting whose own variable hides one of the program's. Its programs
// cannot be given fresh names, as others are. So they are tried only if no mistake has been found: one
// might leave bindings behind from an earlier program.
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
