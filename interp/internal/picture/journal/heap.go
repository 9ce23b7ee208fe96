package journal

import (
	"math"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// The machine has no hook for set-car! and its kin, since ordinary runs would pay for it. So the
// journal keeps a copy of every place that the calls can reach, and compares when one may have changed.

// The bounds on that work. Changes after either is reached are not known.
const maxPlaces, maxComparisons = 400_000, 150_000_000

// place is a car, a cdr, an element, a field or an assigned variable, with what it last held.
type place struct {
	at   *value.Value
	held value.Value
}

// followedTable is a hash table with its latest copy.
type followedTable struct {
	value.Table
	size    int
	restore func()
	changed func() bool
}

// change is something that happened to the data just before an event.
type change struct {
	event      int
	undo, redo func()
}

type heap struct {
	seen    map[value.Value]bool
	places  []place
	tables  []*followedTable
	changes []change
	// comparisons counts the places compared so far. Once a bound is reached, gaveUp is set, and known
	// is the number of events before that.
	comparisons, known int
	gaveUp             bool
}

// follow adds the places that can be reached from v.
func (h *heap) follow(v value.Value) {
	var room [8]value.Value
	for pending := append(room[:0], v); len(pending) > 0 && len(h.places) <= maxPlaces && !h.gaveUp; {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if !hasParts(v) || h.seen[v] {
			continue
		}
		h.seen[v] = true
		first := len(h.places)
		switch {
		case v.IsPair():
			h.places = append(h.places, place{&v.Pair().Car, v.Car()}, place{&v.Pair().Cdr, v.Cdr()})
		case v.IsVector():
			h.add(v.Vector())
		case v.Is(value.KindRecord):
			h.add(v.Fields())
		case v.Is(value.KindBox):
			h.places = append(h.places, place{v.Box(), *v.Box()})
		case v.Is(value.KindClosure):
			pending = append(pending, v.Slots()[:len(vm.LambdaOf(v).Free)]...)
		default:
			table, _ := value.As[value.Table](v)
			t := &followedTable{Table: table}
			h.tables = append(h.tables, t)
			pending = append(pending, t.save()...)
		}
		for _, p := range h.places[first:] {
			pending = append(pending, p.held)
		}
	}
}

func hasParts(v value.Value) bool {
	switch v.Kind() {
	case value.KindPair, value.KindVector, value.KindRecord, value.KindBox:
		return true
	case value.KindClosure:
		l := vm.LambdaOf(v)
		return l != nil && !l.Library && len(l.Free) > 0
	}
	_, isTable := value.As[value.Table](v)
	return isTable
}

func (h *heap) add(items []value.Value) {
	for i := range items[:min(len(items), maxPlaces)] {
		h.places = append(h.places, place{&items[i], items[i]})
	}
}

// save copies the table, and returns its values.
func (t *followedTable) save() (values []value.Value) {
	t.restore, t.changed = t.Save()
	for _, v := range t.Entries() {
		values = append(values, v)
	}
	t.size = len(values)
	return values
}

// compare notes the changes since it was last called, as made before the given event.
func (h *heap) compare(event int) {
	if h.gaveUp {
		return
	}
	if len(h.places) > maxPlaces || h.comparisons > maxComparisons {
		h.gaveUp, h.known = true, event
	}
	h.compareAll(event)
}

func (h *heap) compareAll(event int) {
	h.comparisons += len(h.places)
	for i, p := range h.places {
		if now := *p.at; now != p.held {
			h.changes = append(h.changes, change{event, func() { *p.at = p.held }, func() { *p.at = now }})
			h.places[i].held = now
			h.follow(now)
		}
	}
	for _, t := range h.tables {
		h.comparisons += 1 + t.size
		if !t.changed() {
			continue
		}
		const costOfCopy = 200
		h.comparisons += costOfCopy * t.size
		undo := t.restore
		values := t.save()
		h.changes = append(h.changes, change{event, undo, t.restore})
		for _, v := range values {
			h.follow(v)
		}
	}
}

// Known returns the number of events at which the state of the data is known.
func (j *Journal) Known() int {
	if j.heap.gaveUp {
		return j.heap.known
	}
	return math.MaxInt
}

// Replay closes the journal and visits its events, with the data put back as it was at each.
// changed says whether it differs from the event before. The data is as before when Replay returns.
func (j *Journal) Replay(visit func(index int, e Event, changed bool)) {
	j.Close()
	h := &j.heap
	// Whatever has happened since the journal was closed must be put back too.
	h.compareAll(len(j.Events))
	for _, c := range slices.Backward(h.changes) {
		c.undo()
	}
	next := 0
	redoUpTo := func(event int) {
		for ; next < len(h.changes) && h.changes[next].event <= event; next++ {
			h.changes[next].redo()
		}
	}
	defer redoUpTo(math.MaxInt)
	for i, e := range j.Events {
		before := next
		redoUpTo(i)
		visit(i, e, next > before)
	}
}
