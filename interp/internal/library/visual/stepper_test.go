package visual_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

// The macros bind and use names that the generated programs bind too.
const generatorPrelude = `
	(define x 100)
	(define (f n) (+ n 1000))
	(define (adder y) (define (f n) (+ n y)) f)
	(define g (adder 7))
	(define held (list (adder 8)))
	(define-syntax either (syntax-rules () ((_ a b) (let ((tmp a)) (if (odd? tmp) tmp b)))))
	(define-syntax both (syntax-rules () ((_ name a body) ((lambda (tmp name) (+ tmp body)) a 1))))
	(define-syntax plus-x (syntax-rules () ((_ a) (f (+ x a)))))
	(define-syntax first-of (syntax-rules () ((_ a) (cond (#f 0) (else (car (list a 'b)))))))
	(define-syntax with-local (syntax-rules () ((_ name body) (let () (define tmp 2) (define name (+ tmp 1)) (+ tmp body)))))
	(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))`

// generator writes expressions whose values are integers. Its few names clash all the time, with
// each other, with globals, and with keywords that only macros use.
type generator struct {
	*rand.Rand
	// assigns lets it write assignments that are carried out.
	assigns bool
}

// variables says of each name in scope whether it is a procedure of one argument, or else a number.
type variables map[string]bool

func (v variables) with(name string, isProcedure bool) variables {
	inner := variables{name: isProcedure}
	for other, kind := range v {
		if other != name {
			inner[other] = kind
		}
	}
	return inner
}

var clashingNames = []string{"x", "y", "tmp", "f", "g", "list", "else", "temporary", "do-loop", "eqv?"}

func (g generator) names(n int) []string {
	names := slices.Clone(clashingNames)
	g.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names[:n]
}

func (g generator) variable(in variables, isProcedure bool, otherwise string) string {
	for _, name := range g.names(len(clashingNames)) {
		if kind, ok := in[name]; ok && kind == isProcedure {
			return name
		}
	}
	return otherwise
}

func (g generator) procedure(in variables, depth int) string {
	name := g.names(2)
	a, b := name[0], name[1]
	switch g.IntN(6) {
	case 0, 1:
		return fmt.Sprintf("(lambda (%s) %s)", a, g.number(in.with(a, false), depth))
	case 2:
		return fmt.Sprintf("(let () (define (%s %s) %s) %[1]s)", a, b, g.number(without(in, a).with(b, false), depth))
	case 3:
		return []string{"(car held)", "(adder 3)", "(car (cons - +))"}[g.IntN(3)]
	}
	return g.variable(in, true, "-")
}

// without hides a name that is in scope, but whose use would recurse or come too early.
func without(in variables, names ...string) variables {
	inner := in.with("", false)
	for _, name := range names {
		delete(inner, name)
	}
	return inner
}

func (g generator) number(in variables, depth int) string {
	if depth <= 0 {
		return g.variable(in, false, fmt.Sprint(g.IntN(9)))
	}
	name := g.names(3)
	a, b, c := name[0], name[1], name[2]
	number := func(in variables) string { return g.number(in, depth-1-g.IntN(2)) }
	procedure := func(in variables) string { return g.procedure(in, depth-1) }
	withA := in.with(a, false)
	forms := []func() string{
		func() string { return fmt.Sprintf("(+ %s %s)", number(in), number(in)) },
		func() string { return fmt.Sprintf("(%s %s)", procedure(in), number(in)) },
		func() string { return fmt.Sprintf("(if (odd? %s) %s %s)", number(in), number(in), number(in)) },
		func() string { return fmt.Sprintf("(let ((%s %s)) %s)", a, number(in), number(withA)) },
		func() string { return fmt.Sprintf("(let ((%s %s)) %s)", a, procedure(in), number(in.with(a, true))) },
		func() string {
			return fmt.Sprintf("(let* ((%s %s) (%s %s)) %s)", a, number(in), b, number(withA), number(withA.with(b, false)))
		},
		func() string { return fmt.Sprintf("(either %s %s)", number(in), number(in)) },
		func() string { return fmt.Sprintf("(both %s %s %s)", a, number(in), number(withA)) },
		func() string { return fmt.Sprintf("(plus-x %s)", number(in)) },
		func() string { return fmt.Sprintf("(first-of %s)", number(in)) },
		func() string { return fmt.Sprintf("(with-local %s %s)", a, number(withA)) },
		func() string {
			return fmt.Sprintf("(or (case %s ((1 3) %s) ((2) #f) ((4) 5) ((0) 1)) 0)", "2", number(in))
		},
		func() string {
			return fmt.Sprintf("(cond ((even? %s) %s) (%s => %s))", number(in), number(in), number(in), procedure(in))
		},
		func() string { return fmt.Sprintf("(do ((%s 1 (- %[1]s 1))) ((= %[1]s 0) %s))", a, number(withA)) },
		func() string {
			inner := without(in, a).with(b, false)
			return fmt.Sprintf("(let %s ((%s 1)) (if (= %[2]s 0) %s (+ 1 (%[1]s (- %[2]s 1)))))", a, b, number(inner))
		},
		func() string {
			// The procedure mentions a variable that is defined after it.
			outer := without(in, a, b)
			return fmt.Sprintf("(let () (define (%s %s) %s) (define %s %s) %s)",
				a, c, number(outer.with(b, false).with(c, false)), b, number(outer), number(in.with(a, true).with(b, false)))
		},
		func() string {
			return fmt.Sprintf("(letrec ((%s %s)) %s)", a, procedure(without(in, a)), number(in.with(a, true)))
		},
		func() string {
			return fmt.Sprintf("((lambda %s ((car %[1]s) %s)) %s)", a, number(without(in, a)), procedure(in))
		},
		func() string { return fmt.Sprintf("(apply + (map %s '(1 2)))", procedure(in)) },
		func() string {
			return fmt.Sprintf("(guard (%s (#t %s)) (+ %s (raise 3)))", a, number(withA), number(in))
		},
		func() string { return fmt.Sprintf("(let-values (((%s) %s)) %s)", a, number(in), number(withA)) },
		func() string {
			return fmt.Sprintf("(let ((%s 1) (%s %s)) (when %s (swap! %[1]s %[2]s)) (- %[1]s %[5]s))",
				a, b, number(in), map[bool]string{true: "#t", false: "#f"}[g.assigns], number(withA.with(b, false)))
		},
	}
	return forms[g.IntN(len(forms))]()
}

