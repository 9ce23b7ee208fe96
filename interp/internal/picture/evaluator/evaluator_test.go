package evaluator_test

import (
	"context"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

// session is a Scheme session in which any error fails the test.
type session struct {
	*interp.Session
	t testing.TB
}

func newSession(t testing.TB, definitions string) session {
	common, err := os.ReadFile("testdata/common.scm")
	if err != nil {
		t.Fatal(err)
	}
	made, err := interp.New(interp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := session{made, t}
	s.eval(string(common))
	s.eval(definitions)
	return s
}

func (s session) eval(code string) interp.Bundle {
	s.t.Helper()
	result, err := s.Eval(context.Background(), interp.Cell{Source: code})
	if err != nil {
		s.t.Fatalf("%s: %v", code, err)
	}
	return result.Data
}

// evaluators returns the definitions of each evaluator in testdata, by its heading.
func evaluators(t testing.TB) map[string]string {
	text, err := os.ReadFile("testdata/evaluators.scm")
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]string{}
	for _, section := range strings.Split(string(text), ";;; ")[1:] {
		heading, definitions, _ := strings.Cut(section, "\n")
		all[heading] = definitions
	}
	return all
}

const usual = "list of association lists"

// The values are chosen to look like frames, so that a reader that goes by shape alone is misled.
const counter = `'(begin
  (define make (lambda (n tag) (lambda (step) (set! n (+ n step)) (list n tag))))
  (define next (make 1 '((a . 1))))
  ((lambda (x) (if (= 0 0) (next 2) x)) '(y)))`

// steps keeps the captions, the notes and the headings of frames. It drops the arguments of primitives,
// which are seen only if the evaluator passes them to a procedure of its own.
func steps(text string) string {
	text = regexp.MustCompile(`(?m)^(\d+\. apply [+=]|\d+\. apply list).*$`).ReplaceAllString(text, "$1.")
	return strings.Join(regexp.MustCompile(`(?m)^(\d+\. |\[|E\d).*$`).FindAllString(text, -1), "\n")
}

func TestEveryStyleOfEvaluatorGivesTheSameSteps(t *testing.T) {
	all := evaluators(t)
	want := steps(newSession(t, all[usual]).eval("(watch-evaluator (ev " + counter + " top))")["text/plain"])
	for _, line := range []string{
		"apply make makes E1, enclosed by global, with n = 1, tag = ((a . 1)).", "apply next makes E3, enclosed by E1, with step = 2.",
		"n in E1 is now 3.", "returns (3 ((a . 1))).",
	} {
		if !strings.Contains(want, line) {
			t.Fatalf("no %q in\n%s", line, want)
		}
	}
	for name, definitions := range all {
		t.Run(name, func(t *testing.T) {
			text := newSession(t, definitions).eval("(watch-evaluator (ev " + counter + " top))")["text/plain"]
			wantLines := strings.Split(want, "\n")
			for i, line := range strings.Split(steps(text), "\n") {
				if i >= len(wantLines) || line != wantLines[i] {
					t.Fatalf("got  %s\nwant %s", line, wantLines[min(i, len(wantLines)-1)])
				}
			}
			if steps(text) != want {
				t.Errorf("the steps end early:\n%s", text)
			}
		})
	}
}

// Here the closures were made before anything was watched, so only their shape tells what they are.
func TestEveryStyleOfEnvironmentIsDrawnWithoutWatching(t *testing.T) {
	for name, definitions := range evaluators(t) {
		t.Run(name, func(t *testing.T) {
			s := newSession(t, definitions)
			s.eval("(ev '(define add ((lambda (n) (lambda (m) (+ n m))) 1)) top)")
			frames := regexp.MustCompile(`(?s)^global\n  add: P1\n  primitives: .*\nE1 -> global\n  n: (1|\(box 1\))\nP1 = \(lambda \(m\) .*\) -> E1$`)
			if text := s.eval("(frames-diagram top)")["text/plain"]; !frames.MatchString(text) && !strings.HasPrefix(name, "one ") {
				t.Errorf("frames-diagram gives\n%s", text)
			}
			if name == "analysing" {
				return
			}
			text := s.eval("(watch-evaluator (ev '(add 2) top))")["text/plain"]
			for _, line := range []string{"apply add makes E2, enclosed by E1, with m = 2.", "eval n in E2 gives 1, found in E1.", "(add 2) returns 3."} {
				if !strings.Contains(text, line) {
					t.Fatalf("no %q in\n%s", line, text)
				}
			}
		})
	}
}
