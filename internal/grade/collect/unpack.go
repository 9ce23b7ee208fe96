package collect

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// entryName returns an entry's name in UTF-8, with forward slashes.
func entryName(f *zip.File) string {
	name := f.Name
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // Every byte has a meaning there.
	}
	return strings.ReplaceAll(name, `\`, "/")
}

// isSafe reports whether a name stays inside the folder that it is put in, on any system.
func isSafe(name string) bool {
	const maxPart, maxName, maxDepth = 255, 1000, 16
	parts := strings.Split(name, "/")
	isBadPart := func(part string) bool { return part == ".." || part == "" || len(part) > maxPart }
	if len(name) > maxName || len(parts) > maxDepth || slices.ContainsFunc(parts, isBadPart) {
		return false
	}
	return filepath.IsLocal(windowsName(name)) && !strings.ContainsFunc(name, unicode.IsControl)
}

// isIgnored reports whether an entry is a folder, or something that no copy includes.
func isIgnored(layout *course.Layout, name string) bool {
	return strings.HasSuffix(name, "/") || slices.ContainsFunc(strings.Split(name, "/"), layout.Ignores)
}

// unpacked is a file of a student's.
type unpacked struct {
	course.File
	origin
}

// origin says which upload a file came in.
type origin struct {
	// serial is Canvas's id for the upload, which grows with time. Moodle has none.
	serial  string
	fromZip bool
}

// unpacker gathers one student's files, within the limits.
type unpacker struct {
	layout *course.Layout
	// bytesLeft is what is left for this student, and sharedBytesLeft what is left for the whole download.
	bytesLeft       int64
	sharedBytesLeft *int64
	files           []unpacked
	notes           []string
}

// add reads an entry. A zip that a student handed in is opened too, but not one inside that.
func (u *unpacker) add(f *zip.File, name string, from origin) {
	data, err := u.read(f, name)
	if err != nil {
		const maxNotes = 10
		if len(u.notes) < maxNotes {
			u.notes = append(u.notes, fmt.Sprintf("%.200s was left out: %v", name, err))
		}
		return
	}
	if !from.fromZip && strings.EqualFold(path.Ext(name), ".zip") {
		if inner, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil {
			u.addAll(inner, origin{from.serial, true})
			return
		}
	}
	u.files = append(u.files, unpacked{course.File{Name: path.Clean(name), Data: data}, from})
}

// addAll adds the files of a student's own zip. If they are all in one folder, its name is dropped.
func (u *unpacker) addAll(archive *zip.Reader, from origin) {
	entries := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool { return isIgnored(u.layout, entryName(f)) })
	if len(entries) == 0 {
		return
	}
	top, _, _ := strings.Cut(entryName(entries[0]), "/")
	top += "/"
	isOutside := func(f *zip.File) bool { return !strings.HasPrefix(entryName(f), top) }
	if !isSafe(top+"x") || slices.ContainsFunc(entries, isOutside) {
		top = ""
	}
	for _, f := range entries {
		u.add(f, strings.TrimPrefix(entryName(f), top), from)
	}
}

func (u *unpacker) read(f *zip.File, name string) ([]byte, error) {
	const encrypted = 1
	top, _, _ := strings.Cut(path.Clean(name), "/")
	switch size := f.UncompressedSize64; {
	case !isSafe(name):
		return nil, errors.New("its name is not safe")
	case !f.Mode().IsRegular():
		return nil, errors.New("it is a link or a device")
	case (course.File{Name: top}).IsReceipt():
		return nil, errors.New("that name is kept for the course's own records")
	case f.Flags&encrypted != 0:
		return nil, errors.New("it is encrypted")
	case size > uint64(min(u.layout.MaxFileKB*1000, u.bytesLeft, *u.sharedBytesLeft)):
		return nil, errors.New("it passes the size limit")
	case len(u.files) >= course.MaxFiles:
		return nil, errors.New("there are too many files")
	case indexOfClash(u.files, path.Clean(name)) >= 0:
		return nil, errors.New("another file has that name")
	}
	size := int64(f.UncompressedSize64)
	u.bytesLeft -= size
	*u.sharedBytesLeft -= size
	var data []byte
	r, err := f.Open()
	if err == nil {
		data, err = io.ReadAll(r) // It fails past the size that the entry declares.
		err = errors.Join(err, r.Close())
	}
	if err != nil {
		return nil, errors.New("it is damaged")
	}
	return data, nil
}

// namesClash reports whether two files could not both exist where case does not count.
func namesClash(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return strings.EqualFold(a, b[:len(a)]) && (len(a) == len(b) || b[len(a)] == '/')
}
