// Package kernelspec registers Lectern with Jupyter. A kernelspec is a folder with kernel.json,
// which says how to start a kernel, and logos.
package kernelspec

import (
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
)

// resources is the kernelspec as the Python wheel also ships it, but for the program's path.
//
//go:embed resources
var resources embed.FS

// DefaultName is the kernel's name in notebooks, unless a Spec gives another.
const DefaultName = "lectern"

// Spec describes a kernel to register.
type Spec struct {
	// Name identifies the kernel in notebooks; empty means DefaultName.
	Name string
	// DisplayName is what menus show; empty means "Scheme (Lectern)".
	DisplayName string
	// Program is the path of the lectern executable.
	Program string
	// CopyProgram puts a copy of Program in the kernelspec, for a program that will not stay put.
	CopyProgram bool
	// Args are further options for "lectern kernel".
	Args []string
}

// Install writes a kernelspec into dir, one of Jupyter's kernel folders, and returns its path.
// It replaces an earlier one of that name, unless that is some other program's kernel.
func Install(dir string, spec Spec) (string, error) {
	folder, err := locate(dir, spec.Name)
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(filepath.Join(folder, "kernel.json")); err == nil && isForeign(folder) {
		return "", fmt.Errorf("%s holds another kernel; choose another name, or remove that one first", folder)
	}
	program, err := filepath.Abs(spec.Program)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	copied := filepath.Join(folder, "lectern"+executableSuffix())
	if spec.CopyProgram {
		if err := copyProgram(program, copied); err != nil {
			return "", err
		}
		program = copied
	}
	// kernel.json comes last, so that Jupyter never sees half a kernel.
	for _, name := range []string{"logo-svg.svg", "logo-32x32.png", "logo-64x64.png", "kernel.json"} {
		data, err := resources.ReadFile("resources/" + name)
		if err == nil && name == "kernel.json" {
			data, err = fillTemplate(data, program, spec)
		}
		if err == nil {
			err = atomicfile.Write(filepath.Join(folder, name), data, 0o644)
		}
		if err != nil {
			return "", err
		}
	}
	if program != copied {
		_ = os.Remove(copied) // An earlier installation may have left one.
	}
	return folder, nil
}

// Uninstall removes one of Lectern's kernelspecs from dir and returns the path that it had.
// The error wraps fs.ErrNotExist when there is none of that name.
func Uninstall(dir, name string) (string, error) {
	folder, err := locate(dir, name)
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(filepath.Join(folder, "kernel.json")); errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%s: %w", folder, fs.ErrNotExist)
	}
	if isForeign(folder) {
		return "", fmt.Errorf("%s is not a Lectern kernel, so it was left alone", folder)
	}
	return folder, os.RemoveAll(folder)
}

// locate gives the folder for a name. Jupyter ignores the case of names.
func locate(dir, name string) (string, error) {
	const allowed = "abcdefghijklmnopqrstuvwxyz0123456789._-"
	lower := strings.ToLower(cmp.Or(name, DefaultName))
	if strings.Trim(lower, allowed) != "" || strings.Trim(lower, ".") == "" {
		return "", fmt.Errorf("%q cannot name a kernel: use ASCII letters, digits, '.', '_' and '-'", name)
	}
	return filepath.Abs(filepath.Join(dir, lower))
}

type kernelJSON struct {
	Argv            []string       `json:"argv"`
	DisplayName     string         `json:"display_name"`
	Language        string         `json:"language"`
	InterruptMode   string         `json:"interrupt_mode"`
	ProtocolVersion string         `json:"kernel_protocol_version"`
	Metadata        map[string]any `json:"metadata"`
}

// isForeign reports whether folder holds anything but a kernel of Lectern's. It searches the text of
// kernel.json without parsing it, so that one which an edit has broken can be replaced.
func isForeign(folder string) bool {
	text, err := os.ReadFile(filepath.Join(folder, "kernel.json"))
	if err != nil {
		return true
	}
	compact := strings.Join(strings.Fields(string(text)), "")
	return compact != "" && !strings.Contains(compact, `"implementation":"lectern"`)
}

func fillTemplate(template []byte, program string, spec Spec) ([]byte, error) {
	var file kernelJSON
	if err := json.Unmarshal(template, &file); err != nil {
		return nil, err
	}
	file.Argv = slices.Concat([]string{program}, file.Argv[1:], spec.Args)
	file.DisplayName = cmp.Or(spec.DisplayName, file.DisplayName)
	text, err := json.MarshalIndent(file, "", "  ")
	return append(text, '\n'), err
}

func copyProgram(from, to string) error {
	program, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return atomicfile.Write(to, program, 0o755)
}
