package dialect

import (
	"path"
	"strings"
)

// Absent explains an unbound name that belongs to a system which Lectern does not imitate. Such
// names are not bound to errors, so they stay out of completion and free for programs to use.
func Absent(name string) (explanation string, ok bool) {
	for _, group := range absentNames() {
		for pattern := range strings.FieldsSeq(group.patterns) {
			// path.Match gives a slash a meaning that it does not have here.
			if matched, _ := path.Match(strings.ReplaceAll(pattern, "/", " "), strings.ReplaceAll(name, "/", " ")); matched {
				return strings.ReplaceAll(group.explanation, "NAME", name), true
			}
		}
	}
	return "", false
}

// absentGroup has names, in which * stands for any text, and what is said of them.
type absentGroup struct{ patterns, explanation string }

func absentNames() []absentGroup {
	const racket = "NAME belongs to Racket's "
	return []absentGroup{
		{`class class\* interface send\* make-object object% define/public define/override super-new mixin`,
			racket + "classes, which Lectern does not have. It has struct."},
		{`define/contract with-contract contract -> ->\* ->i */c listof`,
			racket + "contracts, which Lectern does not check. It accepts contract-out in provide, and ignores the contracts."},
		{"define-syntaxes syntax-parse define-syntax-class define-syntax-parser define-simple-macro syntax-local-* " +
			"make-rename-transformer make-set!-transformer define-syntax-parameter trace-define-syntax format-id",
			racket + "macro system, of which Lectern has only syntax-rules and syntax-case."},
		{"define-match-expander match-equality-test match*/derived match-letrec-values failure-cont",
			racket + "ways to extend match, which Lectern does not have."},
		{"thread thread-wait thread-send thread-receive kill-thread current-thread make-semaphore semaphore-* make-channel sync future delay/thread delay/sync " +
			"delay/idle */concurrent *-evt",
			racket + "threads, which Lectern does not have. parallel-execute and make-serializer are built in."},
		{"with-continuation-mark continuation-mark-* call-with-continuation-prompt call-with-composable-continuation abort-current-continuation",
			racket + "continuation marks and prompts, which Lectern does not have. It has call/cc and parameters."},
		{"make-struct-type make-struct-type-property prop:* gen:* define-generics current-inspector",
			racket + "struct properties and generics, which Lectern does not have."},
		{"bytes bytes? bytes-* make-bytes *-input-bytes *-output-bytes string->bytes* port->bytes* read-bytes*", racket + "byte strings. Lectern has R7RS's bytevectors instead."},
		{"pretty-print-* pretty-printing *tentative-pretty-print* print-graph error-print-*",
			racket + "settings for printing, of which Lectern has only print-as-expression and pretty-print-columns."},
		{"*setalw *custom-set* *-hash-set for*/weak-set* in-weak-set set-weak? set-equal-always? set-implements? make-custom-hash dict-keys dict-values dict-remove* dict-update* " +
			"delay/name promise/name? promise-running? in-syntax for*/foldr make-keyword-procedure open-output-nowhere input-port-append",
			"NAME belongs to a part of Racket's library that Lectern does not have."},
		{"check-info* with-*check-info? make-check-* current-check-* current-test-* test-result* test-success* test-failure* test-error* exn:test* " +
			"*rackunit-test-* run-test run-test-case fold-test-results foldts-test-suite make-test-case delay-test *require/expose",
			"NAME belongs to rackunit's insides. Lectern has its checks, test cases, suites and run-tests."},
		{"new-pen new-brush new-stipple-brush pen-object? brush-object? black-pen black-brush transparent-brush with-pen with-brush " +
			"with-frame with-transformation struct:vect struct:segment struct:frame struct:trans",
			"NAME serves sicp-pict's use of Racket's drawing library, which Lectern does not have. Draw with segments->painter, color->painter or draw-line."},
		{"*random-source* *kmp* string-parse-* char-set*", "NAME belongs to a part of the SRFI libraries that Lectern does not have."},
		{"catch throw false-if-exception with-throw-handler",
			"NAME belongs to Guile, and Lectern does not have it. Use guard, with raise or error."},
		{`define\* lambda\*`, "NAME belongs to Guile, and Lectern does not have it. For optional parameters, use case-lambda."},
		{"python-eval python-exec import-as import-from get-attr set-attr! get-item set-item! dict typeof",
			"NAME calls Python, and Lectern has no Python interop. Maths, clocks and random numbers are built in."},
		{"create-thread make-thread-mutex signal-thread-event exit-current-thread ->environment make-primitive-procedure",
			"NAME belongs to MIT Scheme's insides, which Lectern does not have. parallel-execute and make-serializer are built in."},
		{`system system\* run-shell-command`, "Lectern has no shell escape. Run the command in a terminal."},
	}
}
