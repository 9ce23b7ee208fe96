package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/textsource"
)

func newNewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "new ASSIGNMENT",
		Short: "Start an assignment as one text file, and the course if there is none",
		Long: `Write source/ASSIGNMENT.scm, a small assignment to edit into your own. In a folder
that is not a course yet, also write the settings that nbgrader needs for Scheme.
Nothing is overwritten.`,
		Example: "  lectern new ps1\n  lectern new ps1 --course interpreters",
		Args:    needs("the new assignment's name, such as ps1", cobra.ExactArgs(1)),
	}
	flags := addCourseFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := os.MkdirAll(flags.dir, 0o777); err != nil {
			return err
		}
		c, err := flags.open()
		if err != nil {
			return err
		}
		written, err := textsource.Start(c, args[0])
		for _, path := range written {
			say(cmd.OutOrStdout(), "Wrote %s.", path)
		}
		if err == nil {
			say(cmd.OutOrStdout(), "Edit it, and then run 'lectern assign %s' in the course's folder.", args[0])
		}
		return err
	}
	return cmd
}
