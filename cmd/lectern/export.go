package main

import (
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
	byQuestion           bool
}

func newExportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export [ASSIGNMENT...]",
		Short: "Write the grades as CSV, or fill in a Canvas or Moodle sheet",
		Long: `Write the gradebook's scores to grades.csv, in nbgrader's format. With --fill, put
them in a copy of a CSV downloaded from Canvas or Moodle, ready to upload.`,
		Example: "  lectern export --by-question\n  lectern export ps1 --fill canvas.csv -o upload.csv",
	}
	flags, f := addCourseFlags(cmd), &exportFlags{}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "the `file` to write, or - for standard output (default grades.csv; with --fill, NAME-filled.csv)")
	cmd.Flags().BoolVar(&f.byQuestion, "by-question", false, "add a column for each question")
	cmd.Flags().StringVar(&f.fill, "fill", "", "a Canvas gradebook, Moodle grading worksheet or Moodle gradebook, as a CSV `file`")
	cmd.Flags().StringVar(&f.column, "column", "", "with --fill, the `heading` of the column that takes the scores")
	cmd.MarkFlagsMutuallyExclusive("fill", "by-question")
	cmd.RunE = func(cmd *cobra.Command, assignments []string) error {
		if f.column != "" && f.fill == "" {
			return usageError("--column goes with --fill")
		}
		c, err := flags.open()
		if err != nil {
			return err
		}
		return withGradebook(c, false, func(book *gradebook.Book) error {
			grades, err := export.Read(c, book, assignments)
			if err != nil {
				return err
			}
			return f.write(cmd, grades)
		})
	}
	return cmd
}

func (f *exportFlags) write(cmd *cobra.Command, grades *export.Grades) error {
	const maxSheetBytes = 64 << 20
	var data []byte
	path, detail := "grades.csv", ""
	if f.fill == "" {
		data = grades.Table(f.byQuestion)
	} else {
		sheet, err := textfile.ReadBytes(f.fill, maxSheetBytes)
		if err != nil {
			return err
		}
		var filled int
		if data, filled, err = grades.Fill(sheet, f.column); err != nil {
			return fmt.Errorf("%s: %w", f.fill, err)
		}
		path, detail = strings.TrimSuffix(f.fill, filepath.Ext(f.fill))+"-filled.csv", fmt.Sprintf("; scores filled in: %d", filled)
	}
	warn(cmd, grades.Warnings...)
	if f.output == "-" {
		_, err := cmd.OutOrStdout().Write(data)
		return err
	} else if f.output != "" {
		path = f.output
	}
	if err := atomicfile.Write(path, data, 0o666); err != nil {
		return err
	}
	say(cmd.OutOrStdout(), "Wrote %s%s.", path, detail)
	return nil
}
