package evaluator_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

const programs = `
(ev '(define fib (lambda (n) (if (= n 0) 0 (if (= n 1) 1 (+ (fib (- n 1)) (fib (- n 2))))))) top)
(ev '(define count 0) top)
(ev '(define forever (lambda () (set! count (+ count 1)) (forever))) top)
(ev '(define deeper (lambda (n) (+ 1 (deeper (+ n 1))))) top)`

// twoThousandSteps takes a little over that many.
const twoThousandSteps = "(watch-evaluator (ev '(list (fib 8) (fib 5)) top))"

func countSteps(text string) int {
	numbers := regexp.MustCompile(`(?m)^(\d+)\. `).FindAllStringSubmatch(text, -1)
	n, _ := strconv.Atoi(numbers[len(numbers)-1][1])
	return n
}

func TestTwoThousandStepsTakeLessThanAMebibyte(t *testing.T) {
	bundle := newSession(t, evaluators(t)[usual]+programs).eval(twoThousandSteps)
	size := 0
	for _, data := range bundle {
		size += len(data)
	}
	steps := countSteps(bundle["text/plain"])
	t.Logf("%d steps, %d bytes", steps, size)
	if steps < 2000 || size > 1<<20 || !strings.Contains(bundle["text/plain"], "returns (21 5).") {
		t.Errorf("%d steps take %d bytes", steps, size)
	}
}

func TestEndlessEvaluationIsCutWithANote(t *testing.T) {
	s := newSession(t, evaluators(t)[usual]+programs)
	text := s.eval("(watch-evaluator (ev '(forever) top))")["text/plain"]
	steps := countSteps(text)
	if steps != 3000 || !strings.Contains(text, fmt.Sprintf("room for only the first %d steps", steps)) || !strings.Contains(text, "may never end") {
		t.Errorf("%d steps, ending in %s", steps, text[len(text)-300:])
	}
	// The picture shows the data as it was, and then the data must be as the evaluation left it.
	shown := strings.Count(text, "count in global is now")
	if count, _ := strconv.Atoi(s.eval("(ev 'count top)")["text/plain"]); shown < 100 || count <= shown {
		t.Errorf("count is %d after %d assignments were shown", count, shown)
	}
}

func BenchmarkWatching(b *testing.B) {
	s := newSession(b, evaluators(b)[usual]+programs)
	for name, code := range map[string]string{
		"2000 steps":        twoThousandSteps,
		"endless loop":      "(watch-evaluator (ev '(forever) top))",
		"endless recursion": "(watch-evaluator (ev '(deeper 0) top))",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s.eval(code)
			}
		})
	}
}

func BenchmarkDescribed(b *testing.B) {
	s := newSession(b, evaluators(b)[usual]+programs)
	for _, c := range []struct{ name, setup string }{{"before", "1"}, {"after", "(describe-evaluator ev)"}} {
		s.eval(c.setup)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				s.eval("(ev '(fib 18) top)")
			}
		})
	}
}
