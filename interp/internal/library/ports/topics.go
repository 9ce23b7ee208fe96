// Package ports has input and output (R7RS 6.13), the console, files and formatted text.
package ports

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

var (
	//go:embed ports.scm
	portSource string
	//go:embed files.scm
	fileSource string
	//go:embed input.scm
	inputSource string
	//go:embed output.scm
	outputSource string
)

type library struct {
	*session.Runtime
	currentInput, currentOutput, currentError *value.Parameter
	disk                                      disk
	keyboard                                  *keyboard
	// scratch is reused for the text of small values.
	scratch []byte
	// poll and numberOf are the printer's hooks.
	poll     func() error
	numberOf func(value.Value) int
}

// Topics returns the package's built-ins.
func Topics(rt *session.Runtime) []builtin.Topic {
	l := &library{Runtime: rt, disk: disk{Runtime: rt}, scratch: make([]byte, 0, 64), poll: rt.Poll, numberOf: objectNumbers()}
	l.connectConsole()
	rt.AfterCell = append(rt.AfterCell, l.disk.flushAll)
	return []builtin.Topic{
		{Title: "Ports", Rows: slices.Concat(l.portRows(), l.memoryRows()), Scheme: portSource},
		{Title: "Files", Rows: l.fileRows(), Scheme: fileSource},
		{Title: "Input", Rows: slices.Concat(l.inputRows(), l.scriptRows()), Scheme: inputSource},
		{Title: "Output", Rows: slices.Concat(l.outputRows(), l.formatRows()), Scheme: outputSource},
	}
}
