package control

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// recordRows has what define-record-type expands into.
func recordRows() []builtin.Row {
	return []builtin.Row{
		private("(%record-type name fields [parent style guard])", newRecordType),
		private("(%own-field type index)", ownField),
		private("(%record-guards type)", recordGuards),
		recordProcedure("(%whole-constructor type name)", wholeConstructor),
		recordProcedure("(%record-constructor type name index ...)", constructor),
		recordProcedure("(%record-predicate type name)", predicate),
		recordProcedure("(%record-accessor type name index)", accessor),
		recordProcedure("(%record-modifier type name index)", modifier),
	}
}

// newRecordType makes a type. Given a parent, which may be #f, the type can be extended in turn.
// style is one of the symbols plain, opaque, transparent and prefab.
func newRecordType(args []value.Value) (value.Value, error) {
	t := &value.RecordType{Name: args[0].Text().String(), Extensible: len(args) > 2}
	if len(args) > 2 && args[2].IsTrue() {
		parent, ok := value.As[*value.RecordType](args[2])
		if !ok || !parent.Extensible {
			return builtin.Errorf(value.WrongType, "%s: its parent is not a type that can be extended", t.Name)
		}
		t.Parent, t.Fields = parent, slices.Clone(parent.Fields)
	}
	if len(args) > 3 {
		t.Style = map[string]value.RecordStyle{
			"opaque": value.OpaqueStruct, "transparent": value.TransparentStruct, "prefab": value.PrefabStruct,
		}[args[3].Name()]
	}
	if len(args) > 4 {
		t.Guard = args[4]
	}
	for field := range value.Elements(args[1]) {
		t.Fields = append(t.Fields, field.Name())
	}
	return value.NewObject(t), nil
}

// ownField turns an index among the fields that a type adds into one among all its fields.
func ownField(args []value.Value) (value.Value, error) {
	if t, ok := value.As[*value.RecordType](args[0]); ok && t.Parent != nil {
		return value.Int(len(t.Parent.Fields) + args[1].Int()), nil
	}
	return args[1], nil
}

// recordGuards lists (guard . number-of-fields) for a type and those that it extends.
func recordGuards(args []value.Value) (value.Value, error) {
	var guards value.ListBuilder
	for t, _ := value.As[*value.RecordType](args[0]); t != nil; t = t.Parent {
		if t.Guard.IsProcedure() {
			guards.Add(value.Cons(t.Guard, value.Int(len(t.Fields))))
		}
	}
	return guards.List(), nil
}

// recordMaker fills in a record's procedure, and returns the names of its parameters.
type recordMaker func(p *value.Primitive, t *value.RecordType, fields []int) (parameters []string)

func recordProcedure(signature string, fill recordMaker) builtin.Row {
	return private(signature, func(args []value.Value) (value.Value, error) {
		t, ok := value.As[*value.RecordType](args[0])
		if !ok {
			return builtin.Errorf(value.WrongType, "define-record-type: the type and one of its procedures have the same name")
		}
		var fields []int
		for _, index := range args[2:] {
			fields = append(fields, index.Int())
		}
		p := &value.Primitive{Name: args[1].Name()}
		parameters := fill(p, t, fields)
		p.MinArgs, p.MaxArgs = len(parameters), len(parameters)
		p.Signature = "(" + strings.Join(append([]string{p.Name}, parameters...), " ") + ")"
		return p.Value(), nil
	})
}

func constructor(p *value.Primitive, t *value.RecordType, fields []int) (parameters []string) {
	inOrder := len(fields) == len(t.Fields)
	for i, field := range fields {
		parameters = append(parameters, t.Fields[field])
		inOrder = inOrder && field == i
	}
	if inOrder {
		p.Record = &value.RecordOperation{Type: t, Verb: 'c'}
	}
	p.Fn = func(args []value.Value) (value.Value, error) {
		record := value.NewRecord(t)
		slots := record.Fields()
		for i := range slots {
			slots[i] = value.False()
		}
		for i, field := range fields {
			slots[field] = args[i]
		}
		return record, nil
	}
	return parameters
}

func wholeConstructor(p *value.Primitive, t *value.RecordType, _ []int) []string {
	fields := make([]int, len(t.Fields))
	for i := range fields {
		fields[i] = i
	}
	return constructor(p, t, fields)
}

func predicate(p *value.Primitive, t *value.RecordType, _ []int) []string {
	if !t.Extensible { // The inlined test knows nothing of parents.
		p.Record = &value.RecordOperation{Type: t, Verb: 't'}
	}
	p.Fn = func(args []value.Value) (value.Value, error) { return value.Bool(args[0].IsInstanceOf(t)), nil }
	return []string{"obj"}
}

func accessor(p *value.Primitive, t *value.RecordType, fields []int) []string {
	p.Record = &value.RecordOperation{Type: t, Verb: 'g', Field: fields[0]}
	p.Fn = func(args []value.Value) (value.Value, error) {
		if !args[0].IsInstanceOf(t) {
			return wrongRecord(t)
		}
		return args[0].Fields()[fields[0]], nil
	}
	return []string{"record"}
}

func modifier(p *value.Primitive, t *value.RecordType, fields []int) []string {
	p.Record = &value.RecordOperation{Type: t, Verb: 's', Field: fields[0]}
	p.Fn = func(args []value.Value) (value.Value, error) {
		if !args[0].IsInstanceOf(t) {
			return wrongRecord(t)
		}
		args[0].Fields()[fields[0]] = args[1]
		return builtin.Done()
	}
	return []string{"record", t.Fields[fields[0]]}
}

func wrongRecord(t *value.RecordType) (value.Value, error) {
	return builtin.WrongType(0, "a record of type "+strings.Trim(t.Name, "<>"))
}
