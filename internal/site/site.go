// Package site builds a static site that runs a folder's notebooks in the reader's browser. The site is
// JupyterLite's app, with Lectern's kernel and the folder's files added. Building one runs none of
// JupyterLite's own code.
package site

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/release"
	"github.com/lectern-scheme/lectern/interp"
)

// The memory limit of a kernel in the browser. WebAssembly has 4 GiB of addresses, and the heap needs
// room beyond its limit; a tablet ends a tab long before that.
const (
	defaultMemory = 512 << 20
	maxMemory     = 2 << 30
)

// Options says what to publish, and where.
type Options struct {
	// Dir holds the notebooks, and Out is where the site goes.
	Dir, Out string
	// Start is the file that a first visit opens, by its path in the site. Empty picks one.
	Start string
	// Session configures the kernels. Its Dir is ignored.
	Session interp.Options
}

// Report says what was built.
type Report struct {
	Files, Notebooks int
	Start            string
	// Notes say what was left out, and why.
	Notes []string
}

// Build writes a site, or replaces one that it wrote before. If it fails, Out is left as it was.
func Build(options Options, findParts func() (Parts, error)) (Report, error) {
	session := options.Session
	session.Limits.Memory = cmp.Or(session.Limits.Memory, defaultMemory)
	if session.Limits.Memory > maxMemory {
		return Report{}, errors.New("in a browser the memory limit can be at most 2GiB")
	}
	if _, err := interp.New(session); err != nil {
		return Report{}, err
	}
	if err := checkOutput(options.Out, options.Dir); err != nil {
		return Report{}, err
	}
	files, notes, err := gather(options.Dir, options.Out)
	if err != nil {
		return Report{}, err
	}
	report := Report{Files: len(files), Notes: notes}
	for _, f := range files {
		if f.isNotebook() {
			report.Notebooks++
		}
	}
	report.Start, err = startingFile(files, options.Start)
	if err != nil {
		return Report{}, err
	}
	parts, err := findParts()
	if err != nil {
		return Report{}, err
	}
	return report, replaceOutput(options.Out, func(out *folder) error {
		if err := writeApp(out, parts, settings{Options: session, Start: report.Start}); err != nil {
			return err
		}
		if err := writeContents(out, files); err != nil {
			return err
		}
		return out.writeJSON(manifestFile, manifest{Version: manifestVersion, Lectern: release.Version})
	})
}

// startingFile checks the file that was asked for. Failing that it picks a notebook with a name for
// the purpose, or else the first one nearest the top.
func startingFile(files []file, asked string) (string, error) {
	if asked != "" {
		asked = path.Clean(strings.ReplaceAll(asked, `\`, "/"))
		if !slices.ContainsFunc(files, func(f file) bool { return f.path == asked }) {
			return "", fmt.Errorf("the site would have no file %s to start with; its first is %s", asked, files[0].path)
		}
		return asked, nil
	}
	notebooks := slices.DeleteFunc(slices.Clone(files), func(f file) bool { return !f.isNotebook() })
	if len(notebooks) == 0 {
		return "", nil
	}
	rank := func(f file) int {
		if slices.Contains([]string{"index.ipynb", "tour.ipynb", "readme.ipynb"}, strings.ToLower(f.path)) {
			return -1
		}
		return strings.Count(f.path, "/")
	}
	return slices.MinFunc(notebooks, func(a, b file) int { return rank(a) - rank(b) }).path, nil
}
