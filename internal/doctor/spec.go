package doctor

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/kernelspec"
)

// installed is a kernelspec on the disk.
type installed struct {
	name, folder string
	text         []byte
	unreadable   error
	// ours is set if it looks like Lectern's. That is a guess, since the file may be the very thing that is broken.
	ours bool
}

// findKernels lists every kernelspec in the order in which Jupyter would prefer them.
func findKernels(dirs []string) (kernels []installed) {
	for _, dir := range unique(dirs) {
		entries, _ := os.ReadDir(dir) // Most of the folders do not exist.
		for _, entry := range entries {
			k := installed{name: strings.ToLower(entry.Name()), folder: filepath.Join(dir, entry.Name())}
			k.text, k.unreadable = os.ReadFile(filepath.Join(k.folder, "kernel.json"))
			if k.unreadable != nil && !errors.Is(k.unreadable, fs.ErrPermission) {
				continue
			}
			marked := strings.Contains(string(k.text), `"lectern"`)
			k.ours = marked || (k.name == kernelspec.DefaultName && !json.Valid(k.text))
			kernels = append(kernels, k)
		}
	}
	return kernels
}

// reinstallAdvice is the advice to write a kernelspec afresh, in the place where it is.
func (k installed) reinstallAdvice() string {
	command := "lectern install"
	dir := filepath.Dir(k.folder)
	if user, _ := kernelspec.UserDir(); dir != user {
		prefix := filepath.Join(dir, "..", "..", "..")
		if kernelspec.PrefixDir(prefix) != dir {
			return "Delete " + k.folder + ", then run: lectern install"
		}
		command += ` --prefix "` + prefix + `"`
	}
	if k.name != kernelspec.DefaultName {
		command += " --name " + k.name
	}
	return "To register it afresh, run: " + command
}

// checkSpec reports whether a kernelspec names a program that runs.
func (e *examination) checkSpec(k installed) bool {
	var spec struct {
		Argv []string `json:"argv"`
	}
	file := filepath.Join(k.folder, "kernel.json")
	if k.unreadable != nil {
		e.problem("Make it readable for everyone who uses it.", "you may not read %s", file)
		return false
	}
	if json.Unmarshal(k.text, &spec) != nil {
		e.problem(k.reinstallAdvice(), "%s is not a valid kernel description", file)
		return false
	}
	if !slices.ContainsFunc(spec.Argv, func(arg string) bool { return strings.Contains(arg, "{connection_file}") }) {
		e.problem(k.reinstallAdvice(), "the argv in %s does not pass {connection_file}", file)
		return false
	}
	program := strings.ReplaceAll(spec.Argv[0], "{resource_dir}", k.folder)
	if _, err := exec.LookPath(program); err != nil {
		why := "is not there: it was moved or deleted"
		if errors.Is(err, fs.ErrPermission) {
			why = "you may not run"
		}
		e.problem(k.reinstallAdvice(), "the kernel %s starts %s, which %s", k.name, program, why)
		return false
	}
	e.report("ok", "", "the kernel %s is registered in %s", k.name, k.folder)
	if len(spec.Argv) < 2 || spec.Argv[1] != "kernel" { // Someone has put a wrapper in front.
		return true
	}
	said, err := e.run("", program, "version")
	if err != nil {
		e.problem(k.reinstallAdvice(), "the kernel %s starts %s, which does not run here: %v", k.name, program, err)
		return false
	}
	if !slices.Contains(strings.Fields(said), e.setup.Version) {
		e.report("note", k.reinstallAdvice(), "it starts %s, which is %s", program, strings.TrimSpace(said))
	}
	return true
}
