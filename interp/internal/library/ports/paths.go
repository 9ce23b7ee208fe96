package ports

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// ReadSource returns the decoded text of a program file, which may be as large as a cell.
// The error is a *value.Condition that names the file.
func ReadSource(rt *session.Runtime, path string) (string, error) {
	data, err := ReadFile(rt, path, rt.Limits.CellBytes)
	if err != nil {
		return "", err
	}
	text, err := textfile.Decode(data)
	return text, fileError(rt, "read", path, err)
}

// ReadFile returns the bytes of a file of at most limit bytes, if the session may read it.
// The error is a *value.Condition that names the file.
func ReadFile(rt *session.Runtime, path string, limit int) ([]byte, error) {
	data, err := readAt(rt, path, 0, limit+1)
	if err == nil && len(data) > limit {
		return nil, fileError(rt, "read", path, fmt.Errorf("it is larger than the limit of %d bytes", limit))
	}
	return data, err
}

// Exists reports whether the session can see a file or folder at path.
func Exists(rt *session.Runtime, path string) bool {
	return reach(rt, path, func(files fileSystem, name string) error {
		_, err := files.Stat(name)
		return err
	}) == nil
}

// IsFixed reports whether path is a file that a confined session cannot change.
func IsFixed(rt *session.Runtime, path string) (fixed bool) {
	return rt.Confined && reach(rt, path, func(files fileSystem, name string) error {
		folder, ok := files.(confined)
		fixed = ok && folder.isReadOnly(name)
		return nil
	}) == nil && fixed
}

// fileSystem is confined, or everything.
type fileSystem interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Stat(name string) (fs.FileInfo, error)
	Remove(name string) error
}

type everything struct{}

func (everything) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}
func (everything) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }
func (everything) Remove(name string) error              { return os.Remove(name) }

// maxPath is more than any system allows, and keeps messages short.
const maxPath = 4096

// reach calls use with the files that the session may touch, and the name of path among them.
// All access goes through here.
func reach(rt *session.Runtime, path string, use func(files fileSystem, name string) error) error {
	if path == "" || len(path) > maxPath {
		return errors.New("that is not a file's name")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(rt.Dir, path)
	}
	if !rt.Confined {
		return use(everything{}, path)
	}
	name, err := filepath.Rel(rt.Dir, path)
	if err != nil || !filepath.IsLocal(name) {
		return errors.New("this program may use only the files in its own folder")
	}
	root, err := os.OpenRoot(rt.Dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	return use(confined{root}, name)
}

// confined is a folder whose read-only files stay as they are. The system would let their owner
// delete them, and root write to them.
type confined struct{ *os.Root }

func (c confined) isReadOnly(name string) bool {
	info, err := c.Stat(name)
	return err == nil && info.Mode().Perm()&0o200 == 0
}

func (c confined) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	if flag != os.O_RDONLY && c.isReadOnly(name) {
		return nil, fs.ErrPermission
	}
	return c.Root.OpenFile(name, flag, perm)
}

func (c confined) Remove(name string) error {
	if c.isReadOnly(name) {
		return fs.ErrPermission
	}
	return c.Root.Remove(name)
}

// withFile opens an ordinary file for the time of one call. Ports hold no descriptor between calls,
// so a program that never closes them cannot use up those of the process.
func withFile(rt *session.Runtime, path string, flag int, use func(*os.File) error) error {
	return reach(rt, path, func(files fileSystem, name string) error {
		// A pipe or a device could block where no interrupt reaches.
		if info, err := files.Stat(name); err == nil && info.IsDir() {
			return errors.New("it is a folder")
		} else if err == nil && !info.Mode().IsRegular() && name != os.DevNull {
			return errors.New("it is not an ordinary file")
		}
		file, err := files.OpenFile(name, flag, 0o666)
		if err != nil {
			return err
		}
		err = use(file)
		if closing := file.Close(); err == nil {
			err = closing
		}
		return err
	})
}

// readAt returns up to limit bytes of a file, from offset on.
func readAt(rt *session.Runtime, path string, offset int64, limit int) (data []byte, err error) {
	err = withFile(rt, path, os.O_RDONLY, func(file *os.File) (err error) {
		data, err = io.ReadAll(io.NewSectionReader(file, offset, int64(limit)))
		return err
	})
	return data, fileError(rt, "read", path, err)
}

// fileError turns a failure, if there is one, into a condition that satisfies file-error?.
func fileError(rt *session.Runtime, verb, path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	reason := err.Error()
	if _, fromSystem := errors.AsType[syscall.Errno](err); fromSystem && runtime.GOOS == "js" {
		reason = strings.ToLower(reason) // Only there does Go write these with a capital.
	}
	condition := &value.Condition{Kind: value.FileError, Message: fmt.Sprintf("cannot %s %.200q: %s", verb, path, reason)}
	if errors.Is(err, fs.ErrNotExist) && !filepath.IsAbs(path) && !rt.Confined {
		condition.Hint = "Relative paths start from " + rt.Dir + "."
	}
	return condition
}
