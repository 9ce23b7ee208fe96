package site

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/grade/textsource"
)

// inspector looks inside a file for what students must not see.
type inspector struct {
	regions []region
	// bytesLeft is how many more bytes may be taken out of archives.
	bytesLeft int64
}

// region is a kind of secret text, and the marker on its first line.
type region struct{ marker, what string }

// newInspector knows the usual markers, and those of the given courses.
func newInspector(courses []*course.Course) *inspector {
	releases := []course.Release{course.Defaults().Release}
	for _, c := range courses {
		releases = append(releases, c.Release)
	}
	in := &inspector{bytesLeft: 4 * maxFileBytes}
	for _, r := range releases {
		in.regions = append(in.regions,
			region{r.Solution.Begin, "a solution region"}, region{r.HiddenTests.Begin, "hidden tests"}, region{r.MarkScheme.Begin, "a mark scheme"})
	}
	return in
}

// check gives an error that says what secret a file holds. For a notebook with none, it gives the notebook.
func (in *inspector) check(name string, data []byte) (*ipynb.Notebook, error) {
	const tarMarkAt = 257
	switch {
	case strings.EqualFold(path.Ext(name), ".ipynb"):
		nb, err := ipynb.Parse(data)
		if err != nil {
			return nil, fmt.Errorf("it cannot be read as a notebook, so it cannot be checked: %w", err)
		}
		return nb, in.checkNotebook(nb)
	case path.Base(name) == "timestamp.txt":
		return nil, errors.New("it is the time of a hand-in, so its folder is a submission")
	case bytes.HasPrefix(data, []byte("SQLite format 3\x00")) && bytes.Contains(data, []byte("submitted_assignment")):
		return nil, errors.New("it is a gradebook")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return nil, in.checkZip(data)
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return nil, unreadableArchive(err)
		}
		return nil, in.checkMember(strings.TrimSuffix(path.Base(name), ".gz"), unpacked)
	case len(data) > tarMarkAt && bytes.HasPrefix(data[tarMarkAt:], []byte("ustar")):
		return nil, in.checkTar(data)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		text = string(data) // A marker shows in any encoding that extends ASCII.
	}
	if nb, err := ipynb.Parse(data); err == nil && len(nb.Cells) > 0 { // A backup, such as ps1.ipynb~.
		return nil, in.checkNotebook(nb)
	}
	if isGradeSheet(text) {
		return nil, errors.New("it is a sheet of grades")
	}
	if err := in.checkText(text); err != nil {
		return nil, err
	}
	// An answer cell needs no markers. The file may be a backup, so its own name is no guide.
	if textsource.IsAssignment(course.File{Name: "any" + course.TextExtension, Data: data}, course.Defaults().Release) {
		return nil, errors.New("it is an assignment's source, with its answers")
	}
	return nil, nil
}

// isGradeSheet knows the table that "lectern export" and nbgrader write, by its first line.
func isGradeSheet(text string) bool {
	header, _, _ := strings.Cut(text, "\n")
	return strings.Contains(header, "student_id") && strings.Contains(header, "score")
}

// checkText finds a marker anywhere in a line, as releasing does, or as a whole line in any spelling.
func (in *inspector) checkText(text string) error {
	number := 0
	for line := range strings.Lines(text) {
		number++
		for _, r := range in.regions {
			if strings.Contains(line, r.marker) || hasSameLetters(line, r.marker) {
				return fmt.Errorf("it has %s (%s, in line %d)", r.what, r.marker, number)
			}
		}
	}
	return nil
}

// hasSameLetters reports whether a line has the letters of a marker and no others, as ";; begin-solution" has.
func hasSameLetters(line, marker string) bool {
	letters := func(text string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) {
				return unicode.ToUpper(r)
			}
			return -1
		}, text)
	}
	const maxLineBytes = 200
	return len(line) <= maxLineBytes && letters(marker) != "" && letters(line) == letters(marker)
}

func (in *inspector) checkNotebook(nb *ipynb.Notebook) error {
	for i, cell := range nb.Cells {
		if err := in.checkText(cell.Source); err != nil {
			return fmt.Errorf("in cell %d %w", i+1, err)
		}
		// Releasing replaces an answer by a stub, and records the stub's checksum.
		role, err := nbmeta.Read(cell)
		if err != nil {
			return fmt.Errorf("cell %d cannot be checked: %w", i+1, err)
		}
		if role.Solution && strings.TrimSpace(cell.Source) != "" && !nbmeta.Unchanged(cell, role) {
			return fmt.Errorf("cell %d (%s) holds an answer, so it is an assignment's source or a submission", i+1, role.ID)
		}
	}
	return nil
}

func (in *inspector) checkZip(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return unreadableArchive(err)
	}
	for _, member := range archive.File {
		content, err := member.Open()
		if err != nil {
			return unreadableArchive(err)
		}
		if err := errors.Join(in.checkMember(member.Name, content), content.Close()); err != nil {
			return err
		}
	}
	return nil
}

func (in *inspector) checkTar(data []byte) error {
	archive := tar.NewReader(bytes.NewReader(data))
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return unreadableArchive(err)
		}
		if err := in.checkMember(header.Name, archive); err != nil {
			return err
		}
	}
}

func (in *inspector) checkMember(name string, content io.Reader) error {
	if strings.HasPrefix(path.Base(name), "._") {
		return nil // macOS keeps a file's attributes under its name with this in front.
	}
	const minCost = 64 << 10 // So that archives inside archives come to an end.
	data, err := io.ReadAll(io.LimitReader(content, in.bytesLeft+1))
	in.bytesLeft -= max(int64(len(data)), minCost)
	if err != nil {
		return unreadableArchive(err)
	}
	if in.bytesLeft < 0 {
		return errors.New("it is an archive too large to be checked")
	}
	if _, err := in.check(name, data); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func unreadableArchive(err error) error {
	return fmt.Errorf("it is an archive that cannot be read, so it cannot be checked: %w", err)
}
