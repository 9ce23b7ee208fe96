package nbmeta

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

func cellWith(t *testing.T, kind, metadata string) *ipynb.Cell {
	t.Helper()
	var meta ipynb.Object
	if err := json.Unmarshal([]byte(metadata), &meta); err != nil {
		t.Fatal(err)
	}
	return &ipynb.Cell{Type: kind, Source: "(f 1)", Metadata: ipynb.Object{key: meta}}
}

func TestChecksumIsNbgraders(t *testing.T) {
	// The oldest metadata has no version, leaves out flags, and may hold points as text.
	cell := cellWith(t, ipynb.Code, `{"grade": true, "grade_id": "t1", "points": "2"}`)
	role, err := Read(cell)
	if want := (Role{ID: "t1", Grade: true, Locked: true, Points: 2}); err != nil || role != want {
		t.Fatalf("got %+v, %v", role, err)
	}
	if got := Checksum(cell, role); got != "14339e6dc6ba1f3c32e8743fa3be7b8a" {
		t.Errorf("the checksum is %s", got)
	}
	if Write(cell, role); !Unchanged(cell, role) {
		t.Error("a sealed cell does not match its checksum")
	}
	if cell.Source += " "; !Changed(cell, role) {
		t.Error("an edit went unnoticed")
	}
}

func TestBadRoles(t *testing.T) {
	for _, c := range []struct{ kind, metadata, want string }{
		{ipynb.Code, `{"schema_version": 4}`, "version 4"},
		{ipynb.Code, `{"solution": true}`, "grade_id"},
		{ipynb.Code, `{"solution": true, "grade_id": "a b"}`, "grade_id"},
		{ipynb.Code, `{"grade": true, "grade_id": "a"}`, "points"},
		{ipynb.Code, `{"grade": true, "grade_id": "a", "points": -1}`, "points"},
		{ipynb.Code, `{"task": true, "grade_id": "a", "points": 1}`, "a task must be"},
		{ipynb.Markdown, `{"grade": true, "grade_id": "a", "points": 1}`, "cannot be autograded"},
	} {
		if _, err := Read(cellWith(t, c.kind, c.metadata)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error about %q", c.metadata, err, c.want)
		}
	}
}

func TestFloatIsPythons(t *testing.T) {
	for n, want := range map[float64]string{0: "0.0", 2: "2.0", 0.5: "0.5", 1e-5: "1e-05", 1e16: "1e+16"} {
		if got := Float(n); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
