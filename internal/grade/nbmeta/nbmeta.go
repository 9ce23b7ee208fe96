// Package nbmeta reads and writes nbgrader's cell metadata and checksums.
package nbmeta

import (
	"crypto/md5"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

const (
	key           = "nbgrader"
	schemaVersion = 3
)

// Role is the part that a cell plays in an assignment. The zero Role is an ordinary cell.
type Role struct {
	ID                    string
	Grade, Solution, Task bool
	// Locked is set for every cell that the student may not change, tests included.
	Locked bool
	Points float64
}

// IsTest reports whether running the cell decides its points.
func (r Role) IsTest() bool { return r.Grade && !r.Solution && !r.Task }

// HasPoints reports whether the cell is scored, by a test or by a person.
func (r Role) HasPoints() bool { return r.Grade || r.Task }

// ID returns a cell's grade_id, or "". It is all that is believed of a student's metadata.
func ID(cell *ipynb.Cell) string {
	id, _ := metadata(cell)["grade_id"].(string)
	return id
}

func metadata(cell *ipynb.Cell) ipynb.Object {
	meta, _ := cell.Metadata[key].(ipynb.Object)
	return meta
}

// Read returns the role of an instructor's cell, from any version of the metadata up to 3.
func Read(cell *ipynb.Cell) (Role, error) {
	meta := metadata(cell)
	if version, _ := number(meta["schema_version"]); version > schemaVersion {
		return Role{}, fmt.Errorf("its nbgrader metadata has version %v, and Lectern knows up to %d", version, schemaVersion)
	}
	r := Role{ID: ID(cell), Grade: meta["grade"] == true, Solution: meta["solution"] == true, Task: meta["task"] == true}
	r.Locked = !r.Solution && (r.Grade || r.Task || meta["locked"] == true)
	if !r.Solution && !r.Locked {
		return Role{}, nil
	}
	const allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
	if r.ID == "" || strings.Trim(r.ID, allowed) != "" {
		return r, fmt.Errorf("its grade_id %q must be made of letters, digits, _ and -", r.ID)
	}
	if r.HasPoints() {
		var ok bool
		r.Points, ok = number(meta["points"])
		if !ok || r.Points < 0 {
			return r, errors.New("its points must be a number, zero or more")
		}
	}
	switch {
	case r.Task && (cell.Type != ipynb.Markdown || r.Grade || r.Solution):
		return r, errors.New("a task must be a Markdown cell, and neither an answer nor a test")
	case cell.Type == ipynb.Markdown && r.Grade != r.Solution:
		return r, errors.New("a Markdown cell cannot be autograded: make it a manually graded answer, or a code cell")
	case cell.Type == ipynb.Raw:
		return r, errors.New("a raw cell cannot be graded or locked")
	}
	return r, nil
}

func number(value any) (float64, bool) {
	n, err := strconv.ParseFloat(fmt.Sprint(value), 64)
	return n, err == nil && !math.IsNaN(n) && !math.IsInf(n, 0)
}

// Write gives a cell the current metadata for its role, with the checksum of its present source.
func Write(cell *ipynb.Cell, r Role) {
	old := metadata(cell)
	if r.ID == "" {
		Strip(cell)
		return
	}
	meta := ipynb.Object{
		"schema_version": schemaVersion, "grade_id": r.ID, "cell_type": cell.Type, "checksum": Checksum(cell, r),
		"grade": r.Grade, "solution": r.Solution, "task": r.Task, "locked": old["locked"] == true || r.Task,
	}
	if r.HasPoints() {
		meta["points"] = json.Number(strconv.FormatFloat(r.Points, 'f', -1, 64))
	}
	cell.Metadata[key] = meta
}

// Strip makes a cell an ordinary one.
func Strip(cell *ipynb.Cell) { delete(cell.Metadata, key) }

// Checksum is nbgrader's digest of a cell, by which it tells whether the cell was changed.
func Checksum(cell *ipynb.Cell, r Role) string {
	spell := map[bool]string{true: "True", false: "False"}
	text := cell.Source + cell.Type + spell[r.Grade] + spell[r.Solution] + spell[r.Locked] + r.ID
	if r.Grade {
		text += Float(r.Points)
	}
	sum := md5.Sum([]byte(text))
	return hex.EncodeToString(sum[:])
}

// Unchanged reports whether the cell still matches the checksum that it carries.
func Unchanged(cell *ipynb.Cell, r Role) bool { return metadata(cell)["checksum"] == Checksum(cell, r) }

// Changed reports whether the cell carries a checksum and no longer matches it.
func Changed(cell *ipynb.Cell, r Role) bool {
	return metadata(cell)["checksum"] != nil && !Unchanged(cell, r)
}

// Float writes a number as Python does.
func Float(n float64) string {
	if size := math.Abs(n); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.FormatFloat(n, 'e', -1, 64)
	}
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

// Round removes the noise that adding fractions of a point leaves.
func Round(points float64) float64 { return math.Round(points*1e9) / 1e9 }

// Points writes a score for people.
func Points(points float64) string {
	return strconv.FormatFloat(math.Round(points*100)/100, 'f', -1, 64)
}
