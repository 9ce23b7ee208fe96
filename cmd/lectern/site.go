package main

import (
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/site"
)

func newSiteCommand() *cobra.Command {
	var options site.Options
	var serve bool
	var port int
	cmd := &cobra.Command{
		Use:   "site DIR -o OUT",
		Short: "Build a static site that runs a folder's notebooks in the browser",
		Long: `Build a static site that runs the notebooks in DIR in the reader's browser. Copy OUT to any
web server, and students need only the link.

Of a course folder, only release/ is published. If any file holds a solution, a hidden test,
a submission or a gradebook, it is named and nothing is published.

This needs Lectern's "site" extra for pip.`,
		Example: "  lectern site lectures -o public --serve",
		Args:    needs("the folder to publish", cobra.ExactArgs(1)),
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVarP(&options.Out, "output", "o", "", "the `folder` to build in: new, empty, or an earlier site")
	_ = cmd.MarkFlagRequired("output")
	cmd.Flags().StringVar(&options.Start, "start", "", "the `file` that a first visit opens, by its path in the site")
	cmd.Flags().BoolVar(&serve, "serve", false, "then show the site on this machine, until Ctrl-C")
	cmd.Flags().IntVar(&port, "port", 8000, "the port for --serve; 0 picks a free one")
	flags := addSessionFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if args[0] == "" || options.Out == "" {
			return usageError("the folder's name is empty")
		}
		options.Dir = args[0]
		options.Session = flags.options
		report, err := site.Build(options, site.FindParts)
		if err != nil {
			return err
		}
		out := cmd.OutOrStdout()
		for _, note := range report.Notes {
			say(out, "%s", note)
		}
		say(out, "The site is in %s. Files: %d, of which notebooks: %d.", options.Out, report.Files, report.Notebooks)
		if report.Start != "" {
			say(out, "A first visit opens %s.", report.Start)
		}
		if !serve {
			return nil
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
		defer stop()
		return site.Preview(ctx, options.Out, port, func(address string) { say(out, "Open %s (Ctrl-C stops it).", address) })
	}
	return cmd
}
