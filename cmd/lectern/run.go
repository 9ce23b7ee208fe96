package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/replay"
	"github.com/lectern-scheme/lectern/internal/terminal"
	"github.com/lectern-scheme/lectern/interp"
)

func newRunCommand() *cobra.Command {
	var run notebookRun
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
	cmd.Flags().StringVarP(&run.output, "output", "o", "", "write the notebook with its outputs to `OUT` (- for standard output)")
	cmd.Flags().BoolVar(&run.allowErrors, "allow-errors", false, "go on after a notebook's cell fails")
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
			return run.run(ctx, path, flags.options)
		}
		if run != (notebookRun{}) {
			return usageError("--output and --allow-errors are for notebooks, whose names end in .ipynb")
		}
		return runProgram(ctx, path, flags.options)
	}
	return cmd
}

func isNotebook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ipynb") }

func runProgram(ctx context.Context, path string, options interp.Options) error {
	// The session enforces the limit on the decoded text, which UTF-32 makes four times as long.
	limit := 4 * int64(min(cmp.Or(options.Limits.CellBytes, interp.DefaultLimits().CellBytes), 1<<30))
	source, err := textfile.Read(path, limit)
	if err != nil {
		return err
	}
	if strings.HasPrefix(source, "{") && strings.Contains(source, `"nbformat"`) {
		return fmt.Errorf("%s is a notebook: give it a name that ends in .ipynb", path)
	}
	session, err := newSession(options)
	if err != nil {
		return err
	}
	return finish(terminal.RunProgram(ctx, session, path, source))
}

// notebookRun holds the flags that apply to notebooks.
type notebookRun struct {
	output      string
	allowErrors bool
}

func (r notebookRun) run(ctx context.Context, path string, options interp.Options) error {
	nb, err := ipynb.ReadFile(path)
	if err != nil {
		return err
	}
	if options.Dialect == "" {
		if options.Dialect, err = replay.Dialect(nb); err != nil {
			return fmt.Errorf("%s: %w (--dialect runs it anyway)", path, err)
		}
	}
	if err := r.checkOutput(); err != nil {
		return err
	}
	options.Dir = filepath.Dir(path)
	session, err := newSession(options)
	if err != nil {
		return err
	}

	out := terminal.NewOutput(os.Stdout, os.Stderr)
	how := replay.Options{AllowErrors: r.allowErrors}
	if r.output == "" {
		how.Echo = out
	}
	status := 0
	if failure := replay.Run(ctx, session, nb, how); failure != nil {
		out.Report(failure)
		status = max(terminal.ExitStatus(ctx, failure), statusFailed)
	}
	if ctx.Err() == nil {
		err = r.save(nb, out)
	}
	return finish(status, cmp.Or(err, out.Flush()))
}

// checkOutput finds the faults that are better known before a long run than after it.
func (r notebookRun) checkOutput() error {
	if info, err := os.Stat(r.output); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder; --output needs the name of a file", r.output)
	}
	_, err := os.Stat(filepath.Dir(r.output))
	return err
}

func (r notebookRun) save(nb *ipynb.Notebook, stdout *terminal.Output) error {
	switch r.output {
	case "":
		return nil
	case "-":
		data, err := nb.Marshal()
		if err == nil {
			_, err = stdout.Write(data)
		}
		return err
	}
	return nb.WriteFile(r.output)
}

// finish turns the outcome of running Scheme, already reported, into a command's error.
func finish(status int, err error) error {
	if err != nil || status == 0 {
		return err
	}
	return exitStatus(status)
}

// needs names the argument that a command was given without, and leaves the rest to check.
func needs(what string, check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("name %s", what)
		}
		return check(cmd, args)
	}
}
