package site

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// maxFileBytes is also the most that GitHub accepts.
const maxFileBytes = 100 << 20

// file is one of the user's files. What is published is what was checked, so it is read only once.
type file struct {
	// path is its place in the site, with slashes.
	path     string
	data     []byte
	modified time.Time
	notebook *ipynb.Notebook
}

func (f file) isNotebook() bool { return f.notebook != nil }

// gatherer walks the folder to publish.
type gatherer struct {
	out     string
	courses courses
	files   []file
	notes   []string
	// refusals holds a line for each file that must not, or cannot, be published.
	refusals []string
	// entered holds the real paths of the folders that the walk is inside.
	entered []string
}

// gather reads what is to be published of dir, and says what it left out. It fails if any of that is secret.
func gather(dir, out string) (files []file, notes []string, err error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, nil, fmt.Errorf("there is no folder %s", dir)
	}
	g := &gatherer{out: realPath(out), courses: courses{}}
	if err := g.addFolder(dir, "."); err != nil {
		return nil, nil, err
	}
	switch {
	case len(g.refusals) > 0:
		return nil, nil, errors.New("nothing was published, because of these files:\n  " + strings.Join(g.refusals, "\n  "))
	case len(g.files) == 0:
		return nil, nil, errors.New(strings.Join(append([]string{dir + " has nothing to publish"}, g.notes...), "\n  "))
	}
	return g.files, g.notes, nil
}

func (g *gatherer) note(format string, args ...any) {
	g.notes = append(g.notes, course.Printable(fmt.Sprintf(format, args...)))
}

// addFolder publishes the folder dir at the path at.
func (g *gatherer) addFolder(dir, at string) error {
	real := realPath(dir)
	if real == g.out || isSite(dir) {
		return nil
	}
	if slices.Contains(g.entered, real) {
		g.note("%s was left out: it is a link to a folder that holds it.", dir)
		return nil
	}
	g.entered = append(g.entered, real)
	defer func() { g.entered = g.entered[:len(g.entered)-1] }()

	c, err := g.courses.at(real)
	if err != nil {
		return err
	}
	if c != nil {
		return g.addRelease(c, dir, at)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__pycache__" {
			continue
		}
		if err := g.add(filepath.Join(dir, entry.Name()), path.Join(at, entry.Name())); err != nil {
			return err
		}
	}
	return nil
}

// addRelease publishes the released assignments of the course in dir, each in a folder of its name.
func (g *gatherer) addRelease(c *course.Course, dir, at string) error {
	released := releaseFolders(c)
	if len(released) == 0 {
		g.note(`%s is a course with nothing released; "lectern assign" releases an assignment.`, dir)
		return nil
	}
	g.note("%s is a course, so only its released files are published.", dir)
	for _, r := range released {
		if err := g.addFolder(r.dir, path.Join(at, r.name)); err != nil {
			return err
		}
	}
	return nil
}

// add publishes a file or a folder, and follows a link.
func (g *gatherer) add(name, at string) error {
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		g.note("%s was left out: it is a link to nothing.", name)
		return nil
	case err != nil:
		return err
	case info.IsDir():
		return g.addFolder(name, at)
	case !info.Mode().IsRegular():
		g.note("%s was left out: it is not an ordinary file.", name)
		return nil
	}
	f := file{path: at, modified: info.ModTime()}
	if err := g.read(name, &f); err != nil {
		g.refusals = append(g.refusals, course.Printable(name+": "+err.Error()))
		return nil
	}
	g.files = append(g.files, f)
	return nil
}

// read fills a file in, or says why it is refused.
func (g *gatherer) read(name string, f *file) (err error) {
	if i := strings.IndexAny(f.path, `#?%:\`); i >= 0 {
		return fmt.Errorf("JupyterLite cannot open a path with %c in it; rename it", f.path[i])
	}
	real := realPath(name)
	around, err := g.courses.around(real)
	if err != nil {
		return err
	}
	if err := checkPlace(real, around); err != nil {
		return err
	}
	f.data, err = textfile.ReadBytes(name, maxFileBytes)
	if err != nil {
		return err
	}
	f.notebook, err = newInspector(around).check(f.path, f.data)
	return err
}
