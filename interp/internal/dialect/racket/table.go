package racket

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// table is a hash table or a set. Its entries are in a trie that is never changed: an update copies
// the path to one leaf. So an immutable table shares nearly all with the one that it was made from,
// and a mutable one just replaces its root.
type table struct {
	kind
	root *node
	size int
	// added counts the keys ever added, and keysHash sums the hashes of those that are there.
	added    int
	keysHash uint64
	// items caches Items.
	items []value.Value
	// aligning is set while Align runs, since a key may hold the table itself.
	aligning bool
}

type kind struct {
	// comparison is "" for equal?, or else "eq" or "eqv".
	comparison     string
	mutable, isSet bool
}

// node is a leaf, whose entries all have the same hash, or else a branch on the next bits of the hash.
type node struct {
	entries  []entry
	children *[1 << branchBits]*node
}

const branchBits = 3

type entry struct {
	key, value value.Value
	hash       uint64
	// age counts the keys that were added before this one. It orders the keys that cannot be sorted.
	age int
}

// TypeName implements value.Object.
func (t *table) TypeName() string {
	switch {
	case !t.isSet:
		return "hash" + t.comparison
	case t.mutable:
		return "mutable-set" + t.comparison
	}
	return "set" + t.comparison
}

// Keyed implements value.Collection.
func (t *table) Keyed() bool { return !t.isSet }

// KeysHash implements equal.Container.
func (t *table) KeysHash() uint64 { return t.keysHash }

func (t *table) hashOf(key value.Value) uint64 {
	if t.comparison == "" {
		return equal.Hash(key)
	}
	return equal.EqvHash(key)
}

func branch(hash uint64, depth int) uint64 { return hash >> (depth * branchBits) % (1 << branchBits) }

// find returns the entries that have a hash, and the index of key among them or -1.
func (t *table) find(m *limits.Meter, key value.Value, hash uint64) (entries []entry, at int, err error) {
	n := t.root
	for depth := 0; n != nil && n.children != nil; depth++ {
		n = n.children[branch(hash, depth)]
	}
	if n == nil || n.entries[0].hash != hash {
		return nil, -1, nil
	}
	for i, e := range n.entries {
		same := value.Eqv(e.key, key)
		if !same && t.comparison == "" {
			same, err = equal.Equal(m, e.key, key)
		}
		if same || err != nil {
			return n.entries, i, err
		}
	}
	return n.entries, -1, nil
}

func (t *table) get(m *limits.Meter, key value.Value) (v value.Value, found bool, err error) {
	entries, at, err := t.find(m, key, t.hashOf(key))
	if at < 0 || err != nil {
		return v, false, err
	}
	return entries[at].value, true, nil
}

func (t *table) put(m *limits.Meter, key, v value.Value) error {
	hash := t.hashOf(key)
	entries, at, err := t.find(m, key, hash)
	if err != nil {
		return err
	}
	entries = slices.Clone(entries)
	if at >= 0 {
		entries[at].value = v
	} else {
		entries = append(entries, entry{key, v, hash, t.added})
		t.size++
		t.added++
		t.keysHash += hash
	}
	t.root = t.root.with(hash, entries, 0)
	t.items = nil
	return m.Work(len(entries))
}

func (t *table) remove(m *limits.Meter, key value.Value) error {
	hash := t.hashOf(key)
	entries, at, err := t.find(m, key, hash)
	if at < 0 || err != nil {
		return err
	}
	t.root = t.root.with(hash, slices.Delete(slices.Clone(entries), at, at+1), 0)
	t.items = nil
	t.size--
	t.keysHash -= hash
	return nil
}

// with returns a copy of the trie n in which a hash has the given entries, which may be none.
func (n *node) with(hash uint64, entries []entry, depth int) *node {
	if n == nil || n.children == nil && n.entries[0].hash == hash {
		if len(entries) == 0 {
			return nil
		}
		return &node{entries: entries}
	}
	var children [1 << branchBits]*node
	if n.children != nil {
		children = *n.children
	} else {
		children[branch(n.entries[0].hash, depth)] = n
	}
	i := branch(hash, depth)
	children[i] = children[i].with(hash, entries, depth+1)
	if children == [1 << branchBits]*node{} {
		return nil
	}
	return &node{children: &children}
}

func (n *node) appendTo(all []entry) []entry {
	if n == nil {
		return all
	}
	if n.children != nil {
		for _, child := range n.children {
			all = child.appendTo(all)
		}
	}
	return append(all, n.entries...)
}

// Items implements value.Collection. As Racket does when it prints, it sorts the keys if they are
// all simple data. Otherwise the oldest comes first, so that the order is the same in every run.
func (t *table) Items() []value.Value {
	if t.items != nil || t.size == 0 {
		return t.items
	}
	entries := t.root.appendTo(nil)
	sortable := !slices.ContainsFunc(entries, func(e entry) bool { return rank(e.key) < 0 })
	slices.SortFunc(entries, func(a, b entry) int {
		if sortable {
			return cmp.Or(compareKeys(a.key, b.key), a.age-b.age)
		}
		return a.age - b.age
	})
	for _, e := range entries {
		t.items = append(t.items, e.key)
		if !t.isSet {
			t.items = append(t.items, e.value)
		}
	}
	return t.items
}

// rank orders the kinds of simple data, and is negative for any other value.
func rank(v value.Value) int {
	return slices.Index([]bool{v.IsFalse(), v.IsBool(), v.IsChar(), v.IsReal(), v.IsSymbol(), v.IsString(), v.IsNull()}, true)
}

func compareKeys(a, b value.Value) int {
	switch {
	case value.BothFixnums(a, b):
		return cmp.Compare(a.Int(), b.Int())
	case rank(a) != rank(b):
		return rank(a) - rank(b)
	case a.IsChar():
		return cmp.Compare(a.Char(), b.Char())
	case a.IsReal():
		return cmp.Compare(number.Float(a), number.Float(b))
	case a.IsSymbol():
		return strings.Compare(a.Name(), b.Name())
	case a.IsString():
		return strings.Compare(a.Text().String(), b.Text().String())
	}
	return 0
}

// Align implements equal.Container.
func (t *table) Align(m *limits.Meter, other value.Value) (own, others []value.Value, ok bool, err error) {
	o, isTable := value.As[*table](other)
	if !isTable || o.kind != t.kind || o.size != t.size || o.keysHash != t.keysHash || t.aligning {
		return nil, nil, false, nil
	}
	t.aligning = true
	defer func() { t.aligning = false }()
	for _, e := range t.root.appendTo(nil) {
		v, found, err := o.get(m, e.key)
		if !found {
			return nil, nil, false, err
		}
		own, others = append(own, e.value), append(others, v)
	}
	return own, others, true, m.Work(t.size)
}

// Entries implements value.Table.
func (t *table) Entries() iter.Seq2[value.Value, value.Value] {
	return func(yield func(key, v value.Value) bool) {
		entries := t.root.appendTo(nil)
		slices.SortFunc(entries, func(a, b entry) int { return a.age - b.age })
		for _, e := range entries {
			if !yield(e.key, e.value) {
				return
			}
		}
	}
}

// Save implements value.Table.
func (t *table) Save() (restore func(), changed func() bool) {
	saved := *t
	return func() { *t = saved }, func() bool { return t.root != saved.root }
}
