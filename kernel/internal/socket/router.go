package socket

import (
	"context"

	"github.com/go-zeromq/zmq4"
	"github.com/google/uuid"
)

// Router exchanges messages with peers that it knows by identity. It is safe for concurrent use.
type Router struct {
	listener
	routes map[string]*peer
}

// ListenRouter binds a ROUTER socket. Peers wait until Start.
func ListenRouter(address Address, limits Limits) (*Router, error) {
	r := &Router{listener: listener{kind: zmq4.Router, limits: limits}, routes: map[string]*peer{}}
	if err := r.listen(address); err != nil {
		return nil, err
	}
	return r, nil
}

// Start accepts peers. Each one's messages are handled in order, on a goroutine of its own.
func (r *Router) Start(handle func(identity string, frames [][]byte)) {
	r.serve = func(p *peer) {
		identity := p.zmq.Peer.Meta["Identity"]
		if identity == "" {
			identity = uuid.NewString()
		}
		r.route(identity, p)
		defer r.unroute(identity, p)
		for {
			frames, err := p.receive()
			if err != nil {
				return
			}
			handle(identity, frames)
		}
	}
	r.running.Go(r.accept)
}

// route gives an identity to its newest connection, and closes the older one, which the client has left.
func (r *Router) route(identity string, p *peer) {
	r.mu.Lock()
	older := r.routes[identity]
	r.routes[identity] = p
	r.mu.Unlock()
	if older != nil {
		older.close()
	}
	r.changed.raise()
}

func (r *Router) unroute(identity string, p *peer) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.routes[identity] == p {
		delete(r.routes, identity)
	}
}

func (r *Router) find(identity string) *peer {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.routes[identity]
}

// Send queues a message without waiting, and reports whether the peer is connected.
func (r *Router) Send(identity string, frames [][]byte) bool {
	p := r.find(identity)
	return p != nil && p.send(frames)
}

// Await waits for a peer to be connected, and reports false if ctx ends first.
func (r *Router) Await(ctx context.Context, identity string) bool {
	return r.changed.await(ctx.Done(), func() bool { return r.find(identity) != nil })
}
