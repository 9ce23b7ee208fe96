// Package limits stops a cell that is interrupted, or that takes too many steps or too much memory.
package limits

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// Meter enforces interrupts, the step budget and the memory limit. Its errors are of type *Stop,
// and must be returned as they are. The zero Meter has no limits.
type Meter struct {
	// Alert is set, from any goroutine, when Poll has something to look at.
	Alert       atomic.Bool
	interrupted atomic.Bool
	eventLoop   eventLoop
	// Steps counts the steps of the running cell.
	Steps int64
	// StepLimit and MemoryLimit are ignored when zero.
	StepLimit, MemoryLimit int64
	suspended              bool
	// OnPoll, unless nil, is called as each Poll begins. It is for tests, as is InterruptibleBytes.
	OnPoll func()
	// InterruptibleBytes counts what Make has allocated.
	InterruptibleBytes int64
}

// workPerStep is how many elements a primitive may handle for the price of one call.
const workPerStep = 4

// These guess at how many elements could have been handled in a primitive, and between two polls.
const (
	workPerPrimitive = 32
	workPerPoll      = 1024
)

// Interrupt makes the next check fail, and all later ones until Reset. Any goroutine may call it.
func (m *Meter) Interrupt() {
	m.interrupted.Store(true)
	m.Alert.Store(true)
}

// Reset forgets the interrupt and the steps of the previous cell.
func (m *Meter) Reset() {
	m.interrupted.Store(false)
	m.Alert.Store(false)
	m.Steps = 0
}

// Unmetered runs f, which must be short, where nothing stops it and its steps do not count.
func (m *Meter) Unmetered(f func()) {
	steps, suspended := m.Steps, m.suspended
	defer func() { m.Steps, m.suspended = steps, suspended }()
	m.suspended = true
	f()
}

// Work charges for handling n elements, then polls. It is cheap enough for every few thousand
// rounds of a loop; a primitive that is linear in its input may call it just once.
func (m *Meter) Work(n int) error {
	m.Steps += int64(n / workPerStep)
	m.eventLoop.share(n)
	if m.StepLimit == 0 && !m.Alert.Load() {
		return nil
	}
	return m.Poll()
}

// Alerted reports whether Poll has something to look at. The machine asks after each primitive.
func (m *Meter) Alerted() bool {
	m.eventLoop.share(workPerPrimitive)
	return m.Alert.Load()
}

// Poll returns an error if the cell must stop.
func (m *Meter) Poll() error {
	if m.suspended {
		return nil
	}
	if m.OnPoll != nil {
		m.OnPoll()
	}
	m.eventLoop.share(workPerPoll)
	if m.StepLimit > 0 && m.Steps > m.StepLimit {
		return &Stop{
			Reason:  OutOfSteps,
			Message: fmt.Sprintf("stopped after %d steps", m.StepLimit),
			Hint:    "Look for a loop or a recursion that never reaches its end.",
		}
	}
	if !m.Alert.Load() {
		return nil
	}
	m.Alert.Store(false)
	if m.interrupted.Load() {
		m.Alert.Store(true)
		return interruption()
	}
	return m.checkHeap(0)
}

// Tick polls in one of every 16,384 rounds of a loop whose work is already charged.
func (m *Meter) Tick(round int) error {
	if (round+1)%(1<<14) != 0 {
		return nil
	}
	return m.Poll()
}

// Reserve is called before allocating count elements of the given size in bytes. It charges for
// the work, and fails if they would not fit in the memory limit.
func (m *Meter) Reserve(count, size int) error {
	const worthChecking = 1 << 20
	if bytes := float64(count) * float64(size); bytes >= worthChecking {
		if err := m.checkHeap(bytes); err != nil {
			return err
		}
	}
	return m.Work(count)
}

// Sizes in bytes, for Reserve.
const (
	ValueSize = 16
	PairSize  = 32
)

func (m *Meter) checkHeap(extra float64) error {
	limit := float64(m.MemoryLimit)
	if limit == 0 || m.suspended || float64(HeapBytes())+extra <= limit {
		return nil
	}
	if extra < limit {
		// Garbage does not count. The margin keeps a nearly full heap from collecting without end.
		if !m.await(runtime.GC) {
			return interruption()
		}
		if float64(HeapBytes())+extra <= 0.9*limit {
			return nil
		}
	}
	return &Stop{
		Reason:  OutOfMemory,
		Message: fmt.Sprintf("out of memory: the limit is %d MiB", m.MemoryLimit>>20),
		Hint:    "Look for data that grows without end, or ask for less at once.",
	}
}

func interruption() error { return &Stop{Reason: Interrupted, Message: "the program was interrupted"} }

// await runs f, which may take seconds, and waits for it unless the cell is interrupted. In that
// case f goes on by itself, so it must touch nothing that the session uses.
func (m *Meter) await(f func()) (finished bool) {
	done := make(chan struct{})
	go func() {
		f()
		close(done)
	}()
	for !m.interrupted.Load() {
		select {
		case <-done:
			return true
		case <-time.After(5 * time.Millisecond):
		}
	}
	return false
}

// HeapBytes returns the size of the process's heap objects, garbage included.
func HeapBytes() int64 {
	sample := [1]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}
