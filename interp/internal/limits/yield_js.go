package limits

import (
	"sync"
	"syscall/js"
	"time"
)

// eventLoop lets the browser run now and then. There is one thread there, so while a cell computes
// no message arrives and no timer fires: nothing could interrupt it, watch its heap or send its output.
type eventLoop struct {
	work     int
	lastTurn time.Time
}

const (
	// timeSlice is how long a cell may keep the thread.
	timeSlice = 20 * time.Millisecond
	// workPerLook is how much is done between looks at the clock, each of which calls JavaScript.
	workPerLook = 4096
)

// share notes work that was done, and waits for a turn of the event loop if one is due.
func (l *eventLoop) share(work int) {
	l.work += work
	if l.work >= workPerLook {
		l.look()
	}
}

func (l *eventLoop) look() {
	l.work = 0
	if time.Since(l.lastTurn) >= timeSlice {
		awaitTurn()
		l.lastTurn = time.Now()
	}
}

// turns posts a message to itself, which arrives behind those that are waiting. A timer would do the
// same, but browsers stretch the shortest to 4 ms, and to a second in a hidden tab.
var turns = sync.OnceValues(func() (post js.Value, arrived <-chan struct{}) {
	ports, signal := js.Global().Get("MessageChannel").New(), make(chan struct{})
	ports.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		go func() { signal <- struct{}{} }()
		return nil
	}))
	return ports.Get("port2"), signal
})

func awaitTurn() {
	post, arrived := turns()
	post.Call("postMessage", nil)
	<-arrived
}
