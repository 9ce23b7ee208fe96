package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/assign"
	"github.com/lectern-scheme/lectern/internal/grade/batch"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/terminal"
)

func newGradeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grade ASSIGNMENT",
		Short: "Grade the submissions and write their feedback",
		Long: `Grade each submission with the tests in source/ASSIGNMENT, record the scores in the
gradebook, and write autograded/ and feedback/. Manual marks are kept.

Work whose results are up to date is passed over, so run it again after a change
to the tests, a late submission, marking by hand, or an interruption.
The exit status is 1 if a submission could not be graded; the others still are.`,
		Example: "  lectern grade ps1\n  lectern grade ps1 --late 10%\n  lectern grade ps1 --student ada",
		Args:    needs(anAssignment, cobra.ExactArgs(1)),
	}
	flags := addCourseFlags(cmd).withRunning().withLate().withRecording()
	b := &batch.Batch{Version: version}
	only := cmd.Flags().StringArray("student", nil, "grade only the student with this `id`; may be repeated")
	cmd.Flags().VarP(count(&b.Jobs), "jobs", "j", "how many submissions to run at once (default: one for each core)")
	cmd.Flags().BoolVar(&b.Force, "force", false, "grade again even what is up to date")
	cmd.Flags().BoolVar(&b.RevealHidden, "show-hidden", false, "show the hidden tests in the feedback")
	cmd.RunE = stoppable(func(ctx context.Context, args []string) (err error) {
		b.Course, b.Source, err = flags.load(ctx, args[0])
		if err != nil {
			return err
		}
		for _, problem := range b.Source.ModelProblems() {
			warn(cmd, problem.Text)
		}
		students, err := b.Course.ChooseSubmitters(b.Source.Name, *only)
		if err != nil {
			return err
		}
		release, err := batch.Lock(ctx, b.Course, b.Source.Name, func() {
			say(cmd.ErrOrStderr(), "Waiting for another 'lectern grade %s' to finish.", b.Source.Name)
		})
		if err != nil {
			return err
		}
		defer release()
		return gradebook.With(b.Course, func(book *gradebook.Book) (err error) {
			b.Record, err = assign.Record(b.Course, book, b.Source, flags.recording())
			if err != nil {
				return err
			}
			if b.Record.Late.PercentPerDay > 0 && b.Record.Due.IsZero() {
				warn(cmd, "there is a late penalty but no due date, so nothing is late; set one with --due")
			}
			if flags.late != "" && len(*only) > 0 {
				warn(cmd, "--late sets the rule for the whole class, whose penalties follow at the next run; for one student, see 'lectern extend'")
			}
			b.Book = book
			return runBatch(ctx, cmd, b, students)
		})
	})
	return cmd
}

func runBatch(ctx context.Context, cmd *cobra.Command, b *batch.Batch, students []string) error {
	bar := terminal.NewProgressBar(cmd.ErrOrStderr(), len(students))
	b.Progress = bar.Advance
	summary, err := b.Run(ctx, students)
	bar.Erase()
	if err != nil {
		return err
	}
	summary.Write(cmd.OutOrStdout())
	if len(summary.Ungraded) > 0 {
		return exitStatus(statusFailed)
	}
	return nil
}
