package evaluator

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Describe does the work of describe-evaluator. globals is where the evaluator may have a name.
func (all *Descriptions) Describe(globals *env.Environment, procedure value.Value, options []value.Value) error {
	p := descriptionParser{globals: globals, mit: all.follower.style().MIT}
	if label.UserLambda(procedure) == nil {
		return p.wrong("the evaluator", "a procedure of your own, made by lambda or (define (name ...) ...)", procedure)
	}
	if len(options) == 1 && options[0].IsFalse() {
		all.remove(procedure)
		return nil
	}
	d, err := p.parse(procedure, options)
	if err != nil {
		return err
	}
	d.Data.Call = all.follower.machine.CallUnwatched
	all.add(d)
	return nil
}

// descriptionParser reads the options of describe-evaluator.
type descriptionParser struct {
	globals *env.Environment
	mit     bool
}

func (p descriptionParser) errorf(format string, args ...any) error {
	return &value.Condition{Kind: value.WrongType, Message: "describe-evaluator: " + fmt.Sprintf(format, args...)}
}

func (p descriptionParser) wrong(what, want string, got value.Value) error {
	return p.errorf("%s must be %s, but it is %s", what, want, printer.Brief(got, p.mit))
}

func (p descriptionParser) parse(procedure value.Value, options []value.Value) (*Description, error) {
	d := &Description{
		Positions: Positions{Expression: Unspecified, Environment: Unspecified, Continuation: Unspecified},
		Evaluator: nameOf(procedure, p.globals),
	}
	var analyser value.Value
	positions := map[string]*int{"expression": &d.Expression, "environment": &d.Environment, "continuation": &d.Continuation}
	selectors := map[string]*value.Value{
		"analyser": &analyser, "analyzer": &analyser, "bindings": &d.Data.Bindings, "parent": &d.Data.Parent,
		"closure?": &d.Data.IsClosure, "closure-parameters": &d.Data.Parameters, "closure-body": &d.Data.Body,
		"closure-environment": &d.Data.ClosureEnvironment, "lookup": &d.Data.Lookup, "syntax": &d.Data.Syntax, "value": &d.Data.Value,
	}
	for pair := range slices.Chunk(options, 2) {
		name := ""
		if pair[0].IsSymbol() {
			name = pair[0].Name()
		}
		var err error
		switch {
		case positions[name] == nil && selectors[name] == nil && name != "frames":
			err = p.wrong("an option", "one of the symbols expression, environment, continuation, analyser, frames, bindings, parent, lookup, "+
				"closure?, closure-parameters, closure-body, closure-environment, syntax and value", pair[0])
		case len(pair) == 1:
			err = p.errorf("the option %s has no value after it", name)
		case positions[name] != nil:
			*positions[name], err = p.position(name, pair[1], vm.LambdaOf(procedure))
		case name == "frames":
			d.Data.Format = guest.FormatNamed(pair[1])
			if d.Data.Format == guest.AnyFormat {
				err = p.wrong(name, "one of "+strings.Join(guest.FormatNames(), ", "), pair[1])
			}
		case selectors[name] == &analyser && label.UserLambda(pair[1]) == nil:
			err = p.wrong(name, "a procedure of your own", pair[1])
		case name == "lookup" && (!pair[1].IsProcedure() || !vm.Accepts(pair[1], 2)):
			err = p.wrong(name, "a procedure of an environment and a name", pair[1])
		case selectors[name] != &analyser && name != "lookup" && (!pair[1].IsProcedure() || !vm.Accepts(pair[1], 1)):
			err = p.wrong(name, "a procedure of one argument", pair[1])
		default:
			*selectors[name] = pair[1]
		}
		if err != nil {
			return nil, err
		}
	}
	if analyser.IsProcedure() {
		d.Analyser = nameOf(analyser, p.globals)
		if procedure != analyser {
			d.Positions = runnerPositions(d.Positions)
		}
	}
	return d, p.checkComplete(d)
}

// position reads the number of an argument, from 1, or the name of a parameter, or #f for none.
func (p descriptionParser) position(option string, v value.Value, code *ast.Lambda) (int, error) {
	const maxArguments = 8
	switch {
	case v.IsFalse() && option != "expression":
		return Absent, nil
	case v.IsFixnum() && v.Int() >= 1 && v.Int() <= maxArguments:
		return v.Int() - 1, nil
	}
	for i, parameter := range code.Scope.Vars[:code.Scope.Params] {
		if ast.Symbol(parameter.Name) == v {
			return i, nil
		}
	}
	return 0, p.wrong(option, "the name of one of the evaluator's parameters, or its number, counting from 1", v)
}

// runnerPositions turns positions among an evaluator's arguments into those among the arguments of
// its analyser's procedures, which are the same without the expression.
func runnerPositions(p Positions) Positions {
	without := func(position int) int {
		if position > max(p.Expression, 0) {
			return position - 1
		}
		return position
	}
	return Positions{Expression: Unspecified, Environment: without(p.Environment), Continuation: without(p.Continuation)}
}

// checkComplete checks the options that only make sense together, and those that exclude each other.
func (p descriptionParser) checkComplete(d *Description) error {
	closure := []value.Value{d.Data.IsClosure, d.Data.Parameters, d.Data.Body, d.Data.ClosureEnvironment}
	lacks := func(v value.Value) bool { return !v.IsProcedure() }
	same := func(a, b int) bool { return a >= 0 && a == b }
	switch {
	case slices.ContainsFunc(closure, value.Value.IsProcedure) && slices.ContainsFunc(closure, lacks):
		return p.errorf("closure?, closure-parameters, closure-body and closure-environment must be given together")
	case d.Data.Parent.IsProcedure() && !d.Data.Bindings.IsProcedure():
		return p.errorf("parent must be given together with bindings")
	case same(d.Expression, d.Environment) || same(d.Expression, d.Continuation) || same(d.Environment, d.Continuation):
		return p.errorf("expression, environment and continuation must be different arguments")
	}
	return nil
}
