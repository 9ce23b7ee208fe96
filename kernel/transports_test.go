package kernel_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/lectern-scheme/lectern/kernel"
)

// overJSON says which transport the tests are now running on.
var overJSON bool

// TestMain runs every test twice: over ZeroMQ, and then over JSON, as in a browser.
func TestMain(m *testing.M) {
	status := m.Run()
	if status != 0 || flag.Lookup("test.fuzz").Value.String() != "" {
		os.Exit(status)
	}
	overJSON = true
	if status = m.Run(); status != 0 {
		fmt.Println("These failures are over JSON. The tests passed over ZeroMQ.")
	}
	os.Exit(status)
}

// needsSockets skips a test of ZeroMQ itself.
func needsSockets(t testing.TB) {
	if overJSON {
		t.Skip("about sockets")
	}
}

// host plays the web page: it routes the messages of a kernel that is served over JSON.
type host struct {
	incoming chan []byte

	mu sync.Mutex
	// inboxes holds what each client has yet to read, by identity and then by channel.
	inboxes map[string]map[string]chan envelope
	// senders holds the identity that sent each request, by its id.
	senders map[string]string
}

type envelope struct {
	Channel  string          `json:"channel"`
	Header   json.RawMessage `json:"header"`
	Parent   json.RawMessage `json:"parent_header"`
	Metadata json.RawMessage `json:"metadata"`
	Content  json.RawMessage `json:"content"`
}

func serveJSON(t testing.TB, language kernel.Language, options kernel.Options) *running {
	h := &host{incoming: make(chan []byte), inboxes: map[string]map[string]chan envelope{}, senders: map[string]string{}}
	k := &running{t: t, host: h, done: make(chan struct{})}
	go func() {
		defer close(k.done)
		kernel.ServeJSON(context.Background(), h.incoming, h.route, language, options)
	}()
	t.Cleanup(func() {
		close(h.incoming)
		<-k.done
	})
	return k
}

func idIn(header []byte) string {
	var fields object
	_ = json.Unmarshal(header, &fields)
	id, _ := fields["msg_id"].(string)
	return id
}

func (h *host) route(text []byte) {
	var e envelope
	if err := json.Unmarshal(text, &e); err != nil {
		panic(err)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	sender := h.senders[idIn(e.Parent)]
	for identity, inboxes := range h.inboxes {
		if identity == sender || e.Channel == "iopub" && !isStarting(e) {
			inboxes[e.Channel] <- e
		}
	}
}

// isStarting picks out the message that a client over ZeroMQ connects too late to see.
func isStarting(e envelope) bool { return string(e.Content) == `{"execution_state":"starting"}` }

func (h *host) connect(t testing.TB, identity string) *client {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.inboxes[identity] = map[string]chan envelope{}
	open := func(name string) *channel {
		inbox := make(chan envelope, 1<<12)
		h.inboxes[identity][name] = inbox
		return &channel{t: t, json: &jsonChannel{h, identity, name, inbox}}
	}
	return &client{t: t, shell: open("shell"), iopub: open("iopub"), stdin: open("stdin"), control: open("control")}
}

func (h *host) disconnect(identity string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.inboxes, identity)
}

// jsonChannel gives and takes the frames of ZeroMQ, so that the tests have one client.
type jsonChannel struct {
	host           *host
	identity, name string
	inbox          chan envelope
}

func (c *jsonChannel) sendFrames(t testing.TB, all [][]byte) {
	parts := all[len(all)-4:]
	if !json.Valid(parts[3]) {
		t.Skip("over JSON, this would be no message at all")
	}
	c.host.mu.Lock()
	c.host.senders[idIn(parts[0])] = c.identity
	c.host.mu.Unlock()
	c.host.incoming <- []byte(toJSON(envelope{c.name, parts[0], parts[1], parts[2], parts[3]}))
}

func (c *jsonChannel) receiveFrames(t testing.TB) [][]byte {
	t.Helper()
	select {
	case e := <-c.inbox:
		parts := [][]byte{e.Header, e.Parent, e.Metadata, e.Content}
		return append([][]byte{sign(key, parts)}, parts...)
	case <-time.After(timeout):
		t.Fatal("nothing came on " + c.name)
		return nil
	}
}

func TestMalformedJSONIsDropped(t *testing.T) {
	k := serveJSON(t, &fake{}, kernel.Options{})
	c := k.connect("a")
	cell := `"header":{"msg_id":"1","msg_type":"execute_request"},"content":{"code":"note bad"}`
	for _, bad := range []string{"", "noise", "[]", `{"channel":"shell"}`, `{` + cell + `}`, `{"channel":"iopub",` + cell + `}`} {
		k.host.incoming <- []byte(bad)
	}
	same(t, c.outputs("notes"), "[display_data []]")
}
