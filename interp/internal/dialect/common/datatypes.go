package common

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/datatype"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// datatypeRows has define-datatype and cases, and what they and PLAI's forms expand into.
func datatypeRows(rt *session.Runtime) []builtin.Row {
	return append(expand.DatatypeForms(),
		builtin.Row{Signature: "(%datatype name shapes)", Fn: newDatatype},
		builtin.Row{Signature: "(%datatype-parent type)", Fn: func(args []value.Value) (value.Value, error) {
			t, _ := value.As[*datatype.Type](args[0])
			return value.NewObject(t.Parent), nil
		}},
		builtin.Row{Signature: "(%datatype-variant type index)", Fn: func(args []value.Value) (value.Value, error) {
			t, _ := value.As[*datatype.Type](args[0])
			return value.NewObject(t.Variants[args[1].Int()]), nil
		}},
		builtin.Row{Signature: "(%variant-constructor variant tests)", Fn: func(args []value.Value) (value.Value, error) {
			variant, _ := value.As[*value.RecordType](args[0])
			return variantConstructor(rt, variant, args[1])
		}},
		builtin.Row{Signature: "(%bad-field record index test)", Fn: badField},
		builtin.Row{Signature: "(%choose-clause choice obj)", Fn: chooseClause},
		builtin.Row{Signature: "(%variant-field record index)", Fn: func(args []value.Value) (value.Value, error) {
			return args[0].Fields()[args[1].Int()], nil
		}})
}

// newDatatype takes a list (variant field ...) for each variant.
func newDatatype(args []value.Value) (value.Value, error) {
	t := datatype.New(args[0].Name())
	for shape := range value.Elements(args[1]) {
		var fields []string
		for field := range value.Elements(shape.Cdr()) {
			fields = append(fields, field.Name())
		}
		t.Add(shape.Car().Name(), fields)
	}
	return value.NewObject(t), nil
}

// variantConstructor returns a procedure that makes a record, and has the library test its fields.
func variantConstructor(rt *session.Runtime, variant *value.RecordType, tests value.Value) (value.Value, error) {
	checkFields, err := rt.Library("%check-fields")
	if err != nil {
		return builtin.Fail(err)
	}
	constructor := &value.Primitive{
		Name: variant.Name, MinArgs: len(variant.Fields), MaxArgs: len(variant.Fields),
		Signature: "(" + strings.Join(append([]string{variant.Name}, variant.Fields...), " ") + ")",
		Fn: func(args []value.Value) (value.Value, error) {
			record := value.NewRecord(variant)
			copy(record.Fields(), args)
			return builtin.Call(checkFields, record, tests)
		},
	}
	return constructor.Value(), nil
}

func badField(args []value.Value) (value.Value, error) {
	variant, index := args[0].RecordType(), args[1].Int()
	return builtin.Errorf(value.WrongType, "%s: its field %s must satisfy %s, but it is %s",
		variant.Name, variant.Fields[index], printer.Brief(args[2], false), printer.Brief(args[0].Fields()[index], false))
}

func chooseClause(args []value.Value) (value.Value, error) {
	choice, _ := value.As[*datatype.Choice](args[0])
	clause, belongs, err := choice.Choose(args[1])
	if !belongs {
		return builtin.Errorf(value.WrongType, "%s: the value must be a variant of %s, but it is %s", choice.Keyword, choice.Type, printer.Brief(args[1], false))
	}
	return value.Int(clause), err
}
