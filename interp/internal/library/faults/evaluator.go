package faults

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis"
	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/report"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// maxShown bounds a value or a message in a report, in bytes. A closure may print its whole environment.
const maxShown = 160

// evaluator is the user's run procedure, as a diagnosis.Evaluator.
//
// Each call is made on a stack of its own, unlike other calls of users' procedures. So reaching a
// limit ends that call and not the cell, and no continuation that it captures leads into a test.
type evaluator struct {
	*library
	run value.Value
}

func (e *evaluator) Suffix() string {
	e.suffixes++
	return fmt.Sprintf("_%d_", e.suffixes)
}

func (e *evaluator) Try(form value.Value, maxSteps int64, watch bool) (diagnosis.Outcome, error) {
	var outcome diagnosis.Outcome
	attempt, err := e.Library("%attempt-guest")
	if err != nil {
		return outcome, err
	}
	if watch {
		watcher := &vm.Watcher{Enter: func(vm.Entry) error {
			outcome.Depths = append(outcome.Depths, e.machine.Height())
			return nil
		}}
		e.machine.Watch(watcher)
		defer e.machine.Unwatch(watcher)
	}
	start := e.machine.Steps()
	cellLimit := e.StepLimit
	if cellLimit == 0 || start+maxSteps < cellLimit {
		e.StepLimit = start + maxSteps
	}
	result, returned, err := e.machine.CallChecked(attempt, e.run, form)
	e.StepLimit, outcome.Steps = cellLimit, e.machine.Steps()-start
	if stop := e.Poll(); stop != nil {
		return outcome, stop
	}
	switch stop, stopped := errors.AsType[*limits.Stop](err); {
	case stopped:
		outcome.Ending, outcome.Text = describeStop(stop)
	case err != nil || !returned:
		outcome.Ending, outcome.Text = guest.Fails, "run did not return to its caller"
	case result.Car().IsTrue():
		outcome.Value = result.Cdr()
		outcome.Text = e.show(result.Cdr())
	default:
		outcome.Ending = guest.Fails
		outcome.Text = e.message(result.Cdr())
		outcome.Place = e.origin(result.Cdr())
	}
	return outcome, nil
}

func describeStop(stop *limits.Stop) (guest.Ending, string) {
	switch stop.Reason {
	case limits.Exited:
		return guest.Fails, "the evaluator called exit"
	case limits.InputEnded:
		return guest.Fails, "the evaluator asked for input"
	}
	return guest.Endless, "it was still running, and was stopped"
}

func (e *evaluator) show(v value.Value) string {
	text, cut, _ := printer.Append(nil, v, printer.Options{Write: true, MaxBytes: maxShown})
	if v == value.Unspecified() || len(text) == 0 {
		return "no value"
	} else if cut {
		return string(text) + " ..."
	}
	return string(text)
}

func (e *evaluator) message(raised value.Value) string {
	condition, ok := value.As[*value.Condition](raised)
	if !ok {
		return e.show(raised) + " was raised"
	}
	text := report.Message(condition, e.Dialect.MITPrinting)
	if len(text) > maxShown {
		return strings.ToValidUTF8(text[:maxShown], "") + " ..."
	}
	return text
}

func (e *evaluator) origin(raised value.Value) string {
	span := e.machine.Origin(raised)
	if !span.Known() {
		return ""
	}
	line, _ := span.Position()
	return fmt.Sprintf("%s, line %d", span.File.Name, line)
}

// silenceConsole hides what the evaluator prints, and gives it no input, until restore is called.
func (l *library) silenceConsole() (restore func()) {
	console, cell := l.Cell, &l.Cell
	cell.Stdout = io.Discard
	cell.Stderr = io.Discard
	cell.Show = func(map[string]string, string, bool) {}
	cell.Ask = nil
	cell.Stdin = strings.NewReader("")
	return func() {
		cell.Stdout = console.Stdout
		cell.Stderr = console.Stderr
		cell.Show = console.Show
		cell.Ask, cell.Stdin = console.Ask, console.Stdin
	}
}
