package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/substitution"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) stepperRows() []builtin.Row {
	type calculation = *substitution.Calculation
	return []builtin.Row{
		builtin.Proc("(%calculation thunk normal?)", "The body of thunk, ready to be rewritten.", func(args []value.Value) (value.Value, error) {
			return value.NewObject(substitution.New(l.style(), args[0], args[1].IsTrue(), func(c calculation) (value.Value, error) {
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

// method returns the row of a hidden primitive whose first argument is known to be a T.
func method[T value.Object](signature, help string, fn func(receiver T, args []value.Value) (value.Value, error)) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		receiver, _ := value.As[T](args[0])
		return fn(receiver, args[1:])
	})
}
