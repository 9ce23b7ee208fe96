package kernel

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// stdinPatience is how long a client has to connect its stdin socket, which can lag its shell.
const stdinPatience = 3 * time.Second

// endOfInput is what clients send for Ctrl-D.
const endOfInput = "\x04"

// ask shows an input box in the client that sent the cell, and waits for the answer.
func (s *server) ask(ctx context.Context, cell *request, prompt string) (string, error) {
	s.inputs.clear() // Answers to boxes that an interrupt left open.
	question := s.codec.New("input_request", cell.Header, object{"prompt": prompt, "password": false})
	connecting, cancel := context.WithTimeout(ctx, stdinPatience)
	defer cancel()
	if !s.transport.awaitStdin(connecting, cell) || !s.transport.send(stdinChannel, cell, question) {
		if ctx.Err() != nil {
			return "", ctx.Err()
		}
		return "", errors.New("the client that sent this cell is not connected for input")
	}
	for r := s.inputs.pop(ctx); r != nil; r = s.inputs.pop(ctx) {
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