// shownPrograms splits the text of a calculation into its steps. Each comes with the definitions
// that the steps so far have shown.
func shownPrograms(text string) (programs []string) {
	var forms []string
	for line := range strings.Lines(strings.NewReplacer("«", "", "»", "").Replace(text)) {
		if strings.HasPrefix(line, " ") {
			forms[len(forms)-1] += line
		} else if !strings.HasPrefix(line, "[") {
			forms = append(forms, line)
		}
	}
	definitions := ""
	for _, form := range forms {
		if strings.HasPrefix(form, "(define ") {
			definitions += form
		} else {
			programs = append(programs, "(let () "+definitions+form+")")
		}
	}
	return programs
}

func TestMacroexpandKeepsTheMeaning(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run(generatorPrelude)
	for seed := range uint64(200) {
		program := generator{rand.New(rand.NewPCG(seed, 3)), true}.number(variables{"x": false, "f": true, "g": true}, 4)
		expanded := s.run("(write-to-string (macroexpand '" + program + "))")["text/plain"]
		expanded = strings.Trim(expanded, `"`)
		for _, macro := range []string{"either", "both", "plus-x", "first-of", "with-local", "swap!"} {
			if strings.Contains(expanded, macro) {
				t.Fatalf("seed %d: %s is left in %s", seed, macro, expanded)
			}
		}
		got, err := s.try(expanded)
		if want := s.run(program)["text/plain"]; err != nil || got["text/plain"] != want {
			t.Fatalf("seed %d: %s gives %s, but its expansion gives %s (%v):\n%s", seed, program, want, got["text/plain"], err, expanded)
		}
	}
}

func TestEveryTermOfTheStepperMeansWhatTheProgramMeans(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run(generatorPrelude)
	terms := 0
	for seed := range uint64(150) {
		// Normal order changes what a program with effects means.
		order := []string{"'applicative", "'applicative", "'normal"}[seed%3]
		g := generator{rand.New(rand.NewPCG(seed, 2)), seed%3 == 0}
		program := g.number(variables{"x": false, "f": true, "g": true}, 4)
		want := s.run(program)["text/plain"]
		picture := s.run("(stepper " + program + " " + order + ")")["text/plain"]
		if strings.Contains(picture, "%") || strings.Contains(picture, "ends in an error") {
			t.Fatalf("seed %d: %s\n%s", seed, program, picture)
		}
		for _, shown := range shownPrograms(picture) {
			if strings.Contains(shown, "…") {
				continue
			}
			terms++
			if got, err := s.try(shown); err != nil || got["text/plain"] != want {
				t.Fatalf("seed %d: %s gives %s, but this step in %s order gives %s (%v):\n%s", seed, program, want, order, got["text/plain"], err, shown)
			}
		}
	}
	t.Logf("%d terms were checked", terms)
	if terms < 1500 {
		t.Errorf("only %d terms were checked", terms)
	}
}
