package diagnosis

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

//go:embed probes.scm
var probeSource string

// expandProbes replaces each (with NAME (choice ...) probe ...) by its probes, once for each choice.
func expandProbes(forms []term) (probes []term) {
	for _, f := range forms {
		if guest.Head(f) != "with" {
			probes = append(probes, f)
			continue
		}
		parts := items(f)
		for _, probe := range expandProbes(parts[3:]) {
			for _, choice := range items(parts[2]) {
				probes = append(probes, substitute(probe, parts[1].Name(), choice))
			}
		}
	}
	return probes
}

// runProbes tries each probe as it is written, in the forms that seem to work, and in the core
// forms alone. So a fault in one form does not hide a fault elsewhere.
func (d *diagnosis) runProbes() {
	l := &d.language
	spellings := []features{l.present, l.working, l.working.without("let", guest.ProcedureDefinition)}
	for _, probe := range expandProbes(readAll(probeSource)) {
		for _, available := range spellings {
			if program := l.spell(probe, available); program != nil {
				d.observe(program)
			}
		}
	}
	if !d.passes("(let ((x 1)) (let ((y 2)) (set! x y)) x)") {
		d.runCostProbes()
	}
}

// passes reports whether a probe can be written for the evaluator, and gets the right result.
func (d *diagnosis) passes(probe string) bool {
	program := d.language.spell(read(probe), d.language.working)
	if program == nil {
		return false
	}
	o := d.observe(program)
	return o != nil && o.isRight()
}

// runCostProbes finds repeated evaluation in an evaluator that has no working set! to count with. It
// nests a form in itself, as in (if (if (if ...) 1 2) 1 2). If that part is evaluated twice, each level
// doubles the work, and the deep program runs out of steps.
func (d *diagnosis) runCostProbes() {
	const shallow, deep = 6, 16
	for _, context := range readAll(`
		(+ 1 HOLE) (+ HOLE 1) (car (cons HOLE 1)) ((lambda (x) x) HOLE) (let ((x HOLE)) x)
		(if HOLE 1 2) (cond (HOLE 1) (else 2)) (or HOLE 2) (and HOLE 1)
		((if HOLE (lambda (x) x) 2) 1)`) {
		nest := func(levels int) *guest.Program {
			t := value.Int(1)
			for range levels {
				t = substitute(context, "HOLE", t)
			}
			return d.language.spell(t, d.language.working)
		}
		if nest(shallow) == nil {
			continue
		}
		slowdown := d.slowdown
		if control := d.observe(nest(shallow)); control == nil || !control.isRight() {
			continue
		}
		o := &observation{program: nest(deep), showsCost: true}
		o.scheme = o.program.Run(guest.Model{})
		o.actual = d.evaluateRenamed(o.program.Source, d.budget(o.scheme.Steps), false)
		d.record(o)
		if o.actual.Ending == guest.Endless {
			d.slowdown = slowdown
			return
		}
	}
}
