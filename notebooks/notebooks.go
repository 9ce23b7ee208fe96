// Package notebooks holds the tour, the lectures and the sample course that ship in the binary.
package notebooks

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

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
