// Package replay runs a notebook from top to bottom, without Jupyter.
package replay

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/interp"
)

// The cell tags that nbclient also honours.
const (
	skipTag   = "skip-execution"
	raisesTag = "raises-exception"
)

// Options says how to run a notebook.
type Options struct {
	// AllowErrors goes on after a cell fails, as if every cell were tagged raises-exception.
	AllowErrors bool
	// Echo, if not nil, receives output and values as they come, instead of the notebook.
	Echo Echo
}

// Echo shows the progress of a run.
type Echo interface {
	Console() interp.Console
	Show(value interp.Bundle)
	Report(allowed *interp.Error)
	FreshLine()
}

// Run evaluates the notebook's code cells and replaces their outputs. It returns the error that
// stopped it, if any; the cells after that one are left with no outputs. Cells are named by
// their execution count, as in Jupyter, and have no input.
func Run(ctx context.Context, session *interp.Session, nb *ipynb.Notebook, opts Options) *interp.Error {
	cells := slices.DeleteFunc(slices.Clone(nb.Cells), func(cell *ipynb.Cell) bool {
		return cell.Type != ipynb.Code || cell.HasTag(skipTag)
	})
	for _, cell := range cells {
		cell.ClearOutputs()
	}
	var recorder Recorder
	for _, cell := range cells {
		if strings.TrimSpace(cell.Source) == "" {
			continue
		}
		console := recorder.Start(cell)
		if opts.Echo != nil {
			console = opts.Echo.Console()
		}
		name := fmt.Sprintf("cell %d", cell.ExecutionCount)
		result, err := session.Eval(ctx, interp.Cell{Name: name, Source: cell.Source, Console: console})
		recorder.Finish(result, err)
		failure, failed := errors.AsType[*interp.Error](err)
		if failed && (ctx.Err() != nil || !opts.AllowErrors && !cell.HasTag(raisesTag)) {
			return failure
		}
		if opts.Echo != nil {
			opts.Echo.Show(result.Data)
			opts.Echo.FreshLine()
			if failed {
				opts.Echo.Report(failure)
			}
		}
	}
	return nil
}

// Dialect returns the dialect closest to the kernel that the notebook was written for, or "" for
// the default. It fails if the notebook is in another language.
func Dialect(nb *ipynb.Notebook) (string, error) {
	words := strings.FieldsFunc(strings.ToLower(nb.KernelName()), func(r rune) bool { return r < 'a' || r > 'z' })
	for _, dialect := range interp.Dialects()[1:] {
		if slices.Contains(words, dialect) {
			return dialect, nil
		}
	}
	mentions := func(names ...string) bool {
		described := strings.ToLower(nb.KernelName() + " " + nb.Language())
		return slices.ContainsFunc(names, func(name string) bool { return strings.Contains(described, name) })
	}
	switch {
	case mentions("racket"):
		return "sicp", nil
	case mentions("mitscheme"):
		return "mit", nil
	case nb.Language() == "" || mentions("scheme", "lectern", "guile"):
		return "", nil
	}
	return "", fmt.Errorf("the notebook's language is %q, not Scheme", nb.Language())
}
