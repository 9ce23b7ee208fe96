// Package collect unpacks a download of submissions from Canvas or Moodle into a course.
package collect

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// A download may unpack to minUnpackedBytes, plus maxExpansion times its own size.
const (
	minUnpackedBytes = 1 << 30
	maxExpansion     = 20
	maxEntries       = 200_000
)

// Summary says what Download did.
type Summary struct {
	New, Replaced, Unchanged int
	Notes                    []string
	// Uncollected holds a line for each student whose work was not put in place, with the cause.
	Uncollected []string
}

// upload is an entry of a download.
type upload struct {
	label
	entry *zip.File
}

type collector struct {
	Summary
	course     *course.Course
	book       *gradebook.Book
	assignment string
	replace    bool
	due        time.Time
	wanted     wantedNames
	// earlier is what the last downloads said, and latest what this one says, by student.
	earlier, latest map[string]gradebook.Download
	bytesLeft       int64
}

// Download puts each student's files in their submitted folder, and the student in the gradebook.
// Unless replace is set, it leaves alone work that the instructor has edited, and work that is
// newer than the download's.
func Download(c *course.Course, book *gradebook.Book, assignment, zipPath string, replace bool) (*Summary, error) {
	info, err := os.Stat(zipPath)
	if err != nil {
		return nil, err
	}
	archive, err := zip.OpenReader(zipPath)
	if err != nil {
		return nil, fmt.Errorf("%s is not a zip file, or was cut short", zipPath)
	}
	defer func() { _ = archive.Close() }()
	if len(archive.File) > maxEntries {
		return nil, fmt.Errorf("%s holds more than %d files", zipPath, maxEntries)
	}
	k := &collector{
		course: c, book: book, assignment: assignment, replace: replace,
		latest: map[string]gradebook.Download{}, bytesLeft: minUnpackedBytes + maxExpansion*info.Size(),
	}
	authors, uploads := k.groupByAuthor(archive.File)
	if len(authors) == 0 {
		return &k.Summary, fmt.Errorf("%s holds no file named as Canvas or Moodle names submissions", zipPath)
	}
	if err := k.readAssignment(); err != nil {
		return nil, err
	}
	students, err := k.identify(authors)
	if err == nil {
		err = book.Enroll(students)
	}
	for i := 0; err == nil && i < len(authors); i++ {
		failure := k.collect(students[i].ID, uploads[authors[i]])
		if errors.Is(failure, syscall.ENOSPC) || errors.Is(failure, syscall.EDQUOT) {
			err = failure
		} else if failure != nil {
			k.Uncollected = append(k.Uncollected, fmt.Sprintf("%s: %v", students[i].ID, failure))
		}
	}
	return &k.Summary, cmp.Or(err, book.RecordDownloads(assignment, k.latest))
}

func (k *collector) note(format string, args ...any) {
	k.Notes = append(k.Notes, fmt.Sprintf(format, args...))
}

// groupByAuthor groups the entries by author, each one's latest upload first.
func (k *collector) groupByAuthor(entries []*zip.File) (authors []author, uploads map[author][]upload) {
	uploads = map[author][]upload{}
	for _, entry := range entries {
		name := entryName(entry)
		l, ok := readLabel(name)
		switch {
		case isIgnored(&k.course.Layout, name) || ok && isIgnored(&k.course.Layout, l.file):
		case !isSafe(name):
			k.note("%.200s was left out: its name is not safe", name)
		case !ok:
			k.note("%.200s was left out: its name does not say whose it is", name)
		default:
			if uploads[l.author] == nil {
				authors = append(authors, l.author)
			}
			uploads[l.author] = append(uploads[l.author], upload{l, entry})
		}
	}
	for _, own := range uploads {
		slices.SortStableFunc(own, func(a, b upload) int { return compareSerials(b.serial, a.serial) })
	}
	return authors, uploads
}

// compareSerials compares two whole numbers that are written in decimal.
func compareSerials(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }

func (k *collector) readAssignment() error {
	record, err := k.book.Assignment(k.assignment)
	if err != nil {
		return err
	}
	if record != nil {
		k.due = record.Due
	}
	k.earlier, err = k.book.Downloads(k.assignment)
	if err != nil {
		return err
	}
	layout := &k.course.Layout
	source, err := layout.ReadSource(layout.Dir(layout.Source, ".", k.assignment))
	k.wanted = wantedBySource(source)
	return err
}

func (k *collector) collect(student string, uploads []upload) error {
	latest := uploads[0]
	download := gradebook.Download{Moodle: latest.moodle, Name: latest.name, Number: latest.number, Late: latest.late, Serial: latest.serial}
	u := unpacker{layout: &k.course.Layout, bytesLeft: k.course.Layout.MaxFolderKB * 1000, sharedBytesLeft: &k.bytesLeft}
	for _, up := range uploads {
		download.Uploads = append(download.Uploads, entryName(up.entry))
		u.add(up.entry, up.file, origin{serial: up.serial})
	}
	restoreNames(u.files, k.wanted)
	if runtime.GOOS == "windows" {
		u.renameForWindows()
	}
	for _, note := range u.notes {
		k.note("%s: %s", student, note)
	}
	var files []course.File
	for _, f := range u.files {
		files = append(files, f.File)
	}
	return k.store(student, files, download)
}
