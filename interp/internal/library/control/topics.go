// Package control has the built-ins that work on the machine itself: calls, continuations,
// exceptions, promises, parameters, records, eval and concurrency.
package control

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

var (
	//go:embed calls.scm
	callsSource string
	//go:embed exceptions.scm
	exceptionsSource string
	//go:embed promises.scm
	promisesSource string
	//go:embed records.scm
	recordsSource string
	//go:embed eval.scm
	evalSource string
	//go:embed processes.scm
	processesSource string
)

type library struct {
	*session.Runtime
	machine  *vm.Machine
	expander *expand.Expander
	global   *environment
	// watchers are those of ours that the running cell has added.
	watchers []*vm.Watcher
}

// Topics returns the package's built-ins. global is the environment of the user's cells.
func Topics(m *vm.Machine, expander *expand.Expander, global *environment) []builtin.Topic {
	l := &library{Runtime: m.Runtime, machine: m, expander: expander, global: global}
	l.AfterCell = append(l.AfterCell, l.dropWatchers)
	return []builtin.Topic{
		{Title: "Control", Rows: append(append(l.callRows(), l.stateRows()...), recordRows()...), Scheme: callsSource + recordsSource},
		{Title: "Errors and exceptions", Rows: l.exceptionRows(), Scheme: exceptionsSource},
		{Title: "Promises and parameters", Rows: append(promiseRows(), parameterRows()...), Scheme: promisesSource},
		{Title: "Eval and load", Rows: l.evalRows(), Scheme: evalSource},
		{Title: "Concurrency", Rows: l.watchingRows(), Scheme: processesSource},
	}
}

type primitive = func(args []value.Value) (value.Value, error)

// private returns the row of a primitive that only library code calls, with the right arguments.
func private(signature string, fn primitive) builtin.Row { return builtin.Proc(signature, "", fn) }
