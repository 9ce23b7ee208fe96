package diagnosis

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// discoverLanguage finds out what the evaluator has. The order matters: each sample may use only
// what has been found before it. Of several samples, the first that can be written is used.
func (d *diagnosis) discoverLanguage() {
	d.language = language{present: features{}, working: features{}, refusals: map[string]Outcome{}}
	d.findName("quote", "'a")
	for _, name := range []string{"+", "-", "*", "/", "=", "<", ">", "cons", "list"} {
		d.findName(name, "("+name+" 6 2)")
	}
	for _, name := range []string{"zero?", "not", "null?", "pair?"} {
		d.findName(name, "("+name+" 6)")
	}
	d.findName("eq?", "(eq? 'a 'a)")
	d.findName("car", "(car '(1 2))", "(car (cons 1 2))")
	d.findName("cdr", "(cdr '(1 . 2))", "(cdr (cons 1 2))")
	d.findBooleans()

	d.findName("if", "(if #t 1 2)", "(if 1 2 3)")
	d.findName("lambda", "((lambda (x) x) 1)")
	d.findDetail(guest.NoParameters, "((lambda () 1))")
	d.findDetail(guest.SeveralParameters, "((lambda (x y) x) 1 2)", "((lambda (x y) y) 1 2)")
	d.findName("begin", "(begin 1 2)")
	d.findDetail(guest.LongBody("lambda"), "((lambda (x) 1 2) 3)")
	d.findName("let", "(let ((x 1)) x)")
	d.findDetail(guest.SeveralBindings, "(let ((x 1) (y 2)) x)", "(let ((x 1) (y 2)) y)")
	d.findName("define", "(define x 1)")
	d.findDetail(guest.InTurn, "(in-turn (define x 1) x)")
	d.findDetail(guest.ProcedureDefinition, "(begin (define (f x) x) (f 1))")
	d.findDetail(guest.InnerDefinition, "((lambda (x) (define y 1) y) 2)")
	d.findName("set!", "(let ((x 1)) (set! x 2))", "(begin (define x 1) (set! x 2))")
	d.findName("cond", "(cond (#t 1) (else 2))", "(cond (else 1))")
	d.findName("case", "(case 1 ((1) 2) (else 3))")
	d.findName("let*", "(let* ((x 1)) x)")
	d.findName("letrec", "(letrec ((f (lambda (x) x))) (f 1))")
	d.findName("and", "(and #t #t)", "(and 1 2)")
	d.findName("or", "(or #f #t)", "(or 1 2)")
	d.findName("when", "(when #t 1)")
	d.findName("unless", "(unless #f 1)")
	d.findName("do", "(do ((x 1 x)) (#t x))")
	d.findOtherDetails()
	d.findFailure()
}

func (d *diagnosis) findOtherDetails() {
	d.findDetail(guest.LongBody("define"), "(begin (define (f x) 1 2) (f 3))")
	d.findDetail(guest.LongBody("let"), "(let ((x 3)) 1 2)")
	d.findDetail(guest.LongBody("let*"), "(let* ((x 3)) 1 2)")
	d.findDetail(guest.LongBody("letrec"), "(letrec ((f (lambda (x) x))) 1 2)")
	d.findDetail(guest.LongBody("cond"), "(cond (#t 1 2) (else 3))")
	d.findDetail(guest.LongBody("case"), "(case 4 ((4) 1 2) (else 3))")
	d.findDetail(guest.LongBody("when"), "(when #t 1 2)")
	d.findDetail(guest.LongBody("unless"), "(unless #f 1 2)")
	d.findDetail(guest.AnyCount("and"), "(if (and #t) 1 2)", "(if (and #t #t #f) 1 2)", "(if (and) 1 2)")
	d.findDetail(guest.AnyCount("or"), "(if (or #t) 1 2)", "(if (or #f #f #t) 1 2)", "(if (or) 1 2)")

	d.findExtra(guest.OneArmedIf, "(begin (if #f 1) (if #t 2))")
	d.findExtra(guest.NamedLet, "(let loop ((x 1)) x)")
	d.findExtra(guest.RestParameter, "((lambda (x . y) (car y)) 1 2)")
	d.findExtra(guest.ArrowClause, "(cond (1 => (lambda (x) x)) (else 2))")
	d.findExtra(guest.TestOnlyClause, "(cond (1) (else 2))")
	d.findExtra(guest.Strings, `(let ((x "")) 1)`)
	d.findExtra(guest.PrimitiveValues, "((lambda (f) (f 1 2)) +)")
	if !d.language.working[guest.InnerDefinition] && d.language.present["define"] {
		// With no sequences, this is the only way to see where an inner define goes.
		d.language.present[guest.InnerDefinition] = true
		d.language.working[guest.InnerDefinition] = true
		d.findExtra(guest.LoneDefinition, "((lambda (done) 1) ((lambda (x) (define y 2)) 3))")
		d.language.working[guest.InnerDefinition] = d.language.working[guest.LoneDefinition]
		d.language.present[guest.InnerDefinition] = d.language.working[guest.LoneDefinition]
	}
}

// sample spells text with the given feature and those that work, or failing that, with those that are
// present at all. It returns nil if neither is enough.
func (d *diagnosis) sample(feature, text string) *guest.Program {
	for _, known := range []features{d.language.working, d.language.present} {
		available := known.without()
		available[feature] = true
		if program := d.language.spell(read(text), available); program != nil {
			return program
		}
	}
	return nil
}

func (d *diagnosis) trySample(program *guest.Program) *observation {
	o := &observation{program: program, scheme: program.Run(guest.Model{})}
	o.actual = d.try(program.Source, o.scheme.Steps)
	return o
}

