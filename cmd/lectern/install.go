package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/install"
	"github.com/lectern-scheme/lectern/kernelspec"
)

func newInstallCommand() *cobra.Command {
	var spec kernelspec.Spec
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Register the kernel with Jupyter",
		Long: `Register the kernel with Jupyter, for you alone unless a flag says otherwise, and install
the JupyterLab extension that indents Scheme and underlines errors.

Kernel options given here, such as --dialect and the limits, apply every time that Jupyter
starts this kernel. Use --name to keep several kernels with different options.
There is no need for this command after "pip install".`,
		Example: `  lectern install
  lectern install --sys-prefix
  lectern install --name mit --display-name "Scheme (MIT)" --dialect mit
  sudo lectern install --prefix /usr/local --max-memory 512MiB`,
		Args: cobra.NoArgs,
	}
	place := addPlaceFlags(cmd, &spec.Name)
	cmd.Flags().StringVar(&spec.DisplayName, "display-name", "", `what Jupyter's menus show (default "Scheme (Lectern)")`)
	noEditor := cmd.Flags().Bool("no-editor", false, "leave out the editor extension")
	flags := addKernelFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if _, err := flags.newSession(); err != nil { // Better now than as a kernel that will not start.
			return err
		}
		dir, err := place.dir()
		if err != nil {
			return err
		}
		spec.Args = flags.argv()
		folder, err := install.Kernel(dir, spec)
		if err != nil {
			return err
		}
		say(cmd.OutOrStdout(), "Installed the kernel %s in %s", filepath.Base(folder), folder)
		if *noEditor {
			return nil
		}
		if folder, err := kernelspec.InstallEditor(dir); err != nil {
			say(cmd.ErrOrStderr(), "The editor extension was not installed, but the kernel works without it: %v", err)
		} else {
			say(cmd.OutOrStdout(), "Installed the editor extension in %s", folder)
		}
		return nil
	}
	return cmd
}

func newUninstallCommand() *cobra.Command {
	var name string
	cmd := &cobra.Command{
		Use:   "uninstall",
		Short: "Remove the kernel from Jupyter",
		Long: `Remove a kernel that "lectern install" registered. Give the same --name and place as then.
The editor extension goes with the last of Lectern's kernels in that place.
Notebooks, and kernels that are not Lectern's, are left alone.`,
		Example: "  lectern uninstall\n  lectern uninstall --sys-prefix --name mit",
		Args:    cobra.NoArgs,
	}
	place := addPlaceFlags(cmd, &name)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		dir, err := place.dir()
		if err != nil {
			return err
		}
		folder, err := kernelspec.Uninstall(dir, name)
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("there is no kernel %s in %s ('lectern doctor' lists the ones there are)", name, dir)
		}
		if err != nil {
			return err
		}
		say(cmd.OutOrStdout(), "Removed %s", folder)
		folder, err = kernelspec.UninstallEditor(dir)
		if err == nil && folder != "" {
			say(cmd.OutOrStdout(), "Removed %s", folder)
		}
		return err
	}
	return cmd
}

// placeFlags choose one of the folders in which Jupyter looks for kernels.
type placeFlags struct {
	sysPrefix bool
	prefix    string
	cmd       *cobra.Command
}

func addPlaceFlags(cmd *cobra.Command, name *string) *placeFlags {
	f := &placeFlags{cmd: cmd}
	cmd.Flags().SortFlags = false
	cmd.Flags().Bool("user", false, "in your own Jupyter folder (the default)")
	cmd.Flags().BoolVar(&f.sysPrefix, "sys-prefix", false, "in the active Python or conda environment")
	cmd.Flags().StringVar(&f.prefix, "prefix", "", "in `DIR`/share/jupyter; /usr/local serves every user")
	cmd.Flags().StringVar(name, "name", kernelspec.DefaultName, "the kernel's name in notebooks")
	cmd.MarkFlagsMutuallyExclusive("user", "sys-prefix", "prefix")
	return f
}

func (f *placeFlags) dir() (string, error) {
	switch {
	case f.prefix != "":
		return kernelspec.PrefixDir(f.prefix), nil
	case f.cmd.Flags().Changed("prefix"):
		return "", usageError("--prefix needs a folder")
	case f.sysPrefix:
		prefix := install.PythonPrefix()
		if prefix == "" {
			return "", errors.New("found no Python environment; activate one, or name it with --prefix")
		}
		return kernelspec.PrefixDir(prefix), nil
	default:
		return kernelspec.UserDir()
	}
}
