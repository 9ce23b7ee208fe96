package course

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// The files that tools, not students, put in a submission's folder.
const (
	TimestampFile = "timestamp.txt"
	// SecretFile is what nbgrader's exchange needs to return feedback.
	SecretFile = "submission_secret.txt"
	// ParticipantFile holds the number that Moodle gives a student within one assignment.
	ParticipantFile = "moodle_participant.txt"
)

// MaxFiles bounds the number of files that one student hands in.
const MaxFiles = 1000

// File is a file of an assignment or of a submission.
type File struct {
	// Name is relative to the folder, with forward slashes.
	Name string
	Data []byte
}

// IsNotebook reports whether the file has a notebook's extension.
func (f File) IsNotebook() bool { return strings.EqualFold(path.Ext(f.Name), ".ipynb") }

// Receipts lists the files that record the handing in, rather than the work.
func Receipts() []string { return []string{TimestampFile, SecretFile, ParticipantFile} }

// IsReceipt reports whether the file is one of the Receipts.
func (f File) IsReceipt() bool { return slices.Contains(Receipts(), strings.ToLower(f.Name)) }

// WithoutReceipts returns a new list of the files that are the student's work.
func WithoutReceipts(files []File) []File {
	return slices.DeleteFunc(slices.Clone(files), File.IsReceipt)
}

// Find returns the contents of the file with the given name.
func Find(files []File, name string) (data []byte, found bool) {
	for _, f := range files {
		if f.Name == name {
			return f.Data, true
		}
	}
	return nil, false
}

// Ignores reports whether a file or folder of this name is left out of every copy.
func (l *Layout) Ignores(name string) bool {
	if name == "__MACOSX" || name == ".DS_Store" || name == ".git" || strings.HasPrefix(name, ownPrefix) {
		return true
	}
	return matchesAny(sideFiles(), name) || matchesAny(l.Ignore, name)
}

// Includes reports whether CourseDirectory.include lets a file be copied. Notebooks and receipts always are.
func (l *Layout) Includes(name string) bool {
	f := File{Name: name}
	return f.IsNotebook() || f.IsReceipt() || matchesAny(l.Include, path.Base(name))
}

// sideFiles matches what macOS, Jupyter and editors leave beside a file: attributes, a save that
// was interrupted, locks and backups. Those of a source file may hold its solutions.
func sideFiles() []string { return []string{"._*", ".~*", ".#*", "#*#", "*~", ".*.sw[a-p]"} }

func matchesAny(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matched, _ := path.Match(pattern, name)
		return matched
	})
}

// ownPrefix starts the names of the files that Lectern keeps for itself.
const ownPrefix = ".lectern-"

// isTemporary recognises what a killed write leaves behind.
func isTemporary(name string) bool {
	return strings.HasPrefix(name, ownPrefix) && strings.HasSuffix(name, ".tmp")
}

// ReadSource reads an instructor's folder, following links.
func (l *Layout) ReadSource(dir string) ([]File, error) {
	r := folderReader{Layout: l, root: dir, trusted: true}
	err := r.read("")
	return r.files, err
}

// ReadSubmission reads a student's folder. It leaves out links, which could lead to the
// solutions, and whatever passes the size limits, and says so in notes.
func (l *Layout) ReadSubmission(dir string) (files []File, notes []string, err error) {
	r := folderReader{Layout: l, root: dir, bytesLeft: l.MaxFolderKB * 1000}
	// Below the student's own folder, a link would let them hand in the model answers.
	if info, err := os.Lstat(dir); err == nil && !info.IsDir() {
		return nil, nil, fmt.Errorf("%s is a link, not a folder", dir)
	}
	err = r.read("")
	return r.files, r.notes, err
}

// folderReader reads a tree of files. Unless it is trusted, it follows no link and obeys the size limits.
type folderReader struct {
	*Layout
	root      string
	trusted   bool
	bytesLeft int64
	files     []File
	notes     []string
}

func (r *folderReader) read(folder string) error {
	const maxDepth = 32
	if tooDeep := strings.Count(folder, "/") > maxDepth; tooDeep && r.trusted {
		return fmt.Errorf("the folders in %s are nested too deeply", r.root)
	} else if tooDeep {
		r.leaveOut(folder, "it is nested too deeply")
		return nil
	}
	entries, err := os.ReadDir(filepath.Join(r.root, folder))
	// If the size limit is reached, it is the less important files that are left out.
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return priority(b.Name()) - priority(a.Name()) })
	for _, entry := range entries {
		if err == nil && !r.Ignores(entry.Name()) {
			err = r.add(path.Join(folder, entry.Name()))
		}
	}
	return err
}

