// Package heap sets up Go's collector for a process that runs Scheme. A program that embeds interp
// keeps its own settings.
package heap

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/lectern-scheme/lectern/interp"
)

// Limit tells Go of a session's memory limit, or else free pages that Go holds on to could take the
// process far past it. Setting GOMEMLIMIT overrides that.
func Limit(limits interp.Limits) {
	const outsideHeap = 32 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		limit := cmp.Or(limits.Memory, interp.DefaultLimits().Memory)
		debug.SetMemoryLimit(max(limit, limit+limit/8+outsideHeap))
	}
}

// Pace fits Go's collector to Scheme programs, which mostly keep little and allocate fast.
// Setting GOGC turns this off.
func Pace() {
	if os.Getenv("GOGC") != "" {
		return
	}
	collected := make(chan struct{}, 1)
	go releaseWhenIdle(collected)
	var adjust func(previous pacing)
	adjust = func(previous pacing) {
		now := previous.next(metric("/gc/heap/live:bytes"), metric("/gc/cycles/automatic:gc-cycles"))
		if now.percent != previous.percent {
			debug.SetGCPercent(int(now.percent))
		}
		if now.collections != previous.collections {
			select {
			case collected <- struct{}{}:
			default:
			}
		}
		// The cleanup runs after the next collection.
		runtime.AddCleanup(new(*int), adjust, now)
	}
	adjust(pacing{})
}

// releaseWhenIdle gives the spare heap back to the system once the program has stopped allocating,
// so that an idle kernel stays small.
func releaseWhenIdle(collected <-chan struct{}) {
	const rest, little, allocated = 2 * time.Second, 1 << 20, "/gc/heap/allocs:bytes"
	for range collected {
		for busy := true; busy; {
			before := metric(allocated)
			time.Sleep(rest)
			busy = metric(allocated)-before > little
		}
		select {
		case <-collected:
		default:
		}
		debug.FreeOSMemory()
	}
}

func metric(name string) uint64 {
	sample := [1]metrics.Sample{{Name: name}}
	metrics.Read(sample[:])
	return sample[0].Value.Uint64()
}

// pacing is what a collection found, and by how many percent the heap may grow before the next.
type pacing struct {
	live, percent uint64
	// collections leaves out those that were asked for, such as the release's own.
	collections uint64
}

// next gives a small heap 64 MiB of room, where Go would give 4, and a large one as much as it
// holds. If the last room filled with data that is still in use, collecting soon would free little.
func (p pacing) next(live, collections uint64) pacing {
	const minRoom, goMinimum, whileGrowing = 64 << 20, 4 << 20, 300
	percent := max(100, 100*minRoom/max(live, goMinimum))
	if room := max(p.live, goMinimum) * p.percent / 100; live > p.live+room*2/3 {
		percent = max(percent, whileGrowing)
	}
	return pacing{live, percent, collections}
}
