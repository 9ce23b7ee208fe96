// Lectern is a Scheme for teaching how interpreters work: a Jupyter kernel, a REPL and a grader.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/heap"
	"github.com/lectern-scheme/lectern/internal/terminal"
)

// Exit statuses, besides those that a program asks for with (exit n).
const (
	statusFailed      = terminal.StatusFailed
	statusUsage       = 2
	statusInterrupted = terminal.StatusInterrupted
)

// commands returns the subcommands. Each does its work in RunE and returns its error unprinted.
func commands() []*cobra.Command {
	return append([]*cobra.Command{
		newKernelCommand(),
		newInstallCommand(),
		newUninstallCommand(),
		newDoctorCommand(),
		newRunCommand(),
		newNotebooksCommand(),
		newEmbedCommand(),
		newSiteCommand(),
		newSimilarCommand(),
		newVersionCommand(),
	}, gradingCommands()...)
}

func main() {
	// Left alone, cobra refuses to run a program that was started by a double click on Windows. Ours opens its REPL.
	cobra.MousetrapHelpText = ""
	heap.Pace()
	os.Exit(execute(newRootCommand()))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "lectern",
		Short: "A Scheme kernel for Jupyter that shows how evaluation works",
		Long: `Lectern is a Scheme for courses on interpreters: a Jupyter kernel that shows how
evaluation works, and a grader.

With no command it starts a REPL. Tab completes a name, the arrow keys and Ctrl-R
recall earlier entries, Ctrl-C interrupts and Ctrl-D leaves.`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(commands()...)
	addREPL(root)
	return root
}

// exitStatus is the error of a command that has said all there is to say, and only sets the status.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// usageError is a mistake in the command line that a command finds for itself.
type usageError string

func (e usageError) Error() string { return string(e) }

// execute runs the command line, reports any error and returns the exit status.
func execute(root *cobra.Command) int {
	accepted := false // Cobra's errors have no type, but they all come before this hook.
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		accepted = err == nil
		return err
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if _, misused := errors.AsType[usageError](err); misused || !accepted {
		say(root.ErrOrStderr(), "lectern: %v (see '%s --help')", err, cmd.CommandPath())
		return statusUsage
	}
	if file, ok := err.(*fs.PathError); ok && file.Op != "write" {
		err = fmt.Errorf("%s: %w", file.Path, file.Err) // The name of the system call helps nobody.
	}
	say(root.ErrOrStderr(), "lectern: %v", err)
	return statusFailed
}

// say prints a line for a person. If that fails there is nowhere left to report it.
func say(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, format+"\n", args...)
}

// finish turns the outcome of running Scheme, already reported, into a command's error.
func finish(status int, err error) error {
	if err != nil || status == 0 {
		return err
	}
	return exitStatus(status)
}

// needs checks a command's arguments. With none, the error is "name WHAT"; otherwise check decides.
func needs(what string, check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("name %s", what)
		}
		return check(cmd, args)
	}
}
