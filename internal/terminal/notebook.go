package terminal

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/replay"
	"github.com/lectern-scheme/lectern/interp"
)

// NotebookOptions says how to run a notebook.
type NotebookOptions struct {
	// Output is the path at which to save the notebook with its outputs, or "-" for standard output.
	// If it is empty, the outputs are printed as text.
	Output string
	// AllowErrors goes on after a cell fails.
	AllowErrors bool
}

// Notebook is a notebook file that is ready to run.
type Notebook struct {
	contents *ipynb.Notebook
	how      NotebookOptions
}

// OpenNotebook reads a notebook, and adjusts the options of the session that is to run it: the folder
// is the notebook's, and so is the dialect unless one is set.
func OpenNotebook(path string, session *interp.Options, how NotebookOptions) (*Notebook, error) {
	contents, err := ipynb.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if session.Dialect == "" {
		session.Dialect, err = replay.Dialect(contents)
		if err != nil {
			return nil, fmt.Errorf("%s: %w (--dialect runs it anyway)", path, err)
		}
	}
	if err := checkOutput(how.Output); err != nil {
		return nil, err
	}
	session.Dir = filepath.Dir(path)
	return &Notebook{contents, how}, nil
}

// checkOutput finds the faults that are better known before a long run than after it.
func checkOutput(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder; --output needs the name of a file", path)
	}
	_, err := os.Stat(filepath.Dir(path))
	return err
}

// Run evaluates the cells until ctx is done, and saves the outputs unless it is. It reports a cell's
// error itself, and returns the exit status; err is a failure to write.
func (n *Notebook) Run(ctx context.Context, session *interp.Session) (status int, err error) {
	out := NewOutput(os.Stdout, os.Stderr)
	options := replay.Options{AllowErrors: n.how.AllowErrors}
	if n.how.Output == "" {
		options.Echo = out
	}
	if failure := replay.Run(ctx, session, n.contents, options); failure != nil {
		out.Report(failure)
		status = max(exitStatus(ctx, failure), StatusFailed)
	}
	if ctx.Err() == nil {
		err = n.save(out)
	}
	return status, cmp.Or(err, out.Flush())
}

func (n *Notebook) save(stdout *Output) error {
	switch n.how.Output {
	case "":
		return nil
	case "-":
		data, err := n.contents.Marshal()
		if err == nil {
			_, err = stdout.Write(data)
		}
		return err
	}
	return n.contents.WriteFile(n.how.Output)
}
