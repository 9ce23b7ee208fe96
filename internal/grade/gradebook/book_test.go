package gradebook

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func testCell(id string) MasterCell {
	return MasterCell{Role: nbmeta.Role{ID: id, Grade: true, Locked: true, Points: 2}, Type: "code"}
}

func essayCell() MasterCell {
	return MasterCell{Role: nbmeta.Role{ID: "essay", Grade: true, Solution: true, Points: 3}, Type: "markdown"}
}

func due() time.Time { return time.Date(2030, 1, 15, 12, 0, 0, 0, time.UTC) }

func definition(cells ...MasterCell) Definition {
	return Definition{Course: "c", Name: "ps1", Due: due(), Masters: []Master{{Name: "nb", Kernelspec: "{}", Cells: cells}}}
}

func passed(student string, at time.Time) Result {
	return Result{Student: student, Timestamp: at, Findings: map[string]map[string]Finding{"nb": {"t1": {Score: new(2.0)}}}}
}

// opened returns a gradebook in which ann has passed the one test, a day late.
func opened(t *testing.T) (*Book, *Assignment) {
	b := must(Open(filepath.Join(t.TempDir(), "gradebook.db")))
	t.Cleanup(func() { _ = b.Close() })
	a := must(b.Define(definition(testCell("t1"), essayCell())))
	must(b.Record(a, []Result{passed("ann", due().Add(24*time.Hour))}))
	return b, a
}

func (b *Book) run(t *testing.T, statement string) {
	t.Helper()
	if err := b.conn.Exec(statement); err != nil {
		t.Fatal(err)
	}
}

const markEssay = "UPDATE grade SET manual_score = 2.5, extra_credit = 1 WHERE auto_score IS NULL"

func TestManualMarksSurviveNewTestsAndRegrading(t *testing.T) {
	b, _ := opened(t)
	b.run(t, markEssay)
	a := must(b.Define(definition(testCell("t1"), testCell("t2"), essayCell())))
	s := must(b.Record(a, []Result{passed("ann", time.Time{})}))[0]
	if _, _, score := s.Totals(); score != 5.5 || a.Points() != 7 || s.Late != 24*time.Hour {
		t.Errorf("got %v of %v, late by %v", score, a.Points(), s.Late)
	}
	if tests, manual := s.Unscored(a); tests != 1 || manual != 0 {
		t.Errorf("%d tests and %d other cells are unscored", tests, manual)
	}
}

func TestMarkedCellsAreDroppedOnlyOnRequest(t *testing.T) {
	b, a := opened(t)
	b.run(t, markEssay)
	without := definition(testCell("t1"))
	if _, err := b.Define(without); err == nil || !strings.Contains(err.Error(), "nb/essay") {
		t.Errorf("got %v", err)
	}
	if raw, _, _ := must(b.Submission(a, "ann")).Totals(); raw != 5.5 {
		t.Errorf("the refusal left %v points", raw)
	}
	without.DiscardMarks = true
	if raw, _, _ := must(b.Submission(must(b.Define(without)), "ann")).Totals(); raw != 2 {
		t.Errorf("%v points are left", raw)
	}
}

func TestAnExtensionMovesTheDueDate(t *testing.T) {
	b, a := opened(t)
	b.run(t, "UPDATE submitted_assignment SET extension = '1970-01-01 20:00:00.000000'")
	if late := must(b.Submission(a, "ann")).Late; late != 4*time.Hour {
		t.Errorf("late by %v", late)
	}
}

func TestAFullDiskChangesNothing(t *testing.T) {
	b, a := opened(t)
	b.run(t, "PRAGMA max_page_count = 1") // It stops at the present size.
	var results []Result
	for i := range 200 {
		results = append(results, passed(fmt.Sprint("student", i), due()))
	}
	if _, err := b.Record(a, results); err == nil || !strings.Contains(err.Error(), "the disk is full") {
		t.Fatalf("got %v", err)
	}
	if students := must(b.Students()); len(students) != 1 {
		t.Errorf("%d students are recorded", len(students))
	}
}

func TestForeignFilesAreRefused(t *testing.T) {
	b, _ := opened(t)
	b.run(t, "UPDATE alembic_version SET version_num = 'abc123'")
	if _, err := Open(b.path); err == nil || !strings.Contains(err.Error(), `revision "abc123"`) {
		t.Errorf("got %v", err)
	}
	text := filepath.Join(t.TempDir(), "text.db")
	must(0, os.WriteFile(text, []byte(strings.Repeat("not a database\n", 100)), 0o600))
	if _, err := Open(text); err == nil || !strings.Contains(err.Error(), "is not a gradebook") {
		t.Errorf("got %v", err)
	}
}
