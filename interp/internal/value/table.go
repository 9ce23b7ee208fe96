package value

import "iter"

// Table is a hash table, as pictures see it.
type Table interface {
	Object
	// Entries yields the keys and their values, oldest first.
	Entries() iter.Seq2[Value, Value]
	// Save copies the entries. restore puts the copy back, and changed compares the table with it.
	Save() (restore func(), changed func() bool)
}
