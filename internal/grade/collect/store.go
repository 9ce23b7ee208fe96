package collect

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// store makes the student's folder hold the files. One that held other work is kept beside it.
func (k *collector) store(student string, files []course.File, download gradebook.Download) error {
	layout := &k.course.Layout
	dir := layout.Dir(layout.Submitted, student, k.assignment)
	old, _, err := layout.ReadSubmission(dir)
	exists := !errors.Is(err, fs.ErrNotExist)
	earlier, known := k.earlier[student]
	// old lacks the files that CourseDirectory.include leaves out, so the digest must lack them too.
	download.Digest = digestWork(slices.DeleteFunc(slices.Clone(files), func(f course.File) bool { return !layout.Includes(f.Name) }))
	replacing := exists && digestWork(old) != download.Digest
	edited := known && digestWork(old) != earlier.Digest || !known && changedInPlace(dir, old)
	switch {
	case k.replace || !exists:
	case known && compareSerials(download.Serial, earlier.Serial) < 0 && !download.Moodle:
		return errors.New("a later upload has been collected already; to go back to this one, pass --replace")
	case replacing && edited && known && download.Digest == earlier.Digest:
		k.note("%s: your edits in %s are kept; to undo them, pass --replace", student, dir)
		replacing = false
	case replacing && edited:
		return fmt.Errorf("%s holds edits or files that are not from a download; to put this one in its place, pass --replace", dir)
	}
	receipts, err := k.timeReceipt(student, old, &download, replacing)
	if err != nil {
		return err
	}
	if download.Moodle {
		receipts = append(receipts, course.File{Name: course.ParticipantFile, Data: []byte(download.Number + "\n")})
	}
	if exists && !replacing {
		err = k.updateReceipts(dir, receipts)
	} else {
		err = k.replaceFolder(student, dir, append(files, receipts...))
	}
	if err == nil {
		k.latest[student] = download
	}
	return err
}

func (k *collector) updateReceipts(dir string, receipts []course.File) error {
	if _, timed := course.Find(receipts, course.TimestampFile); !timed {
		if err := os.Remove(filepath.Join(dir, course.TimestampFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	err := k.course.Layout.WriteFiles(dir, receipts)
	if err == nil {
		k.Unchanged++
	}
	return err
}

func (k *collector) replaceFolder(student, dir string, files []course.File) error {
	kept, err := k.course.Layout.ReplaceDir(dir, files)
	switch {
	case err != nil:
		return err
	case kept != "":
		k.Replaced++
		k.note("%s: the earlier submission is kept in %s", student, kept)
	default:
		k.New++
	}
	return nil
}

// digestWork returns a digest of a student's files, whatever their order and without the receipts.
func digestWork(files []course.File) string {
	return course.DigestFileSet(course.WithoutReceipts(files))
}

// changedInPlace is the sign of an edit in a folder of which the gradebook has no record. Collecting
// writes the files first and then moves their folder into place, so none is younger than its parent.
func changedInPlace(dir string, files []course.File) bool {
	parent, err := os.Stat(filepath.Dir(dir))
	return err == nil && slices.ContainsFunc(files, func(f course.File) bool {
		info, err := os.Stat(filepath.Join(dir, filepath.FromSlash(f.Name)))
		return !f.IsReceipt() && err == nil && info.ModTime().After(parent.ModTime())
	})
}
