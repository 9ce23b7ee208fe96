// Package install registers the running program with Jupyter. It knows this machine: where the program
// and Python are. Package kernelspec writes the files.
package install

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/kernelspec"
)

// Kernel registers the running program in dir, one of Jupyter's kernel folders, and returns the
// kernelspec's path. It fills in the Program and CopyProgram of spec, and a DisplayName if there is none.
func Kernel(dir string, spec kernelspec.Spec) (string, error) {
	program, err := programPath()
	if err != nil {
		return "", err
	}
	spec.Program = program
	spec.CopyProgram = isGoRun(program)
	if spec.DisplayName == "" && !strings.EqualFold(spec.Name, kernelspec.DefaultName) {
		spec.DisplayName = fmt.Sprintf("Scheme (%s)", spec.Name) // Two alike could not be told apart.
	}
	folder, err := kernelspec.Install(dir, spec)
	if errors.Is(err, fs.ErrPermission) {
		return "", fmt.Errorf("you may not write to %s; use --user, or run as someone who may", dir)
	}
	return folder, err
}

// LikelyDirs lists the kernel folders in which "lectern install" or pip may have registered a program.
func LikelyDirs(program string) (dirs []string) {
	if user, err := kernelspec.UserDir(); err == nil {
		dirs = append(dirs, user)
	}
	for _, prefix := range []string{PythonPrefix(), filepath.Dir(filepath.Dir(program))} {
		if dir, err := filepath.Abs(kernelspec.PrefixDir(prefix)); err == nil && prefix != "" {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// PythonPrefix finds the Python environment that the user means; it is empty if there is none.
func PythonPrefix() string {
	own := "" // The environment that pip put this program in, which need not be active.
	if program, err := os.Executable(); err == nil {
		above := filepath.Dir(filepath.Dir(program))
		if _, err := os.Stat(filepath.Join(above, "pyvenv.cfg")); err == nil {
			own = above
		}
	}
	if prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), own, os.Getenv("CONDA_PREFIX")); prefix != "" {
		return prefix
	}
	for _, python := range []string{"python3", "python"} {
		if prefix, err := exec.Command(python, "-c", "import sys; print(sys.prefix)").Output(); err == nil {
			return strings.TrimSpace(string(prefix))
		}
	}
	return ""
}

// programPath prefers the path that the user ran to the file behind it: package managers keep
// their links steady and move the files at each upgrade.
func programPath() (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	if typed, err := exec.LookPath(os.Args[0]); err == nil {
		link, linkErr := os.Stat(typed)
		file, fileErr := os.Stat(program)
		if linkErr == nil && fileErr == nil && os.SameFile(link, file) {
			return filepath.Abs(typed)
		}
	}
	return program, nil
}

// isGoRun reports whether "go run" built the program, in a temporary folder or in its cache,
// where it will not last.
func isGoRun(program string) bool {
	parts := strings.Split(filepath.Dir(program), string(filepath.Separator))
	last := parts[len(parts)-1]
	cached := len(last) == 66 && strings.HasSuffix(last, "-d") // A SHA-256 in hexadecimal.
	return cached || slices.ContainsFunc(parts, func(part string) bool { return strings.HasPrefix(part, "go-build") })
}
