package dialect

import (
	"slices"
	"strings"
)

// Absent explains an unbound name that belongs to a system which Lectern does not imitate. Such
// names are not bound to errors, so they stay out of completion and free for programs to use.
func Absent(name string) (explanation string, ok bool) {
	among := func(names string) bool { return slices.Contains(strings.Fields(names), name) }
	switch {
	case among("for for* in-range in-list in-naturals") || strings.HasPrefix(name, "for/") || strings.HasPrefix(name, "for*/"):
		return name + " belongs to full Racket, which Lectern does not have. Loop with map, for-each, do or a named let.", true
	case among("struct define-struct"):
		return name + " belongs to full Racket, which Lectern does not have. Use define-record-type.", true
	case among("match match-define match-lambda match-let define/match"):
		return name + " belongs to full Racket, which Lectern does not have. Use cond or case.", true
	case name == "with-handlers":
		return name + " belongs to full Racket, which Lectern does not have. Use guard.", true
	case among("define/contract define-type define-syntaxes begin-for-syntax syntax-parse") || strings.HasPrefix(name, "#:"):
		return name + " belongs to full Racket or Guile, which Lectern does not have.", true
	case among("catch throw false-if-exception with-throw-handler"):
		return name + " belongs to Guile, and Lectern does not have it. Use guard, with raise or error.", true
	case among("define* lambda*"):
		return name + " belongs to Guile, and Lectern does not have it. For optional parameters, use case-lambda.", true
	case among("python-eval python-exec import-as import-from get-attr set-attr! get-item set-item! dict typeof"):
		return name + " calls Python, and Lectern has no Python interop. Maths, clocks and random numbers are built in.", true
	case among("create-thread make-thread-mutex signal-thread-event exit-current-thread ->environment make-primitive-procedure"):
		return name + " belongs to MIT Scheme's insides, which Lectern does not have. parallel-execute and make-serializer are built in.", true
	case among("system system* run-shell-command"):
		return "Lectern has no shell escape. Run the command in a terminal.", true
	}
	return "", false
}
