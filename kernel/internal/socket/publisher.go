package socket

import (
	"bytes"
	"context"
	"slices"

	"github.com/go-zeromq/zmq4"
)

const maxSubscriptions = 64

// Publisher sends each message to the peers that subscribed to its topic, the first frame.
// It is safe for concurrent use, and all peers see the same order.
type Publisher struct {
	listener
	topics map[*peer][][]byte
}

// ListenPublisher binds an XPUB socket. Peers wait until Start.
func ListenPublisher(address Address, limits Limits) (*Publisher, error) {
	limits.Message = maxSmallMessage
	pub := &Publisher{listener: listener{kind: zmq4.XPub, limits: limits}, topics: map[*peer][][]byte{}}
	if err := pub.listen(address); err != nil {
		return nil, err
	}
	return pub, nil
}

// Start accepts peers. Each subscription is answered first with the message that welcome makes.
func (pub *Publisher) Start(welcome func(topic []byte) [][]byte) {
	pub.serve = func(p *peer) {
		defer func() {
			pub.mu.Lock()
			defer pub.mu.Unlock()
			delete(pub.topics, p)
		}()
		for {
			frames, err := p.receive()
			if err != nil {
				return
			}
			switch request := frames[0]; {
			case len(request) == 0:
			case request[0] == 0:
				pub.unsubscribe(p, request[1:])
			case request[0] == 1:
				pub.subscribe(p, request[1:], welcome(request[1:]))
			}
		}
	}
	pub.running.Go(pub.accept)
}

func (pub *Publisher) subscribe(p *peer, topic []byte, welcome [][]byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if len(pub.topics[p]) == maxSubscriptions {
		p.close()
		return
	}
	p.send(welcome)
	pub.topics[p] = append(pub.topics[p], topic)
}

func (pub *Publisher) unsubscribe(p *peer, topic []byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	pub.topics[p] = slices.DeleteFunc(pub.topics[p], func(t []byte) bool { return bytes.Equal(t, topic) })
	if len(pub.topics[p]) == 0 {
		delete(pub.topics, p)
	}
}

// Publish queues a message without waiting. A subscriber that is too far behind is dropped.
func (pub *Publisher) Publish(frames [][]byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	for p, topics := range pub.topics {
		if slices.ContainsFunc(topics, func(topic []byte) bool { return bytes.HasPrefix(frames[0], topic) }) {
			p.send(frames)
		}
	}
}

// Pace waits, until ctx ends, while every subscriber is congested. A source of endless messages
// that calls it runs at the speed of the fastest subscriber, so a slow one holds nobody up.
func (pub *Publisher) Pace(ctx context.Context) {
	pub.changed.await(ctx.Done(), func() bool {
		pub.mu.Lock()
		defer pub.mu.Unlock()
		for p := range pub.topics {
			if p.backlog() < pub.limits.Congested {
				return true
			}
		}
		return len(pub.topics) == 0
	})
}
