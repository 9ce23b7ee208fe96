package expand

import (
	"errors"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Culprit is an error about one part of the data that a program gave.
type Culprit interface {
	error
	Culprit() value.Value
}

// ComputedForm returns the row of %computed, with which a library macro depends on the values of its operands.
func ComputedForm() builtin.Row {
	return derived("(%computed procedure expression ...)",
		"Stands for the form that procedure makes from the values. All are evaluated during expansion, at top level.", (*expansion).computed)
}

func (e *expansion) computed(u use) form {
	e.need(u, 1, value.Variadic)
	values := make([]value.Value, len(u.args))
	for i, arg := range u.args {
		values[i] = e.evaluate(arg, u.scope.env)
	}
	result, err := e.Runner.Call(values[0], values[1:]...)
	if failure, ok := err.(interface{ Condition() *value.Condition }); ok && failure.Condition() != nil {
		c := failure.Condition()
		if culprit, ok := errors.AsType[Culprit](c.Cause); ok {
			e.fail(e.locate(culprit.Culprit(), u.span), c.Hint, "%s", c.Message)
		}
	}
	e.check(err)
	e.aliased = true
	return e.locate(result, u.span)
}
