package racket

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// mutablePairRows makes mutable pairs as records, so that they are not pair? and print as Racket's do.
func mutablePairRows() []builtin.Row {
	t := &value.RecordType{Name: "mcons", Fields: []string{"car", "cdr"}, Style: value.MutablePair}
	field := func(i int) primitive {
		return func(args []value.Value) (value.Value, error) {
			if !args[0].IsRecordOf(t) {
				return builtin.WrongType(0, "a mutable pair, as from mcons")
			}
			if len(args) == 1 {
				return args[0].Fields()[i], nil
			}
			args[0].Fields()[i] = args[1]
			return builtin.Done()
		}
	}
	return []builtin.Row{
		builtin.Proc("(mcons a b)", "A new mutable pair.", func(args []value.Value) (value.Value, error) {
			pair := value.NewRecord(t)
			copy(pair.Fields(), args)
			return pair, nil
		}),
		builtin.Predicate("(mpair? obj)", "Whether obj is a mutable pair.", func(v value.Value) bool { return v.IsRecordOf(t) }),
		builtin.Proc("(mcar mpair)", "The first part of a mutable pair.", field(0)),
		builtin.Proc("(mcdr mpair)", "The second part of a mutable pair.", field(1)),
		builtin.Proc("(set-mcar! mpair obj)", "Makes obj the first part of a mutable pair.", field(0)),
		builtin.Proc("(set-mcdr! mpair obj)", "Makes obj the second part of a mutable pair.", field(1)),
	}
}

func structRows() []builtin.Row {
	return []builtin.Row{
		builtin.Predicate("(struct? obj)", "Whether obj is a transparent or prefab struct.", isVisibleStruct),
		builtin.Proc("(struct->vector struct)", "A vector of struct:name and the fields, or ... for fields that are hidden.", structToVector),
		{Signature: "(%struct-copy type struct name-or-value ...)", Fn: copyStruct},
	}
}

func isVisibleStruct(v value.Value) bool {
	return v.IsTransparent() && v.RecordType().Style <= value.PrefabStruct
}

func structToVector(args []value.Value) (value.Value, error) {
	if !args[0].Is(value.KindRecord) {
		return builtin.WrongType(0, "a struct")
	}
	fields := []value.Value{value.Symbol("...")}
	if isVisibleStruct(args[0]) {
		fields = args[0].Fields()
	}
	return value.Vector(append([]value.Value{value.Symbol("struct:" + args[0].RecordType().Name)}, fields...)), nil
}

func copyStruct(args []value.Value) (value.Value, error) {
	t, ok := value.As[*value.RecordType](args[0])
	if !ok || !args[1].IsInstanceOf(t) {
		return builtin.Errorf(value.WrongType, "struct-copy: the value is not a struct of the type that is named")
	}
	copied := value.NewRecord(t)
	copy(copied.Fields(), args[1].Fields())
	for change := range slices.Chunk(args[2:], 2) {
		i := slices.Index(t.Fields, change[0].Name())
		if i < 0 {
			return builtin.Errorf(value.WrongType, "struct-copy: %s has no field %s", t.Name, change[0].Name())
		}
		copied.Fields()[i] = change[1]
	}
	return copied, nil
}
