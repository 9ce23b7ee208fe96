package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// ServeJSON runs a kernel for a host that carries the messages itself, such as a web page. Each
// message is a JSON object with the fields channel, header, parent_header, metadata and content, as
// on the WebSocket of Jupyter's server. Nothing is signed.
//
// send gets one message at a time, and must not wait. The host gives those on iopub to every
// client, and the others to the client whose session the parent header names.
//
// ServeJSON returns when a client asks it to shut down, when ctx is done, or when incoming is closed.
func ServeJSON(ctx context.Context, incoming <-chan []byte, send func(message []byte), language Language, options Options) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newServer(language, options, wire.NewCodec(wire.Connection{}))
	s.serve(ctx, &jsonTransport{incoming: incoming, deliver: send, done: ctx.Done(), stop: stop, log: s.log})
}

// jsonTransport is the transport of ServeJSON.
type jsonTransport struct {
	incoming <-chan []byte
	done     <-chan struct{}
	stop     func()
	log      func(format string, args ...any)

	delivering sync.Mutex
	deliver    func([]byte)
}

func (j *jsonTransport) start(receive func(*request)) {
	go func() {
		defer j.stop()
		for {
			select {
			case <-j.done:
				return
			case text, open := <-j.incoming:
				if !open {
					return
				}
				r, err := decodeJSON(text)
				if err != nil {
					j.log("dropped a message: %v", err)
					continue
				}
				receive(r)
			}
		}
	}()
}

func decodeJSON(text []byte) (*request, error) {
	var parts struct {
		Channel  channel         `json:"channel"`
		Header   json.RawMessage `json:"header"`
		Parent   json.RawMessage `json:"parent_header"`
		Metadata json.RawMessage `json:"metadata"`
		Content  json.RawMessage `json:"content"`
	}
	if err := wire.Unmarshal(text, &parts); err != nil {
		return nil, err
	}
	id, kind := wire.Identify(parts.Header)
	known := parts.Channel == shellChannel || parts.Channel == controlChannel || parts.Channel == stdinChannel
	if kind == "" || !known {
		return nil, wire.ErrMalformed
	}
	message := wire.Message{
		ID: id, Type: kind, Header: parts.Header, Parent: parts.Parent, Metadata: parts.Metadata, Content: parts.Content,
	}
	return &request{Message: message, channel: parts.Channel}, nil
}

func (j *jsonTransport) send(on channel, _ *request, m wire.Message) bool {
	orEmpty := func(part []byte) []byte {
		if len(part) == 0 {
			return []byte("{}")
		}
		return part
	}
	text := fmt.Appendf(nil, `{"channel":"%s","header":%s,"parent_header":%s,"metadata":%s,"content":%s}`,
		on, m.Header, orEmpty(m.Parent), orEmpty(m.Metadata), m.Content)
	j.delivering.Lock()
	defer j.delivering.Unlock()
	j.deliver(text)
	return true
}

func (j *jsonTransport) publish(m wire.Message) { j.send(iopubChannel, nil, m) }

func (*jsonTransport) awaitStdin(context.Context, *request) bool { return true }

// pace has nothing to wait for: the host keeps the queue, and a cell's output has a steady rate.
func (*jsonTransport) pace(context.Context) {}
