package main

import (
	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/collect"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

func newCollectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "collect ASSIGNMENT ZIP",
		Short: "Unpack a download of submissions from Canvas or Moodle",
		Long: `Unpack a Canvas or Moodle download into submitted/STUDENT/ASSIGNMENT, and add the
students to the gradebook. It may be run again on a later download: a submission
that has changed is replaced, and the earlier one is kept beside it.`,
		Example: "  lectern collect ps1 ~/Downloads/submissions.zip",
		Args: needs(anAssignment, func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return usageError("name the downloaded zip file after the assignment")
			}
			return cobra.ExactArgs(2)(cmd, args)
		}),
	}
	flags := addCourseFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, name, err := flags.openAssignment(args[0])
		if err != nil {
			return err
		}
		return withGradebook(c, true, func(book *gradebook.Book) error {
			summary, err := collect.Download(c, book, name, args[1])
			if summary != nil {
				warn(cmd, summary.Notes...)
			}
			if err == nil {
				say(cmd.OutOrStdout(), "Collected %d: %d new, %d replaced, %d unchanged.",
					summary.New+summary.Replaced+summary.Unchanged, summary.New, summary.Replaced, summary.Unchanged)
			}
			return err
		})
	}
	return cmd
}
