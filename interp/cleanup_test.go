package interp_test

import (
	"context"
	"runtime"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

// cancelOnWrite interrupts a cell as soon as it prints.
type cancelOnWrite context.CancelFunc

func (cancel cancelOnWrite) Write(text []byte) (int, error) {
	cancel()
	return len(text), nil
}

func valueOf(t *testing.T, s *interp.Session, source string) string {
	t.Helper()
	result, err := s.Eval(t.Context(), interp.Cell{Source: source})
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return result.Data["text/plain"]
}

func TestAnInterruptUndoesFluidLetAndFreesASerializer(t *testing.T) {
	s, _ := interp.New(interp.Options{})
	valueOf(t, s, "(define x 1) (define protect (make-serializer))")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := s.Eval(ctx, interp.Cell{
		Source:  `((protect (lambda () (fluid-let ((x 2)) (let loop () (display "running") (flush-output) (loop))))))`,
		Console: interp.Console{Stdout: cancelOnWrite(cancel)},
	})
	if err == nil {
		t.Fatal("the cell was not interrupted")
	}
	if got := valueOf(t, s, "((protect (lambda () x)))"); got != "1" {
		t.Errorf("x is %s after the interrupt, want 1", got)
	}
}

func TestNamesPrivateToAMacroUseAreFreed(t *testing.T) {
	const runs, megabytesEach = 30, 8
	for name, macro := range map[string]string{
		"hygienic": `(define-syntax define-store (syntax-rules ()
			((_ get) (begin (define cells (make-vector 500000 0)) (define (get) (when #t cells))))))`,
		"gensym": "(define-macro (define-store get) (let ((cells (gensym))) `(begin (define ,cells (make-vector 500000 0)) (define (,get) ,cells))))",
	} {
		s, _ := interp.New(interp.Options{})
		valueOf(t, s, macro)
		before := liveMegabytes()
		for range runs {
			valueOf(t, s, "(define-store get)")
		}
		if grown := liveMegabytes() - before; grown > runs*megabytesEach/4 {
			t.Errorf("%s: %d runs of the cell keep %d MB", name, runs, grown)
		}
		if got := valueOf(t, s, "(vector-length (get))"); got != "500000" {
			t.Errorf("%s: the last store has length %s", name, got)
		}
	}
}

func liveMegabytes() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc >> 20)
}

// Each limit stops the loop at another call, so some stop it while a form is being entered or left.
func TestAStopAtAnyCallIsCleanedUp(t *testing.T) {
	for steps := range int64(40) {
		s, _ := interp.New(interp.Options{Limits: interp.Limits{Steps: 5000 + steps}})
		valueOf(t, s, "(define x 1) (define y 2) (define protect (make-serializer))")
		loop := "(let loop () (call/cc (protect (lambda (k) (fluid-let ((x 3) (y 4)) (k 0))))) ((protect list)) (fluid-let ((x 5)) x) (loop))"
		if _, err := s.Eval(t.Context(), interp.Cell{Source: loop}); err == nil {
			t.Fatal("the loop ended")
		}
		if got := valueOf(t, s, "((protect (lambda () (list x y))))"); got != "(1 2)" {
			t.Errorf("after %d steps, x and y are %s", 5000+steps, got)
		}
	}
}
