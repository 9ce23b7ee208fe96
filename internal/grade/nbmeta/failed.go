package nbmeta

import (
	"encoding/json"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

// FailedCheck is a check that failed while a test was graded.
type FailedCheck struct {
	// Name is that of the check or its part, and may be empty.
	Name string `json:"name,omitempty"`
	// Check is the checked expression, which is the same for every student.
	Check    string `json:"check"`
	Expected string `json:"expected,omitempty"`
	// Actual is the value that came instead, or the message of the error.
	Actual string `json:"actual"`
}

// A test in an autograded notebook keeps its failed checks under this key of its metadata, since
// nbgrader refuses unknown keys under its own.
const (
	ownKey     = "lectern"
	ownVersion = 1
)

type ownMetadata struct {
	Version int           `json:"version"`
	Failed  []FailedCheck `json:"failed"`
}

// SetFailedChecks records a test's failed checks in its cell.
func SetFailedChecks(cell *ipynb.Cell, failed []FailedCheck) {
	if len(failed) > 0 {
		cell.Metadata[ownKey] = ownMetadata{ownVersion, failed}
	}
}

// FailedChecks returns what SetFailedChecks recorded. A cell that another grader ran has none.
func FailedChecks(cell *ipynb.Cell) []FailedCheck {
	var own ownMetadata
	data, err := json.Marshal(cell.Metadata[ownKey])
	if err != nil || json.Unmarshal(data, &own) != nil || own.Version != ownVersion {
		return nil
	}
	return own.Failed
}
