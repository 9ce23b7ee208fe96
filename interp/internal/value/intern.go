package value

import (
	"hash/maphash"
	"slices"
	"strings"
	"sync"
	"weak"
)

// symbols is the process's one table of interned names. It points at them weakly, and is indexed by
// their hashes, so a symbol that no program holds is collected with its text.
var symbols = internTable{seed: maphash.MakeSeed(), byHash: map[uint64][]weak.Pointer[string]{}}

type internTable struct {
	sync.Mutex
	seed   maphash.Seed
	byHash map[uint64][]weak.Pointer[string]
	// sweepAt is the size at which the entries of collected symbols are next removed.
	sweepAt int
}

// intern returns the one pointer to a name. Any goroutine may call it.
func (t *internTable) intern(name string) *string {
	hash := maphash.String(t.seed, name)
	t.Lock()
	defer t.Unlock()
	for _, entry := range t.byHash[hash] {
		if known := entry.Value(); known != nil && *known == name {
			return known
		}
	}
	if len(t.byHash) >= t.sweepAt {
		t.sweep()
	}
	// The copy keeps the symbol from holding on to the whole text that its name was read from.
	added := new(strings.Clone(name))
	t.byHash[hash] = append(slices.DeleteFunc(t.byHash[hash], isCollected), weak.Make(added))
	return added
}

func isCollected(entry weak.Pointer[string]) bool { return entry.Value() == nil }

// sweep makes a new map, because Go's maps never shrink.
func (t *internTable) sweep() {
	const leastRoom = 4096
	live := map[uint64][]weak.Pointer[string]{}
	for hash, entries := range t.byHash {
		entries = slices.DeleteFunc(entries, isCollected)
		if len(entries) > 0 {
			live[hash] = entries
		}
	}
	t.byHash, t.sweepAt = live, 2*len(live)+leastRoom
}
