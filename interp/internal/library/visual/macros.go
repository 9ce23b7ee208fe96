package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/macros"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) macroRows() []builtin.Row {
	return []builtin.Row{
		method("(%macro-steps environment form)", "The picture for macro-stepper.", l.macroSteps),
		method("(%macroexpand environment form)", "The result of macroexpand.", l.macroexpand),
	}
}

func (l *library) macroSteps(globals *env.Environment, args []value.Value) (value.Value, error) {
	trace, err := l.expander.TraceMacros(args[0], globals, macros.MaxSteps)
	switch {
	case err != nil:
		return builtin.Fail(err)
	case trace.Form == nil:
		return builtin.Errorf(value.OutOfRange, "macro-stepper: the form is too large, or circular")
	}
	return pictureValue(macros.Picture(l.style(), trace))
}

func (l *library) macroexpand(globals *env.Environment, args []value.Value) (value.Value, error) {
	const maxSteps = 5000
	trace, err := l.expander.TraceMacros(args[0], globals, maxSteps)
	switch {
	case err != nil:
		return builtin.Fail(err)
	case trace.Cut:
		return builtin.Errorf(value.OutOfRange, "macroexpand: the expansion is too large, and may never end; macro-stepper shows how it starts")
	case trace.Fault != nil:
		return builtin.Fail(&value.Condition{Kind: value.SyntaxError, Message: trace.Fault.Message, Hint: trace.Fault.Hint})
	}
	return macros.Datum(trace), nil
}
