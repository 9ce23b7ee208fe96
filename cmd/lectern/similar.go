package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/grade/similar"
)

func newSimilarCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "similar ASSIGNMENT",
		Short: "List the submissions that are most alike, and show them side by side",
		Long: `Compare the submissions, list the pairs that share what few others have, and write a
page that shows each pair side by side. Names, layout, comments, the order of
definitions and the starter code do not count. Nothing leaves this machine, and no
student's code is run.`,
		Example: "  lectern similar ps1\n  lectern similar ps1 --earlier ../course-2029",
		Args:    needs(anAssignment, cobra.ExactArgs(1)),
	}
	flags, options := addCourseFlags(cmd), similar.Options{}
	output := cmd.Flags().StringP("output", "o", "", "the `file` for the page (default ASSIGNMENT-similar.html)")
	top := cmd.Flags().Int("top", 50, "the most pairs to show")
	minScore := cmd.Flags().Float64("min-score", 3, "the least `score` of a pair that is shown")
	cmd.Flags().Var(count(&options.Common), "common", "take code as obvious when this many submissions have it (default 10, or most of a small class)")
	cmd.Flags().StringArrayVar(&options.Earlier, "earlier", nil, "also compare with an earlier course, or a `folder` of its submissions; may be repeated")
	cmd.Flags().StringVar(&options.EarlierName, "earlier-name", "", "the assignment's `name` in the earlier course, if that differs")
	cmd.RunE = stoppable(func(ctx context.Context, args []string) error {
		switch {
		case *top < 1:
			return usageError("--top must be 1 or more")
		case options.Common == 1 || options.Common == 2:
			return usageError("--common must be 3 or more")
		case options.EarlierName != "" && len(options.Earlier) == 0:
			return usageError("--earlier-name goes with --earlier")
		}
		c, a, err := flags.load(ctx, args[0])
		if err != nil {
			return err
		}
		class, warnings, err := similar.Load(ctx, c, a, options)
		if err != nil {
			return err
		}
		warn(cmd, warnings...)
		pairs := class.Pairs(*minScore)
		shown := pairs[:min(len(pairs), *top)]
		page, err := class.Page(a.Name, shown)
		if err != nil {
			return err
		}
		path, out := cmp.Or(*output, a.Name+"-similar.html"), cmd.OutOrStdout()
		if err := atomicfile.Write(path, page, 0o666); err != nil {
			return err
		}
		if len(pairs) == 0 {
			say(out, "Compared %d submissions; no pair stands out. Wrote %s.", len(class.Works), path)
			return nil
		}
		class.WriteList(out, shown)
		if len(shown) < len(pairs) {
			say(out, "... and %d more; --top shows them.", len(pairs)-len(shown))
		}
		say(out, "\nCompared %d submissions, and wrote %s.\n%s", len(class.Works), path, similar.Caution)
		return nil
	})
	return cmd
}
