package tables

import (
	"iter"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Entries implements value.Table.
func (t *table) Entries() iter.Seq2[value.Value, value.Value] {
	return func(yield func(key, v value.Value) bool) {
		for e := range t.all() {
			if !yield(e.key, e.value) {
				return
			}
		}
	}
}

// Save implements value.Table.
func (t *table) Save() (restore func(), changed func() bool) {
	saved := t.clone()
	restore = func() { *t = saved.clone() }
	changed = func() bool { return !slices.Equal(t.entries, saved.entries) }
	return restore, changed
}

func (t *table) clone() table {
	c := *t
	c.buckets = slices.Clone(t.buckets)
	c.entries = append(make([]entry, 0, cap(t.entries)), t.entries...)
	return c
}
