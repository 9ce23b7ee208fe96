package kernel_test

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"github.com/lectern-scheme/lectern/kernel"
)

func TestOnlyFreshSignedMessagesRun(t *testing.T) {
	needsSockets(t)
	k := start(t, kernel.Options{})
	c, other := k.connect("a"), k.connect("b")
	cell := func(key, code string) (string, [][]byte) {
		return frames(key, "execute_request", object{}, object{"code": code})
	}
	id, good := cell(key, "note good")
	c.shell.sendFrames(good...)
	c.finish(c.shell, id)

	_, unsigned := cell(key, "note unsigned")
	unsigned[1] = nil
	_, wrong := cell("another key", "note wrong")
	_, altered := cell(key, "note signed")
	altered[5] = []byte(`{"code":"note altered"}`)
	shouted := slices.Clone(good)
	shouted[1] = []byte(strings.ToUpper(string(good[1])))
	_, shutdown := frames("another key", "shutdown_request", object{}, object{})
	for _, from := range []*client{c, other} {
		for _, bad := range [][][]byte{good, shouted, unsigned, wrong, altered, good[:4], {[]byte("noise")}} {
			from.shell.sendFrames(bad...)
		}
		from.control.sendFrames(shutdown...)
		from.call(from.control, "kernel_info_request", object{})
		same(t, from.outputs("notes"), "[display_data [good]]")
	}
}

func TestClientsShareOutputButNotReplies(t *testing.T) {
	k := start(t, kernel.Options{})
	a, b := k.connect("a"), k.connect("b")
	id := a.begin("1")
	same(t, b.until(id, "idle"), "[busy execute_input display_data 1 idle]")
	same(t, b.outputs("2"), "[display_data 2]")
	a.finish(a.shell, id)
}

func TestBadPeersDisturbNobody(t *testing.T) {
	needsSockets(t)
	k := start(t, kernel.Options{})
	c := k.connect("a")
	for port := shellPort; port <= heartbeatPort; port++ {
		kind := zmq4.Dealer
		if port == iopubPort {
			kind = zmq4.Sub
		}
		k.dial(port) // Silent.
		check(t, k.dial(port).Close())
		_, err := io.WriteString(k.dial(port), "GET / HTTP/1.0\r\n\r\n")
		check(t, err)
		_, err = k.open(port, kind, "").conn.Write([]byte{0, 200, 'x'}) // Stops within a frame.
		check(t, err)

		oversized := k.open(port, kind, "").conn
		_, err = oversized.Write(binary.BigEndian.AppendUint64([]byte{2}, 1<<62))
		check(t, err)
		check(t, oversized.SetReadDeadline(time.Now().Add(timeout)))
		if _, err := io.ReadAll(oversized); errors.Is(err, os.ErrDeadlineExceeded) {
			t.Errorf("port %d kept a peer that announced an enormous frame", port)
		}
	}
	same(t, c.outputs("1"), "[display_data 1]")
	same(t, k.connect("new").outputs("2"), "[display_data 2]")
}

func TestAStalledSubscriberHoldsNobodyUp(t *testing.T) {
	needsSockets(t)
	k := start(t, kernel.Options{})
	k.connect("stalled")
	c := k.connect("a")
	_, published := c.finish(c.shell, c.begin("megabytes 6"))
	same(t, len(published), "9")
}

func TestAnInterruptReleasesACellThatNobodyReads(t *testing.T) {
	needsSockets(t)
	c := start(t, kernel.Options{}).connect("a")
	c.until(c.begin("megabytes 100000"), "execute_input")
	c.control.send("interrupt_request", object{})
	same(t, c.shell.receive(), "execute_reply interrupted")
	c.close()
}

func TestReconnectingInTheMiddleOfACell(t *testing.T) {
	needsSockets(t)
	k := start(t, kernel.Options{})
	c := k.connect("a")
	c.outputs("")
	before := runtime.NumGoroutine()
	for range 50 {
		id := c.begin("wait\nwarn after\n1")
		c.until(id, "execute_input")
		c.close()
		c = k.connect("a")
		c.shell.ping()
		k.resume <- struct{}{}
		reply, published := c.finish(c.shell, id)
		same(t, published, "[stderr after display_data 1 idle]")
		same(t, reply["status"], "ok")
	}
	eventually(t, "goroutines to end", func() bool { return runtime.NumGoroutine() <= before })
}

