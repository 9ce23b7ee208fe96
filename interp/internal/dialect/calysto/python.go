package calysto

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func pythonRows() []builtin.Row {
	return []builtin.Row{{Signature: "(%no-python who what)", Fn: noPython}}
}

func noPython(args []value.Value) (value.Value, error) {
	return builtin.Fail(&value.Condition{
		Kind:    value.GeneralError,
		Message: fmt.Sprintf("%s: %.60s needs Python, and Lectern has no Python interop", args[0].Name(), args[1].Text().String()),
		Hint:    "Procedures such as sin, log, floor, random and runtime are built in. If that is all you fetch from Python, remove this.",
	})
}
