// Package adapter joins a Scheme session to the kernel. Neither of those packages knows the other.
package adapter

import (
	"context"
	"errors"
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/release"
	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/kernel"
)

// New returns a session as the language of a kernel.
func New(session *interp.Session) kernel.Language { return scheme{session} }

type scheme struct{ session *interp.Session }

func (scheme) Info() kernel.Info {
	return kernel.Info{
		Implementation:  "lectern",
		Version:         release.Version,
		Banner:          "Lectern " + release.Version + ", a Scheme that shows how evaluation works",
		Language:        "scheme",
		LanguageVersion: "R7RS",
		MIMEType:        "text/x-scheme",
		FileExtension:   ".scm",
	}
}

func (s scheme) Execute(ctx context.Context, cell kernel.Cell) (kernel.Result, error) {
	name := "input"
	if cell.Number > 0 {
		name = "cell " + strconv.Itoa(cell.Number)
	} else if cell.Redraw != nil {
		name = "cell with controls" // So that it has the limits and the hints of a notebook.
	}
	show := func(d interp.Display) {
		cell.Show(kernel.Display{Data: kernel.Bundle(d.Data), ID: d.ID, Update: d.Update})
	}
	console := interp.Console{Stdout: cell.Stdout, Stderr: cell.Stderr, Show: show, Ask: cell.Ask, ShowPanel: cell.ShowPanel}
	result, err := s.session.Eval(ctx, interp.Cell{Name: name, Source: cell.Code, Console: console, Redraw: cell.Redraw})
	if failure, ok := errors.AsType[*interp.Error](err); ok {
		err = kernelError(failure)
	}
	return kernel.Result{Data: kernel.Bundle(result.Data), Credit: result.Credit}, err
}

func kernelError(failure *interp.Error) *kernel.Error {
	e := &kernel.Error{Name: failure.Name, Message: failure.Message, Traceback: failure.Traceback(true)}
	for _, place := range failure.Places() {
		e.Marks = append(e.Marks, kernel.Mark{Code: place.Source, Start: place.Start, End: place.End})
	}
	return e
}

func (s scheme) Complete(code string, cursor int) kernel.Completion {
	found := s.session.Complete(code, cursor)
	completion := kernel.Completion{Start: found.Start, End: found.End}
	for _, match := range found.Matches {
		completion.Matches = append(completion.Matches, kernel.Match(match))
	}
	return completion
}

func (s scheme) Inspect(code string, cursor int, detailed bool) kernel.Bundle {
	if help, found := s.session.Inspect(code, cursor, detailed); found {
		return kernel.Bundle(help)
	}
	return nil
}

func (s scheme) Ready(code string) (kernel.Readiness, string) {
	switch readiness, indent := s.session.Ready(code); readiness {
	case interp.Complete:
		return kernel.Complete, ""
	case interp.Incomplete:
		return kernel.Incomplete, indent
	default:
		return kernel.Invalid, ""
	}
}
