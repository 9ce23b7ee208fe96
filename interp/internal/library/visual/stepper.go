package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/substitution"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) stepperRows() []builtin.Row {
	type calculation = *substitution.Calculation
	return []builtin.Row{
		method("(%calculation environment thunk normal?)", "The body of thunk, ready to be rewritten.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			return value.NewObject(substitution.New(l.style(), globals, args[0], args[1].IsTrue(), func(c calculation) (value.Value, error) {
				return l.Delegate("%calculate", value.NewObject(c))
			})), nil
		}),
		method("(%next-request calculation)", "The next call of a built-in, or () at the end.", func(c calculation, _ []value.Value) (value.Value, error) {
			request, err := c.Next()
			return value.List(request...), err
		}),
		method("(%answer-request calculation result)", "Gives the result of that call.", func(c calculation, args []value.Value) (value.Value, error) {
			c.Answer(args[0])
			return builtin.Done()
		}),
		method("(%calculation-value calculation)", "What the calculation came to.", func(c calculation, _ []value.Value) (value.Value, error) {
			return c.Value(), nil
		}),
		method("(%calculation-picture calculation [raised])", "The steps.", func(c calculation, args []value.Value) (value.Value, error) {
			if len(args) > 0 {
				return pictureValue(c.Picture(l.describeError(args[0])))
			}
			return pictureValue(c.Picture(""))
		}),
	}
}
