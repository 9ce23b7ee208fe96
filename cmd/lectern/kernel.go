package main

import (
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/adapter"
	"github.com/lectern-scheme/lectern/internal/heap"
	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/kernel"
)

func newKernelCommand() *cobra.Command {
	var connectionFile string
	cmd := &cobra.Command{
		Use:   "kernel -f CONNECTION_FILE",
		Short: "Run as a Jupyter kernel (Jupyter starts this for you)",
		Long: `Run as a Jupyter kernel, on the sockets that the connection file names.

Jupyter starts this command itself. To set its options, give them to "lectern install".`,
		// Launchers add arguments of their own, such as the files given to "jupyter run".
		Args: cobra.ArbitraryArgs,
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVarP(&connectionFile, "connection-file", "f", "", "the JSON `file` with the ports and the key")
	_ = cmd.MarkFlagRequired("connection-file")
	flags := addKernelFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		session, err := flags.newSession()
		if err != nil {
			return err
		}
		signal.Ignore(syscall.SIGPIPE) // A server's log that has gone away must not end the session.
		ctx, stop := signal.NotifyContext(cmd.Context(), syscall.SIGTERM)
		defer stop()
		options := kernel.Options{
			ExecuteResults: flags.results == "execute_result", Log: cmd.ErrOrStderr(), Debuggee: session.Debuggee(),
		}
		heap.ReleaseStartupPages()
		return kernel.Serve(ctx, connectionFile, adapter.New(session), options)
	}
	return cmd
}

// kernelFlags are the options of the kernel, which install passes on.
type kernelFlags struct {
	session *sessionFlags
	results resultsFlag
}

func addKernelFlags(cmd *cobra.Command) *kernelFlags {
	f := &kernelFlags{results: "display_data"}
	cmd.Flags().Var(&f.results, "results", "send values as display_data, or as execute_result for Out[n] prompts")
	f.session = addSessionFlags(cmd)
	return f
}

func (f *kernelFlags) newSession() (*interp.Session, error) {
	options := f.session.options
	options.FixedChecks = os.Getenv("NBGRADER_EXECUTION") != ""
	return newSession(options)
}

func (f *kernelFlags) argv() []string {
	if f.results == "display_data" {
		return f.session.argv()
	}
	return append(f.session.argv(), "--results", string(f.results))
}

type resultsFlag string

func (r *resultsFlag) String() string { return string(*r) }
func (r *resultsFlag) Type() string   { return "kind" }

func (r *resultsFlag) Set(kind string) error {
	if kind != "display_data" && kind != "execute_result" {
		return errors.New("expected display_data or execute_result")
	}
	*r = resultsFlag(kind)
	return nil
}
