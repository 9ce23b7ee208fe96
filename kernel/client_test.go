package kernel_test

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/google/uuid"

	"github.com/lectern-scheme/lectern/kernel"
)

// timeout only bounds a test that has already failed.
const timeout = 30 * time.Second

const key = "a key for tests"

type object = map[string]any

// The ports of a kernel on the ipc transport.
const (
	shellPort = iota + 1
	iopubPort
	stdinPort
	controlPort
	heartbeatPort
)

// running is a kernel in this process. It listens on ipc, where tests cannot collide.
type running struct {
	t      testing.TB
	prefix string
	// host is set instead of prefix for a kernel that is served over JSON.
	host   *host
	resume chan struct{}
	done   chan struct{}
}

func start(t testing.TB, options kernel.Options) *running {
	resume := make(chan struct{})
	k := serve(t, &fake{resume: resume}, options)
	k.resume = resume
	return k
}

func serve(t testing.TB, language kernel.Language, options kernel.Options) *running {
	if overJSON {
		return serveJSON(t, language, options)
	}
	dir, err := os.MkdirTemp("", "k") // The path of a socket must be short.
	check(t, err)
	k := &running{t: t, prefix: filepath.Join(dir, "s"), done: make(chan struct{})}
	file := connectionFile(t, object{"transport": "ipc", "ip": k.prefix})
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		defer close(k.done)
		if err := kernel.Serve(ctx, file, language, options); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-k.done
		check(t, os.Remove(dir)) // Fails if the kernel left a socket file.
	})
	return k
}

func connectionFile(t testing.TB, fields object) string {
	all := object{
		"key": key, "shell_port": shellPort, "iopub_port": iopubPort,
		"stdin_port": stdinPort, "control_port": controlPort, "hb_port": heartbeatPort,
	}
	for name, value := range fields {
		all[name] = value
	}
	file := filepath.Join(t.TempDir(), "connection.json")
	check(t, os.WriteFile(file, []byte(toJSON(all)), 0o600))
	return file
}

