package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/doctor"
	"github.com/lectern-scheme/lectern/internal/install"
)

func newDoctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Say why Jupyter does not find or start the kernel",
		Long: `Say why Jupyter does not find or start the kernel, and what to do about it.

It asks the jupyter on PATH where it looks for kernels, checks each of Lectern's, and has
Jupyter run a cell in it. It changes nothing. The exit status is 1 if there is a problem.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			program, err := os.Executable()
			if err != nil {
				return err
			}
			setup := doctor.Setup{Program: program, Version: version, Likely: install.LikelyDirs(program)}
			if !doctor.Examine(cmd.Context(), setup, cmd.OutOrStdout()) {
				return exitStatus(statusFailed)
			}
			return nil
		},
	}
}
