package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/assign"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

func newAssignCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "assign ASSIGNMENT",
		Short: "Check an assignment and write the students' copy",
		Long: `Write release/ASSIGNMENT from source/ASSIGNMENT, with stubs for the solutions and
without the hidden tests, and record the assignment in the gradebook. If there is a
text file source/ASSIGNMENT.scm, the source notebook is made from it.

It first checks that the model answers earn full marks, that the stubs earn none,
that the released cells parse, and that no marker is misspelt.`,
		Example: `  lectern assign ps1 --due "2030-01-15 23:59 America/Chicago"`,
		Args:    needs(anAssignment, cobra.ExactArgs(1)),
	}
	flags := addCourseFlags(cmd).withRunning().withLate().withRecording()
	allowErrors := cmd.Flags().Bool("allow-errors", false, "write the release even if the checks find errors")
	cmd.RunE = stoppable(func(ctx context.Context, args []string) error {
		c, a, err := flags.load(ctx, args[0])
		if err != nil {
			return err
		}
		if err := reportProblems(ctx, cmd, a, *allowErrors); err != nil {
			return err
		}
		dir, record, err := assign.Release(c, a, flags.recording())
		if err != nil {
			return err
		}
		due := "no due date"
		if !record.Due.IsZero() {
			due = "due " + course.FormatTime(record.Due)
		}
		say(cmd.OutOrStdout(), "Wrote %s: %s points, %s.", dir, nbmeta.Points(record.Points()), due)
		return nil
	})
	return cmd
}
