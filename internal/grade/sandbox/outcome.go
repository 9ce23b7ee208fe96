package sandbox

import (
	"fmt"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

// The names of the errors that the sandbox and its callers tell apart.
const (
	StepLimit   = "StepLimit"
	timeLimit   = "TimeLimit"
	outOfMemory = "OutOfMemory"
	tooDeep     = "RecursionTooDeep"
	crashed     = "Crashed"
)

// Outcome is what became of a cell.
type Outcome struct {
	// Finished is set only when the evaluator saw the cell run to its end.
	Finished bool `json:",omitempty"`
	// Error is the name of the error that ended the cell, if one did.
	Error   string         `json:",omitempty"`
	Outputs []ipynb.Output `json:",omitempty"`
	// Credit is the partial credit earned, out of Offered; it is nil if the cell offers none.
	Credit  *float64 `json:",omitempty"`
	Offered float64  `json:",omitempty"`
	// Report is what the session saw of the cell.
	Report grading.Report `json:",omitzero"`
}

// Limit says which limit stopped the cell, as in "ran out of steps"; it is empty if none did.
func (o Outcome) Limit() string {
	switch o.Error {
	case StepLimit:
		return "ran out of steps"
	case timeLimit:
		return "ran out of time"
	case outOfMemory:
		return "ran out of memory"
	case tooDeep:
		return "recursed too deeply"
	case crashed:
		return "ended its process"
	}
	return ""
}

// Last returns the cell's last output, which is its error or its value if it has either.
func (o Outcome) Last() (last ipynb.Output) {
	if len(o.Outputs) > 0 {
		last = o.Outputs[len(o.Outputs)-1]
	}
	return last
}

func failure(name, format string, args ...any) Outcome {
	message := fmt.Sprintf(format, args...)
	return Outcome{Error: name, Outputs: []ipynb.Output{
		{Type: ipynb.Error, ErrorName: name, ErrorValue: message, Traceback: []string{message}},
	}}
}

func timedOut(limit time.Duration) Outcome {
	return failure(timeLimit, "stopped after %g seconds", limit.Seconds())
}

// Passed reports whether the cell finished with all the partial credit that it offers.
func (o Outcome) Passed() bool { return o.Finished && (o.Credit == nil || *o.Credit >= o.Offered) }

// Text returns an output as plain text.
func Text(out ipynb.Output) string {
	if text, ok := out.Data["text/plain"].(string); ok {
		return text + "\n"
	}
	if out.Type != ipynb.Error {
		return out.Text
	}
	var plain strings.Builder
	for rest, more := strings.Join(out.Traceback, "\n")+"\n", true; more; {
		var text string
		text, rest, more = strings.Cut(rest, "\x1b[") // A colour.
		plain.WriteString(text)
		rest = strings.TrimPrefix(strings.TrimLeft(rest, "0123456789;"), "m")
	}
	return plain.String()
}

// Transcript returns all that the cell showed, as plain text.
func (o Outcome) Transcript() string {
	var all strings.Builder
	for _, out := range o.Outputs {
		all.WriteString(strings.TrimSuffix(Text(out), "\n") + "\n")
	}
	return all.String()
}
