// Package lite holds the JupyterLite extension that runs Lectern's kernel in a web worker, and keeps
// a student's work in the browser. internal/site adds the compiled kernel to its static folder.
package lite

import (
	"embed"
	"io/fs"
)

// Name is that of the extension, and of its folder in a site.
const Name = "lectern-lite"

//go:embed extension/package.json extension/static/*.js extension/static/*.css extension/static/*.svg
var files embed.FS

// Files returns the extension's folder.
func Files() fs.FS {
	folder, _ := fs.Sub(files, "extension") // Only an invalid name could fail.
	return folder
}
