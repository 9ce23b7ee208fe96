package interp_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

// generator writes programs that end, and that reach for the optimiser's corners: inlined calls
// that fall back, loops, shuffled arguments, re-entered continuations and redefinitions under way.
type generator struct {
	*rand.Rand
	// callable is the number of global procedures that the present one may call.
	callable, names int
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) fresh() string {
	g.names++
	return fmt.Sprint("v", g.names)
}

// expr fills a template, in which _ is an expression, T a test, and A, B and F are new names.
// A and B are in scope after the character |.
func (g *generator) expr(depth int, scope []string) string {
	if depth == 0 || g.IntN(12) == 0 {
		if g.IntN(3) > 0 {
			return g.pick(scope...)
		}
		return g.pick("0", "1", "2", "3", "-1", "7", "total", "2.5", "-0.0", "1/3", "+nan.0", "2.0", "4611686018427387903", "-4611686018427387904")
	}
	if g.callable > 0 && g.IntN(6) == 0 {
		return g.fill(fmt.Sprintf("(p%d _ _)", g.IntN(g.callable)), depth, scope)
	}
	return g.fill(g.pick(
		"(+ _ _)", "(- _ _)", "(* _ _)", "(+ _ _ _)", "(- _)", "(square _)", "(1+ _)", "(min _ _)", "(max _ _)", "(abs _)",
		"(safely (lambda () (/ _ _)))", "(safely (lambda () (quotient _ _)))", "(safely (lambda () (modulo _ _)))",
		"(safely (lambda () (+ 1 (car _))))", "(safely (lambda () (remainder _ _)))",
		"(if T _ _)", "(if T _ _)", "(or (and T _) _)", "(cond (T _) (T _) (else _))", "(case _ ((0 1) _) ((2.5) _) (else _))",
		"(begin (note! (or T T)) _)", "(begin (note! ((lambda (F) (or T (and T F) T)) _)) _)",
		"(let ((A _) (B _)) |_)", "(let* ((A _) (B _)) |(set! A _) _)", "(begin (note! _) _)", "(begin (set! total _) _)",
		"(length (or (memv _ (list _ 1 _)) '()))", "(cdr (or (assoc _ (list (cons _ _) (cons 2 _))) '(0 . 0)))",
		"(car (cons _ _))", "(caddr (list _ _ _))", "(second-of (list _ _))", "(twice _)", "(pick-larger _ _)",
		"(let ((F (vector _ _))) (vector-set! F 0 _) (vector-ref F (if T 0 1)))",
		"(let ((F (make-box _ _))) (refill! F _) (if T (box-a F) (box-b F)))", "(bump! (make-box _ 0) _)",
		"(let F ((i 0) (A _) (B _)) |(if (< i 3) (F (+ i 1) B _) _))",
		"(let F ((i 0) (A _) (B _)) |(cond ((>= i 2) _) (T (F (+ i 1) _ A)) (else (F (+ i 1) B A))))",
		"(let F ((i 2) (A _) (B _)) |(if (= i 0) _ (+ _ (F (- i 1) B A))))",
		"(do ((i 0 (+ i 1)) (A _ B) (B _ A) (F '() (cons (lambda () A) F))) ((= i 2) |(+ ((car F)) _)))",
		"((lambda (A B) |_) _ _)", "((lambda (A . F) (+ A (car F))) _ _)", "(apply + _ (list _))",
		"(let () (define A _) (define (F B) |_) (+ (F 1) (F A)))",
		"(let () (define (F A B) |_) (F _ _))",
		"(letrec ((F (lambda (i A B) |(if (= i 0) _ (G (- i 1) A)))) (G (lambda (i x) (F i x 1)))) (F 2 _ _))",
		"(call/cc (lambda (F) (+ _ (if T (F _) _))))", "(+ _ (once-again _))", "(force (delay _))",
		"(stream-car (stream-cdr (cons-stream _ (cons-stream _ '()))))", "(begin (meddle!) _)",
		"(case _ ((0) _) ((1 7) _) ((2) _) ((3 0) _) (else _))", "(classify (list _ _))", "(classify (if T _ (list 'c _)))",
		"(let ((F (list _))) (cond ((headed? F 0) _) ((headed? F 1) _) ((headed? F 2) (car F)) ((headed? F 3) _) (else _)))",
		"(let* ((F (list _)) (G (car F))) (cond ((eq? G 0) 1) ((eq? (car F) 1) G) ((eq? G 2) _) ((eqv? G 3) _) (else G)))",
		"(safely (lambda () (length (cons _ (if T '() _)))))", "(length (make-list (if T 100 101) _))",
		"(safely (lambda () (vector-ref (if T (vector _ _) (vector _)) 1)))", "(either _)", "(either _ _)", "(either _ _ _)",
		"(apply - (list _ _))", "(apply either _ (make-list (if T 2 200) _))", "(apply + (map twice (list _ _ _)))",
	), depth, scope)
}

