package common

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// boxRows makes boxes as records, which print and draw with their content.
func boxRows() []builtin.Row {
	boxType := &value.RecordType{Name: "box", Fields: []string{"content"}}
	// Racket's boxes are equal? when their contents are, and have a written form.
	racketType := &value.RecordType{Name: "box", Fields: boxType.Fields, Parent: boxType, Style: value.BoxRecord}
	maker := func(t *value.RecordType) func([]value.Value) (value.Value, error) {
		return func(args []value.Value) (value.Value, error) {
			box := value.NewRecord(t)
			box.Fields()[0] = args[0]
			return box, nil
		}
	}
	return []builtin.Row{
		{Signature: "(%racket-box obj)", Fn: maker(racketType)},
		builtin.Proc("(box obj)", "A new mutable container that holds obj.", maker(boxType)),
		builtin.Predicate("(box? obj)", "Whether obj is a box.", func(v value.Value) bool { return v.IsInstanceOf(boxType) }),
		builtin.Proc("(unbox box)", "What box holds.", func(args []value.Value) (value.Value, error) {
			if !args[0].IsInstanceOf(boxType) {
				return builtin.WrongType(0, "a box")
			}
			return args[0].Fields()[0], nil
		}),
		builtin.Proc("(set-box! box obj)", "Makes box hold obj.", func(args []value.Value) (value.Value, error) {
			if !args[0].IsInstanceOf(boxType) {
				return builtin.WrongType(0, "a box")
			}
			args[0].Fields()[0] = args[1]
			return builtin.Done()
		}),
	}
}
