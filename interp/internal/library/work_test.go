package library_test

import (
	"fmt"
	"reflect"
	"runtime/metrics"

	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/session"
)

func meterOf(s *interp.Session) *limits.Meter {
	return &(*session.Runtime)(reflect.ValueOf(s).Elem().FieldByName("runtime").UnsafePointer()).Meter
}

// work is an amount of work. Go counts the objects, and the bytes of the large ones, so a built-in cannot leave them out.
type work struct{ objects, bytes, steps int64 }

// workWatch finds the most work that is done between two checkpoints.
type workWatch struct {
	meter          *limits.Meter
	samples        []metrics.Sample
	soFar, longest work
	// untilInterrupt counts the checkpoints down, and goes on below zero.
	untilInterrupt int
}

// watchWork watches one cell, and interrupts it at the given checkpoint.
func watchWork(meter *limits.Meter, interruptAt int) *workWatch {
	w := &workWatch{meter: meter, untilInterrupt: interruptAt}
	w.samples = []metrics.Sample{{Name: "/gc/heap/allocs:objects"}, {Name: "/gc/heap/allocs:bytes"}, {Name: "/gc/heap/allocs-by-size:bytes"}}
	meter.Reset()
	w.soFar = w.total()
	meter.OnPoll = func() {
		w.endStretch()
		w.untilInterrupt--
		if w.untilInterrupt == 0 {
			meter.Interrupt()
		}
	}
	return w
}

func (w *workWatch) total() work {
	metrics.Read(w.samples)
	objects, bytes := int64(w.samples[0].Value.Uint64()), int64(w.samples[1].Value.Uint64())
	// Go counts small objects in batches, so their bytes would blur the figure. The last bucket has the others.
	sizes := w.samples[2].Value.Float64Histogram()
	for i, count := range sizes.Counts[:len(sizes.Counts)-1] {
		bytes -= int64(count) * (int64(sizes.Buckets[i+1]) - 1)
	}
	return work{objects, bytes - w.meter.InterruptibleBytes, w.meter.Steps}
}

func (w *workWatch) endStretch() {
	now := w.total()
	w.longest.objects = max(w.longest.objects, now.objects-w.soFar.objects)
	w.longest.bytes = max(w.longest.bytes, now.bytes-w.soFar.bytes)
	w.longest.steps = max(w.longest.steps, now.steps-w.soFar.steps)
	w.soFar = now
}

// stop ends the watch, and says what went over the bounds. With flat, the cell worked on one large
// block of memory, and may not copy it in one piece.
func (w *workWatch) stop(flat bool) (faults []string) {
	// All are below what it takes to handle a long value of the usual size in one piece.
	const maxObjects, maxBytes = 220_000, 900_000
	// A single pass over a value may be charged at once, at up to this price for each element.
	const stepsPerElement = 8
	// Showing a value or an error has a few checkpoints of its own.
	const maxLate = 2

	w.meter.OnPoll = nil
	w.endStretch()
	over := func(amount, bound int64, format string) {
		if amount > bound {
			faults = append(faults, fmt.Sprintf(format, amount))
		}
	}
	over(w.longest.objects, maxObjects, "allocates %d objects between two checkpoints")
	// A value that is smaller than the bound tells nothing, and lets a recursion run long enough
	// for the machine's own stack to pass it.
	if flat && *size > maxBytes {
		over(w.longest.bytes, maxBytes, "allocates %d bytes between two checkpoints")
	}
	over(w.longest.steps, stepsPerElement*int64(max(*size, 1_000_000)), "takes %d steps between two checkpoints")
	over(int64(-w.untilInterrupt), maxLate, "passes %d checkpoints after the interrupt")
	return faults
}
