package common

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// matchRows has what the code of match calls.
func matchRows() []builtin.Row {
	return []builtin.Row{
		{Signature: "(%no-match who obj ...)", Fn: noMatch},
		{Signature: "(%has-fields? record name count)", Fn: hasFields},
		{Signature: "(%field record index)", Fn: func(args []value.Value) (value.Value, error) {
			return args[0].Fields()[args[1].Int()], nil
		}},
	}
}

func noMatch(args []value.Value) (value.Value, error) {
	subject := value.List(args[1:]...)
	if len(args) == 2 {
		subject = args[1]
	}
	return builtin.Errorf(value.GeneralError, "%s: no matching clause for %s", args[0].Text(), printer.BriefExpression(subject))
}

// hasFields checks the number of parts in the pattern (name part ...), for a value that satisfies name?.
func hasFields(args []value.Value) (value.Value, error) {
	name, count := args[1].Name(), args[2].Int()
	if !args[0].Is(value.KindRecord) {
		return builtin.Errorf(value.WrongType, "match: %s is not a struct, so (%s ...) is not a pattern", name, name)
	}
	// The value's type may extend the pattern's, and the pattern's may have been renamed by require.
	for t := args[0].RecordType(); t != nil; t = t.Parent {
		if len(t.Fields) == count {
			return value.True(), nil
		}
		if t.Name == name || t.Parent == nil {
			return builtin.Errorf(value.WrongArity, "match: the pattern for %s has %d parts, but its fields are (%s)", name, count, strings.Join(t.Fields, " "))
		}
	}
	return value.False(), nil
}
