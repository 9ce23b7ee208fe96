package interp

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/report"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// Error is why a cell did not run to its end. The session goes on.
type Error struct {
	// Name is the kind of error, such as "WrongType" or "Interrupted".
	Name    string
	Message string

	report *report.Report
	exit   *limits.Stop
}

func (e *Error) Error() string { return e.Name + ": " + e.Message }

// Unwrap returns the Go error behind an InternalError, for a bug report.
func (e *Error) Unwrap() error {
	if e.report == nil {
		return nil
	}
	return e.report.Cause
}

// Traceback returns the full report: the message, the marked source, hints and the calls that led
// there. With color it has ANSI colours.
func (e *Error) Traceback(color bool) []string {
	if e.report == nil {
		return []string{e.Error()}
	}
	return e.report.Lines(color)
}

// Place is an expression in a cell or a file.
type Place struct {
	// Source is the whole text of the cell or file. Start and End count its code points.
	Source     string
	Start, End int
}

// Places returns the expression that the report marks and, if that is in another cell or file, the
// call in the running cell that led there. An interrupt or an exit has none, since nothing is to blame.
func (e *Error) Places() (places []Place) {
	if e.report == nil || e.exit != nil || e.Name == string(limits.Interrupted) {
		return nil
	}
	for i, span := range []source.Span{e.report.Span, e.report.Origin} {
		if !span.Known() || i > 0 && span.File == e.report.Span.File {
			continue
		}
		start := utf8.RuneCountInString(span.File.Text[:span.Start])
		places = append(places, Place{Source: span.File.Text, Start: start, End: start + utf8.RuneCountInString(span.Text())})
	}
	return places
}

// ExitStatus returns the status that the program gave to exit, if that is what ended the cell.
func (e *Error) ExitStatus() (status int, exited bool) {
	if e.exit == nil {
		return 0, false
	}
	return e.exit.Status, true
}

func (s *Session) newError(err error) *Error {
	context := report.Context{
		MIT:             s.runtime.Dialect.MITPrinting,
		InNotebook:      s.runtime.Cell.InNotebook,
		Builtins:        func(yield func(string) bool) { slices.Values(s.builtinNames())(yield) },
		ForeignNameHint: s.unboundNameHint,
		Signature: func(name string) string {
			if e := s.catalog.Find(s.runtime.Dialect.Name, name); e != nil && e.Signature[0] == '(' {
				return e.Signature
			}
			return ""
		},
	}
	r := context.Of(err)
	s.adviseOnParentheses(err, r)
	s.typed.Explain(r, err)
	if len(r.Message) > s.runtime.Limits.ValueBytes {
		r.Message = prefix(r.Message, s.runtime.Limits.ValueBytes) + " ..."
	}
	e := &Error{Name: r.Name, Message: r.Message, report: r}
	if stop, ok := errors.AsType[*limits.Stop](err); ok && stop.Reason == limits.Exited {
		e.exit = stop
	}
	return e
}

// unboundNameHint explains an unbound name that another dialect or another system has.
func (s *Session) unboundNameHint(name string) string {
	if file := s.expander.Unprovided(name); file != "" {
		return fmt.Sprintf("%s defines it, but keeps it private. Add (provide %s) there.", file, name)
	}
	if explanation, ok := dialect.Absent(name); ok {
		return explanation
	}
	for _, m := range dialect.Modules() {
		if e := s.catalog.Find(m.Shelf, name); e != nil && m.Names == "" && e.Topic.Dialect == m.Shelf {
			return fmt.Sprintf("The module %s has it: put (require %s) before the code.", m.Name, m.Name)
		}
	}
	for _, d := range Dialects() {
		if e := s.catalog.Find(d, name); e != nil && e.Topic.Dialect == d {
			return fmt.Sprintf("The %s dialect has it: put #lang %s before the code, or use --dialect %s.", d, d, d)
		}
	}
	return ""
}
