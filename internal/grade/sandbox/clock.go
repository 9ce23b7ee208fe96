package sandbox

import (
	"context"
	"time"
)

// wallClockFactor is how many times its limit a cell may take by the wall clock on a busy machine.
const wallClockFactor = 10

// withTimeLimit returns a context that ends once the process has computed for the given time, or
// has passed it asleep. Time spent waiting for a processor does not count, up to wallClockFactor times the limit.
func withTimeLimit(limit time.Duration) (context.Context, context.CancelFunc) {
	const tick, idle = time.Second, 2 * time.Millisecond
	ctx, cancel := context.WithTimeout(context.Background(), wallClockFactor*limit)
	start := processorTime()
	timer := time.AfterFunc(limit, func() {
		defer cancel()
		for before := start; ; {
			now := processorTime()
			isAsleep := now-before <= idle
			if isAsleep || now-start >= limit {
				return
			}
			before = now
			select {
			case <-ctx.Done():
				return
			case <-time.After(tick):
			}
		}
	})
	return ctx, func() { timer.Stop(); cancel() }
}
