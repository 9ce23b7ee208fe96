package textsource

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
)

var (
	//go:embed starter/assignment.scm
	starterAssignment string
	//go:embed starter/nbgrader_config.py
	starterConfig string
	//go:embed starter/gitignore
	starterGitignore string
)

// Start writes a first version of an assignment, which already assigns and grades. In a folder that
// is not yet a course it also writes the course's settings. It returns the files that it wrote, the
// assignment last, and overwrites nothing.
func Start(c *course.Course, name string) (written []string, err error) {
	isOdd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_.", r)
	}
	if !filepath.IsLocal(name) || strings.ContainsFunc(name, isOdd) || strings.ContainsAny(name[:1], ".-") {
		return nil, fmt.Errorf("%q cannot name an assignment: use letters, digits, - and _, as in ps1", name)
	}
	layout := &c.Layout
	text := layout.TextFile(name)
	for _, path := range []string{text, layout.Dir(layout.Source, ".", name)} {
		if exists(path) {
			return nil, fmt.Errorf("%s is there already", path)
		}
	}
	var files []course.File
	if !course.HoldsCourse(layout.Root) {
		files = []course.File{
			{Name: layout.Path("nbgrader_config.py"), Data: []byte(starterConfig)},
			{Name: layout.Path(course.AutotestsFile), Data: []byte(course.Autotests)},
			{Name: layout.Path(".gitignore"), Data: []byte(starterGitignore)},
		}
	}
	stock, own := course.Defaults().Release, c.Release
	assignment := strings.NewReplacer("{{name}}", name,
		stock.Solution.Begin, own.Solution.Begin, stock.Solution.End, own.Solution.End,
		stock.HiddenTests.Begin, own.HiddenTests.Begin, stock.HiddenTests.End, own.HiddenTests.End).Replace(starterAssignment)
	for _, f := range append(files, course.File{Name: text, Data: []byte(assignment)}) {
		if exists(f.Name) {
			continue
		}
		if err := layout.MakeDir(filepath.Dir(f.Name)); err != nil {
			return written, err
		}
		if err := atomicfile.Write(f.Name, f.Data, 0o666); err != nil {
			return written, err
		}
		written = append(written, f.Name)
	}
	return written, nil
}
