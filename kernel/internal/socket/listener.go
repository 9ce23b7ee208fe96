// Package socket serves the ZeroMQ socket types that a kernel needs, ROUTER and XPUB.
//
// zmq4 speaks the protocol on each connection. Listening, queueing and limits are done here,
// because zmq4's own sockets let one silent, slow or oversized peer stop all the others.
package socket

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
)

// Address is where a socket listens: "tcp" with host:port, or "unix" with a path.
type Address struct{ Network, Name string }

// Limits bounds what the peers of one socket may cost.
type Limits struct {
	// Peers is the number of connections.
	Peers int
	// Handshake is the time that a new connection has to introduce itself.
	Handshake time.Duration
	// Message is the size of one incoming message, in bytes.
	Message int
	// Congested is the backlog, in bytes, at which a peer counts as not keeping up.
	Congested int
	// Backlog is the backlog at which a peer is dropped.
	Backlog int
	// Stall is how long a peer may accept nothing before it is dropped.
	Stall time.Duration
	// Linger is how long Close waits for backlogs to drain.
	Linger time.Duration
}

// DefaultLimits are generous, because a dropped client misses output.
func DefaultLimits() Limits {
	return Limits{
		Peers:     256,
		Handshake: 10 * time.Second,
		Message:   64 << 20,
		Congested: 1 << 20,
		Backlog:   32 << 20,
		Stall:     30 * time.Second,
		Linger:    time.Second,
	}
}

// listener accepts peers and runs each on goroutines of its own.
type listener struct {
	net    net.Listener
	kind   zmq4.SocketType
	limits Limits
	// serve reads from a peer that has introduced itself, until it leaves.
	serve func(*peer)
	// changed is raised when a peer joins, leaves or drains its backlog.
	changed signal
	running sync.WaitGroup

	mu     sync.Mutex
	peers  []*peer // oldest first
	closed bool
}

func (l *listener) listen(address Address) error {
	if address.Network == "unix" {
		removeStale(address.Name)
	}
	var err error
	l.net, err = net.Listen(address.Network, address.Name)
	if err != nil {
		for errors.Unwrap(err) != nil {
			err = errors.Unwrap(err)
		}
		if address.Network == "unix" && errors.Is(err, syscall.EINVAL) {
			err = errors.New("the path is too long for an ipc socket")
		}
		return fmt.Errorf("cannot listen on %s: %w", address.Name, err)
	}
	if address.Network == "unix" {
		// Traffic is signed but readable, so keep other users out. Not every file system can.
		_ = os.Chmod(address.Name, 0o600)
	}
	return nil
}

// removeStale deletes the socket file that a killed kernel left behind.
func removeStale(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSocket == 0 {
		return
	}
	if conn, err := net.Dial("unix", path); err == nil {
		_ = conn.Close()
		return
	}
	_ = os.Remove(path)
}

func (l *listener) accept() {
	for {
		conn, err := l.net.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // Out of file descriptors, most likely: let some peers leave.
			time.Sleep(50 * time.Millisecond)
			continue
		}
		p := newPeer(conn, l.limits, &l.changed)
		if !l.admit(p) {
			p.close()
			continue
		}
		l.running.Go(p.write)
		l.running.Go(func() { l.run(p) })
	}
}

// admit makes room at the expense of the oldest connection that is still silent, so that
// connections which never speak cannot lock clients out.
func (l *listener) admit(p *peer) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return false
	}
	if len(l.peers) >= l.limits.Peers {
		i := slices.IndexFunc(l.peers, func(p *peer) bool { return !p.spoke.Load() })
		if i < 0 {
			return false
		}
		l.peers[i].close()
		l.peers = slices.Delete(l.peers, i, i+1)
	}
	l.peers = append(l.peers, p)
	return true
}

func (l *listener) run(p *peer) {
	if p.handshake(l.kind) == nil {
		l.serve(p)
	}
	p.close()
	l.mu.Lock()
	l.peers = slices.DeleteFunc(l.peers, func(other *peer) bool { return other == p })
	l.mu.Unlock()
	l.changed.raise()
}

// Close stops listening, gives the peers a moment to take what is queued, and drops them.
func (l *listener) Close() {
	_ = l.net.Close()
	l.mu.Lock()
	l.closed = true
	peers := slices.Clone(l.peers)
	l.mu.Unlock()

	expired := make(chan struct{})
	timer := time.AfterFunc(l.limits.Linger, func() { close(expired) })
	defer timer.Stop()
	l.changed.await(expired, func() bool {
		return !slices.ContainsFunc(peers, func(p *peer) bool { return p.backlog() > 0 })
	})
	for _, p := range peers {
		p.close()
	}
	l.running.Wait()
}

// signal is like a sync.Cond whose wait can be cancelled: raise makes every await test its condition again.
type signal struct {
	mu   sync.Mutex
	next chan struct{}
}

func (s *signal) raise() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.next != nil {
		close(s.next)
		s.next = nil
	}
}

// await blocks until ready holds or cancel is closed, and reports which.
func (s *signal) await(cancel <-chan struct{}, ready func() bool) bool {
	for !ready() {
		s.mu.Lock()
		if s.next == nil {
			s.next = make(chan struct{})
		}
		next := s.next
		s.mu.Unlock()
		if ready() { // It may have changed before there was a channel to close.
			break
		}
		select {
		case <-next:
		case <-cancel:
			return false
		}
	}
	return true
}
