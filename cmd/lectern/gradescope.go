package main

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/gradescope"
)

func newGradescopeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gradescope ASSIGNMENT",
		Short: "Build an autograder zip for Gradescope",
		Long: `Build a zip to upload as the autograder of a Gradescope programming assignment.
It holds this program and the assignment's source, so keep it from students.`,
		Args: needs(anAssignment, cobra.ExactArgs(1)),
	}
	flags := addCourseFlags(cmd).withRunning().withLate()
	visibilities := gradescope.Visibilities()
	output := cmd.Flags().StringP("output", "o", "", "the `file` to write (default ASSIGNMENT-autograder.zip)")
	binary := cmd.Flags().String("binary", "", "a `file` with lectern built for Linux on amd64 (default: this program)")
	visibility := cmd.Flags().String("hidden-scores", visibilities[0], "`when` students see the scores of hidden tests: "+strings.Join(visibilities, ", "))
	allowErrors := cmd.Flags().Bool("allow-errors", false, "write the zip even if the checks find errors")
	cmd.RunE = stoppable(func(ctx context.Context, args []string) error {
		if !slices.Contains(visibilities, *visibility) {
			return usageError("--hidden-scores must be one of " + strings.Join(visibilities, ", "))
		}
		program, err := gradescope.ReadProgram(*binary)
		if err != nil {
			return err
		}
		c, a, err := flags.load(ctx, args[0])
		if err != nil {
			return err
		}
		if flags.late == "" {
			if err := gradebook.RecallLateRule(c, a.Name); err != nil {
				return err
			}
		}
		if err := reportProblems(ctx, cmd, a, *allowErrors); err != nil {
			return err
		}
		path := cmp.Or(*output, a.Name+"-autograder.zip")
		bundle, err := gradescope.Bundle(c, a, program, *visibility)
		if err == nil {
			err = atomicfile.Write(path, bundle, 0o666)
		}
		if err == nil {
			say(cmd.OutOrStdout(), "Wrote %s. It holds the solutions, so keep it from students.", path)
		}
		return err
	})
	return cmd
}

func newGradescopeRunCommand() *cobra.Command {
	return &cobra.Command{
		Use: gradescope.RunCommand + " ROOT", Hidden: true, Args: cobra.ExactArgs(1),
		RunE: stoppable(func(ctx context.Context, args []string) error { return gradescope.Run(ctx, args[0]) }),
	}
}
