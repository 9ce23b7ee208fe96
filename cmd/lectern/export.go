package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/grade/export"
)

func newExportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export [ASSIGNMENT...]",
		Short: "Write the grades as CSV, or fill in a Canvas or Moodle sheet",
		Long: `Write the gradebook's scores to grades.csv, in nbgrader's format. With --fill, put
them in a copy of a CSV downloaded from Canvas or Moodle, ready to upload.

With --feedback, also write ASSIGNMENT-feedback.zip, which Canvas takes back through
"Re-Upload Submissions" and Moodle through "Upload multiple feedback files in a zip".
For Moodle, give the grading worksheet with --fill.`,
		Example: "  lectern export --by-question\n  lectern export ps1 --fill canvas.csv -o upload.csv\n  lectern export ps1 --fill worksheet.csv --feedback",
	}
	flags := addCourseFlags(cmd)
	var request export.Request
	cmd.Flags().StringVarP(&request.Output, "output", "o", "", "the `file` to write, or - for standard output (default grades.csv; with --fill, NAME-filled.csv)")
	cmd.Flags().BoolVar(&request.ByQuestion, "by-question", false, "add a column for each question")
	cmd.Flags().StringVar(&request.Sheet, "fill", "", "a Canvas gradebook, Moodle grading worksheet or Moodle gradebook, as a CSV `file`")
	cmd.Flags().StringVar(&request.Column, "column", "", "with --fill, the `heading` of the column that takes the scores")
	cmd.Flags().BoolVar(&request.Feedback, "feedback", false, "also bundle one assignment's feedback for Canvas or Moodle")
	cmd.MarkFlagsMutuallyExclusive("fill", "by-question")
	cmd.RunE = stoppable(func(ctx context.Context, assignments []string) error {
		if request.Column != "" && request.Sheet == "" {
			return usageError("--column goes with --fill")
		}
		if request.Feedback && len(assignments) != 1 {
			return usageError("--feedback goes with one assignment, as in 'lectern export ps1 --feedback'")
		}
		c, err := flags.open()
		if err != nil {
			return err
		}
		request.Assignments = assignments
		files, warnings, err := export.Files(ctx, c, request)
		warn(cmd, warnings...)
		if err != nil {
			return err
		}
		return writeExports(cmd, files)
	})
	return cmd
}

// writeExports moves its messages to standard error once a file has gone to standard output.
func writeExports(cmd *cobra.Command, files []export.File) error {
	messages := cmd.OutOrStdout()
	for _, file := range files {
		if file.Path == "-" {
			if _, err := cmd.OutOrStdout().Write(file.Data); err != nil {
				return err
			}
			messages = cmd.ErrOrStderr()
			continue
		}
		if err := atomicfile.Write(file.Path, file.Data, 0o666); err != nil {
			return err
		}
		say(messages, "Wrote %s%s.", file.Path, file.Detail)
	}
	return nil
}
