// Package gradebook reads and writes nbgrader's gradebook.db. Every change is one transaction, so
// a kill or a full disk leaves the file as it was before it.
package gradebook

import (
	"crypto/rand"
	_ "embed"
	"encoding/hex"
	"errors"
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"github.com/ncruces/go-sqlite3"
)

// revision is the version of nbgrader's schema that this package knows.
const revision = "e43177bfe90b"

//go:embed schema.sql
var schema string

// Book is an open gradebook. Any goroutine may use it.
type Book struct {
	path       string
	mutex      sync.Mutex
	conn       *sqlite3.Conn
	statements map[string]*sqlite3.Stmt
}

// Open opens the gradebook at path, and creates it if there is none.
func Open(path string) (*Book, error) {
	b := &Book{path: path, statements: map[string]*sqlite3.Stmt{}}
	absolute, err := filepath.Abs(path)
	if err == nil {
		b.conn, err = sqlite3.OpenFlags(absolute, sqlite3.OPEN_READWRITE|sqlite3.OPEN_CREATE)
	}
	if err != nil {
		return nil, b.describe(err)
	}
	err = b.conn.BusyTimeout(30 * time.Second)
	if err == nil {
		err = b.checkSchema()
	}
	if err != nil {
		return nil, errors.Join(err, b.Close())
	}
	return b, nil
}

func (b *Book) checkSchema() error {
	const countTables = "SELECT count(*) FROM sqlite_master WHERE type = 'table'"
	empty, found := false, "none"
	err := b.read(func(t *tx) {
		empty = t.text(countTables) == "0"
		if t.text(countTables+" AND name = 'alembic_version'") == "1" {
			found = t.text("SELECT group_concat(version_num) FROM alembic_version")
		}
	})
	switch {
	case err != nil:
		return err
	case empty:
		return b.write(func(t *tx) {
			if t.text(countTables) == "0" {
				t.err = b.conn.Exec(schema)
				t.exec("INSERT INTO alembic_version VALUES (?)", revision)
			}
		})
	case found != revision:
		return fmt.Errorf("%s has schema revision %q, and Lectern knows only %q (nbgrader 0.9); "+
			"if it is older, back it up and run 'nbgrader db upgrade'", b.path, found, revision)
	}
	return nil
}

// Close releases the file.
func (b *Book) Close() error {
	for _, s := range b.statements {
		_ = s.Close() // It would only repeat the statement's last error.
	}
	return b.describe(b.conn.Close())
}

// describe puts an error of SQLite's in words for the instructor.
func (b *Book) describe(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, sqlite3.BUSY):
		return fmt.Errorf("%s is locked by another program", b.path)
	case errors.Is(err, sqlite3.NOTADB), errors.Is(err, sqlite3.CORRUPT):
		return fmt.Errorf("%s is damaged, or is not a gradebook", b.path)
	case errors.Is(err, sqlite3.FULL):
		return fmt.Errorf("cannot write %s: the disk is full", b.path)
	case errors.Is(err, sqlite3.IOERR):
		return fmt.Errorf("cannot read or write %s: the disk may be full, or a quota used up (%w)", b.path, err)
	}
	if _, ok := errors.AsType[*sqlite3.Error](err); ok {
		return fmt.Errorf("%s: %w", b.path, err)
	}
	return err
}

// tx is a transaction. After its first error it does nothing more, and is rolled back.
type tx struct {
	book *Book
	err  error
}

func (b *Book) read(body func(*tx)) error  { return b.transact("BEGIN", body) }
func (b *Book) write(body func(*tx)) error { return b.transact("BEGIN IMMEDIATE", body) }

func (b *Book) transact(begin string, body func(*tx)) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	t := &tx{book: b}
	t.exec(begin)
	if t.err == nil {
		body(t)
	}
	t.exec("COMMIT")
	if !b.conn.GetAutocommit() {
		_ = b.conn.Exec("ROLLBACK") // Failing that, the journal undoes it at the next opening.
	}
	return b.describe(t.err)
}

// row is one result of a query.
type row struct{ *sqlite3.Stmt }

func (r row) number(column int) *float64 {
	if r.ColumnType(column) == sqlite3.NULL {
		return nil
	}
	return new(r.ColumnFloat(column))
}

// time returns the zero time for NULL.
func (r row) time(column int) time.Time {
	t, _ := time.Parse(time.DateTime, r.ColumnText(column))
	return t
}

func (t *tx) exec(query string, args ...any) { t.each(func(row) {}, query, args...) }

// text returns the first column of a query's only row, or "".
func (t *tx) text(query string, args ...any) (text string) {
	t.each(func(r row) { text = r.ColumnText(0) }, query, args...)
	return text
}

// each runs a query, and calls visit for each row. Prepared statements are kept by their text, so visit
// must not run the same query.
func (t *tx) each(visit func(row), query string, args ...any) {
	s := t.book.statements[query]
	if t.err == nil && s == nil {
		s, _, t.err = t.book.conn.Prepare(query)
		if t.err == nil {
			t.book.statements[query] = s
		}
	}
	for i := 0; t.err == nil && i < len(args); i++ {
		t.err = bind(s, i+1, args[i])
	}
	if t.err != nil {
		return
	}
	for s.Step() {
		visit(row{s})
	}
	if err := s.Reset(); t.err == nil {
		t.err = err
	}
}

// bind sets a parameter. A nil pointer and the zero time become NULL.
func bind(s *sqlite3.Stmt, position int, arg any) error {
	switch arg := arg.(type) {
	case string:
		return s.BindText(position, arg)
	case bool:
		return s.BindBool(position, arg)
	case float64:
		return s.BindFloat(position, arg)
	case *float64:
		if arg != nil {
			return s.BindFloat(position, *arg)
		}
	case time.Time:
		if !arg.IsZero() {
			return s.BindText(position, arg.UTC().Format(time.DateTime+".000000"))
		}
	}
	return s.BindNull(position)
}

// newID starts with the time, so that new rows land together in the indexes.
func newID() string {
	var random [8]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return fmt.Sprintf("%016x", time.Now().UnixNano()) + hex.EncodeToString(random[:])
}
