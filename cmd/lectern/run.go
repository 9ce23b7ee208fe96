package main

import (
	"context"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/terminal"
	"github.com/lectern-scheme/lectern/interp"
)

func newRunCommand() *cobra.Command {
	var how terminal.NotebookOptions
	cmd := &cobra.Command{
		Use:   "run FILE [-- ARGUMENT...]",
		Short: "Run a Scheme program, or a notebook without Jupyter",
		Long: `Run a Scheme program, or a notebook without Jupyter.

A program reads standard input, and finds its arguments in (command-line).

A notebook (FILE.ipynb) runs from top to bottom in its own folder, in the dialect
of the kernel it names. Its outputs are printed as text, or with -o saved in a
notebook; FILE itself changes only if -o names it. Cells tagged skip-execution are
skipped, and cells tagged raises-exception may fail. Any other error ends the run
with status 1.`,
		Example: `  lectern run primes.scm
  lectern run --dialect mit count.scm -- -n 10 < words.txt
  lectern run lecture.ipynb -o lecture-with-outputs.ipynb`,
		Args: needs("the program or notebook to run", cobra.ArbitraryArgs),
	}
	cmd.Flags().StringVarP(&how.Output, "output", "o", "", "write the notebook with its outputs to `OUT` (- for standard output)")
	cmd.Flags().BoolVar(&how.AllowErrors, "allow-errors", false, "go on after a notebook's cell fails")
	flags := addSessionFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
		defer stop()
		context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process, whatever it is waiting for.
		path := args[0]
		flags.options.Args = args
		if isNotebook(path) {
			if len(args) > 1 && cmd.ArgsLenAtDash() != 1 {
				return usageError("name one notebook at a time; its arguments go after --")
			}
			return runNotebook(ctx, path, flags.options, how)
		}
		if how != (terminal.NotebookOptions{}) {
			return usageError("--output and --allow-errors are for notebooks, whose names end in .ipynb")
		}
		return runProgram(ctx, path, flags.options)
	}
	return cmd
}

func isNotebook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ipynb") }

func runProgram(ctx context.Context, path string, options interp.Options) error {
	source, err := terminal.ReadProgram(path, options.Limits)
	if err != nil {
		return err
	}
	session, err := newSession(options)
	if err != nil {
		return err
	}
	return finish(terminal.RunProgram(ctx, session, path, source))
}

func runNotebook(ctx context.Context, path string, options interp.Options, how terminal.NotebookOptions) error {
	notebook, err := terminal.OpenNotebook(path, &options, how)
	if err != nil {
		return err
	}
	session, err := newSession(options)
	if err != nil {
		return err
	}
	return finish(notebook.Run(ctx, session))
}
