package racket

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/report"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Racket's exceptions are structs, so that programs can make and extend them. Our own errors stay
// conditions, and count as instances of the type that goes with their kind.

// exceptionKind is the Cause of a condition that belongs to one type of exception, whatever its Kind.
type exceptionKind string

func (k exceptionKind) Error() string { return string(k) }

// exceptionName returns the name of the most specific type that a condition belongs to.
func exceptionName(c *value.Condition) string {
	if k, ok := c.Cause.(exceptionKind); ok { //nolint:errorlint // It is never wrapped.
		return string(k)
	}
	switch c.Kind {
	case value.WrongType, value.OutOfRange, value.NotAProcedure:
		return "exn:fail:contract"
	case value.WrongArity:
		return "exn:fail:contract:arity"
	case value.DivideByZero:
		return "exn:fail:contract:divide-by-zero"
	case value.UnboundName:
		return "exn:fail:contract:variable"
	case value.FileError:
		return "exn:fail:filesystem"
	case value.ReadError:
		return "exn:fail:read"
	case value.SyntaxError:
		return "exn:fail:syntax"
	}
	return "exn:fail"
}

func exceptionRows() []builtin.Row {
	root := &value.RecordType{Name: "exn", Fields: []string{"message", "continuation-marks"}, Extensible: true, Style: value.TransparentStruct}
	rows := append(exceptionTypeRows(root, "any exception"),
		builtin.Proc("(exn-message exn)", "The message of an exception.", func(args []value.Value) (value.Value, error) {
			if c, ok := value.As[*value.Condition](args[0]); ok {
				return value.Text(report.Message(c, false)), nil
			}
			if !args[0].IsInstanceOf(root) {
				return builtin.WrongType(0, "an exception")
			}
			return args[0].Fields()[0], nil
		}),
		builtin.Row{Signature: "(%raise-exception type message)", Fn: raiseException})
	types := map[string]*value.RecordType{"exn": root}
	for _, row := range [][2]string{
		{"exn:fail", "any error"},
		{"exn:fail:contract", "an argument that a procedure cannot take"},
		{"exn:fail:contract:arity", "a wrong number of arguments"},
		{"exn:fail:contract:divide-by-zero", "a division by exact zero"},
		{"exn:fail:contract:variable", "a variable that has no value"},
		{"exn:fail:filesystem", "an error about a file"},
		{"exn:fail:read", "text that read cannot parse"},
		{"exn:fail:syntax", "a malformed expression"},
		{"exn:fail:unsupported", "a feature that is missing"},
		{"exn:fail:user", "an error from raise-user-error"},
		{"exn:break", "an interrupt, which in Lectern no handler sees"},
	} {
		name := row[0]
		t := *root
		t.Name = name
		t.Parent = types[name[:strings.LastIndex(name, ":")]] // exn:fail:read extends exn:fail.
		types[name] = &t
		rows = append(rows, exceptionTypeRows(&t, row[1])...)
	}
	return rows
}

func exceptionTypeRows(t *value.RecordType, meaning string) []builtin.Row {
	construct := func(args []value.Value) (value.Value, error) {
		if !args[0].IsString() {
			return builtin.WrongType(0, "a string")
		}
		exception := value.NewRecord(t)
		copy(exception.Fields(), args)
		return exception, nil
	}
	test := func(v value.Value) bool {
		if c, ok := value.As[*value.Condition](v); ok {
			return strings.HasPrefix(exceptionName(c)+":", t.Name+":")
		}
		return v.IsInstanceOf(t)
	}
	return []builtin.Row{
		builtin.Predicate("("+t.Name+"? obj)", "Whether obj is the exception for "+meaning+".", test),
		builtin.Proc("("+t.Name+" message marks)", "A new exception for raise; marks is (current-continuation-marks).", construct),
		builtin.Proc("(make-"+t.Name+" message marks)", "The same as "+t.Name+".", construct),
		builtin.Constant("struct:"+t.Name, "The type that (struct name "+t.Name+" ...) extends.", value.NewObject(t)),
	}
}

func raiseException(args []value.Value) (value.Value, error) {
	name := args[0].Name()
	errorKind := value.GeneralError
	if name == "exn:fail:contract" {
		errorKind = value.WrongType
	}
	return builtin.Fail(&value.Condition{Kind: errorKind, Message: args[1].Text().String(), Cause: exceptionKind(name)})
}