func (g *generator) test(depth int, scope []string) string {
	if depth == 0 {
		return g.fill("(< _ 2)", 1, scope)
	}
	return g.fill(g.pick(
		"(< _ _)", "(> _ _)", "(<= _ _)", "(>= _ _)", "(= _ _)", "(< 1 _)", "(>= 2 _)", "(zero? _)", "(positive? _)", "(eqv? _ _)",
		"(equal? _ 1)", "(not T)", "(and T T)", "(or T T)", "(number? _)", "(pair? _)", "(small? _)", "(not (small? _))",
		"(safely (lambda () (even? _)))", "(let ((F T)) F)", "(box? _)", "(headed? (if T (list 'a) _) 'a)",
		"(headed? (list _) 1)", "(null? (cdr (list _)))", "(procedure? _)", "(exact-integer? _)", "(eq? (car (list T)) #t)",
		"(> _ 2)", "(<= _ 2)", "(>= _ 2)", "(<= 2 _)", "(> 2 _)", "(negative? _)", "(apply < (list _ _))", "(apply >= _ (list _))",
	), depth, scope)
}

func (g *generator) fill(template string, depth int, scope []string) string {
	names := map[rune]string{'A': g.fresh(), 'B': g.fresh(), 'F': g.fresh(), 'G': g.fresh()}
	var out strings.Builder
	inner, level, until := scope, 0, -1
	for _, r := range template {
		switch r {
		case '|':
			inner, until = append(scope[:len(scope):len(scope)], names['A'], names['B']), level
		case '_':
			out.WriteString(g.expr(depth-1, inner))
		case 'T':
			out.WriteString(g.test(depth-1, inner))
		case 'A', 'B', 'F', 'G':
			out.WriteString(names[r])
		default:
			if level += strings.Count(string(r), "(") - strings.Count(string(r), ")"); level < until {
				inner = scope
			}
			out.WriteRune(r)
		}
	}
	return out.String()
}

