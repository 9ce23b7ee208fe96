package site

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/lectern-scheme/lectern/internal/wasm"
)

// liteVersion is the JupyterLite that web/lite is written for: it replaces two of its methods. The
// site extra in pyproject.toml pins the same one.
const liteVersion = "0.8.7"

// Parts says where the pieces of a site are that the program does not carry.
type Parts struct {
	// App is the archive of JupyterLite's app, from the package jupyterlite-core.
	App string
	// Widgets is the folder of the extension in the package jupyterlab_widgets.
	Widgets string
	// WidgetsLicence is the file of that package's licence, which its extension lacks. It may be empty.
	WidgetsLicence string
	// Kernel is the folder that wasm.Build wrote.
	Kernel string
}

const installAdvice = `install Lectern with its site extra, as in: pip install ".[site]"`

// askPython prints the folders of packages, and then those that packages put their data in. It first
// drops the working folder from the path, since that may be full of students' files.
const askPython = `
import sys
sys.path = [folder for folder in sys.path if folder]
import json, site, sysconfig
print(json.dumps([sys.path, [sysconfig.get_path("data"), site.getuserbase()]]))`

// FindParts looks in the Python environment that the program is installed in, and then in that on PATH.
// A kernel in a folder named browser beside the program comes first, which is where make puts it.
func FindParts() (Parts, error) {
	program, err := os.Executable()
	if err != nil {
		return Parts{}, err
	}
	beside := filepath.Dir(realPath(program))
	packages, prefixes := []string{}, []string{filepath.Dir(beside)}
	for _, python := range []string{filepath.Join(beside, "python"), filepath.Join(beside, "python3"), "python3", "python"} {
		var folders [2][]string
		if answer, err := exec.Command(python, "-c", askPython).Output(); err == nil && json.Unmarshal(answer, &folders) == nil {
			packages = append(packages, folders[0]...)
			prefixes = append(prefixes, folders[1]...)
		}
	}
	kernel := findIn([]string{beside}, "browser/"+wasm.KernelFile)
	if kernel == "" {
		kernel = findIn(prefixes, "share/lectern/browser/"+wasm.KernelFile)
	}
	parts := Parts{
		App:            findIn(packages, "jupyterlite_core/jupyterlite-app-"+liteVersion+".tgz"),
		Widgets:        findIn(prefixes, "share/jupyter/labextensions/"+widgetsExtension),
		WidgetsLicence: findLicence(packages, "jupyterlab_widgets"),
		Kernel:         filepath.Dir(kernel),
	}
	switch {
	case parts.App == "":
		return parts, fmt.Errorf("a site needs the Python package jupyterlite-core %s: %s", liteVersion, installAdvice)
	case parts.Widgets == "":
		return parts, errors.New("a site needs the Python package jupyterlab_widgets: " + installAdvice)
	case kernel == "":
		return parts, errors.New("this program came without the kernel for the browser: " + installAdvice +
			"; or, in a clone, run: make browser")
	}
	return parts, nil
}

// findIn gives the path of name in the first folder that has it, or "".
func findIn(folders []string, name string) string {
	for _, folder := range folders {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

// findLicence gives the path of a Python package's licence in the first folder that has it, or "".
func findLicence(folders []string, name string) string {
	for _, folder := range folders {
		records, _ := fs.Glob(os.DirFS(folder), name+"-*.dist-info") // Only a bad pattern could fail.
		for _, record := range records {
			// Older wheels have no folder named licenses.
			places := []string{filepath.Join(folder, record, "licenses"), filepath.Join(folder, record)}
			if path := findIn(places, "LICENSE"); path != "" {
				return path
			}
		}
	}
	return ""
}
