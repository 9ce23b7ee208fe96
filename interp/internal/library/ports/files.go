package ports

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const (
	// wholeFile is the size below which a file is read at once, so that its encoding can be told.
	// A larger one is read in blocks, as UTF-8.
	wholeFile = 16 << 20
	readBlock = 1 << 20
	// confinedQuota bounds all that a confined session writes; each file opened counts as fileCost.
	confinedQuota = 64 << 20
	fileCost      = 4096
	// workPerAccess is the work charged for asking the system about a file.
	workPerAccess = 400
)

// disk knows which file ports hold text that is not written yet.
type disk struct {
	*session.Runtime
	unflushed []*fileSink
	written   int
}

func (d *disk) flushAll() (first error) {
	for len(d.unflushed) > 0 {
		if err := d.unflushed[0].flush(); first == nil {
			first = err
		}
	}
	return first
}

func (d *disk) spend(path string, bytes int) error {
	d.written += bytes
	if d.Confined && d.written > confinedQuota {
		return fileError(d.Runtime, "write", path, fmt.Errorf("this program may write only %d MiB in all", confinedQuota>>20))
	}
	return nil
}

// fileSink appends to a file, a buffer at a time.
type fileSink struct {
	disk    *disk
	path    string
	pending []byte
}

func (f *fileSink) write(data []byte) error {
	if err := f.disk.spend(f.path, len(data)); err != nil {
		return err
	}
	if len(f.pending) == 0 {
		f.disk.unflushed = append(f.disk.unflushed, f)
	}
	f.pending = append(f.pending, data...)
	if len(f.pending) >= chunk {
		return f.flush()
	}
	return nil
}

func (f *fileSink) flush() error {
	data := f.pending
	if len(data) == 0 {
		return nil
	}
	f.pending = data[:0]
	f.disk.unflushed = slices.DeleteFunc(f.disk.unflushed, func(other *fileSink) bool { return other == f })
	return fileError(f.disk.Runtime, "write", f.path, withFile(f.disk.Runtime, f.path, os.O_WRONLY|os.O_APPEND, func(file *os.File) error {
		_, err := file.Write(data)
		return err
	}))
}

func (l *library) fileRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(open-input-file path)", "A port that reads a text file; a relative path starts from the notebook's folder.", l.onPath(l.opensInput(textual))),
		builtin.Proc("(open-binary-input-file path)", "A port that reads the bytes of a file.", l.onPath(l.opensInput(binary))),
		builtin.Proc("(open-output-file path [append?])", "A port that replaces a file's text, or adds to it, in UTF-8.", l.onPath(l.opensOutput(textual))),
		builtin.Proc("(open-binary-output-file path [append?])", "A port that replaces a file's bytes, or adds to them.", l.onPath(l.opensOutput(binary))),
		builtin.Proc("(file-exists? path)", "Whether there is a file or folder at path.", l.onPath(l.fileExists)),
		builtin.Proc("(delete-file path)", "Removes a file.", l.onPath(l.deleteFile)),
	}
}

type fileOperation func(path string, options []value.Value) (value.Value, error)

// onPath makes a primitive whose first argument is a path. It sees all that ports have written.
func (l *library) onPath(operation fileOperation) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		if !args[0].IsString() || args[0].Text().Len() > maxPath {
			return builtin.WrongType(0, "a string that names a file")
		}
		if err := l.Work(workPerAccess); err != nil {
			return builtin.Fail(err)
		}
		if err := l.disk.flushAll(); err != nil {
			return builtin.Fail(err)
		}
		return operation(l.InWorkingDir(args[0].Text().String()), args[1:])
	}
}

func (l *library) opensInput(c content) fileOperation {
	return func(path string, _ []value.Value) (value.Value, error) {
		data, err := readAt(l.Runtime, path, 0, wholeFile)
		if err != nil {
			return builtin.Fail(err)
		}
		in := &input{port: port{content: c}, meter: &l.Meter, data: data}
		if len(data) == wholeFile {
			in.more = l.blocksOf(path, wholeFile)
		} else if c == textual {
			// What does not look like text, such as a file with #\null in it, is read as it is.
			if text, err := textfile.Decode(data); err == nil {
				in.data = []byte(text)
			}
		}
		return value.NewObject(in), l.Work(len(data))
	}
}

func (l *library) blocksOf(path string, offset int64) func() ([]byte, error) {
	return func() ([]byte, error) {
		data, err := readAt(l.Runtime, path, offset, readBlock)
		if err == nil && len(data) == 0 {
			err = io.EOF
		}
		offset += int64(len(data))
		return data, err
	}
}

func (l *library) opensOutput(c content) fileOperation {
	return func(path string, options []value.Value) (value.Value, error) {
		flag := os.O_WRONLY | os.O_CREATE
		if len(options) == 0 || options[0].IsFalse() {
			flag |= os.O_TRUNC
		}
		err := l.disk.spend(path, fileCost)
		if err == nil {
			err = fileError(l.Runtime, "write", path, withFile(l.Runtime, path, flag, func(*os.File) error { return nil }))
		}
		return value.NewObject(&output{port: port{content: c}, sink: &fileSink{disk: &l.disk, path: path}}), err
	}
}

func (l *library) fileExists(path string, _ []value.Value) (value.Value, error) {
	return value.Bool(Exists(l.Runtime, path)), nil
}

func (l *library) deleteFile(path string, _ []value.Value) (value.Value, error) {
	return value.Unspecified(), fileError(l.Runtime, "delete", path, reach(l.Runtime, path, fileSystem.Remove))
}
