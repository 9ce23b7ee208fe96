package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp"
)

func Example() {
	session, _ := interp.New(interp.Options{})
	_, _ = session.Eval(context.Background(), interp.Cell{Source: "(define (double x) (* 2 x))"})
	result, _ := session.Eval(context.Background(), interp.Cell{Source: "(map double '(1 2 3))"})
	fmt.Println(result.Data["text/plain"])
	// Output: (2 4 6)
}

func start(t *testing.T, options interp.Options) *player {
	t.Helper()
	session, err := interp.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return &player{t: t, session: session}
}

// expect runs a cell, whose output must start with want.
func (p *player) expect(code, want string) {
	p.t.Helper()
	if got := p.run(code, nil); !strings.HasPrefix(got, want) || want == "" && got != "" {
		p.t.Errorf("%.200s gave %.300q, want %q", code, got, want)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, options := range []interp.Options{{Dialect: "cobol"}, {Limits: interp.Limits{Depth: -1}}, {Limits: interp.Limits{Nesting: 1 << 20}}} {
		if _, err := interp.New(options); err == nil {
			t.Errorf("New(%+v) succeeded", options)
		}
	}
}

func TestNothingSwallowsAnInterrupt(t *testing.T) {
	for _, code := range []string{
		"(interrupt) (let loop () (loop))",
		"(define (spin) (spin)) (guard (e (#t (spin))) (interrupt) (spin))",
		"(define (spin) (spin)) (dynamic-wind interrupt spin spin)",
		"(dynamic-wind list (lambda () (car 0)) (lambda () (interrupt) (do () (#f))))",
		"(define k (call/cc values)) (interrupt) (let ((k (call/cc values))) (k k))",
		"(interrupt) (let loop () (eval '(+ 1 2)) (loop))",
		"(define-macro (m) (interrupt) (do () (#f))) (guard (e (#t 1)) (eval '(m)))",
		"(interrupt) (parallel-execute (lambda () (do () (#f))) (lambda () (do () (#f))))",
		"(interrupt) (for-each list (circular-list 1) (iota 100000)) (stream-length (letrec ((s (cons-stream 1 s))) s))",
	} {
		p := start(t, interp.Options{})
		ctx, cancel := context.WithCancel(t.Context())
		p.session.DefineGo("interrupt", cancel)
		_, err := p.session.Eval(ctx, interp.Cell{Source: "(define kept 7) " + code})
		if failure, ok := errors.AsType[*interp.Error](err); !ok || failure.Name != "Interrupted" {
			t.Errorf("%s gave %v", code, err)
		}
		p.expect("(do ((i 0 (+ i 1))) ((= i 10000) kept))", "7\n")
	}
}

func TestAnInterruptDoesNotWalkADeepStack(t *testing.T) {
	p := start(t, interp.Options{})
	p.session.DefineGo("interrupt", p.session.InterruptNow)
	_, err := p.session.Eval(t.Context(), interp.Cell{Source: "(define (f n) (if (= n 0) (do () (#f) (interrupt)) (+ 1 (f (- n 1))))) (f 200000)"})
	failure, _ := errors.AsType[*interp.Error](err)
	if lines := failure.Traceback(false); !strings.HasSuffix(lines[len(lines)-1], "(older calls are left out)") {
		t.Error(lines)
	}
}

func TestABugInABuiltInLeavesTheSessionAlive(t *testing.T) {
	p := start(t, interp.Options{})
	p.session.DefineGo("buggy", func() { _ = []int{}[len(p.t.Name())] })
	_, err := p.session.Eval(t.Context(), interp.Cell{Source: "(define kept 7) (list (buggy))"})
	failure, _ := errors.AsType[*interp.Error](err)
	text := strings.Join(failure.Traceback(false), "\n")
	if !strings.HasPrefix(text, "InternalError: buggy: something went wrong inside Lectern") || strings.Contains(text, "index out of range") {
		t.Errorf("the report is %s", text)
	}
	p.expect("kept", "7\n")
}

func TestEveryLineOfAReportIsShort(t *testing.T) {
	name := strings.Repeat("λ", 20_000)
	for part, code := range map[string]string{
		"a missing library's file": "(environment (make-list 20000 1))",
		"the failing procedure":    "(define (NAME) (car 1)) (NAME)",
		"a caller":                 "(define (f) (car 1)) (define (NAME) (list (f))) (NAME)",
		"a name to define":         "(set! NAME 1) (NAME)",
	} {
		p := start(t, interp.Options{Limits: interp.Limits{ValueBytes: 80}})
		_, err := p.session.Eval(t.Context(), interp.Cell{Source: strings.ReplaceAll(code, "NAME", name)})
		failure, failed := errors.AsType[*interp.Error](err)
		if !failed {
			t.Fatalf("%s: got %v", part, err)
		}
		for _, line := range failure.Traceback(false) {
			if len(line) > 4100 || !utf8.ValidString(line) {
				t.Errorf("%s: a line of %d bytes: %.60q", part, len(line), line)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	p := start(t, interp.Options{Limits: interp.Limits{
		Steps: 100_000, Depth: 1000, Nesting: 50, CellBytes: 500, OutputBytes: 10, ValueBytes: 80,
	}})
	p.expect("(do () (#f))", "StepLimit: stopped after 100000 steps")
	p.expect("(define (down n) (if (= n 0) 0 (+ 1 (down (- n 1))))) (down 990)", "990\n")
	p.expect("(down 5000)", "RecursionTooDeep")
	p.expect("'"+strings.Repeat("(", 51)+strings.Repeat(")", 51), "SyntaxError")
	p.expect(strings.Repeat("1 ", 300), "SyntaxError: cell 5 is larger than the limit of 500 bytes")
	p.expect(`(display "123456789é") (display "more") 1`, "123456789\n[Output is cut here: the limit is 10 bytes of text. The program goes on running.]\n1\n")
	p.expect("(make-string 100 #\\a)", `"`+strings.Repeat("a", 79)+" ...\n[The value is cut here, at 80 bytes.]\n")
	p.expect("(define-syntax m (syntax-rules () ((_ x) (m (x x))))) (m 1)", "SyntaxError: this expression is nested too deeply")
	p.expect("(define-macro (again) (eval '(again))) (again)", "RecursionTooDeep")
}

func TestLinesAreLimitedInNotebooksAlone(t *testing.T) {
	p := start(t, interp.Options{Limits: interp.Limits{OutputLines: 2}})
	const cut = "\n[Output is cut here: the limit is 2 lines. The program goes on running.]\n"
	p.expect(`(print 1) (print 2) 'fits`, "1\n2\nfits")
	p.expect(`(display "1\n2\n3\n") (print 4) 'done`, "1\n2\n"+cut+"done")
	if got := p.run(`(display "1\n2\n3\n") (print (read))`, []string{"again"}); got != "1\n2\n"+cut+"again\n" {
		t.Errorf("after a question, got %q", got)
	}
	var out strings.Builder
	cell := interp.Cell{Name: "input 1", Source: `(display "1\n2\n3\n")`, Console: interp.Console{Stdout: &out}}
	if _, err := p.session.Eval(t.Context(), cell); err != nil || out.String() != "1\n2\n3\n" {
		t.Errorf("at the REPL, got %q, %v", out.String(), err)
	}
}

func TestAMacroThatGrowsWithoutEndIsStopped(t *testing.T) {
	t.Parallel()
	p := start(t, interp.Options{})
	for _, template := range []string{"(m x ... x ...)", "(m 1 x ...)"} {
		p.expect("(define-syntax m (syntax-rules () ((_ x ...) "+template+"))) (m 1)", "SyntaxError: the macros in this expression make too much code")
	}
	p.expect("(define-syntax sum (syntax-rules () ((_) 0) ((_ x y ...) (+ x (sum y ...))))) (sum"+strings.Repeat(" 1", 1000)+")", "1000\n")
}

func TestTheDeepestProgramsFitGosStack(t *testing.T) {
	t.Parallel()
	const depth = 9990
	p := start(t, interp.Options{})
	p.session.SetThreshold(1)
	for _, open := range []string{"(+ 0 ", "(let ((a 1)) ", "(and #t ", "(begin ", "(if #f 0 ", "(let loop () ", "(do () (#t "} {
		closers := strings.Count(open, "(") - strings.Count(open, ")")
		n := depth / closers
		p.expect("(define (f) "+strings.Repeat(open, n)+"1"+strings.Repeat(")", n*closers)+") (list (f) (f))", "(1 1)\n")
	}
	p.expect("(eval (do ((i 0 (+ i 1)) (form 1 (list '+ form))) ((= i 1000000) form)))", "SyntaxError: this expression is nested too deeply")
}

func liveHeap() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMemoryIsGivenBackAfterItRunsOut(t *testing.T) {
	before := liveHeap()
	p := start(t, interp.Options{Limits: interp.Limits{Memory: before + 64<<20}})
	p.expect("(guard (e (#t 'caught)) (let grow ((items '())) (grow (cons 1 items))))", "OutOfMemory")
	if grown := liveHeap() - before; grown > 8<<20 {
		t.Errorf("%d bytes are still held", grown)
	}
	p.expect("(+ 1 2)", "3\n")
}

// Each of these would exceed the limit by holding the head of its stream.
func TestEndlessWalksTakeConstantMemory(t *testing.T) {
	p := start(t, interp.Options{Limits: interp.Limits{Memory: liveHeap() + 40<<20}})
	p.expect(`(define n 1000000)
		(define (from n) (cons-stream n (from (+ n 1))))
		(define (walk s k) (if (= k 0) (stream-car s) (walk (stream-cdr s) (- k 1))))
		(define (not-in-tail s) (+ 0 (walk s n)))
		(define (by-the-library s) (stream-ref s n))
		(define (with-a-closure s) (walk (stream-map (lambda (x) x) s) n))
		(define (with-a-loop s) (let loop ((rest s) (k 0)) (if (= k n) (stream-car rest) (loop (stream-cdr rest) (+ k 1)))))`, "")
	for _, code := range []string{
		"(walk (from 0) n)", "(not-in-tail (from 0))", "(by-the-library (from 0))", "(with-a-closure (from 0))",
		"(with-a-loop (from 0))", "(let ((s (from 0))) (stream-cdr s) (car (list (walk s n))))",
		"(stream-car (stream-filter (lambda (x) (= x n)) (from 0)))",
		"(call/cc (lambda (k) (stream-for-each (lambda (x) (if (= x n) (k x))) (from 0))))",
	} {
		p.expect(code, "1000000\n")
	}
	p.expect("(define (loop i) (if (= i 100000000) i (loop (+ i 1)))) (loop 0)", "100000000\n")
}

func TestFilesAreFoundBesideTheLoadingFile(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"top.scm":        "(define top 1)",
		"part/first.scm": `(load "second") (load "top") (include "third.scm") (import (shapes))`, "part/second.scm": "(define second 2)",
		"part/third.scm":  "(define third 3)",
		"part/shapes.sld": "(define-library (shapes) (export fourth) (import (scheme base)) (begin (define fourth 4)))",
		"broken.scm":      "(define fine 1)\n(car fine)",
	} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	p := start(t, interp.Options{Dir: dir})
	p.expect(`(load "part/first.scm") (list top second third fourth)`, "(1 2 3 4)\n")
	p.expect(`(load "missing")`, "FileError")
	p.fullErrors = true
	p.expect(`(load "broken")`, "WrongType: car: argument 1 must be a pair, but it is 1\n  broken.scm, line 2:\n    (car fine)\n")
}

func TestComplete(t *testing.T) {
	p := start(t, interp.Options{})
	p.expect("(define (défaut-one) 1) (define défaut-two 2) (define-syntax défaut-three (syntax-rules ()))", "")
	got := p.session.Complete("(λ (défaut-local) (déf 1))", 22)
	want := []interp.Match{{"défaut-local", "variable"}, {"défaut-one", "function"}, {"défaut-three", "keyword"}, {"défaut-two", "variable"}}
	if !slices.Equal(got.Matches, want) || got.Start != 19 || got.End != 22 {
		t.Errorf("got %+v", got)
	}
	if got := p.session.Complete("(lambd", 99).Matches; !slices.Contains(got, interp.Match{Name: "lambda", Kind: "keyword"}) {
		t.Errorf("got %+v", got)
	}
	for _, code := range []string{`"lambd`, "; lambd", "#| lambd", "(%need"} {
		if got := p.session.Complete(code, len(code)).Matches; got != nil {
			t.Errorf("%s completes to %+v", code, got)
		}
	}
}

func TestInspect(t *testing.T) {
	p := start(t, interp.Options{})
	p.expect("(define limit '(1 2))\n(define (twice x)\n  (* 2 x)) ; doubles", "")
	for code, want := range map[string]string{
		"twice":             "(twice x)\n\nDefined in cell 1, line 2:\n(define (twice x)\n  (* 2 x))",
		"limit":             "limit = (1 2)",
		"(list (force 1 ":   "(force promise)\n\nThe value of promise, which is computed the first time and remembered.",
		`(twice (list ")")`: "(twice x)",
	} {
		if got, _ := p.session.Inspect(code, len(code), true); !strings.HasPrefix(got["text/plain"], want) {
			t.Errorf("%s: got %q", code, got["text/plain"])
		}
	}
	if got, found := p.session.Inspect("unheard-of", 3, false); found {
		t.Errorf("got %q", got)
	}
}

func TestReady(t *testing.T) {
	p := start(t, interp.Options{})
	for code, want := range map[string]struct {
		interp.Readiness
		indent int
	}{
		"(+ 1 2)": {interp.Complete, 0}, "": {interp.Complete, 0}, "(+ 1 2))": {interp.Invalid, 0}, `"open`: {interp.Incomplete, 0},
		"(define (f x)": {interp.Incomplete, 2}, "(define (f x)\n  (if (< x #\\()": {interp.Incomplete, 6},
	} {
		if readiness, indent := p.session.Ready(code); readiness != want.Readiness || len(indent) != want.indent {
			t.Errorf("Ready(%q) = %v, %q", code, readiness, indent)
		}
	}
}

func TestOnlyNotebooksHearOfCells(t *testing.T) {
	for _, code := range []string{"(zorble 1)", "zorble", "?zorble", "(word 1 2)", "(buggy)", "(interrupt) (do () (#f))"} {
		for _, cell := range []interp.Cell{{Name: "main.scm", Path: "main.scm"}, {Name: "input 1"}} {
			ctx, interrupt := context.WithCancel(t.Context())
			session := start(t, interp.Options{}).session
			session.DefineGo("buggy", func() { panic("bug") })
			session.DefineGo("interrupt", interrupt)
			cell.Source = code
			_, err := session.Eval(ctx, cell)
			failure, _ := errors.AsType[*interp.Error](err)
			if text := strings.Join(failure.Traceback(false), "\n"); strings.Contains(text, "cell") || strings.Contains(text, "Shift") {
				t.Errorf("%s gave %s", cell.Name, text)
			}
		}
	}
}
