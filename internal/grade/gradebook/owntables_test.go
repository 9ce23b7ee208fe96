package gradebook

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestOwnTablesAreMadeOnceAndANewerVersionIsRefused(t *testing.T) {
	book, err := Open(filepath.Join(t.TempDir(), "gradebook.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = book.Close() }()
	newer := ownTables{part: "notes", version: 2, schema: "CREATE TABLE lectern_note (text TEXT)"}
	var before, after bool
	err = book.write(func(t *tx) {
		before = t.has(newer)
		t.ensure(newer)
		t.ensure(newer)
		t.exec("INSERT INTO lectern_note VALUES ('kept')")
		after = t.has(newer)
	})
	if err != nil || before || !after {
		t.Fatalf("the tables were there before: %v, after: %v; error: %v", before, after, err)
	}
	older := ownTables{part: "notes", version: 1}
	if err := book.read(func(t *tx) { t.has(older) }); err == nil || !strings.Contains(err.Error(), "use a newer Lectern") {
		t.Errorf("reading a newer format gave %v", err)
	}
}
