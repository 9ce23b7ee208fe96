package kernel

import (
	"context"
	"sync"
	"time"
)

// queue passes requests from any goroutine, which never waits, to a single consumer.
type queue struct {
	arrived chan struct{}

	mu      sync.Mutex
	waiting []*request
	// lastCell is when the latest execute_request came.
	lastCell time.Time
}

func newQueue() *queue { return &queue{arrived: make(chan struct{}, 1)} }

func (q *queue) push(r *request) {
	q.mu.Lock()
	q.waiting = append(q.waiting, r)
	if r.Type == "execute_request" {
		q.lastCell = time.Now()
	}
	q.mu.Unlock()
	select {
	case q.arrived <- struct{}{}:
	default:
	}
}

// pop waits for the next request; it returns nil once ctx is done.
func (q *queue) pop(ctx context.Context) *request {
	for ctx.Err() == nil {
		q.mu.Lock()
		if len(q.waiting) > 0 {
			r := q.waiting[0]
			q.waiting[0] = nil // The array would otherwise keep the request alive.
			q.waiting = q.waiting[1:]
			q.mu.Unlock()
			return r
		}
		q.mu.Unlock()
		select {
		case <-q.arrived:
		case <-ctx.Done():
		}
	}
	return nil
}

func (q *queue) clear() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting = nil
}

// JupyterLab's Run All sends its cells over a tenth of a second or more, so a cell can fail before
// the later ones have come. These say how long a silence shows that no more are on their way.
const (
	quietAfterOne  = 100 * time.Millisecond
	quietAfterMany = 300 * time.Millisecond
	maxAbortWait   = 3 * time.Second
)

// abortCells marks the cells that were sent along with one that failed. It must come before the
// failure's reply: a cell sent in answer to that has to run.
func (q *queue) abortCells() {
	giveUp := time.Now().Add(maxAbortWait)
	for {
		quiet := quietAfterOne
		q.mu.Lock()
		for _, r := range q.waiting {
			if r.Type == "execute_request" {
				r.aborted = true
				quiet = quietAfterMany
			}
		}
		remaining := min(time.Until(q.lastCell.Add(quiet)), time.Until(giveUp))
		q.mu.Unlock()
		if remaining <= 0 {
			return
		}
		time.Sleep(remaining)
	}
}
