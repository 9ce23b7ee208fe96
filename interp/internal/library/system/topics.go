// Package system has what a program can ask of its surroundings (R7RS 6.14): clocks, the command
// line and the environment. It also has assert.
package system

import (
	_ "embed"
	"time"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

var (
	//go:embed timing.scm
	timingSource string
	//go:embed assert.scm
	assertSource string
)

type library struct {
	*session.Runtime
	started time.Time
}

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	l := library{rt, time.Now()}
	return []builtin.Topic{
		{Title: "Assertions", Scheme: assertSource},
		{Title: "Time", Rows: l.clockRows(), Scheme: timingSource},
		{Title: "The system", Rows: l.processRows()},
	}
}
