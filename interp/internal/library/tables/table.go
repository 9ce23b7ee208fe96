package tables

import (
	"iter"
	"strconv"

	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// comparison says how a table tells keys apart.
type comparison uint8

const (
	byEqual comparison = iota
	byEqv
	byEq
	// byProcedure leaves hashing and comparing to the user's procedures; see custom.go.
	byProcedure
)

// table is a chained hash table whose entries stay in the order they were added. Many hashes
// come from addresses, so any other order would differ from one run to the next.
type table struct {
	by comparison
	// same and hash are the procedures that the table was made with.
	same, hash value.Value
	// buckets has a power of two of chains, as many as entries has room for.
	buckets []link
	entries []entry
	size    int
}

// link is an index into entries, plus one. Zero ends a chain.
type link uint32

// entry is in no chain once deleted, and its key is then value.Unbound.
type entry struct {
	key, value value.Value
	hash       uint32
	next       link
}

// slotSize is the bytes of an entry and its bucket.
const slotSize = 2*limits.ValueSize + 12

// TypeName implements value.Object.
func (*table) TypeName() string { return "hash-table" }

// Detail implements printer.Detailed.
func (t *table) Detail() string {
	if t.size == 1 {
		return "1 entry"
	}
	return strconv.Itoa(t.size) + " entries"
}

func (t *table) hashOf(key value.Value) uint32 {
	switch {
	case key.IsFixnum():
		// Runs of sixteen integers get neighbouring buckets, which share a cache line.
		n := uint64(key.Int())
		return uint32((n>>4)*0x9e3779b97f4a7c15>>32 + n&15)
	case t.by == byEqual && !equal.IsAtom(key):
		return uint32(equal.Hash(key))
	}
	return uint32(equal.EqvHash(key))
}

func (t *table) bucket(hash uint32) *link { return &t.buckets[int(hash)&(len(t.buckets)-1)] }

// find returns the link to key's entry, or nil.
func (t *table) find(m *limits.Meter, key value.Value, hash uint32) (*link, error) {
	if t.size == 0 {
		return nil, nil
	}
	for at := t.bucket(hash); *at != 0; at = &t.at(at).next {
		if e := t.at(at); e.hash != hash {
			continue
		} else if e.key == key {
			return at, nil
		} else if same, err := t.sameContents(m, e.key, key); same || err != nil {
			return at, err
		}
	}
	return nil, nil
}

func (t *table) sameContents(m *limits.Meter, a, b value.Value) (bool, error) {
	if t.by == byEqual {
		return equal.Equal(m, a, b)
	}
	return t.by == byEqv && value.Eqv(a, b), nil
}

func (t *table) at(l *link) *entry { return &t.entries[*l-1] }

// add stores a key that the table lacks.
func (t *table) add(m *limits.Meter, key, v value.Value, hash uint32) error {
	if len(t.entries) == len(t.buckets) {
		larger, err := t.rebuilt(m)
		if err != nil {
			return err
		}
		*t = *larger
	}
	t.push(entry{key: key, value: v, hash: hash})
	return nil
}

func (t *table) push(e entry) {
	head := t.bucket(e.hash)
	e.next = *head
	t.entries = append(t.entries, e)
	*head = link(len(t.entries))
	t.size++
}

// rebuilt returns a copy without the deleted entries, and with room to grow by half or more.
func (t *table) rebuilt(m *limits.Meter) (*table, error) {
	room := 8
	for room <= t.size+t.size/2 {
		room *= 2
	}
	if err := m.Reserve(room, slotSize); err != nil {
		return nil, err
	}
	fresh := &table{by: t.by, same: t.same, hash: t.hash, buckets: make([]link, room), entries: make([]entry, 0, room)}
	for e := range t.all() {
		if err := m.Tick(fresh.size); err != nil {
			return nil, err
		}
		fresh.push(*e)
	}
	return fresh, nil
}

func (t *table) remove(at *link) {
	e := t.at(at)
	*at, *e = e.next, entry{key: value.Unbound()}
	t.size--
}

// all yields the entries, oldest first.
func (t *table) all() iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for i := range t.entries {
			if e := &t.entries[i]; !e.key.Is(value.KindUnbound) && !yield(e) {
				return
			}
		}
	}
}
