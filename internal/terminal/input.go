package terminal

import (
	"bufio"
	"context"
	"io"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

func standardInput(ctx context.Context, out *Output) io.Reader {
	return input{ctx, &bomReader{raw: os.Stdin}, out}
}

// input is standard input for a running program. Before it waits it flushes the output, so that
// prompts appear, and it gives up waiting when ctx is done. After that it must not be used again.
type input struct {
	ctx    context.Context
	source io.Reader
	out    *Output
}

func (in input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	_ = in.out.Flush() // The last Flush reports it.
	var (
		data = make([]byte, len(p)) // An abandoned read must not write to p.
		n    int
		done = make(chan error, 1)
	)
	go func() {
		var err error
		n, err = in.source.Read(data)
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, data[:n]), err
	case <-in.ctx.Done():
		return 0, in.ctx.Err()
	}
}

// bomReader turns text that starts with a byte-order mark into plain UTF-8. It waits for no more
// input than it is asked for, since the other end may be waiting for a prompt or an answer.
type bomReader struct{ raw, text io.Reader }

func (u *bomReader) Read(p []byte) (int, error) {
	if u.text == nil {
		buffer := bufio.NewReader(u.raw)
		first, err := buffer.Peek(1)
		if err != nil {
			return 0, err
		}
		u.text = buffer
		if first[0] == 0xEF || first[0] >= 0xFE {
			u.text = transform.NewReader(buffer, unicode.BOMOverride(transform.Nop))
		}
	}
	return u.text.Read(p)
}
