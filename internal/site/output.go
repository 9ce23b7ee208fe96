package site

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// manifestFile marks a folder as a site that may be replaced.
const (
	manifestFile    = "lectern-site.json"
	manifestVersion = 1
)

type manifest struct {
	Version int    `json:"version"`
	Lectern string `json:"lectern"`
}

func isSite(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, manifestFile))
	return err == nil
}

// checkOutput refuses an output folder in which anything of the user's could be lost. A fresh clone of
// a repository for pages is fine: it has hidden files, and perhaps a CNAME, a README or a licence.
func checkOutput(out, dir string) error {
	if within(realPath(dir), realPath(out)) {
		return fmt.Errorf("the site cannot go in %s, which holds the files to publish; name a folder of its own", out)
	}
	entries, err := os.ReadDir(out)
	if errors.Is(err, fs.ErrNotExist) || isSite(out) {
		return nil
	}
	for _, entry := range entries {
		stem, _, _ := strings.Cut(entry.Name(), ".")
		if stem != "" && stem != "CNAME" && stem != "README" && stem != "LICENSE" {
			return fmt.Errorf("%s holds %s, and is not a site that Lectern built; name a new or empty folder", out, entry.Name())
		}
	}
	return err
}

// realPath makes a path absolute, with the links resolved in as much of it as exists.
func realPath(path string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		return resolved
	}
	if parent := filepath.Dir(absolute); parent != absolute {
		return filepath.Join(realPath(parent), filepath.Base(absolute))
	}
	return absolute
}

// within reports whether path is dir, or lies under it.
func within(path, dir string) bool {
	relative, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(relative)
}

// replaceOutput has a whole site written aside, and then moves it in. What out holds under other
// names, such as .git, stays.
func replaceOutput(out string, write func(*folder) error) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(out, ".building-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if err := write(&folder{scratch}); err != nil {
		return err
	}
	entries, err := os.ReadDir(scratch)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		target := filepath.Join(out, entry.Name())
		if err := os.RemoveAll(target); err != nil {
			return err
		}
		if err := os.Rename(filepath.Join(scratch, entry.Name()), target); err != nil {
			return err
		}
	}
	return nil
}

// folder is a site that is being written. Its methods take paths with slashes.
type folder struct{ root string }

func (f *folder) write(name string, data []byte) error {
	local, err := filepath.Localize(name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	target := filepath.Join(f.root, local)
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	return os.WriteFile(target, data, 0o666)
}

func (f *folder) writeJSON(name string, value any) error {
	data, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		return err
	}
	return f.write(name, append(data, '\n'))
}

// copyIn copies all of files to the folder dir.
func (f *folder) copyIn(dir string, files fs.FS) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(name, ".map") {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		return f.write(dir+"/"+name, data)
	})
}