const generatedPrelude = `
(define total 0)
(define meddlings 0)
(define-record-type box (make-box a b) box? (a box-a set-box-a!) (b box-b))
(define (refill! b x) (set-box-a! b x))
(define (bump! b x) (if (set-box-a! b (+ (box-a b) 1)) (+ x (box-a b)) 0))
(define (note! x) (display x) (display " "))
(define (safely thunk) (guard (e (#t (note! (condition/report-string e)) 5)) (thunk)))
(define (twice x) (+ x x))
(define (second-of x) (if (pair? x) (cadr x) (error "no pair" x)))
(define (pick-larger a b) (let ((d (- a b))) (if (< d 0) b a)))
(define (small? x) (and (< -3 x) (< x 3)))
(define (headed? x tag) (if (pair? x) (eq? (car x) tag) false))
(define (starts-c? x) (headed? x 'c))
(define (classify x)
  (cond ((headed? x 0) 1) ((headed? x 1) (cadr x)) ((starts-c? x) 3) ((headed? x 2) 4) ((pair? x) (car x)) (else 6)))
(define either (case-lambda ((a) (note! 1) a) ((a b) (note! 2) b) ((a . more) (length more))))
(define (once-again x)
  (let ((again #f) (n 0))
    (call/cc (lambda (k) (set! again k)))
    (set! n (+ n 1))
    (if (< n 2) (again #f) x)))
(define (meddle!)
  (set! meddlings (+ meddlings 1))
  (case meddlings
    ((1) (eval '(define (starts-c? x) (headed? x 2))))
    ((2) (eval '(set! either (lambda all 1))))
    ((3) (eval '(define (twice x) (- x 1))))
    ((4) (eval '(define (note! x) (write (list x)))))
    ((5) (eval '(define (small? x) #f)))
    ((8) (eval '(define (not x) x)))
    ((11) (eval '(define - +)))
    ((12) (eval '(define (eq? a b) #t)))
    ((13) (eval '(define false 1)))
    ((14) (eval '(define (p0 a b) b)))))
`

func (g *generator) program() (cells []string) {
	cells = []string{generatedPrelude}
	for g.callable = 0; g.callable < 3; g.callable++ {
		cells = append(cells, fmt.Sprintf("(define (p%d a b) %s)", g.callable, g.expr(3, []string{"a", "b"})))
	}
	cells = append(cells, "(define (rounds n a b) (if (< n 1) (list a b) (rounds (+ n -1) b "+g.expr(2, []string{"n", "a"})+")))")
	return append(cells, "(p0 1 2)", "(p1 2 2.5)", "(p2 0 3)", "(p2 -1 1/2)", "(rounds 3 1 2)", "(list (p1 3 1) total)")
}

func outcomeOf(t *testing.T, cells []string, dialect string, prepare func(*interp.Session)) string {
	session, err := interp.New(interp.Options{Dialect: dialect, Limits: interp.Limits{Steps: 20_000, IntegerBits: 2000}})
	if err != nil {
		t.Fatal(err)
	}
	prepare(session)
	p := &player{t: t, session: session}
	var out strings.Builder
	for _, cell := range cells {
		out.WriteString(p.run(cell, nil))
	}
	return out.String()
}

// checkGenerated reports whether the program ended within its budget, and so could be compared.
func checkGenerated(t *testing.T, seed uint64) bool {
	cells := (&generator{Rand: rand.New(rand.NewPCG(seed, 0))}).program()
	dialect := []string{"lectern", "lectern", "mit"}[seed%3]
	want := outcomeOf(t, cells, dialect, func(s *interp.Session) { s.SetThreshold(math.MaxInt); s.Unfuse() })
	if strings.Contains(want, "StepLimit") {
		return false
	}
	for mode, prepare := range map[string]func(*interp.Session){
		"optimised":        func(s *interp.Session) { s.SetThreshold(0) },
		"unfused":          func(s *interp.Session) { s.SetThreshold(0); s.Unfuse() },
		"mixed and tidied": func(s *interp.Session) { s.SetThreshold(int(seed % 4)); s.Stress() },
	} {
		if got := outcomeOf(t, cells, dialect, prepare); got != want {
			t.Fatalf("seed %d, %s:\n%s\n--- plain\n%s--- %s\n%s", seed, dialect, strings.Join(cells[1:], "\n"), want, mode, got)
		}
	}
	return true
}

func TestOptimisedCodeAgreesWithPlainCode(t *testing.T) {
	t.Parallel()
	const programs = 300
	compared := 0
	for seed := range uint64(programs) {
		if checkGenerated(t, seed) {
			compared++
		}
	}
	if compared < programs*3/4 {
		t.Errorf("only %d of %d programs ended", compared, programs)
	}
}

func FuzzOptimiser(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(func(t *testing.T, seed uint64) { checkGenerated(t, seed) })
}