// priority orders a folder's files for reading: receipts, then notebooks, then the rest.
func priority(name string) int {
	switch f := (File{Name: name}); {
	case f.IsReceipt():
		return 2
	case f.IsNotebook():
		return 1
	}
	return 0
}

func (r *folderReader) add(name string) error {
	full, stat := filepath.Join(r.root, name), os.Lstat
	if r.trusted {
		stat = os.Stat
	}
	info, err := stat(full)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return r.read(name)
	case r.trusted && (File{Name: name}).IsNotebook() && name[0] == '.': // nbgrader passes over hidden notebooks too.
	case !r.Includes(name):
	case !info.Mode().IsRegular():
		r.leaveOut(name, "it is a link or a device")
	case !r.trusted && (info.Size() > r.MaxFileKB*1000 || info.Size() > r.bytesLeft):
		r.leaveOut(name, "it passes the size limit")
	case !r.trusted && len(r.files) >= MaxFiles:
		r.leaveOut(name, "there are too many files")
	default:
		data, err := textfile.ReadBytes(full, info.Size())
		r.files = append(r.files, File{name, data})
		r.bytesLeft -= info.Size()
		return err
	}
	return nil
}

func (r *folderReader) leaveOut(name, why string) {
	const maxNotes = 10
	if len(r.notes) < maxNotes {
		r.notes = append(r.notes, fmt.Sprintf("%s was left out: %s", name, why))
	}
}

// WriteFiles puts files in dir in the order given, each whole or not at all. They are files that
// can be made again, so it does not wait for the disk, and replaces read-only ones.
func (l *Layout) WriteFiles(dir string, files []File) error {
	made := map[string]bool{}
	for _, f := range files {
		full := filepath.Join(dir, filepath.FromSlash(f.Name))
		if parent := filepath.Dir(full); !made[parent] {
			if err := l.MakeDir(parent); err != nil {
				return err
			}
			made[parent] = true
			removeTemporaries(parent)
		}
		if info, err := os.Lstat(full); err == nil && (!info.Mode().IsRegular() || info.Mode()&0o200 == 0) {
			if !info.Mode().IsRegular() || os.Chmod(full, 0o644) != nil {
				_ = os.Remove(full) // If this fails, so does the write, with a better message.
			}
		}
		if err := atomicfile.WriteUnsynced(full, f.Data, 0o666); err != nil {
			return err
		}
		if l.GroupShared {
			_ = os.Chmod(full, 0o664) // Some file systems have no modes to set.
		}
	}
	return nil
}

// ReplaceDir makes dir hold just the given files, all at once. If it existed, it is moved to a
// hidden name beside it, which is returned.
func (l *Layout) ReplaceDir(dir string, files []File) (kept string, err error) {
	parent, name := filepath.Split(dir)
	temporary := filepath.Join(parent, ownPrefix+name+".tmp")
	defer func() { _ = os.RemoveAll(temporary) }()
	err = cmp.Or(os.RemoveAll(temporary), l.MakeDir(temporary), l.WriteFiles(temporary, files))
	if err != nil {
		return "", err
	}
	exists := func(path string) bool {
		_, err := os.Lstat(path)
		return err == nil
	}
	if exists(dir) {
		for n := 1; kept == "" || exists(kept); n++ {
			kept = filepath.Join(parent, fmt.Sprintf(".%s-replaced-%d", name, n))
		}
		err = os.Rename(dir, kept)
		if err != nil {
			return "", err
		}
	}
	return kept, os.Rename(temporary, dir)
}

func removeTemporaries(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if isTemporary(entry.Name()) {
			_ = os.RemoveAll(filepath.Join(dir, entry.Name())) // One that stays does no harm.
		}
	}
}

// Strays lists what lies in dir besides the given files and the folders that lead to them.
func Strays(dir string, files []File) []string {
	expected := map[string]bool{".": true}
	for _, f := range files {
		expected[f.Name] = false
		for name := path.Dir(f.Name); name != "."; name = path.Dir(name) {
			expected[name] = true
		}
	}
	var strays []string
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return nil // What cannot be listed cannot be tidied either.
		}
		if isDir, ok := expected[name]; ok && isDir == entry.IsDir() {
			return nil
		}
		strays = append(strays, filepath.Join(dir, filepath.FromSlash(name)))
		if entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
	return strays
}
