package library_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/interp/internal/catalog"
)

var (
	checkpoints = flag.Int("checkpoints", 16, "how many checkpoints a call on an extreme value passes before it is interrupted")
	size        = flag.Int("size", 1_000_000, "the depth or length of the extreme values")
	only        = flag.String("only", "", "try only the built-ins whose names match")
)

// extreme is a value that a careless built-in would hang or crash on.
type extreme struct{ name, source string }

func (x extreme) definition() string {
	return "(define x " + x.source + ") (define intact (outline x))"
}

// isFlat reports whether the value is one block of memory, which may be as large as the memory limit.
func (x extreme) isFlat() bool { return strings.HasPrefix(x.name, "long ") && x.name != "long list" }

// hasOwnBudget reports whether a call gives up after a fixed amount of work, and so needs no checkpoints.
func hasOwnBudget(call string) bool { return strings.HasPrefix(call, "(frames-diagram ") }

// buildsFlatData reports whether a call is of a procedure on strings, vectors or bytevectors. Those that
// print are left out, as a call may print only so much, and so are those that read a name or a number.
func buildsFlatData(call string) bool {
	name, _, _ := strings.Cut(call[1:], " ")
	return flatDataNames.MatchString(name) && !printingOrReadingNames.MatchString(name)
}

var (
	flatDataNames          = regexp.MustCompile(`string|vector|utf8`)
	printingOrReadingNames = regexp.MustCompile(`^string$|to-string|symbol|word|number|namestring`)
)

func extremes() []extreme {
	return []extreme{
		{"circular list", "(circular-list 1 2 3)"},
		{"circular entries", "(circular-list (list 'a 1) (list 'b 2))"},
		{"circular car", "(let ((x (list 1 2))) (set-car! x x) x)"},
		{"circular vector", "(let ((x (vector 1 2))) (vector-set! x 0 x) x)"},
		{"deep list", "(nested size list)"},
		{"deep vector", "(nested size vector)"},
		{"shared list", "(nested 100 (lambda (x) (list x x)))"},
		{"shared vector", "(nested 100 (lambda (x) (vector x x)))"},
		{"long list", "(make-list (quotient size 4) 1)"},
		{"long vector", "(make-vector (quotient size 4) 1)"},
		{"long string", `(make-string size #\a)`},
		{"long wide string", `(make-string size #\λ)`},
		{"long bytevector", "(make-bytevector size 97)"},
		{"endless stream", "(let from ((n 1)) (cons-stream n (from (+ n 1))))"},
		{"circular stream", "(letrec ((ones (cons-stream 1 ones))) ones)"},
		{"large size", "(expt 10 11)"},
		{"largest small integer", "(- (expt 2 62) 1)"},
		{"least small integer", "(- (expt 2 62))"},
		{"huge integer", "(- (expt 2 (quotient size 4)) 1)"},
		{"huge fraction", "(/ (expt 3 20000) (expt 2 30001))"},
		{"huge float", "1e308"},
		{"infinity", "+inf.0"},
		{"not a number", "+nan.0"},
		{"endless macro", "'(endless 1)"},
	}
}

// everywhere names the extremes that a plain run also gives to the built-ins of dialects and modules,
// most of which are written in Scheme over the common ones. With -only . those get them all.
func everywhere() []string {
	return []string{"circular list", "circular car", "deep list", "long string", "large size"}
}

const prelude = `
(define (nested depth wrap) (do ((i 0 (+ i 1)) (x 1 (wrap x))) ((= i depth) x)))
(define (expand-and-run form)
  (let ((fresh (scheme-report-environment)))
    (eval '(define-syntax endless (syntax-rules () ((_ x) (endless (x x))))) fresh)
    (eval form fresh)))
(define (outline x)
  (map eq-hash (cond ((pair? x) (list (car x) (cdr x) (list? x))) ((vector? x) (vector->list x 0 1)) (else '()))))
(define (anything . arguments) 1)
(define (as-code x) (if (and (pair? x) (eq? (car x) 'endless)) x (list 'quote x)))`

// ordinary returns an expression that suits a parameter, going by its name.
func ordinary(builtin, parameter string) string {
	if parameter == "to" || parameter == "from" || parameter == "a" || parameter == "b" || parameter == "more" {
		parameter, _, _ = strings.Cut(strings.TrimRight(builtin, "=<>?"), "-")
	}
	for _, kind := range [][2]string{
		{"same? less?", "equal?"},
		{"proc procedure thunk combine fail succeed update make receive element next compare f g", "anything"},
		{"list list1 list2 pair sequence tree sentence sent", "(list 1 2 3)"},
		{"alist lists rows points", "(list (list 1 2) (list 3 4))"},
		{"string string1 string2 pattern prefix suffix separator old new path text", `(string #\a #\a)`},
		{"template", `"~a"`},
		{"char", `#\a`},
		{"symbol name", "'a"},
		{"vector vector1 vector2", "(vector 1 2 3)"},
		{"bytevector", "(bytevector 1 2 3)"},
		{"stream stream1 stream2", "(stream 1 2 3)"},
		{"table other", "(alist->hash-table '((1 . 2)))"},
		{"port", "(current-output-port)"},
		{"start at", "0"},
		{"radix", "10"},
		{"environment", "(interaction-environment)"},
		{"painter", "wave"},
	} {
		if slices.Contains(strings.Fields(kind[0]), parameter) {
			return kind[1]
		}
	}
	if strings.HasSuffix(parameter, "?") || parameter == "test" {
		return "anything"
	}
	return "2"
}

