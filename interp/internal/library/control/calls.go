package control

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

func (l *library) callRows() []builtin.Row {
	m := l.machine
	return []builtin.Row{
		builtin.Predicate("(procedure? obj)", "Whether obj can be called.", value.Value.IsProcedure),
		builtin.Predicate("(compound-procedure? obj)", "Whether obj is a procedure that the program made with lambda or define.", isCompound),
		builtin.Predicate("(primitive-procedure? obj)", "Whether obj is a built-in procedure.",
			func(v value.Value) bool { return v.IsProcedure() && !isCompound(v) }),
		builtin.Proc("(procedure-arity procedure)", "A pair of the least and the greatest number of arguments; the latter is #f if there is none.", arity),
		builtin.Proc("(apply procedure arg more ...)", "Calls procedure with the arguments; the last is a list of further ones.", l.apply),
		builtin.Proc("(values obj ...)", "Returns all its arguments, for call-with-values or let-values to receive.", values),
		builtin.Proc("(call-with-current-continuation receiver)", "Calls receiver with a procedure that returns from this call, at any time and any number of times.", m.CallWithContinuation),
		builtin.Proc("(call/cc receiver)", "The same as call-with-current-continuation.", m.CallWithContinuation),
		builtin.Proc("(call-with-escape-continuation receiver)", "The same as call-with-current-continuation.", m.CallWithContinuation),
		builtin.Predicate("(continuation? obj)", "Whether obj is a continuation.",
			func(v value.Value) bool { return v.Is(value.KindClosure) && v.Template().Continuation }),
		builtin.Predicate("(default-object? obj)", "Whether obj is #!default.", func(v value.Value) bool { return v == value.Default() }),
		builtin.Proc("(emergency-exit [status])", "Like exit, but leaves no dynamic-wind properly.", exit),
		private("(%apply-values procedure results)", l.applyValues),
		private("(%optional given index most)", optional),
		private("(%after-optionals given count)", afterOptionals),
		private("(%sort-arguments given signature)", sortArguments),
		private("(%case-lambda clause ...)", l.caseLambda),
		private("(%procedure-source procedure)", procedureSource),
	}
}

// optional returns one of a procedure's #!optional arguments; most is #f if it takes any number.
func optional(args []value.Value) (value.Value, error) {
	if most := args[2]; !most.IsFalse() && skip(args[0], most.Int()).IsPair() {
		given, _ := value.Spine(args[0])
		return builtin.Errorf(value.WrongArity, "too many optional arguments: the procedure takes %d, but was given %d", most.Int(), given)
	}
	if rest := skip(args[0], args[1].Int()); rest.IsPair() {
		return rest.Car(), nil
	}
	return value.Default(), nil
}

func afterOptionals(args []value.Value) (value.Value, error) {
	return skip(args[0], args[1].Int()), nil
}

func skip(list value.Value, n int) value.Value {
	for ; n > 0 && list.IsPair(); n-- {
		list = list.Cdr()
	}
	return list
}

// stateRows gives library code the lists that a continuation saves.
func (l *library) stateRows() (rows []builtin.Row) {
	for _, state := range []struct {
		name string
		list *value.Value
	}{{"winds", &l.machine.Winds}, {"handlers", &l.machine.Handlers}, {"bindings", &l.Bindings}} {
		rows = append(rows,
			private("(%"+state.name+")", func([]value.Value) (value.Value, error) { return *state.list, nil }),
			private("(%set-"+state.name+"! list)", func(args []value.Value) (value.Value, error) {
				*state.list = args[0]
				return builtin.Done()
			}))
	}
	return rows
}

func isCompound(v value.Value) bool { return v.Is(value.KindClosure) && !v.Template().Builtin }

func arity(args []value.Value) (value.Value, error) {
	if !args[0].IsProcedure() {
		return builtin.WrongType(0, "a procedure")
	}
	least, most := vm.Arity(args[0])
	if most == value.Variadic {
		return value.Cons(value.Int(least), value.False()), nil
	}
	return value.Cons(value.Int(least), value.Int(most)), nil
}

func (l *library) apply(args []value.Value) (value.Value, error) {
	if !args[0].IsProcedure() {
		return builtin.WrongType(0, "a procedure")
	}
	return l.machine.Apply(args)
}

func values(args []value.Value) (value.Value, error) {
	if len(args) == 1 {
		return args[0], nil
	}
	return value.Values(slices.Clone(args)...), nil
}

func (l *library) applyValues(args []value.Value) (value.Value, error) {
	if args[1].Is(value.KindValues) {
		return l.machine.TailCall(args[0], args[1].Values()...)
	}
	return l.machine.TailCall(args[0], args[1:]...)
}

func (l *library) caseLambda(args []value.Value) (value.Value, error) {
	clauses := slices.Clone(args)
	p := &value.Primitive{Name: clauses[0].ProcedureName(), MinArgs: value.Variadic, Clauses: clauses}
	for _, clause := range clauses {
		least, most := vm.Arity(clause)
		p.MinArgs, p.MaxArgs = min(p.MinArgs, least), max(p.MaxArgs, most)
	}
	p.Fn = func(args []value.Value) (value.Value, error) {
		if clause, ok := p.ClauseFor(len(args)); ok {
			return l.machine.TailCall(clause, args...)
		}
		return builtin.Errorf(value.WrongArity, "no clause of this case-lambda takes %d arguments", len(args))
	}
	return p.Value(), nil
}

func procedureSource(args []value.Value) (value.Value, error) {
	if l := vm.LambdaOf(args[0]); l != nil && !l.Library {
		return l.Source(), nil
	}
	return value.False(), nil
}

func exit(args []value.Value) (value.Value, error) {
	stop := &limits.Stop{
		Reason: limits.Exited, Message: "exit was called, which ends this cell",
		Hint: "Your definitions are kept. To start afresh, restart the kernel.",
	}
	switch {
	case len(args) == 0:
	case args[0].IsFixnum():
		stop.Status = args[0].Int() & 0xff
	case args[0].IsFalse():
		stop.Status = 1
	}
	return builtin.Fail(stop)
}
