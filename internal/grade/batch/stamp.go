package batch

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// stampFile, in a student's autograded folder, says what the results there were made from.
const stampFile = ".lectern-graded.json"

type stamp struct {
	Digest string `json:"digest"`
	// Pages holds a checksum of each page of feedback. One that nbgrader wrote shows the hidden tests.
	Pages []string `json:"pages"`
	Notes []string `json:"notes,omitempty"`
}

// digestTerms sums up all that bears on every student's results. The gradebook's secret id for the
// assignment is part of it, so a student cannot hand in a stamp.
func (b *Batch) digestTerms() ([]byte, error) {
	files, err := b.Source.Standalone()
	hash := sha256.New()
	fmt.Fprintln(hash, b.Version, b.Record.ID, b.Course.Settings, b.RevealHidden)
	digestFiles(hash, files)
	return hash.Sum(nil), err
}

func digestFiles(hash io.Writer, files []course.File) {
	for _, f := range files {
		fmt.Fprintf(hash, "%q %x\n", f.Name, sha256.Sum256(f.Data))
	}
}

// digest includes the marks, so that feedback is written again after a person changes one.
func (b *Batch) digest(s *student) string {
	hash := sha256.New()
	hash.Write(b.terms)
	digestFiles(hash, s.files)
	_ = json.NewEncoder(hash).Encode(s.marks) // Finite numbers and text always encode.
	return hex.EncodeToString(hash.Sum(nil))
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func (b *Batch) stamp(s *student, feedback []course.File) course.File {
	made := stamp{Digest: b.digest(s), Notes: s.notes}
	for _, name := range b.pageNames() {
		page, _ := course.Find(feedback, name)
		made.Pages = append(made.Pages, checksum(page))
	}
	data, _ := json.Marshal(made) // Text always encodes.
	return course.File{Name: stampFile, Data: data}
}

// resume reports whether the student's results are all there and up to date, and recalls their notes.
func (b *Batch) resume(s *student) bool {
	const maxStampBytes = 16 << 20
	autogradedDir, feedbackDir := b.dir(b.Course.Layout.Autograded, s), b.dir(b.Course.Layout.Feedback, s)
	var old stamp
	data, err := textfile.ReadBytes(filepath.Join(autogradedDir, stampFile), maxStampBytes)
	if s.marks == nil || err != nil || json.Unmarshal(data, &old) != nil || old.Digest != b.digest(s) {
		return false
	}
	for i, name := range b.pageNames() {
		if page, err := os.ReadFile(filepath.Join(feedbackDir, name)); err != nil || !slices.Contains(old.Pages, checksum(page)) {
			return false
		}
		if info, err := os.Stat(filepath.Join(autogradedDir, b.Source.Notebooks[i].File())); err != nil || info.Size() == 0 {
			return false
		}
	}
	s.notes = old.Notes
	return true
}
