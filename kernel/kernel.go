// Package kernel serves a Language to Jupyter's clients, over version 5.5 of the messaging
// protocol. It knows nothing of Scheme. Serve carries the messages over ZeroMQ, and ServeJSON over
// whatever a host such as a web page provides.
package kernel

import (
	"context"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/kernel/internal/dap"
	"github.com/lectern-scheme/lectern/kernel/internal/widgets"
	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// Options adjusts a kernel. The zero value is ready to use.
type Options struct {
	// ExecuteResults sends a cell's value as execute_result, which gets an Out[n] prompt, instead
	// of display_data. It is ignored under nbgrader, which would read the value as a score.
	ExecuteResults bool
	// Log receives notices for whoever runs the server, such as a message with a bad signature.
	Log io.Writer
	// Debuggee, if set, turns on JupyterLab's debugger. It is an opaque handle, which comes from
	// the session that the Language runs.
	Debuggee debuggee.Program
}

// shutdownGrace is how long an interrupted cell has to send its reply when the kernel stops.
const shutdownGrace = 500 * time.Millisecond

// server is one running kernel.
type server struct {
	language  Language
	info      Info
	options   Options
	codec     *wire.Codec
	transport transport
	stop      context.CancelFunc

	// requests holds the shell's requests until their turn; inputs holds answers to Ask.
	requests, inputs *queue
	// cancelCell interrupts the latest cell, if that is still running.
	cancelCell atomic.Pointer[context.CancelFunc]

	// asking is the cell that is waiting for an answer to Ask, if one is.
	asking atomic.Pointer[request]

	// These are nil without a Debuggee.
	debugger      *dap.Adapter
	debugRequests *queue

	// Only the goroutine that serves the shell uses these.
	count   int
	history history
	widgets widgets.Registry

	logging sync.Mutex
	logged  int
}

func newServer(language Language, options Options, codec *wire.Codec) *server {
	if os.Getenv("NBGRADER_EXECUTION") != "" {
		options.ExecuteResults = false
	}
	return &server{
		language: language, info: language.Info(), options: options, codec: codec,
		requests: newQueue(), inputs: newQueue(),
	}
}

// serve answers requests until a client asks it to stop, or ctx is done. Only the shell's own
// goroutine ever waits for the language.
func (s *server) serve(ctx context.Context, t transport) {
	s.transport = t
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	if s.options.Debuggee != nil {
		s.startDebugger(ctx)
	}
	s.publish(nil, "status", status{"starting"})
	t.start(s.receive)

	finished := make(chan struct{})
	go func() {
		defer close(finished)
		for r := s.requests.pop(ctx); r != nil; r = s.requests.pop(ctx) {
			s.serveShell(ctx, r)
		}
	}()
	<-ctx.Done()
	select {
	case <-finished:
	case <-time.After(shutdownGrace):
	}
}

// interrupt stops the running cell. Between cells it does nothing, then or later.
func (s *server) interrupt() {
	if cancel := s.cancelCell.Load(); cancel != nil {
		(*cancel)()
	}
}
