package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/export"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

type exportFlags struct {
	output, fill, column string
	byQuestion, feedback bool
}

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
	flags, f := addCourseFlags(cmd), &exportFlags{}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "the `file` to write, or - for standard output (default grades.csv; with --fill, NAME-filled.csv)")
	cmd.Flags().BoolVar(&f.byQuestion, "by-question", false, "add a column for each question")
	cmd.Flags().StringVar(&f.fill, "fill", "", "a Canvas gradebook, Moodle grading worksheet or Moodle gradebook, as a CSV `file`")
	cmd.Flags().StringVar(&f.column, "column", "", "with --fill, the `heading` of the column that takes the scores")
	cmd.Flags().BoolVar(&f.feedback, "feedback", false, "also bundle one assignment's feedback for Canvas or Moodle")
	cmd.MarkFlagsMutuallyExclusive("fill", "by-question")
	cmd.RunE = stoppable(func(ctx context.Context, assignments []string) error {
		if f.column != "" && f.fill == "" {
			return usageError("--column goes with --fill")
		}
		if f.feedback && len(assignments) != 1 {
			return usageError("--feedback goes with one assignment, as in 'lectern export ps1 --feedback'")
		}
		c, err := flags.open()
		if err != nil {
			return err
		}
		var sheet []byte
		if f.fill != "" {
			const maxSheetBytes = 64 << 20
			if sheet, err = textfile.ReadBytes(f.fill, maxSheetBytes); err != nil {
				return err
			}
		}
		return withGradebook(c, false, func(book *gradebook.Book) (err error) {
			var needGrading []string
			if f.feedback {
				if needGrading, err = export.PrepareFeedback(ctx, c, book, assignments[0], sheet); err != nil {
					return err
				}
			}
			grades, err := export.Read(c, book, assignments)
			if err != nil {
				return err
			}
			files, err := f.files(grades, sheet, assignments, needGrading)
			warn(cmd, grades.Warnings...)
			if err != nil {
				return err
			}
			return writeExports(cmd, files)
		})
	})
	return cmd
}

// exported is a file to write, and what to say of it after its name.
type exported struct {
	path, detail string
	data         []byte
}

func (f *exportFlags) files(grades *export.Grades, sheet []byte, assignments, needGrading []string) (files []exported, err error) {
	if f.fill == "" {
		files = append(files, exported{path: cmp.Or(f.output, "grades.csv"), data: grades.Table(f.byQuestion)})
	} else {
		data, count, err := grades.Fill(sheet, f.column)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.fill, err)
		}
		path := cmp.Or(f.output, strings.TrimSuffix(f.fill, filepath.Ext(f.fill))+"-filled.csv")
		files = append(files, exported{path, fmt.Sprintf("; scores filled in: %d", count), data})
	}
	if !f.feedback {
		return files, nil
	}
	data, count, err := grades.Bundle(sheet, needGrading)
	return append(files, exported{assignments[0] + "-feedback.zip", fmt.Sprintf("; students: %d", count), data}), err
}

func writeExports(cmd *cobra.Command, files []exported) error {
	messages := cmd.OutOrStdout()
	for _, file := range files {
		if file.path == "-" {
			if _, err := cmd.OutOrStdout().Write(file.data); err != nil {
				return err
			}
			messages = cmd.ErrOrStderr()
			continue
		}
		if err := atomicfile.Write(file.path, file.data, 0o666); err != nil {
			return err
		}
		say(messages, "Wrote %s%s.", file.path, file.detail)
	}
	return nil
}
