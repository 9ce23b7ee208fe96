package builtin

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// ArgumentError blames one argument of the running primitive. The machine adds the procedure's
// name and the value: "car: argument 1 must be a pair, but it is 5".
type ArgumentError struct {
	Kind value.ErrorKind
	// Index counts from 0.
	Index int
	// Want completes "must be ...".
	Want string
}

func (e *ArgumentError) Error() string {
	return fmt.Sprintf("argument %d must be %s", e.Index+1, e.Want)
}

// WrongType fails because argument i is not what want says, as in "a pair".
func WrongType(i int, want string) (value.Value, error) {
	return Fail(&ArgumentError{value.WrongType, i, want})
}

// OutOfRange fails because argument i has the right type but is not what want says.
func OutOfRange(i int, want string) (value.Value, error) {
	return Fail(&ArgumentError{value.OutOfRange, i, want})
}

// Errorf fails with a condition whose message should start with the procedure's name.
func Errorf(kind value.ErrorKind, format string, args ...any) (value.Value, error) {
	return Fail(&value.Condition{Kind: kind, Message: fmt.Sprintf(format, args...)})
}

// Fail returns err from a primitive. The machine raises an error of any other type than those
// in this file, value.Condition and limits.Stop as a general error, after the procedure's name.
func Fail(err error) (value.Value, error) { return value.Value{}, err }

// Done returns from a primitive that has no useful value.
func Done() (value.Value, error) { return value.Unspecified(), nil }

// TailCall, returned as a primitive's error, makes the machine call Procedure in its place.
type TailCall struct {
	Procedure value.Value
	Args      []value.Value
}

func (*TailCall) Error() string { return "tail call" }

// Call returns from a primitive by having the machine call procedure in its place.
func Call(procedure value.Value, args ...value.Value) (value.Value, error) {
	return Fail(&TailCall{Procedure: procedure, Args: slices.Clone(args)})
}
