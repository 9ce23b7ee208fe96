package socket

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// timeout only bounds a test that has already failed.
const timeout = 30 * time.Second

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// echoing starts a router on loopback that sends every message back.
func echoing(t *testing.T, adjust func(*Limits)) *Router {
	limits := DefaultLimits()
	adjust(&limits)
	r, err := ListenRouter(Address{"tcp", "127.0.0.1:0"}, limits)
	check(t, err)
	r.Start(func(identity string, frames [][]byte) { r.Send(identity, frames) })
	t.Cleanup(r.Close)
	return r
}

func dial(t *testing.T, r *Router) net.Conn {
	conn, err := net.Dial("tcp", r.net.Addr().String())
	check(t, err)
	check(t, conn.SetDeadline(time.Now().Add(timeout)))
	t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func dealer(t *testing.T, r *Router, identity string) (*zmq4.Conn, net.Conn) {
	conn := dial(t, r)
	zmq, err := zmq4.Open(conn, null.Security(), zmq4.Dealer, zmq4.SocketIdentity(identity), false, nil)
	check(t, err)
	expectEcho(t, zmq)
	return zmq, conn
}

func expectEcho(t *testing.T, zmq *zmq4.Conn) {
	t.Helper()
	sent := [][]byte{{}, bytes.Repeat([]byte("x"), 300)}
	check(t, zmq.SendMsg(zmq4.NewMsgFrom(sent...)))
	if got, err := zmq.RecvMsg(); err != nil || !slices.EqualFunc(got.Frames, sent, bytes.Equal) {
		t.Fatalf("echo: %q, %v", got.Frames, err)
	}
}

func expectDropped(t *testing.T, conn net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the connection was kept")
	}
}

func TestASilentPeerIsDropped(t *testing.T) {
	expectDropped(t, dial(t, echoing(t, func(l *Limits) { l.Handshake = time.Millisecond })))
}

func TestSilentPeersGiveWayToClients(t *testing.T) {
	r := echoing(t, func(l *Limits) { l.Peers = 3 })
	first, _ := dealer(t, r, "first")
	for range 10 {
		dial(t, r)
	}
	dealer(t, r, "second")
	expectEcho(t, first)
}

func TestOversizedMessagesDropThePeer(t *testing.T) {
	r := echoing(t, func(l *Limits) { l.Message = 10_000 })
	for _, frames := range [][][]byte{
		{make([]byte, 10_001)},
		{make([]byte, 6000), make([]byte, 6000)},
		make([][]byte, maxFrames+1),
	} {
		zmq, conn := dealer(t, r, "")
		_ = zmq.SendMsg(zmq4.NewMsgFrom(frames...)) // It may be dropped before it has finished.
		expectDropped(t, conn)
	}
}

func TestAPeerThatReadsNothingIsDropped(t *testing.T) {
	for _, adjust := range []func(*Limits){
		func(l *Limits) { l.Backlog, l.Stall = 1<<20, time.Hour },
		func(l *Limits) { l.Backlog, l.Stall = 1<<30, 200*time.Millisecond },
	} {
		r := echoing(t, adjust)
		dealer(t, r, "deaf")
		for sent := 0; r.Send("deaf", [][]byte{make([]byte, 1<<20)}); sent++ {
			if time.Sleep(20 * time.Millisecond); sent == 200 {
				t.Fatal("the peer was kept")
			}
		}
		dealer(t, r, "other")
	}
}

func TestTheNewestConnectionTakesAnIdentity(t *testing.T) {
	r := echoing(t, func(*Limits) {})
	_, older := dealer(t, r, "same")
	newer, _ := dealer(t, r, "same")
	expectDropped(t, older)
	expectEcho(t, newer)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if !r.Await(ended, "same") || r.Await(ended, "nobody") || r.Send("nobody", [][]byte{{}}) {
		t.Error("the router is wrong about who is connected")
	}
}

func TestPingGetsPong(t *testing.T) {
	zmq, _ := dealer(t, echoing(t, func(*Limits) {}), "")
	check(t, zmq.SendCmd(zmq4.CmdPing, []byte{0, 0}))
	if pong, err := zmq.RecvCmd(); err != nil || pong.Name != zmq4.CmdPong {
		t.Fatal(pong, err)
	}
	expectEcho(t, zmq)
}

func TestOnlyAStaleSocketFileIsReplaced(t *testing.T) {
	t.Chdir(t.TempDir()) // Keeps the path short.
	address := Address{"unix", filepath.Join(".", "s")}
	earlier, err := net.ListenUnix("unix", &net.UnixAddr{Name: address.Name})
	check(t, err)
	if _, err := ListenRouter(address, DefaultLimits()); err == nil {
		t.Fatal("took over a socket that is in use")
	}
	earlier.SetUnlinkOnClose(false)
	check(t, earlier.Close())
	r, err := ListenRouter(address, DefaultLimits())
	check(t, err)
	r.Close()

	check(t, os.WriteFile(address.Name, nil, 0o600))
	if _, err := ListenRouter(address, DefaultLimits()); err == nil {
		t.Fatal("replaced an ordinary file")
	}
}

// recorded is a connection on which the given bytes arrive.
type recorded struct {
	net.Conn
	in io.Reader
}

func (r recorded) Read(p []byte) (int, error)    { return r.in.Read(p) }
func (recorded) SetReadDeadline(time.Time) error { return nil }

// FuzzFrames gives a peer any bytes. It must not crash, nor yield more than arrived or is allowed.
func FuzzFrames(f *testing.F) {
	greeting := string(append([]byte("\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL"), make([]byte, 48)...))
	ready := greeting + "\x04\x1c\x05READY\x0bSocket-Type\x00\x00\x00\x06DEALER"
	f.Add([]byte(ready + "\x01\x01a\x00\x02bc"))
	f.Add([]byte(ready + "\x04\x07\x04PING\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x01x"))
	f.Add([]byte(ready + "\x02\x40\x00\x00\x00\x00\x00\x00\x00"))
	f.Add([]byte(greeting + "\x04\x1c\x05READY\x0bSocket-Type\x00\x00\x00\x06NOSUCH"))
	f.Add([]byte(greeting + "\x04\x1c\x05READY\x0bSocket-Type\x7f\xff\xff\xffDEALER"))
	f.Fuzz(func(t *testing.T, data []byte) {
		limits := DefaultLimits()
		limits.Message = 500
		p := newPeer(recorded{in: bytes.NewReader(data)}, limits, &signal{})
		total := 0
		for err := p.handshake(zmq4.Router); err == nil; {
			var frames [][]byte
			frames, err = p.receive()
			size := len(bytes.Join(frames, nil))
			if total += size; size > limits.Message || total > len(data) || (err == nil && len(frames) == 0) {
				t.Fatalf("a message of %d frames and %d bytes", len(frames), size)
			}
		}
	})
}
