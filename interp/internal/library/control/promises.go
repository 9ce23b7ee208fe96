package control

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func promiseRows() []builtin.Row {
	inState := func(state value.PromiseState) func(value.Value) bool {
		return func(v value.Value) bool { return isPromise(v) && v.Promise().State == state }
	}
	newPromise := func(state value.PromiseState) primitive {
		return func(args []value.Value) (value.Value, error) {
			if state == value.Forced && isPromise(args[0]) {
				return args[0], nil
			}
			return (&value.Promise{Content: args[0], State: state}).Value(), nil
		}
	}
	return []builtin.Row{
		builtin.Predicate("(promise? obj)", "Whether obj is a promise.", isPromise),
		builtin.Predicate("(promise-forced? obj)", "Whether obj is a promise whose value has been computed.", inState(value.Forced)),
		builtin.Proc("(make-promise obj)", "A promise that already has the value obj; a promise is returned as it is.", newPromise(value.Forced)),
		private("(%delay thunk)", newPromise(value.Delayed)),
		private("(%delay-force thunk)", newPromise(value.Chained)),
		builtin.Predicate("(%forced? obj)", "", inState(value.Forced)),
		builtin.Predicate("(%delayed? obj)", "", inState(value.Delayed)),
		private("(%promise-content promise)", func(args []value.Value) (value.Value, error) { return args[0].Promise().Content, nil }),
		private("(%fulfil! promise obj)", fulfil),
		private("(%take-over! promise next)", takeOver),
	}
}

func isPromise(v value.Value) bool { return v.Is(value.KindPromise) }

// fulfil keeps the first value, where computing it has forced the same promise again.
func fulfil(args []value.Value) (value.Value, error) {
	p := args[0].Promise()
	if p.State != value.Forced {
		p.Content, p.State = args[1], value.Forced
	}
	return p.Content, nil
}

// takeOver makes a promise do the work of the next in a chain, so that the chain is not kept.
func takeOver(args []value.Value) (value.Value, error) {
	if !isPromise(args[1]) {
		return builtin.Errorf(value.WrongType, "delay-force: the expression must give a promise")
	}
	if p, next := args[0].Promise(), args[1].Promise(); p.State != value.Forced && p != next {
		*p, *next = *next, value.Promise{Content: p.Value(), State: value.Forwarded}
	}
	return builtin.Done()
}

func parameterRows() []builtin.Row {
	return []builtin.Row{
		private("(%make-parameter default converter)", func(args []value.Value) (value.Value, error) {
			return (&value.Parameter{Default: args[0], Converter: args[1]}).Value(), nil
		}),
		builtin.Predicate("(%parameter? obj)", "", func(v value.Value) bool { return v.Is(value.KindParameter) }),
		private("(%set-default! parameter obj)", func(args []value.Value) (value.Value, error) {
			args[0].Parameter().Default = args[1]
			return builtin.Done()
		}),
		private("(%converter parameter)", func(args []value.Value) (value.Value, error) { return args[0].Parameter().Converter, nil }),
	}
}
