package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/mark"
)

type markFlags struct {
	port                 int
	anonymous, overwrite bool
	exportTo, importFrom string
	questions            []string
}

func newMarkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "mark ASSIGNMENT",
		Short: "Mark essays and adjust scores, on a page in your browser",
		Long: `Serve the marking page for an assignment that has been graded, on this machine only.
Every change is saved at once to the gradebook, and the feedback pages follow. No
student's code is run. Several markers can work at the same time.

For a marker who cannot reach the page, --export writes the answers to a CSV file,
and --import takes in the scores and comments that were added to it.`,
		Example: "  lectern mark ps1 --anonymous\n  lectern mark ps1 --export essays.csv\n  lectern mark ps1 --import essays.csv",
		Args:    needs(anAssignment, cobra.ExactArgs(1)),
	}
	flags, f := addCourseFlags(cmd), &markFlags{}
	cmd.Flags().IntVar(&f.port, "port", 0, "the `port` to serve on (default: any that is free)")
	cmd.Flags().BoolVar(&f.anonymous, "anonymous", false, "hide the students' names")
	cmd.Flags().StringVar(&f.exportTo, "export", "", "write the answers and their marks to a CSV `file`, or - for standard output")
	cmd.Flags().StringArrayVar(&f.questions, "question", nil, "with --export, only the question with this `id`; may be repeated")
	cmd.Flags().StringVar(&f.importFrom, "import", "", "take in the marks from a CSV `file`")
	cmd.Flags().BoolVar(&f.overwrite, "overwrite", false, "let --import replace marks that changed meanwhile, or --export a file that exists")
	cmd.MarkFlagsMutuallyExclusive("export", "import", "port")
	cmd.RunE = stoppable(func(ctx context.Context, args []string) error {
		switch {
		case len(f.questions) > 0 && f.exportTo == "":
			return usageError("--question goes with --export")
		case f.overwrite && f.exportTo+f.importFrom == "":
			return usageError("--overwrite goes with --export or --import")
		case f.port < 0 || f.port > 65535:
			return usageError("--port takes a number up to 65535")
		}
		c, a, err := flags.load(ctx, args[0])
		if err != nil {
			return err
		}
		return gradebook.WithExisting(c, func(book *gradebook.Book) error {
			desk, err := mark.Open(c, a, book)
			switch {
			case err != nil:
				return err
			case f.exportTo != "":
				return f.export(cmd, desk)
			case f.importFrom != "":
				return f.importSheet(ctx, cmd, desk)
			}
			server, err := desk.Listen(f.port, f.anonymous, warner(cmd))
			if err != nil {
				return err
			}
			say(cmd.OutOrStdout(), "Mark %s at\n\n  %s\n\nWhoever has this address can change marks. Each change is saved at once; Ctrl-C stops.",
				a.Name, server.URL())
			return server.Serve(ctx)
		})
	})
	return cmd
}

func (f *markFlags) export(cmd *cobra.Command, desk *mark.Desk) error {
	data, count, err := desk.Export(f.questions, f.anonymous)
	if err != nil {
		return err
	}
	if f.exportTo == "-" {
		_, err := cmd.OutOrStdout().Write(data)
		return err
	}
	if err := mark.WriteSheet(f.exportTo, data, f.overwrite); err != nil {
		return err
	}
	say(cmd.OutOrStdout(), "Wrote %s; answers in it: %d. Fill in its columns score and comment, then pass it to --import.", f.exportTo, count)
	return nil
}

func (f *markFlags) importSheet(ctx context.Context, cmd *cobra.Command, desk *mark.Desk) error {
	result, err := desk.ImportFile(f.importFrom, f.overwrite)
	if err != nil {
		return err
	}
	say(cmd.OutOrStdout(), "Marks changed: %d. Rows with nothing new: %d.", result.Changed, result.Unchanged)
	if len(result.Students) > 0 {
		warning, err := desk.WriteFeedback(ctx, result.Students)
		if err != nil {
			return fmt.Errorf("the marks are saved, but not the feedback pages: %w", err)
		}
		if warning != "" {
			warn(cmd, warning)
		}
	}
	if len(result.Conflicts) > 0 {
		say(cmd.ErrOrStderr(), "Left out (%d); --overwrite takes these too:\n  %s", len(result.Conflicts), course.Printable(strings.Join(result.Conflicts, "\n  ")))
		return exitStatus(statusFailed)
	}
	return nil
}
