// Package kernel serves a Language to Jupyter's clients, over version 5.5 of the messaging
// protocol. It knows nothing of Scheme.
package kernel

import (
	"context"
	"io"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/kernel/internal/dap"
	"github.com/lectern-scheme/lectern/kernel/internal/socket"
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

// Serve runs a kernel on the sockets that a connection file names. It returns nil when a client
// asks it to shut down, when ctx is done, or when the process named by JPY_PARENT_PID has gone.
// Until then SIGINT interrupts the running cell instead of ending the process.
func Serve(ctx context.Context, connectionFile string, language Language, options Options) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	if os.Getenv("NBGRADER_EXECUTION") != "" {
		options.ExecuteResults = false
	}
	s := &server{language: language, info: language.Info(), options: options, codec: wire.NewCodec(connection)}
	defer s.closeSockets()
	if err := s.listen(connection); err != nil {
		return err
	}
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	finished := s.start(ctx)
	go watchParent(ctx, os.Getenv("JPY_PARENT_PID"), s.stop)

	for ctx.Err() == nil {
		select {
		case <-interrupts:
			s.interrupt()
		case <-ctx.Done():
		}
	}
	select {
	case <-finished:
	case <-time.After(shutdownGrace):
	}
	return nil
}

// server is one running kernel.
type server struct {
	language Language
	info     Info
	options  Options
	codec    *wire.Codec
	stop     context.CancelFunc

	shell, control, stdin, heartbeat *socket.Router
	iopub                            *socket.Publisher
	opened                           []interface{ Close() }

	// requests holds the shell's requests until their turn; inputs holds answers to Ask.
	requests, inputs *queue
	// cancelCell interrupts the latest cell, if that is still running.
	cancelCell atomic.Pointer[context.CancelFunc]

	// These are nil without a Debuggee.
	debugger      *dap.Adapter
	debugRequests *queue

	// Only the goroutine that serves the shell uses these.
	count   int
	history history

	logging sync.Mutex
	logged  int
}

func (s *server) listen(c wire.Connection) (err error) {
	address := func(port int) socket.Address {
		network, name := c.Endpoint(port)
		return socket.Address{Network: network, Name: name}
	}
	limits := socket.DefaultLimits()
	router := func(port int) (r *socket.Router) {
		if err == nil {
			if r, err = socket.ListenRouter(address(port), limits); err == nil {
				s.opened = append(s.opened, r)
			}
		}
		return r
	}
	s.shell, s.stdin, s.control = router(c.Shell), router(c.Stdin), router(c.Control)
	limits.Message = 64 << 10 // Heartbeats are unsigned, and only a few bytes long.
	if s.heartbeat = router(c.Heartbeat); err != nil {
		return err
	}
	if s.iopub, err = socket.ListenPublisher(address(c.IOPub), limits); err == nil {
		s.opened = append(s.opened, s.iopub)
	}
	return err
}

func (s *server) closeSockets() {
	var closing sync.WaitGroup
	for _, opened := range s.opened {
		closing.Go(opened.Close)
	}
	closing.Wait()
}

// start serves the sockets. Only the shell's own goroutine ever waits for the language; the
// channel is closed when that goroutine has seen ctx end.
func (s *server) start(ctx context.Context) <-chan struct{} {
	s.requests, s.inputs = newQueue(), newQueue()
	if s.options.Debuggee != nil {
		s.startDebugger(ctx)
	}
	s.iopub.Start(s.welcome)
	s.publish(nil, "status", status{"starting"})
	s.heartbeat.Start(func(client string, ping [][]byte) { s.heartbeat.Send(client, ping) })
	s.stdin.Start(s.receiver(s.stdin, s.inputs.push))
	s.control.Start(s.receiver(s.control, s.serveControl))
	s.shell.Start(s.receiver(s.shell, s.requests.push))

	finished := make(chan struct{})
	go func() {
		defer close(finished)
		for r := s.requests.pop(ctx); r != nil; r = s.requests.pop(ctx) {
			s.serveShell(ctx, r)
		}
	}()
	return finished
}

// interrupt stops the running cell. Between cells it does nothing, then or later.
func (s *server) interrupt() {
	if cancel := s.cancelCell.Load(); cancel != nil {
		(*cancel)()
	}
}
