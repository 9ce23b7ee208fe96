package gradebook

import (
	"encoding/json"
	"fmt"
)

var downloadTables = ownTables{part: "downloads", version: 1, schema: `
	CREATE TABLE lectern_download (assignment TEXT NOT NULL, student_id TEXT NOT NULL, details TEXT NOT NULL,
		PRIMARY KEY (assignment, student_id))`}

// Download is what the latest download from Canvas or Moodle said of one student's work.
type Download struct {
	Moodle bool `json:"moodle,omitempty"`
	// Name and Number are as the download gives them. In a group assignment they are the group's.
	Name   string `json:"name"`
	Number string `json:"number"`
	// Late is Canvas's LATE, which comes with no time.
	Late bool `json:"late,omitempty"`
	// Uploads holds the names of the entries in the download, the latest first.
	Uploads []string `json:"uploads"`
	// Serial is Canvas's id of the latest upload.
	Serial string `json:"serial,omitempty"`
	// Digest sums up the files as they were unpacked, so that later edits can be told from them.
	Digest string `json:"digest"`
	// Timestamp is what Lectern wrote in timestamp.txt for Late. Any other text there is the instructor's.
	Timestamp string `json:"timestamp,omitempty"`
}

// Downloads returns what is known of an assignment's downloads, by student.
func (b *Book) Downloads(assignment string) (map[string]Download, error) {
	all := map[string]Download{}
	err := b.read(func(t *tx) {
		if !t.has(downloadTables) {
			return
		}
		t.each(func(r row) {
			var d Download
			if err := json.Unmarshal([]byte(r.ColumnText(1)), &d); err != nil {
				t.err = fmt.Errorf("%s: the record of %s's download is damaged: %w", b.path, r.ColumnText(0), err)
			}
			all[r.ColumnText(0)] = d
		}, "SELECT student_id, details FROM lectern_download WHERE assignment = ?", assignment)
	})
	return all, err
}

// RecordDownloads stores the given students' downloads, and leaves the others' as they are.
func (b *Book) RecordDownloads(assignment string, byStudent map[string]Download) error {
	if len(byStudent) == 0 {
		return nil
	}
	return b.write(func(t *tx) {
		t.ensure(downloadTables)
		for student, d := range byStudent {
			details, _ := json.Marshal(d) // Text always encodes.
			t.exec("REPLACE INTO lectern_download VALUES (?, ?, ?)", assignment, student, string(details))
		}
	})
}
