package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/extension"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

func newExtendCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "extend ASSIGNMENT STUDENT",
		Short: "Give a student an extension, before or after the hand-in",
		Long: `Move one student's due date. The student is named by id, by Canvas number, by
e-mail address or by full name. If the work is graded already, its late penalty and
its feedback follow at once. nbgrader sees the extension too.`,
		Example: `  lectern extend ps1 ada --until "2030-01-18 23:59 America/Chicago"` + "\n  lectern extend ps1 \"Ada Ng\" --remove",
		Args: needs(anAssignment, func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return usageError("name the student after the assignment")
			}
			return cobra.ExactArgs(2)(cmd, args)
		}),
	}
	flags := addCourseFlags(cmd)
	untilFlag := cmd.Flags().String("until", "", "the student's new due `time`; without a zone, UTC")
	remove := cmd.Flags().Bool("remove", false, "take the extension back")
	cmd.MarkFlagsOneRequired("until", "remove")
	cmd.MarkFlagsMutuallyExclusive("until", "remove")
	cmd.RunE = stoppable(func(ctx context.Context, args []string) error {
		c, name, err := flags.openAssignment(args[0])
		if err != nil {
			return err
		}
		var until time.Time
		if !*remove {
			until, err = parseTimeFlag(c, "--until", *untilFlag)
			if err != nil {
				return err
			}
		}
		return gradebook.With(c, func(book *gradebook.Book) error {
			change, err := extension.Set(ctx, c, book, name, args[1], until, warner(cmd))
			if err == nil {
				reportExtension(cmd, name, change)
			}
			return err
		})
	})
	return cmd
}

func reportExtension(cmd *cobra.Command, assignment string, change *extension.Change) {
	say(cmd.OutOrStdout(), "For %s, %s is due %s.", course.Printable(change.Student.Name()), assignment, course.FormatTime(change.Due))
	if change.Before != nil && change.Before.HasScores() {
		_, _, old := change.Before.Totals()
		_, _, score := change.After.Totals()
		say(cmd.OutOrStdout(), "The score was %s, and is now %s.", nbmeta.Points(old), nbmeta.Points(score))
	}
	if change.After.Late > 0 {
		warn(cmd, "the work is still late: it was handed in "+course.FormatTime(change.After.Timestamp))
	}
	if change.NeedsGrading {
		warn(cmd, fmt.Sprintf("run 'lectern grade %s' to bring the feedback up to date", assignment))
	}
}
