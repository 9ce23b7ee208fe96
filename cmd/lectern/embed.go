package main

import (
	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/figures"
)

func newEmbedCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "embed NOTEBOOK -o COPY",
		Short: "Copy a notebook with its figures inside it",
		Long: `Copy a notebook, with the picture files that its text links to put inside it, so that
the copy and its exports need no other file. It runs nothing.

Use this in place of nbconvert's --embed-images, which unfolds folded solutions.`,
		Example: "  lectern embed lecture.ipynb -o handout.ipynb && jupyter nbconvert --to html handout.ipynb",
		Args:    needs("a notebook", cobra.ExactArgs(1)),
		RunE: func(_ *cobra.Command, args []string) error {
			if output == "" {
				return usageError("name the copy with -o")
			}
			return figures.EmbedFile(args[0], output)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the copy to `FILE`")
	return cmd
}