func TestTenThousandCells(t *testing.T) {
	needsSockets(t)
	c := start(t, kernel.Options{}).connect("a")
	count := 0
	run := func(cells int) (heap uint64) {
		for range cells / 100 {
			var ids []string
			for i := range 100 {
				ids = append(ids, c.begin(strconv.Itoa(count+i+1)))
			}
			for _, id := range ids {
				count++
				for _, want := range []string{"busy", "execute_input", fmt.Sprint("display_data ", count), "idle"} {
					if m := c.iopub.receive(); m.parent != id || m.String() != want {
						t.Fatalf("cell %d: got %v, want %s", count, m, want)
					}
				}
				same(t, c.shell.receive().content["execution_count"], strconv.Itoa(count))
			}
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	warm, goroutines := run(1000), runtime.NumGoroutine()
	// The guard against replays takes some 35 bytes a message, up to its bound.
	if after := run(9000); after > warm+9000*100 {
		t.Errorf("the heap grew from %d to %d bytes", warm, after)
	}
	eventually(t, "goroutines to end", func() bool { return runtime.NumGoroutine() <= goroutines })
}

func TestAKernelThatCannotStartSaysWhyInOneLine(t *testing.T) {
	needsSockets(t)
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer func() { _ = taken.Close() }()
	for want, file := range map[string]string{
		"cannot listen on " + taken.Addr().String(): connectionFile(t, object{"shell_port": taken.Addr().(*net.TCPAddr).Port}),
		"no such file":                           t.TempDir() + "/missing.json",
		"not a JSON object":                      os.DevNull,
		"must be tcp or ipc":                     connectionFile(t, object{"transport": "udp"}),
		"must be hmac-sha256":                    connectionFile(t, object{"signature_scheme": "hmac-md5"}),
		"CURVE":                                  connectionFile(t, object{"curve_secretkey": "x"}),
		"hb_port must be a number":               connectionFile(t, object{"hb_port": 0}),
		"hb_port has a value of the wrong kind":  connectionFile(t, object{"hb_port": "5"}),
		"shell_port and hb_port are the same":    connectionFile(t, object{"hb_port": shellPort}),
		"the path is too long for an ipc socket": connectionFile(t, object{"transport": "ipc", "ip": t.TempDir() + strings.Repeat("x", 120)}),
	} {
		err := kernel.Serve(context.Background(), file, &fake{}, kernel.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want one line with %q", err, want)
		}
	}
}

// FuzzRequest sends well-signed requests with any content. Each must be answered in good form.
func FuzzRequest(f *testing.F) {
	kinds := []string{"execute", "complete", "inspect", "is_complete", "history", "comm_info", "kernel_info"}
	for i := range kinds {
		f.Add(uint8(i), []byte(`{"code":"x","cursor_pos":1,"silent":false,"user_expressions":{"a":"1"}}`))
		f.Add(uint8(i), []byte(`{"hist_access_type":"search","pattern":"*?","n":-1,"unique":true,"output":true}`))
	}
	k := serve(f, &echo{}, kernel.Options{})
	c := k.connect("a")
	f.Fuzz(func(t *testing.T, kind uint8, content []byte) {
		c.t, c.shell.t, c.iopub.t = t, t, t
		reply, _ := c.call(c.shell, kinds[int(kind)%len(kinds)]+"_request", content)
		if reply["status"] == nil || reply["ename"] == "InternalError" && !strings.Contains(string(content), "panic") {
			t.Errorf("reply %v", reply)
		}
	})
}

// echo is the fake language without the commands that wait.
type echo struct{ fake }

func (*echo) Execute(_ context.Context, cell kernel.Cell) (kernel.Result, error) {
	_, err := io.WriteString(cell.Stdout, cell.Code)
	return kernel.Result{Data: plain(cell.Code)}, err
}
