package main

import (
	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/base/release"
)

const version = release.Version

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print Lectern's version",
		Args:  cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			say(cmd.OutOrStdout(), "lectern version %s", version)
		},
	}
}
