// Package notebooks holds the tour, the lectures and the sample course that ship in the binary.
package notebooks

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
)

//go:embed tour.ipynb lectures course
var files embed.FS

// CopyTo copies the files into dir, creating it if need be. It overwrites nothing, and returns
// how many files it copied and how many were there already.
func CopyTo(dir string) (copied, kept int, err error) {
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		path := filepath.Join(dir, filepath.FromSlash(name))
		if name == "course" && holdsOtherCourse(path) {
			kept++
			return fs.SkipDir
		}
		if entry.IsDir() {
			return os.MkdirAll(path, 0o777)
		}
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			kept++
			return err
		}
		data, err := files.ReadFile(name)
		if err != nil {
			return err
		}
		copied++
		return atomicfile.WriteUnsynced(path, data, 0o666)
	})
	return copied, kept, err
}

// holdsOtherCourse reports whether dir has a problem set that was not made from the sample's text
// file, such as the sample of an earlier release. Adding files would mix the two.
func holdsOtherCourse(dir string) bool {
	entries, _ := os.ReadDir(filepath.Join(dir, "source", "ps1"))
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return filepath.Ext(e.Name()) == ".ipynb" && e.Name() != "ps1.ipynb" })
}