// calls returns calls of a procedure with x in each place in turn, and in several at once.
func calls(name, signature string) (sources []string) {
	var arguments []string
	for _, word := range strings.Fields(strings.Trim(signature, "()"))[1:] {
		if word = strings.Trim(word, "[]"); word != "..." {
			arguments = append(arguments, ordinary(name, word))
		}
	}
	if strings.HasSuffix(signature, "...)") && len(arguments) == 1 {
		arguments = append(arguments, arguments[0])
	}
	required := len(strings.Fields(strings.Split(signature, "[")[0])) - 1
	call := func(from, to int) {
		given := slices.Clone(arguments[:min(max(to, required), len(arguments))])
		for i := from; i < to; i++ {
			given[i] = "x"
		}
		sources = append(sources, "("+name+" "+strings.Join(given, " ")+")")
	}
	for i := range arguments {
		call(i, i+1)
		if i > 0 {
			call(i-1, i+1)
		}
	}
	return sources
}

// forms returns uses of a keyword with x as its parts, both as code and as a quoted value.
func forms(name string) (sources []string) {
	for _, parts := range []string{". ,x", ",x", ",x 1", "a ,x", "(a) ,x", "((a ,x)) a", "(,x) 1", ",(as-code x)", ",(as-code x) ,(as-code x)"} {
		sources = append(sources, "(expand-and-run `("+name+" "+parts+"))")
	}
	return sources
}

// TestExtremes gives every extreme value to every built-in. The answer must be a result or a Scheme
// error, the work between two checkpoints must be bounded, an interrupt must land at the next one,
// and the session must go on. For a longer look:
//
//	go test ./interp/internal/library -v -run Extremes -timeout 0 -checkpoints 5000 -size 5000000
func TestExtremes(t *testing.T) {
	// A built-in that recurses over its argument then overflows at these sizes, not only at larger ones.
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 20))
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	wanted := regexp.MustCompile(*only)
	byDialect := map[string][]*catalog.Entry{}
	for _, e := range publicEntries() {
		if wanted.MatchString(e.Name) {
			byDialect[e.Topic.Dialect] = append(byDialect[e.Topic.Dialect], e)
		}
	}
	for _, x := range extremes() {
		t.Run(x.name, func(t *testing.T) {
			for dialect, builtins := range byDialect {
				if *only == "" && dialect != "" && !slices.Contains(everywhere(), x.name) {
					continue
				}
				trial := newTrial(t, dialect, x)
				for _, e := range builtins {
					trial.try(e)
				}
			}
		})
	}
}

type trial struct {
	*testing.T
	session *interp.Session
	extreme
}

func newTrial(t *testing.T, dialect string, x extreme) trial {
	requires := ""
	if !slices.Contains(interp.Dialects(), dialect) && dialect != "" {
		dialect, requires = "racket", "(require "+dialect+")"
	}
	// With a step limit, every report of work is a checkpoint.
	session, err := interp.New(interp.Options{Dialect: dialect, Dir: t.TempDir(), Confined: true, Seed: 1, Limits: interp.Limits{Steps: math.MaxInt64}})
	if err != nil {
		t.Fatal(err)
	}
	tr := trial{t, session, x}
	tr.mustRun(fmt.Sprintf("%s (define size %d) %s", prelude, *size, x.definition()))
	tr.mustRun(requires)
	return tr
}

func (t trial) mustRun(source string) string {
	result, err := t.session.Eval(t.Context(), interp.Cell{Source: source})
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return result.Data["text/plain"]
}

func (t trial) try(e *catalog.Entry) {
	var sources []string
	if e.IsSyntax() {
		sources = forms(e.Name)
	} else if strings.HasPrefix(e.Signature, "(") {
		sources = calls(e.Name, e.Signature)
	}
	for _, source := range sources {
		if refused := t.run(source); !refused && strings.HasSuffix(e.Name, "!") {
			if t.mustRun("(equal? (outline x) intact)") != "#t" {
				t.mustRun(t.definition())
			}
		}
	}
	if got := t.mustRun("(apply * (map abs '(6 -7)))"); got != "42" {
		t.Fatalf("after %s the session computes %s for 42", e.Name, got)
	}
}

// run evaluates source and shows its result, and reports whether the arguments were refused.
func (t trial) run(source string) (refused bool) {
	// Only a loop that allocates nothing and has no checkpoint at all gets as far as this.
	hung := time.AfterFunc(2*time.Minute, func() { panic(source + " on the " + t.name + " never ends") })
	defer hung.Stop()

	ctx := t.Context()
	sleeps := strings.Contains(source, "sleep")
	if sleeps { // Waiting is no work, and reaches no checkpoint.
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, time.Millisecond)
		defer cancel()
	}
	work := watchWork(meterOf(t.session), *checkpoints)
	_, err := t.session.Eval(ctx, interp.Cell{Source: source, Console: interp.Console{Stdout: io.Discard, Show: func(interp.Display) {}}})
	failure, failed := errors.AsType[*interp.Error](err)
	var report string
	if failed {
		report = strings.Join(failure.Traceback(false), "\n")
	}
	if faults := work.stop(t.isFlat() && buildsFlatData(source)); faults != nil && !sleeps && !hasOwnBudget(source) {
		t.Errorf("%s %s", source, strings.Join(faults, ", and "))
	}
	switch {
	case err != nil && !failed, failed && failure.Name == "InternalError":
		t.Errorf("%s: %.300v", source, err)
	case len(report) > 1<<17:
		t.Errorf("%s gives an error of %d bytes: %.300s", source, len(report), report)
	}
	return failed && (failure.Name == "WrongType" || failure.Name == "OutOfRange")
}
