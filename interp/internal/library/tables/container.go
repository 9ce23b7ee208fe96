package tables

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Parts implements snapshot.Container.
func (t *table) Parts() []value.Value {
	parts := make([]value.Value, 0, 2*t.size)
	for e := range t.all() {
		parts = append(parts, e.key, e.value)
	}
	return parts
}

// Empty implements snapshot.Container.
func (t *table) Empty() value.Object {
	empty := *t
	empty.buckets, empty.entries, empty.size = nil, nil, 0
	return &empty
}

// Fill implements snapshot.Container. Keys that are compared by identity stay the same objects.
func (t *table) Fill(from value.Object, part func(value.Value) value.Value) {
	other := from.(*table)
	entries, room := slices.Clone(other.entries), len(other.buckets)
	t.buckets, t.entries, t.size = make([]link, room), make([]entry, 0, room), 0
	for _, e := range entries {
		if e.key.Is(value.KindUnbound) {
			continue
		}
		if t.by == byEqual {
			e.key = part(e.key)
			e.hash = t.hashOf(e.key)
		}
		e.value = part(e.value)
		t.push(e)
	}
}
