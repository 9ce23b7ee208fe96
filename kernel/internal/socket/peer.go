package socket

import (
	"bufio"
	"errors"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

var errProtocol = errors.New("malformed ZMTP")

// peer is one connection. Sending only appends to its backlog, so it never waits for the network.
type peer struct {
	conn    net.Conn
	limits  Limits
	changed *signal
	in      inbox
	// spoke is set once the peer has sent a whole message.
	spoke atomic.Bool

	// framing is held while zmq4 writes, which it does in pieces, also to answer a PING.
	framing sync.Mutex
	zmq     *zmq4.Conn

	mu      sync.Mutex
	wake    sync.Cond
	queued  []byte
	writing int // bytes that left the queue but are not yet written
	closed  bool
}

func newPeer(conn net.Conn, limits Limits, changed *signal) *peer {
	p := &peer{conn: conn, limits: limits, changed: changed}
	p.in = inbox{source: bufio.NewReader(conn), limit: maxSmallMessage}
	p.wake.L = &p.mu
	return p
}

// buffered is the connection as zmq4 sees it: reading from the inbox, writing to the backlog.
type buffered struct {
	net.Conn
	peer *peer
}

func (b buffered) Read(data []byte) (int, error) {
	if b.peer.in.held.Len() == 0 {
		b.peer.wake.Signal() // In the handshake, the other side waits for what was written.
	}
	return b.peer.in.Read(data)
}

func (b buffered) Write(data []byte) (int, error) {
	p := b.peer
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return 0, net.ErrClosed
	}
	p.queued = append(p.queued, data...)
	return len(data), nil
}

// recoverAsError turns a panic into an error. zmq4 panics on some malformed input.
func recoverAsError(err *error) {
	if recover() != nil {
		*err = errProtocol
	}
}

func (p *peer) handshake(kind zmq4.SocketType) (err error) {
	defer recoverAsError(&err)
	if err := p.conn.SetReadDeadline(time.Now().Add(p.limits.Handshake)); err != nil {
		return err
	}
	p.zmq, err = zmq4.Open(buffered{p.conn, p}, null.Security(), kind, nil, true, nil)
	if err != nil {
		return err
	}
	p.in.limit = p.limits.Message
	return p.conn.SetReadDeadline(time.Time{})
}

// receive waits for the next message, passing over ZMTP commands.
func (p *peer) receive() ([][]byte, error) {
	for {
		if err := p.in.fill(); err != nil {
			return nil, err
		}
		msg, err := p.decode()
		if err != nil {
			return nil, err
		}
		if msg.Type != zmq4.CmdMsg {
			p.spoke.Store(true)
			return msg.Frames, nil
		}
		if p.backlog() > p.limits.Backlog { // It sends PINGs and reads no PONGs.
			return nil, errTooLarge
		}
		p.wake.Signal()
	}
}

// decode does not block, because the whole message is in the inbox.
func (p *peer) decode() (msg zmq4.Msg, err error) {
	p.framing.Lock()
	defer p.framing.Unlock()
	defer recoverAsError(&err)
	return p.zmq.RecvMsg()
}

// send queues a message and reports whether the peer is still there to get it.
func (p *peer) send(frames [][]byte) bool {
	if p.backlog() > p.limits.Backlog {
		p.close()
		return false
	}
	p.framing.Lock()
	err := p.zmq.SendMsg(zmq4.NewMsgFrom(frames...))
	p.framing.Unlock()
	p.wake.Signal()
	return err == nil
}

// write moves the backlog to the network until the peer is closed. Messages that were queued
// close together share one system call.
func (p *peer) write() {
	var batch []byte
	for {
		p.mu.Lock()
		for len(p.queued) == 0 && !p.closed {
			p.wake.Wait()
		}
		if p.closed {
			p.mu.Unlock()
			return
		}
		batch, p.queued = p.queued, batch[:0]
		p.writing = len(batch)
		p.mu.Unlock()

		// In chunks, so that the deadline measures progress and not the size of a message.
		for chunk := range slices.Chunk(batch, maxIdleBuffer) {
			_ = p.conn.SetWriteDeadline(time.Now().Add(p.limits.Stall))
			if _, err := p.conn.Write(chunk); err != nil {
				p.close()
				return
			}
			p.mu.Lock()
			p.writing -= len(chunk)
			p.mu.Unlock()
			p.changed.raise()
		}
		if cap(batch) > maxIdleBuffer {
			batch = nil
		}
	}
}

// backlog is the number of bytes that the peer has yet to take.
func (p *peer) backlog() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return 0
	}
	return len(p.queued) + p.writing
}

func (p *peer) close() {
	p.mu.Lock()
	p.closed, p.queued = true, nil
	p.mu.Unlock()
	_ = p.conn.Close()
	p.wake.Signal()
	p.changed.raise()
}
