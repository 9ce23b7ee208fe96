package course

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"reflect"

	"go.yaml.in/yaml/v3"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// AutotestsFile tells nbgrader how to turn an AUTOTEST line into checks.
const AutotestsFile = "autotests.yml"

// Autotests is the AutotestsFile with which nbgrader writes the checks that Lectern writes.
//
//go:embed autotests.yml
var Autotests string

// CheckAutotests returns a warning if nbgrader would expand the AUTOTEST lines of an assignment's
// notebook for the given kernel otherwise than Lectern does, or else "". The file's templates are
// in Jinja, which needs Python.
func (c *Course) CheckAutotests(assignment, kernel string) string {
	for _, dir := range []string{c.Layout.Dir(c.Layout.Source, ".", assignment), c.Layout.Root} {
		path := filepath.Join(dir, AutotestsFile)
		text, err := textfile.Read(path, maxConfigBytes)
		if err != nil {
			continue
		}
		var stock, theirs map[string]any
		if yaml.Unmarshal([]byte(Autotests), &stock) == nil && yaml.Unmarshal([]byte(text), &theirs) == nil &&
			(theirs[kernel] == nil || reflect.DeepEqual(theirs[kernel], stock["lectern"])) {
			return ""
		}
		return fmt.Sprintf("%s has templates of its own, which only nbgrader can follow and Lectern ignores: "+
			"it turns each %s line into plain check-expect tests", path, c.Release.Autotest)
	}
	return ""
}
