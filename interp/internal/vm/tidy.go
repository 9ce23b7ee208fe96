package vm

import (
	"runtime/metrics"
	"slices"
	"weak"

	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Go's collector keeps whatever the stack and the frame records point at, needed or not. One stale
// pointer to the head of a stream would keep all of it. So while the heap grows, the machine
// clears such pointers between collections; ordinary calls pay nothing for that.

// tidyState is the machine's record of this work.
type tidyState struct {
	checkpoints int
	collections uint64
	// streamFrames are the frame records that were given a stream.
	streamFrames []weak.Pointer[Frame]
}

// needsTidying reports whether a collection has found a large heap since the last time.
func (m *Machine) needsTidying() bool {
	const interval, largeHeap = 32, 4 << 20
	m.checkpoints++
	if m.checkpoints%interval != 0 {
		return m.Stress
	}
	samples := [2]metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples[:])
	previous := m.collections
	m.collections = samples[0].Value.Uint64()
	return m.collections != previous && samples[1].Value.Uint64() > largeHeap
}

// tidy clears what is dead. The present frame goes on at next; if that is nil, its procedure has
// not started.
func (m *Machine) tidy(next *compile.Instr) {
	// The budget bounds the pause, and is ample for the shallow stack of an endless loop.
	budget := 20_000
	sweep := func(frame []value.Value, next *compile.Instr) bool {
		for i := 1; i < len(frame) && next.Site != nil; i++ {
			if frame[i].Pointer() != nil && !next.Needs(compile.Slot(i)*word, &budget) {
				frame[i] = value.Value{}
			}
		}
		budget--
		return budget > 0
	}
	index := m.index(m.fp)
	end := index + 1 + m.argc
	if next != nil {
		end = index + int(m.pc.Site.Code.Size/word)
		sweep(m.stack[index:end], next)
	}
	clear(m.stack[end:])
	// A debugger shows the frames of waiting calls.
	if !m.WatchesAll() {
		(&segment{slots: m.stack[bottom-1 : index], next: m.below}).eachFrame(func(slots []value.Value, start, end int) bool {
			return sweep(slots[start:end], asLink(&slots[end]).to)
		})
	}
	m.forgetLongStreams()
}

// forgetLongStreams takes out of the frame records any stream that is too long to draw anyway.
func (m *Machine) forgetLongStreams() {
	const longStream = 5000
	budget := 1_000_000
	// The oldest frames come first, as they hold the most.
	m.streamFrames = slices.DeleteFunc(m.streamFrames, func(p weak.Pointer[Frame]) bool {
		f := p.Value()
		for i := 0; f != nil && i < len(f.values) && budget > 0; i++ {
			length := forcedLength(f.values[i], longStream)
			budget -= length
			if length == longStream {
				f.values[i], f.Partial = value.Unbound(), true
			}
		}
		return f == nil || !slices.ContainsFunc(f.values, value.Value.IsStream)
	})
}

func forcedLength(stream value.Value, limit int) (n int) {
	for ; n < limit && stream.IsStream() && stream.Cdr().Promise().State == value.Forced; n++ {
		stream = stream.Cdr().Promise().Content
	}
	return n
}

// appendWeak adds to a list of weak pointers, and now and then drops those that are dead.
func appendWeak[T any](list []weak.Pointer[T], item *T) []weak.Pointer[T] {
	if len(list) == cap(list) {
		list = slices.DeleteFunc(list, func(p weak.Pointer[T]) bool { return p.Value() == nil })
		list = slices.Grow(list, len(list))
	}
	return append(list, weak.Make(item))
}
