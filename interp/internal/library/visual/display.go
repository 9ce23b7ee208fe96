package visual

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) displayRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(show obj [name])", "Shows a picture or any other value now; a name, a symbol or a string, lets update-display replace it.", l.show),
		builtin.Proc("(update-display name obj)", "Replaces what was shown under name, in this cell or an earlier one; shows obj if nothing was.", l.updateDisplay),
	}
}

func (l *library) show(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	id := ""
	if a.Has(1) {
		id = displayID(&a, 1)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.send(args[0], id, false)
}

func (l *library) updateDisplay(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	id := displayID(&a, 0)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.send(args[1], id, l.displays[id])
}

func displayID(a *builtin.Args, i int) string {
	const maxBytes = 200
	name := ""
	if v := a.Values[i]; v.IsSymbol() {
		name = v.Name()
	} else if a.Require(v.IsString(), i, "a name for the display, a symbol or a string") {
		name = v.Text().String()
	}
	a.Require(len(name) <= maxBytes, i, fmt.Sprintf("a name of at most %d bytes", maxBytes))
	return "lectern:" + name
}

func (l *library) send(v value.Value, id string, update bool) (value.Value, error) {
	var bundle map[string]string
	if rich, ok := value.As[value.Rich](v); ok {
		bundle = rich.Bundle()
	} else {
		text, cut, err := printer.Append(nil, v, printer.Options{Write: true, MIT: l.Dialect.MITPrinting, Racket: l.Dialect.RacketPrinting, MaxBytes: l.Limits.ValueBytes, Poll: l.Poll})
		if err != nil {
			return builtin.Fail(err)
		}
		if cut {
			text = append(text, "... [cut]"...)
		}
		bundle = map[string]string{"text/plain": string(text)}
	}
	if id != "" {
		l.displays[id] = true
	}
	l.Cell.Show(bundle, id, update)
	return value.Unspecified(), l.Work(len(bundle["text/plain"]) + len(bundle["text/html"]))
}
