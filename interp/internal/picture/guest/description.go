package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Description is what a user has said about an evaluator's data. A selector that is not a
// procedure has not been given, so the zero Description says nothing.
type Description struct {
	// Format is the one to prefer where a frame can be read in two ways.
	Format Format
	// Bindings gives the first frame of an environment as an association list, and Parent the rest.
	Bindings, Parent value.Value
	// Lookup gives the value of a name in an environment that is a procedure.
	Lookup                                          value.Value
	IsClosure, Parameters, Body, ClosureEnvironment value.Value
	// Syntax and Value give the string or the datum to show for an expression and for a value.
	Syntax, Value value.Value
	// Call applies one of the procedures above.
	Call func(procedure value.Value, args ...value.Value) (value.Value, error)
	// Problem tells of the first selector that failed.
	Problem string
}

// try applies one of the procedures, if it was given. They are tried on much that they were not
// meant for, so a failure is not a problem by itself.
func (d *Description) try(procedure value.Value, args ...value.Value) (result value.Value, ok bool) {
	if !procedure.IsProcedure() {
		return result, false
	}
	result, err := d.Call(procedure, args...)
	return result, err == nil && result != value.Unspecified()
}

// ask is try for a selector that should not fail. option is its name, for Problem.
func (d *Description) ask(option string, selector, argument value.Value) (result value.Value, ok bool) {
	result, ok = d.try(selector, argument)
	if !ok {
		d.noteProblem(option, "failed on", argument)
	}
	return result, ok
}

// noteProblem sets Problem, unless it is set already.
func (d *Description) noteProblem(option, what string, argument value.Value) {
	const columns = 40
	if d.Problem == "" {
		d.Problem = "The procedure given for " + option + " " + what + " " + label.Style{}.Value(argument, columns) + "."
	}
}

// Unparse returns the string or the datum to show for an expression, if the description says.
func (d *Description) Unparse(expression value.Value) (value.Value, bool) {
	return d.try(d.Syntax, expression)
}

// IsGiven reports whether the description has a format or any selector.
func (d *Description) IsGiven() bool {
	return d.Format != AnyFormat || slices.ContainsFunc([]value.Value{d.Bindings, d.Lookup, d.IsClosure, d.Syntax, d.Value}, value.Value.IsProcedure)
}
