package kernelspec

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/web/editor"
)

// InstallEditor writes the JupyterLab extension for editing Scheme beside dir, one of Jupyter's
// kernel folders, and returns its path. It replaces an earlier version.
func InstallEditor(dir string) (string, error) {
	folder, err := editorFolder(dir)
	if err != nil {
		return "", err
	}
	// File by file, so that a Jupyter that is running never finds one missing.
	files := editor.Files()
	return folder, fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		path := filepath.Join(folder, filepath.FromSlash(name))
		if entry.IsDir() {
			return os.MkdirAll(path, 0o755)
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		return atomicfile.Write(path, data, 0o644)
	})
}

// UninstallEditor removes what InstallEditor wrote, unless dir still holds one of Lectern's
// kernels. It returns the path that it removed, or "".
func UninstallEditor(dir string) (string, error) {
	kernels, _ := os.ReadDir(dir) // No folder means no kernels.
	for _, kernel := range kernels {
		if !isForeign(filepath.Join(dir, kernel.Name())) {
			return "", nil
		}
	}
	folder, err := editorFolder(dir)
	if err != nil {
		return "", err
	}
	if _, err := os.Lstat(folder); os.IsNotExist(err) {
		return "", nil
	}
	return folder, os.RemoveAll(folder)
}

func editorFolder(dir string) (string, error) {
	return filepath.Abs(filepath.Join(dir, "..", "labextensions", editor.Name))
}
