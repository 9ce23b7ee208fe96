package kernel

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// stdinConnectTimeout is how long a client has to connect its stdin socket, which can lag its shell.
const stdinConnectTimeout = 3 * time.Second

// endOfInput is what clients send for Ctrl-D.
const endOfInput = "\x04"

// ask shows an input box in the client that sent the cell, and waits for the answer.
func (s *server) ask(ctx context.Context, cell *request, prompt string) (string, error) {
	s.inputs.clear() // Answers to boxes that an interrupt left open.
	question := s.codec.New("input_request", cell.Header, object{"prompt": prompt, "password": false})
	connecting, cancel := context.WithTimeout(ctx, stdinConnectTimeout)
	defer cancel()
	if !s.transport.awaitStdin(connecting, cell) || !s.transport.send(stdinChannel, cell, question) {
		if ctx.Err() != nil {
			return "", ctx.Err()
		}
		return "", errors.New("the client that sent this cell is not connected for input")
	}
	s.asking.Store(cell)
	defer s.asking.Store(nil)
	for r := s.inputs.pop(ctx); r != nil; r = s.inputs.pop(ctx) {
		if r == cell { // See noticeWaitingCell.
			return "", io.EOF
		}
		var reply struct {
			Value string `json:"value"`
		}
		// Some clients name the question that they answer, and some do not.
		id, kind := wire.Identify(r.Parent)
		stale := kind == question.Type && id != question.ID
		if stale || r.Type != "input_reply" || r.decode(&reply) != nil {
			continue
		}
		if reply.Value == endOfInput {
			return "", io.EOF
		}
		return reply.Value, nil
	}
	return "", ctx.Err()
}

// reconnectTimeout is how long the client with the input box may be away before it counts as gone.
const reconnectTimeout = 200 * time.Millisecond

// noticeWaitingCell is called before a shell request joins the queue. If it is a cell, and another
// client's cell is waiting for input, it prints a notice: the new cell would otherwise seem to hang.
//
// Reloading a page makes a new client, which has no input box. So if the client that was asked has gone,
// its input is ended. ask takes its own cell, arriving in s.inputs, as the signal for that.
func (s *server) noticeWaitingCell(r *request) {
	asking := s.asking.Load()
	var args executeRequest
	if asking == nil || r.Type != "execute_request" || r.client == asking.client || r.decode(&args) != nil || args.Silent {
		return
	}
	notice := "[An earlier cell is waiting for input in another page. Answer it there, or interrupt the kernel and run this cell again.]\n"
	reconnecting, cancel := context.WithTimeout(context.Background(), reconnectTimeout)
	defer cancel()
	if !s.transport.awaitStdin(reconnecting, asking) {
		notice = "[An earlier cell was waiting for input when its page was closed or reloaded. It has been ended; definitions are kept.]\n"
		s.inputs.push(asking)
	}
	s.publish(r, "stream", object{"name": "stdout", "text": notice})
}
