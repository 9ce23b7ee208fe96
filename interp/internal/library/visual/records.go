package visual

import (
	"errors"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

func (l *library) recordRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(set-record-printer! type procedure)",
			"From now on, a record of the type is shown as the string or the datum that procedure gives for it; #f undoes that.", l.setRecordPrinter),
	}
}

func (l *library) setRecordPrinter(args []value.Value) (value.Value, error) {
	t := recordTypeOf(args[0])
	procedure := args[1]
	switch {
	case t == nil:
		return builtin.WrongType(0, "a record type, its predicate, or one of its records")
	case procedure.IsFalse():
		t.Print = nil
	case procedure.IsProcedure() && vm.Accepts(procedure, 1):
		t.Print = l.recordPrinter(t, procedure)
	default:
		return builtin.WrongType(1, "a procedure that takes the record and gives a string or a datum, or #f")
	}
	return builtin.Done()
}

func recordTypeOf(v value.Value) *value.RecordType {
	if v.Is(value.KindRecord) {
		return v.RecordType()
	}
	if v.Is(value.KindPrimitive) && v.Primitive().Record != nil {
		return v.Primitive().Record.Type
	}
	t, _ := value.As[*value.RecordType](v)
	return t
}

// recordPrinter returns the Print function of a type, which calls the user's procedure. Printing must not
// fail, since it may be part of the report of another error. So if the procedure fails, the record is
// shown as a note that says so.
func (l *library) recordPrinter(t *value.RecordType, procedure value.Value) func(value.Value) (value.Value, bool) {
	printing := map[value.Value]bool{}
	return func(record value.Value) (value.Value, bool) {
		if printing[record] || l.Cell.Context == nil {
			return record, false
		}
		printing[record] = true
		defer delete(printing, record)
		shown, err := l.machine.CallUnwatched(procedure, record)
		if failure, ok := errors.AsType[*vm.Failure](err); ok && failure.Stop == nil {
			return value.Text("#<" + t.Name + ", whose printer failed: " + l.describeError(failure.Raised) + ">"), true
		}
		return shown, err == nil
	}
}
