package socket

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

// The framing of ZMTP 3.0.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
)

const (
	// maxSmallMessage bounds the handshake and subscriptions.
	maxSmallMessage = 8 << 10
	// maxFrames bounds the frames of a message, since even an empty one costs memory.
	maxFrames = 4096
	// maxIdleBuffer is the largest buffer that an idle peer keeps for reuse.
	maxIdleBuffer = 64 << 10
)

var errTooLarge = errors.New("message too large")

// inbox holds one whole message back before zmq4 sees it. zmq4 allocates whatever length a frame
// announces; here memory is spent only on bytes that arrived, and only up to a limit.
type inbox struct {
	source  *bufio.Reader
	limit   int
	greeted bool
	held    bytes.Buffer
}

func (in *inbox) Read(p []byte) (int, error) {
	if in.held.Len() == 0 {
		if err := in.fill(); err != nil {
			return 0, err
		}
	}
	n, err := in.held.Read(p)
	if in.held.Len() == 0 && in.held.Cap() > maxIdleBuffer {
		in.held = bytes.Buffer{}
	}
	return n, err
}

// fill waits for the greeting or, after that, for the next message.
func (in *inbox) fill() error {
	if !in.greeted {
		in.greeted = true
		return in.take(greetingSize)
	}
	for range maxFrames {
		header, err := in.source.Peek(2)
		if err != nil {
			return err
		}
		flags, size := header[0], uint64(header[1])
		if flags&flagLong != 0 {
			header, err = in.source.Peek(9)
			if err != nil {
				return err
			}
			size = binary.BigEndian.Uint64(header[1:])
		}
		if room := in.limit - in.held.Len() - len(header); room < 0 || size > uint64(room) {
			return errTooLarge
		}
		if err := in.take(len(header) + int(size)); err != nil {
			return err
		}
		if flags&flagMore == 0 {
			return nil
		}
	}
	return errTooLarge
}

func (in *inbox) take(n int) error {
	_, err := io.CopyN(&in.held, in.source, int64(n))
	return err
}
