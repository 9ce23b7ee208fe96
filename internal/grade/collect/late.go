package collect

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// Canvas gives no time, only a mark LATE, which it works out afresh for each download. Lectern
// writes that as a time just after the due date, and keeps it so when the due date moves.

func lateTimestamp(due time.Time) string {
	if due.IsZero() {
		return ""
	}
	return course.FormatTime(due.Add(time.Second))
}

// timeReceipt returns the timestamp.txt that the student's folder is to have, if any, and notes in
// download what Lectern wrote in it. A time from anybody else stays.
func (k *collector) timeReceipt(student string, old []course.File, download *gradebook.Download, replacing bool) ([]course.File, error) {
	text, timed := course.Find(old, course.TimestampFile)
	if timed && !k.wroteTimestamp(student, string(text)) {
		if replacing {
			k.note("%s: the time in %s is kept, though the work is new; check it", student, course.TimestampFile)
		} else if download.Late {
			k.note("%s: Canvas marks it late, but the time in %s decides", student, course.TimestampFile)
		}
		return []course.File{{Name: course.TimestampFile, Data: text}}, nil
	}
	switch {
	case download.Late && k.due.IsZero():
		k.note("%s: Canvas marks it late, which has no effect until you set a due date with 'lectern assign --due'", student)
	case download.Late:
		k.note("%s: Canvas marks it late without a time, so it is recorded as a second late", student)
		download.Timestamp = lateTimestamp(k.due)
		return []course.File{{Name: course.TimestampFile, Data: []byte(download.Timestamp)}}, nil
	case timed || k.earlier[student].Timestamp != "":
		k.note("%s: Canvas no longer marks it late", student)
		return nil, k.book.ForgetTime(k.assignment, student)
	}
	return nil, nil
}

// wroteTimestamp reports whether Lectern wrote the text of the student's timestamp.txt, for Canvas's
// LATE. The gradebook says so, except for work that Lectern's first release collected. There the sign
// is a time that is one second after the due date or after a whole minute, with no line end.
func (k *collector) wroteTimestamp(student, text string) bool {
	if earlier, known := k.earlier[student]; known {
		return earlier.Timestamp != "" && text == earlier.Timestamp
	}
	at, err := course.ParseTime(text)
	return err == nil && (text == lateTimestamp(k.due) || text == lateTimestamp(at.Truncate(time.Minute)))
}

// FollowDueDate keeps the work that Canvas last marked LATE a second late, after the due date has
// moved. It returns the students whose times it changed.
func FollowDueDate(c *course.Course, book *gradebook.Book, a *gradebook.Assignment) (students []string, err error) {
	downloads, err := book.Downloads(a.Name)
	if err != nil {
		return nil, err
	}
	moved, want := map[string]gradebook.Download{}, lateTimestamp(a.Due)
	for student, download := range downloads {
		if !download.Late || download.Timestamp == want {
			continue
		}
		dir := c.Layout.Dir(c.Layout.Submitted, student, a.Name)
		text, err := os.ReadFile(filepath.Join(dir, course.TimestampFile))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		isOurs := string(text) == download.Timestamp || string(text) == want
		if _, err := os.Stat(dir); err != nil || !isOurs {
			continue // The instructor has removed the work, or given it a time.
		}
		if err := c.Layout.WriteFiles(dir, []course.File{{Name: course.TimestampFile, Data: []byte(want)}}); err != nil {
			return nil, err
		}
		download.Timestamp = want
		moved[student] = download
		students = append(students, student)
	}
	return students, book.RecordDownloads(a.Name, moved)
}
