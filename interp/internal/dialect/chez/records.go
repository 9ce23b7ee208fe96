package chez

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// recordRows tells the library about a type of R6RS's define-record-type, which keeps its protocol as its Guard.
func recordRows() []builtin.Row {
	ofType := func(signature string, get func(*value.RecordType) value.Value) builtin.Row {
		return builtin.Row{Signature: signature, Fn: func(args []value.Value) (value.Value, error) {
			t, _ := value.As[*value.RecordType](args[0])
			return get(t), nil
		}}
	}
	return []builtin.Row{
		ofType("(%record-parent type)", func(t *value.RecordType) value.Value {
			if t.Parent == nil {
				return value.False()
			}
			return value.NewObject(t.Parent)
		}),
		ofType("(%record-protocol type)", func(t *value.RecordType) value.Value {
			if !t.Guard.IsProcedure() {
				return value.False()
			}
			return t.Guard
		}),
		ofType("(%record-field-count type)", func(t *value.RecordType) value.Value { return value.Int(len(t.Fields)) }),
		builtin.Predicate("(record? obj)", "Whether obj is a record.", func(v value.Value) bool { return v.Is(value.KindRecord) }),
	}
}
