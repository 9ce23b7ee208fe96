package guest

import (
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Description is what a user has said about an evaluator's data. A selector that is not a
// procedure has not been given, so the zero Description says nothing.
type Description struct {
	// Format is the one to prefer where a frame can be read in two ways.
	Format Format
	// Bindings gives the first frame of an environment as an association list, and Parent the rest.
	Bindings, Parent                                value.Value
	IsClosure, Parameters, Body, ClosureEnvironment value.Value
	// Syntax and Value give the string or the datum to show for an expression and for a value.
	Syntax, Value value.Value
	// Call applies one of the procedures above.
	Call func(procedure, argument value.Value) (value.Value, error)
	// Problem tells of the first selector that failed.
	Problem string
}

// ask applies a selector, if it was given. option is its name, for Problem.
func (d *Description) ask(option string, selector, argument value.Value) (result value.Value, ok bool) {
	if !selector.IsProcedure() {
		return result, false
	}
	result, err := d.Call(selector, argument)
	if err != nil {
		d.complain(option, "failed on "+label.Style{}.Value(argument, 40))
	}
	return result, err == nil
}

func (d *Description) complain(option, what string) {
	if d.Problem == "" {
		d.Problem = "The procedure given for " + option + " " + what + "."
	}
}

// Unparse returns the string or the datum to show for an expression, if the description says.
func (d *Description) Unparse(expression value.Value) (value.Value, bool) {
	if !d.Syntax.IsProcedure() {
		return expression, false
	}
	// It is also tried on parts that are no expressions, so a failure is no problem.
	shown, err := d.Call(d.Syntax, expression)
	return shown, err == nil && shown != value.Unspecified()
}

// Says reports whether the description says anything.
func (d *Description) Says() bool {
	return d.Format != AnyFormat || d.Bindings.IsProcedure() || d.IsClosure.IsProcedure() || d.Syntax.IsProcedure() || d.Value.IsProcedure()
}