// findName looks for a form or a primitive, with the first of the samples that can be spelt. An error
// does not show that it is missing, since it may be there and broken: isUnknown decides.
func (d *diagnosis) findName(name string, samples ...string) {
	for _, text := range samples {
		program := d.sample(name, text)
		if program == nil {
			continue
		}
		o := d.trySample(program)
		l := &d.language
		isComparable := isFair(program, o.scheme)
		isRight := isComparable && o.isRight()
		isConditional := slices.Contains([]string{"cond", "case", "and", "or", "when", "unless", "do"}, name)
		switch {
		case !isRight && d.isUnknown(name, o):
			l.refusals[name] = o.actual
		case isConditional && l.present["if"] && !l.working["if"]:
			l.untried = append(l.untried, name)
		case isComparable:
			l.present[name], l.working[name] = true, isRight
			d.record(o)
		default:
			l.present[name], l.working[name] = true, o.actual.Ending == guest.Returns
		}
		return
	}
}

// isUnknown reports whether the evaluator lacks name, given what it did with a sample. It does if its
// complaint mentions the name, or if it does the same when a made-up name takes the place of that one.
func (d *diagnosis) isUnknown(name string, o *observation) bool {
	words := strings.FieldsFunc(o.actual.Text, func(r rune) bool { return strings.ContainsRune(" \n()\"'`,:;.", r) })
	if !givesNumber(o.actual) && slices.Contains(words, name) {
		return true
	}
	const madeUpName = "qzqz"
	control := d.try(rename(o.program.Source, func(other string) string {
		if other == name {
			return madeUpName
		}
		return other
	}), o.scheme.Steps)
	// Digits differ where a message shows an address or a count.
	withoutDigits := func(text string) string {
		return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r >= '0' && r <= '9' }), "")
	}
	return control.Ending == o.actual.Ending && !givesNumber(o.actual) &&
		withoutDigits(strings.ReplaceAll(control.Text, madeUpName, name)) == withoutDigits(o.actual.Text)
}

// findDetail looks for a detail of syntax, such as procedures without parameters. It is present if all
// the samples give a number. A wrong number is recorded as evidence of a fault.
func (d *diagnosis) findDetail(feature string, samples ...string) {
	var observed []*observation
	for _, text := range samples {
		program := d.sample(feature, text)
		if program == nil || !slices.Contains(program.Uses, feature) {
			return
		}
		o := d.trySample(program)
		if !givesNumber(o.actual) {
			return
		}
		observed = append(observed, o)
	}
	d.language.present[feature] = true
	d.language.working[feature] = !slices.ContainsFunc(observed, func(o *observation) bool { return !o.isRight() })
	for _, o := range observed {
		d.record(o)
	}
}

// findExtra looks for a detail that evaluators often mishandle because they were never meant to have
// it, such as rest parameters. It is present only if the sample works, so it is never blamed.
func (d *diagnosis) findExtra(feature, sample string) {
	if program := d.sample(feature, sample); program != nil && d.trySample(program).isRight() {
		d.language.present[feature], d.language.working[feature] = true, true
	}
}

// findBooleans looks for a way to write true and false. The book's evaluator has no #t.
func (d *diagnosis) findBooleans() {
	unbound := d.try(value.Symbol("nothing"), 1)
	for _, spelling := range []struct{ feature, truth, falsehood string }{
		{guest.BooleanLiterals, "#t", "#f"}, {guest.BooleanNames, "true", "false"},
		{"=", "(= 1 1)", "(= 1 2)"}, {"<", "(< 1 2)", "(< 2 1)"}, {">", "(> 2 1)", "(> 1 2)"},
		{"zero?", "(zero? 0)", "(zero? 1)"}, {"null?", "(null? '())", "(null? 1)"},
	} {
		truth, falsehood := read(spelling.truth), read(spelling.falsehood)
		yes, no := d.try(truth, 3), d.try(falsehood, 3)
		looksUnbound := unbound.Ending == guest.Returns && strings.ReplaceAll(unbound.Text, "nothing", spelling.truth) == yes.Text
		if yes.Ending == guest.Returns && no.Ending == guest.Returns && yes.Text != no.Text && !looksUnbound {
			d.language.present[spelling.feature] = true
			d.language.working[spelling.feature] = true
			d.language.truth, d.language.falsehood = &truth, &falsehood
			return
		}
	}
}

// findFailure looks for an expression that raises an error, to put where nothing should be evaluated.
func (d *diagnosis) findFailure() {
	for _, text := range []string{"(/ 1 0)", "(car '())", "(car 1)", "(0 0)"} {
		failure := read(text)
		if d.language.working.covers(guest.Parse(failure)) && d.try(failure, 4).Ending == guest.Fails {
			d.language.failure = &failure
			return
		}
	}
}

// describeLanguage tells the report what was tried, and what was asked for and is missing.
func (d *diagnosis) describeLanguage(report *Report) {
	for _, keyword := range guest.Keywords() {
		if d.language.present[keyword] {
			report.Forms = append(report.Forms, keyword)
		} else if !slices.Contains(d.language.untried, keyword) {
			report.AbsentForms = append(report.AbsentForms, keyword)
		}
	}
	report.Primitives = slices.DeleteFunc(guest.Primitives(), func(name string) bool { return !d.language.present[name] })
	for _, name := range slices.Compact(slices.Sorted(slices.Values(d.Required))) {
		if !d.language.present[name] && !slices.Contains(d.language.untried, name) {
			missing := Missing{Name: name}
			if refusal, ok := d.language.refusals[name]; ok {
				missing.Refusal = describe(refusal)
			}
			report.Missing = append(report.Missing, missing)
		}
	}
	report.Programs = len(d.observations)
	report.HasExceptions = len(d.Intended) > 0
}
