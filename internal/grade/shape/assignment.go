package shape

import (
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/master"
)

// ForAssignment returns a Reader that knows the names in an assignment's stubs, tests and support files.
func ForAssignment(a *master.Assignment) (*Reader, error) {
	var given []string
	for _, n := range a.Notebooks {
		for _, cell := range n.Cells {
			if cell.Original.Type == ipynb.Code {
				given = append(given, cell.Full)
			}
		}
	}
	for _, f := range a.Support {
		if text, err := textfile.Decode(f.Data); err == nil && IsScheme(f.Name) {
			given = append(given, text)
		}
	}
	return NewReader(a.Notebooks[0].Running.Dialect, given)
}

// IsScheme reports whether a file's name says that it holds Scheme code.
func IsScheme(name string) bool {
	return slices.Contains([]string{".scm", ".rkt", ".ss", ".sld", ".sls"}, strings.ToLower(path.Ext(name)))
}
