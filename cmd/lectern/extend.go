package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/batch"
	"github.com/lectern-scheme/lectern/internal/grade/collect"
	"github.com/lectern-scheme/lectern/internal/grade/course"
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
			if until, err = parseTimeFlag(c, "--until", *untilFlag); err != nil {
				return err
			}
		}
		return withGradebook(c, true, func(book *gradebook.Book) error { return extend(ctx, cmd, c, book, name, args[1], until) })
	})
	return cmd
}

func extend(ctx context.Context, cmd *cobra.Command, c *course.Course, book *gradebook.Book, assignment, who string, until time.Time) error {
	record, err := book.Assignment(assignment)
	if err != nil {
		return err
	}
	if record == nil {
		return fmt.Errorf("%s has no due date to extend; set one with 'lectern assign %[1]s --due TIME'", assignment)
	}
	student, known, err := collect.FindStudent(c, book, assignment, who)
	if err != nil {
		return err
	}
	before, err := book.Submission(record, student.ID)
	if err != nil {
		return err
	}
	if until.IsZero() && (before == nil || before.Extension == 0) {
		return fmt.Errorf("%s has no extension on %s", student.Name(), assignment)
	}
	if err := book.Extend(record, student, until); err != nil {
		return err
	}
	if !known {
		warn(cmd, fmt.Sprintf("the course had no student %s, and now has one with the id %s; check the spelling", who, student.ID))
	}
	needGrading, err := batch.Refresh(ctx, c, book, assignment, []string{student.ID})
	if err != nil {
		return err
	}
	after, err := book.Submission(record, student.ID)
	if err != nil {
		return err
	}
	say(cmd.OutOrStdout(), "For %s, %s is due %s.", course.Printable(student.Name()), assignment, course.FormatTime(record.Due.Add(after.Extension)))
	if before != nil && before.HasScores() {
		_, _, old := before.Totals()
		_, _, score := after.Totals()
		say(cmd.OutOrStdout(), "The score was %s, and is now %s.", nbmeta.Points(old), nbmeta.Points(score))
	}
	if after.Late > 0 {
		warn(cmd, "the work is still late: it was handed in "+course.FormatTime(after.Timestamp))
	}
	if len(needGrading) > 0 {
		warn(cmd, fmt.Sprintf("run 'lectern grade %s' to bring the feedback up to date", assignment))
	}
	return nil
}
