package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/collect"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

func newCollectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "collect ASSIGNMENT ZIP",
		Short: "Unpack a download of submissions from Canvas or Moodle",
		Long: `Unpack a Canvas or Moodle download into submitted/STUDENT/ASSIGNMENT, and add the
students to the gradebook. It may be run again on a later download: a submission
that has changed is replaced, and the earlier one is kept beside it.

The exit status is 1 if some work could not be put in place; the rest still is.`,
		Example: "  lectern collect ps1 ~/Downloads/submissions.zip",
		Args: needs(anAssignment, func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return usageError("name the downloaded zip file after the assignment")
			}
			return cobra.ExactArgs(2)(cmd, args)
		}),
	}
	flags := addCourseFlags(cmd)
	replace := cmd.Flags().Bool("replace", false, "also replace work that you have edited, or that is newer than the download")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, name, err := flags.openAssignment(args[0])
		if err != nil {
			return err
		}
		return gradebook.With(c, func(book *gradebook.Book) error {
			summary, err := collect.Download(c, book, name, args[1], *replace)
			if summary != nil {
				warn(cmd, summary.Notes...)
			}
			if err != nil {
				return err
			}
			say(cmd.OutOrStdout(), "Collected %d: %d new, %d replaced, %d unchanged.",
				summary.New+summary.Replaced+summary.Unchanged, summary.New, summary.Replaced, summary.Unchanged)
			if len(summary.Uncollected) > 0 {
				say(cmd.OutOrStdout(), "Not collected (%d):\n  %s", len(summary.Uncollected), course.Printable(strings.Join(summary.Uncollected, "\n  ")))
				return exitStatus(statusFailed)
			}
			return nil
		})
	}
	return cmd
}
