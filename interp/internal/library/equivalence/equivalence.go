// Package equivalence has the equivalence predicates and the booleans (R7RS 6.1 and 6.3).
package equivalence

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	isEqual := func(args []value.Value) (value.Value, error) {
		same, err := equal.Equal(&rt.Meter, args[0], args[1])
		return value.Bool(same), err
	}
	return []builtin.Topic{{Title: "Equivalence and booleans", Rows: []builtin.Row{
		builtin.Proc("(eq? a b)", "Whether a and b are the very same object.", isEq),
		builtin.Proc("(eqv? a b)", "Whether a and b are the same object, or equal numbers of the same exactness.", isEqv),
		builtin.Proc("(equal? a b)", "Whether a and b have the same contents; it ends on circular data too.", isEqual),
		builtin.Predicate("(not obj)", "Whether obj is #f, the only value that counts as false.", value.Value.IsFalse),
		builtin.Predicate("(boolean? obj)", "Whether obj is #t or #f.", value.Value.IsBool),
		builtin.Proc("(boolean=? a b more ...)", "Whether the booleans are all #t or all #f.", sameBooleans),
		builtin.Predicate("(false? obj)", "Whether obj is #f.", value.Value.IsFalse),
		builtin.Constant("true", "The value #t.", value.True()),
		builtin.Constant("false", "The value #f.", value.False()),
		builtin.Proc("(void obj ...)", "Ignores its arguments and returns the value that shows nothing.", void),
		builtin.Predicate("(void? obj)", "Whether obj is the value that shows nothing.", isVoid),
		builtin.Proc("(identity obj)", "Returns obj.", identity),
	}}}
}

func isEq(args []value.Value) (value.Value, error) { return value.Bool(args[0] == args[1]), nil }

func isEqv(args []value.Value) (value.Value, error) {
	return value.Bool(value.Eqv(args[0], args[1])), nil
}

func sameBooleans(args []value.Value) (value.Value, error) {
	same := true
	for i, arg := range args {
		if !arg.IsBool() {
			return builtin.WrongType(i, "a boolean")
		}
		same = same && arg == args[0]
	}
	return value.Bool(same), nil
}

func void([]value.Value) (value.Value, error) { return builtin.Done() }

func isVoid(v value.Value) bool { return v.Is(value.KindUnspecified) }

func identity(args []value.Value) (value.Value, error) { return args[0], nil }
