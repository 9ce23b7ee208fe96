package mit

import (
	"path/filepath"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// pathnameRows takes pathnames to be strings.
func pathnameRows(rt *session.Runtime) []builtin.Row {
	// An interrupted cell does not run its dynamic-wind exits, so each cell starts in the folder that cd last chose.
	cdFolder := ""
	rt.BeforeCell = append(rt.BeforeCell, func() { rt.WorkingDir = cdFolder })
	absolute := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(rt.Dir, path)
	}
	return []builtin.Row{
		ofPath("(directory-namestring path)", "The part of path up to and including its last slash.", func(path string) string {
			dir, _ := filepath.Split(path)
			return dir
		}),
		ofPath("(file-namestring path)", "The part of path after its last slash.", func(path string) string {
			_, file := filepath.Split(path)
			return file
		}),
		ofPath("(%absolute path)", "", absolute),
		ofPath("(%in-working-directory path)", "", func(path string) string { return absolute(rt.InWorkingDir(path)) }),
		builtin.Proc("(%keep-working-directory! path)", "", func(args []value.Value) (value.Value, error) {
			if rt.Confined {
				// A graded program could otherwise choose which files the tests load.
				return builtin.Errorf(value.FileError, "cd: this program must stay in its own folder")
			}
			cdFolder = args[0].Text().String()
			return args[0], nil
		}),
		ofPath("(%swap-working-directory! path)", "", func(path string) string {
			path, rt.WorkingDir = rt.WorkingDir, path
			return path
		}),
	}
}

func ofPath(signature, help string, f func(path string) string) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		a := builtin.Check(args)
		path := a.String(0)
		if a.Err != nil {
			return builtin.Fail(a.Err)
		}
		return value.Text(f(path)), nil
	})
}
