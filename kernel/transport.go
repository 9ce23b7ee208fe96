package kernel

import (
	"context"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// channel is one of the protocol's ways between a client and the kernel.
type channel string

const (
	shellChannel   channel = "shell"
	controlChannel channel = "control"
	stdinChannel   channel = "stdin"
	iopubChannel   channel = "iopub"
)

// transport carries messages between the kernel and its clients. All that the messages mean is the
// server's business. The methods are safe for concurrent use.
type transport interface {
	// start hands each request to receive, in order for any one client and channel.
	start(receive func(*request))
	// send gives a message to the client that sent a request, and reports whether it is connected.
	send(on channel, to *request, m wire.Message) bool
	// awaitStdin waits until that client can be asked for input, and reports false if ctx ends first.
	awaitStdin(ctx context.Context, of *request) bool
	// publish gives a message to every client, without waiting.
	publish(m wire.Message)
	// pace waits, until ctx ends, while the clients are far behind with what was published.
	pace(ctx context.Context)
}
