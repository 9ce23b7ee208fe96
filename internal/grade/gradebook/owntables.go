package gradebook

import (
	"fmt"
	"strconv"
)

// ownTables is a set of tables for what nbgrader's schema cannot hold. They are named lectern_*,
// and live in the same file, so that they change in the same transaction as the marks. nbgrader
// leaves them alone. The table lectern_format holds the version of each set that a file has.
type ownTables struct {
	// part names the set in lectern_format.
	part    string
	version int
	// schema is the SQL that creates the tables.
	schema string
}

// has reports whether the file has the tables. A version that this program does not know fails
// the transaction.
func (t *tx) has(tables ownTables) bool {
	if t.text("SELECT name FROM sqlite_master WHERE name = 'lectern_format'") == "" {
		return false
	}
	found := t.text("SELECT version FROM lectern_format WHERE part = ?", tables.part)
	if found != "" && found != strconv.Itoa(tables.version) && t.err == nil {
		t.err = fmt.Errorf("%s holds its %s in format %s, and this Lectern knows only format %d; use a newer Lectern",
			t.book.path, tables.part, found, tables.version)
	}
	return found != "" && t.err == nil
}

// ensure creates the tables unless the file has them. It belongs in a transaction that writes.
func (t *tx) ensure(tables ownTables) {
	if t.has(tables) {
		return
	}
	t.exec("CREATE TABLE IF NOT EXISTS lectern_format (part TEXT NOT NULL PRIMARY KEY, version INTEGER NOT NULL)")
	t.exec("INSERT INTO lectern_format VALUES (?, ?)", tables.part, strconv.Itoa(tables.version))
	if t.err == nil {
		t.err = t.book.conn.Exec(tables.schema)
	}
}
