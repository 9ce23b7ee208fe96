package control

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/report"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

func (l *library) exceptionRows() []builtin.Row {
	message := ofCondition(func(c *value.Condition) value.Value { return value.Text(c.Message) })
	irritants := ofCondition(func(c *value.Condition) value.Value { return value.List(c.Irritants...) })
	return []builtin.Row{
		builtin.Proc("(error message irritant ...)", "Raises an error that shows the message and then the irritants.", l.signal),
		builtin.Proc("(raise obj)", "Raises obj as an exception; the handler must not return.", raising(false)),
		builtin.Proc("(raise-continuable obj)", "Raises obj as an exception, and gives what the handler returns.", raising(true)),
		builtin.Predicate("(error-object? obj)", "Whether obj is an error, from error or from a built-in.", isError("")),
		builtin.Predicate("(error? obj)", "The same as error-object?.", isError("")),
		builtin.Predicate("(condition? obj)", "The same as error-object?.", isError("")),
		builtin.Predicate("(read-error? obj)", "Whether obj is an error that read raised.", isError(value.ReadError)),
		builtin.Predicate("(file-error? obj)", "Whether obj is an error about a file.", isError(value.FileError)),
		builtin.Proc("(error-object-message error)", "The message of an error, without its irritants.", message),
		builtin.Proc("(error-object-irritants error)", "The list of an error's irritants.", irritants),
		builtin.Proc("(error-message error)", "The same as error-object-message.", message),
		builtin.Proc("(error-irritants error)", "The same as error-object-irritants.", irritants),
		builtin.Proc("(condition/report-string error)", "The message of an error followed by its irritants.",
			ofCondition(func(c *value.Condition) value.Value { return value.Text(report.Message(c, l.Dialect.MITPrinting)) })),
		private("(%wrong-type who position want obj)", l.wrongType),
		private("(%handler-returned obj)", l.handlerReturned),
	}
}

func raising(continuable bool) primitive {
	return func(args []value.Value) (value.Value, error) {
		return builtin.Fail(&vm.Raise{Payload: args[0], Continuable: continuable})
	}
}

// isError returns a test for errors of one kind, or of any when that is empty.
func isError(kind value.ErrorKind) func(value.Value) bool {
	return func(v value.Value) bool {
		c, ok := value.As[*value.Condition](v)
		return ok && (kind == "" || c.Kind == kind)
	}
}

func ofCondition(part func(*value.Condition) value.Value) primitive {
	return func(args []value.Value) (value.Value, error) {
		c, ok := value.As[*value.Condition](args[0])
		if !ok {
			return builtin.WrongType(0, "an error object")
		}
		return part(c), nil
	}
}

// signal also takes the form of R6RS and Racket, which starts with the name of the procedure or #f.
func (l *library) signal(args []value.Value) (value.Value, error) {
	first, rest, mit := args[0], args[1:], l.Dialect.MITPrinting
	var who, message string
	switch named := len(rest) > 0 && rest[0].IsString() && !mit; {
	case first.IsString():
		message = first.Text().String()
	case named && first.IsSymbol():
		who = strings.TrimSuffix(first.Name(), ":")
		message, rest = who+": "+rest[0].Text().String(), rest[1:]
	case named && first.IsFalse():
		message, rest = rest[0].Text().String(), rest[1:]
	default:
		message = printer.Brief(first, mit)
	}
	return builtin.Fail(&value.Condition{Kind: value.GeneralError, Who: who, Message: message, Irritants: slices.Clone(rest)})
}

func (l *library) wrongType(args []value.Value) (value.Value, error) {
	wrong := &vm.WrongArgument{
		ArgumentError: builtin.ArgumentError{Kind: value.WrongType, Index: args[1].Int() - 1, Want: args[2].Text().String()},
		Procedure:     args[0].Name(), Value: args[3],
	}
	return builtin.Fail(wrong.Condition(l.Dialect.MITPrinting))
}

func (l *library) handlerReturned(args []value.Value) (value.Value, error) {
	raised := printer.Brief(args[0], l.Dialect.MITPrinting)
	if c, ok := value.As[*value.Condition](args[0]); ok {
		raised = report.Message(c, l.Dialect.MITPrinting)
	}
	return builtin.Fail(&value.Condition{
		Kind: value.GeneralError, Message: "the handler returned, but the program cannot go on after: " + raised,
		Hint: "Use guard, or leave the handler through a continuation. Only raise-continuable lets a handler return.",
	})
}
