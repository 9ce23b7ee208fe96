//go:build !js

package kernel

import (
	"context"
	"os"
	"os/signal"
	"sync"

	"github.com/lectern-scheme/lectern/kernel/internal/socket"
	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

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
	s := newServer(language, options, wire.NewCodec(connection))
	sockets := &zeroMQ{codec: s.codec, log: s.log}
	defer sockets.close()
	if err := sockets.listen(connection); err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go watchParent(ctx, os.Getenv("JPY_PARENT_PID"), stop)
	go func() {
		for {
			select {
			case <-interrupts:
				s.interrupt()
			case <-ctx.Done():
				return
			}
		}
	}()
	s.serve(ctx, sockets)
	return nil
}

// zeroMQ is the transport of a kernel that Jupyter starts: five sockets, and signed messages.
type zeroMQ struct {
	codec *wire.Codec
	log   func(format string, args ...any)

	routers   map[channel]*socket.Router
	heartbeat *socket.Router
	iopub     *socket.Publisher
	opened    []interface{ Close() }
}

func (z *zeroMQ) listen(c wire.Connection) (err error) {
	address := func(port int) socket.Address {
		network, name := c.Endpoint(port)
		return socket.Address{Network: network, Name: name}
	}
	limits := socket.DefaultLimits()
	// router does nothing once an earlier socket has failed.
	router := func(port int) (r *socket.Router) {
		if err != nil {
			return nil
		}
		r, err = socket.ListenRouter(address(port), limits)
		if err == nil {
			z.opened = append(z.opened, r)
		}
		return r
	}
	z.routers = map[channel]*socket.Router{
		shellChannel: router(c.Shell), stdinChannel: router(c.Stdin), controlChannel: router(c.Control),
	}
	limits.Message = 64 << 10 // Heartbeats are unsigned, and only a few bytes long.
	z.heartbeat = router(c.Heartbeat)
	if err != nil {
		return err
	}
	z.iopub, err = socket.ListenPublisher(address(c.IOPub), limits)
	if err == nil {
		z.opened = append(z.opened, z.iopub)
	}
	return err
}

func (z *zeroMQ) close() {
	var closing sync.WaitGroup
	for _, opened := range z.opened {
		closing.Go(opened.Close)
	}
	closing.Wait()
}

// start begins to serve the sockets. A message that cannot be decoded is logged, and gets no reply.
func (z *zeroMQ) start(receive func(*request)) {
	z.iopub.Start(z.welcome)
	z.heartbeat.Start(func(client string, ping [][]byte) { z.heartbeat.Send(client, ping) })
	for name, router := range z.routers {
		router.Start(func(client string, frames [][]byte) {
			message, err := z.codec.Decode(frames)
			if err != nil {
				z.log("dropped a message: %v", err)
				return
			}
			receive(&request{Message: message, channel: name, client: client})
		})
	}
}

func (z *zeroMQ) welcome(topic []byte) [][]byte {
	message := z.codec.New("iopub_welcome", nil, object{"subscription": string(topic)})
	message.Route = [][]byte{topic}
	return z.codec.Encode(message)
}

func (z *zeroMQ) send(on channel, to *request, m wire.Message) bool {
	m.Route = to.Route
	return z.routers[on].Send(to.client, z.codec.Encode(m))
}

func (z *zeroMQ) awaitStdin(ctx context.Context, of *request) bool {
	return z.routers[stdinChannel].Await(ctx, of.client)
}

func (z *zeroMQ) publish(m wire.Message) {
	m.Route = [][]byte{[]byte(m.Type)}
	z.iopub.Publish(z.codec.Encode(m))
}

func (z *zeroMQ) pace(ctx context.Context) { z.iopub.Pace(ctx) }
