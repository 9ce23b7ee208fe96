package batch

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// stampFile, in a student's autograded folder, says what the results there were made from. It can
// always be made again, so one of another version only causes the work to be run.
const (
	stampFile    = ".lectern-graded.json"
	stampVersion = 2
)

// stampEnvelope is the file's contents. The seal covers the gradebook's secret id for the
// assignment, so a student cannot hand in a stamp.
type stampEnvelope struct {
	Version int             `json:"version"`
	Seal    string          `json:"seal"`
	Stamp   json.RawMessage `json:"stamp"`
}

type stamp struct {
	Inputs inputs
	// Tests holds the score of each test, by "notebook/id".
	Tests  map[string]float64
	Notes  []string `json:",omitempty"`
	Drafts []feedback.Draft
}

// inputs holds digests of all that a run depends on.
type inputs struct{ Work, Source, Settings, Program string }

// sharedInputs returns the inputs that are the same for every student.
func (b *Batch) sharedInputs() (inputs, error) {
	files, err := b.Source.Standalone()
	settings := b.Course.Settings
	settings.Late = course.LatePolicy{}
	settings.Layout.Root = ""
	return inputs{Source: course.DigestFiles(files), Settings: course.Digest(fmt.Appendln(nil, settings, b.RevealHidden)), Program: b.Version}, err
}

// seal returns the digest that ties a stamp's contents to one student and one gradebook.
func seal(record *gradebook.Assignment, student string, contents []byte) string {
	hash := sha256.New()
	_, _ = io.WriteString(hash, record.ID+student+"\n") // A hash takes everything.
	hash.Write(contents)
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func (s *stamp) file(record *gradebook.Assignment, student string) (course.File, error) {
	contents, err := json.Marshal(s)
	data := fmt.Appendf(nil, `{"version":%d,"seal":%q,"stamp":%s}`, stampVersion, seal(record, student, contents), contents)
	return course.File{Name: stampFile, Data: data}, err
}

// readStamp returns nil if the student has no stamp that can be used.
func readStamp(layout *course.Layout, record *gradebook.Assignment, student string) *stamp {
	const maxBytes = 256 << 20
	var envelope stampEnvelope
	var s stamp
	data, err := textfile.ReadBytes(filepath.Join(layout.Dir(layout.Autograded, student, record.Name), stampFile), maxBytes)
	if err != nil || json.Unmarshal(data, &envelope) != nil || envelope.Version != stampVersion {
		return nil
	}
	if envelope.Seal != seal(record, student, envelope.Stamp) || json.Unmarshal(envelope.Stamp, &s) != nil {
		return nil
	}
	return &s
}

// testScores returns the automatic scores of the tests that have one, by "notebook/id".
func testScores(record *gradebook.Assignment, marks *gradebook.Submission) map[string]float64 {
	scores := map[string]float64{}
	for i, n := range record.Notebooks {
		for _, q := range n.Questions {
			if auto := marks.Sheets[i].Marks[q.Name].Auto; q.Tested() && auto != nil {
				scores[n.Name+"/"+q.Name] = *auto
			}
		}
	}
	return scores
}

// canResume reports whether running the student's work again would give what is already there.
func (b *Batch) canResume(s *student) bool {
	if s.earlier == nil || s.before == nil {
		return false
	}
	if s.earlier.Inputs != s.inputs || !maps.Equal(s.earlier.Tests, testScores(b.Record, s.before)) {
		return false
	}
	for _, n := range b.Source.Notebooks {
		if info, err := os.Stat(filepath.Join(b.dir(b.Course.Layout.Autograded, s), n.File())); err != nil || info.Size() == 0 {
			return false
		}
	}
	return true
}
