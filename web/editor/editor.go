// Package editor holds the JupyterLab extension that indents Scheme and underlines errors. Its folder
// is ready to be served as it is.
package editor

import (
	"embed"
	"io/fs"
)

// Name is that of the extension, and of its folder among Jupyter's extensions.
const Name = "lectern-editor"

//go:embed extension/package.json extension/static/*.js
var files embed.FS

// Files returns the extension's folder.
func Files() fs.FS {
	folder, _ := fs.Sub(files, "extension") // Only an invalid name could fail.
	return folder
}