func (k *running) dial(port int) (conn net.Conn) {
	eventually(k.t, "the kernel to listen", func() bool {
		var err error
		conn, err = net.Dial("unix", fmt.Sprint(k.prefix, "-", port))
		return err == nil
	})
	k.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

// channel is a client's end of one socket.
type channel struct {
	t    testing.TB
	conn net.Conn
	zmq  *zmq4.Conn
	// json is set instead of conn and zmq over JSON.
	json *jsonChannel
}

func (k *running) open(port int, kind zmq4.SocketType, identity string) *channel {
	conn := k.dial(port)
	zmq, err := zmq4.Open(conn, null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	check(k.t, err)
	return &channel{t: k.t, conn: conn, zmq: zmq}
}

// sign is written apart from the kernel's own signing, which it checks.
func sign(key string, parts [][]byte) []byte {
	mac := hmac.New(sha256.New, []byte(key))
	mac.Write(bytes.Join(parts, nil))
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// frames makes a message. Content that is a []byte goes as it is.
func frames(key, kind string, parent, content any) (id string, all [][]byte) {
	id = uuid.NewString()
	text, raw := content.([]byte)
	if !raw {
		text = []byte(toJSON(content))
	}
	parts := [][]byte{[]byte(toJSON(object{"msg_id": id, "msg_type": kind})), []byte(toJSON(parent)), []byte("{}"), text}
	return id, append([][]byte{[]byte("<IDS|MSG>"), sign(key, parts)}, parts...)
}

func (c *channel) sendFrames(all ...[]byte) {
	if c.json != nil {
		c.json.sendFrames(c.t, all)
		return
	}
	check(c.t, c.zmq.SendMsg(zmq4.NewMsgFrom(all...)))
}

func (c *channel) send(kind string, content any) string {
	id, all := frames(key, kind, object{}, content)
	c.sendFrames(all...)
	return id
}

// ping returns once the kernel serves this connection, and so sends replies to it.
func (c *channel) ping() {
	check(c.t, c.conn.SetReadDeadline(time.Now().Add(timeout)))
	check(c.t, c.zmq.SendCmd(zmq4.CmdPing, []byte{0, 0}))
	_, err := c.zmq.RecvCmd()
	check(c.t, err)
}

func (c *channel) receiveFrames() [][]byte {
	c.t.Helper()
	if c.json != nil {
		return c.json.receiveFrames(c.t)
	}
	check(c.t, c.conn.SetReadDeadline(time.Now().Add(timeout)))
	msg, err := c.zmq.RecvMsg()
	check(c.t, err)
	return msg.Frames
}

type message struct {
	kind, parent    string
	header, content object
}

func (c *channel) receive() message {
	c.t.Helper()
	all := c.receiveFrames()
	parts := all[len(all)-4:]
	if !bytes.Equal(all[len(all)-5], sign(key, parts)) {
		c.t.Fatalf("wrong signature on %q", all)
	}
	var decoded [4]object
	for i, part := range parts {
		if check(c.t, json.Unmarshal(part, &decoded[i])); decoded[i] == nil {
			c.t.Fatalf("null part in %q", all)
		}
	}
	parent, _ := decoded[1]["msg_id"].(string)
	return message{decoded[0]["msg_type"].(string), parent, decoded[0], decoded[3]}
}

// String gives the type of a message and what matters most in it.
func (m message) String() string {
	data, _ := m.content["data"].(object)
	for _, detail := range []any{m.content["execution_state"], m.content["evalue"], data["text/plain"], m.content["status"]} {
		if detail != nil {
			return fmt.Sprint(strings.TrimPrefix(m.kind+" ", "status "), detail)
		}
	}
	if m.kind == "stream" {
		return fmt.Sprint(m.content["name"], " ", m.content["text"])
	}
	return m.kind
}

type client struct {
	t                            testing.TB
	shell, iopub, stdin, control *channel
}

func (k *running) connect(identity string) *client {
	if k.host != nil {
		return k.host.connect(k.t, identity)
	}
	c := &client{
		t: k.t, iopub: k.open(iopubPort, zmq4.Sub, ""), shell: k.open(shellPort, zmq4.Dealer, identity),
		stdin: k.open(stdinPort, zmq4.Dealer, identity), control: k.open(controlPort, zmq4.Dealer, identity),
	}
	c.iopub.sendFrames([]byte{1})
	same(k.t, c.iopub.receive().kind, "iopub_welcome")
	return c
}

func (c *client) close() {
	if json := c.shell.json; json != nil {
		json.host.disconnect(json.identity)
		return
	}
	for _, each := range []*channel{c.shell, c.iopub, c.stdin, c.control} {
		_ = each.conn.Close()
	}
}

// until gives what is published for a request, up to the message that reads as last.
func (c *client) until(id, last string) (published []message) {
	c.t.Helper()
	for len(published) == 0 || published[len(published)-1].String() != last {
		if m := c.iopub.receive(); m.parent == id {
			published = append(published, m)
		}
	}
	return published
}

// finish waits for a request to end, and gives its reply and what was published.
func (c *client) finish(on *channel, id string) (reply object, published []message) {
	c.t.Helper()
	published = c.until(id, "idle")
	m := on.receive()
	same(c.t, m.parent, id)
	return m.content, published
}

func (c *client) call(on *channel, kind string, content any) (object, []message) {
	c.t.Helper()
	return c.finish(on, on.send(kind, content))
}

func (c *client) begin(code string) string {
	return c.shell.send("execute_request", object{"code": code, "allow_stdin": true})
}

// outputs runs a cell, and gives what came between execute_input and idle.
func (c *client) outputs(code string) string {
	c.t.Helper()
	_, published := c.finish(c.shell, c.begin(code))
	return fmt.Sprint(published[2 : len(published)-1])
}

func toJSON(v any) string {
	text, _ := json.Marshal(v)
	return string(text)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// same compares a value's printed form, or its JSON where that is what is wanted.
func same(t testing.TB, got any, want string) {
	t.Helper()
	if !slices.Contains([]string{fmt.Sprint(got), toJSON(got)}, want) {
		t.Fatalf("got  %.2000s\n or  %.2000s\nwant %.2000s", fmt.Sprint(got), toJSON(got), want)
	}
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(timeout); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for " + what)
		}
	}
}
