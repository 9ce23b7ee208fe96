package mit

import (
	"errors"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// details is the cause of a condition whose type the program made: that type, and the fields.
type details struct{ value.Value }

func (details) Error() string { return "a condition of the program's own type" }

// conditionRows has primitives whose callers have checked the arguments.
func conditionRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(%make-condition message details)", "", func(args []value.Value) (value.Value, error) {
			return value.NewObject(&value.Condition{Kind: value.GeneralError, Message: args[0].Text().String(), Cause: details{args[1]}}), nil
		}),
		builtin.Proc("(%condition-details condition)", "", func(args []value.Value) (value.Value, error) {
			c, _ := value.As[*value.Condition](args[0])
			if d, ok := errors.AsType[details](c.Cause); ok {
				return d.Value, nil
			}
			return value.Symbol(string(c.Kind)), nil
		}),
	}
}
