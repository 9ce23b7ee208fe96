package evaluator_test

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

// generate returns a guest expression over the given variables. Some fail, as by calling a number.
func generate(r *rand.Rand, depth int, variables []string) string {
	part := func(more ...string) string { return generate(r, depth-1, slices.Concat(variables, more)) }
	name := string(rune('a' + r.IntN(3)))
	if depth == 0 {
		return append([]string{"0", "1", "7"}, variables...)[r.IntN(3+len(variables))]
	}
	switch r.IntN(8) {
	case 0:
		return fmt.Sprintf("(if (= %s %s) %s %s)", part(), part(), part(), part())
	case 1, 2:
		return fmt.Sprintf("((lambda (%s) %s %s) %s)", name, part(name), part(name), part())
	case 3:
		return fmt.Sprintf("((lambda (%[1]s) (set! %[1]s %[2]s) %[1]s) %[3]s)", name, part(name), part())
	case 4:
		return fmt.Sprintf("((lambda (f) (+ (f %s) (f 1))) (lambda (%s) %s))", part(), name, part(name))
	case 5:
		if r.IntN(8) == 0 {
			return "(+ 1 nowhere)"
		}
	}
	return fmt.Sprintf("(+ %s %s)", part(), part())
}

// Watching must not change what a program does, and its last step must tell what that was.
func TestTheLastStepAgreesWithAnUnwatchedRun(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	all := evaluators(t)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		s := newSession(t, all[name])
		for range 6 {
			call := "(ev '" + generate(r, 3, nil) + " top)"
			plain, plainErr := s.Eval(context.Background(), interp.Cell{Source: call})
			watched, err := s.Eval(context.Background(), interp.Cell{Source: "(picture-step (watch-evaluator " + call + ") -1)"})
			if plainErr != nil {
				failure, _ := err.(*interp.Error) //nolint:errorlint // Eval never wraps it.
				if failure == nil || !strings.Contains(strings.Join(failure.Traceback(false), "\n"), "In the guest program:\n    nowhere") {
					t.Errorf("%s: %s fails with %v, but watched with %v", name, call, plainErr, err)
				}
				continue
			}
			text := watched.Data["text/plain"]
			caption, _, _ := strings.Cut(text, "\n")
			if err != nil || !strings.Contains(caption, " returns "+plain.Data["text/plain"]+".") || strings.Contains(text, "global-2") || strings.HasSuffix(text, "]") {
				t.Errorf("%s: %s gives %s, but watched: %v\n%s", name, call, plain.Data["text/plain"], err, text)
			}
		}
	}
}
