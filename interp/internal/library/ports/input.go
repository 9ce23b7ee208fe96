package ports

import (
	"errors"
	"io"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// input is an input port: a buffer of bytes, UTF-8 if it is textual, and a way to get more.
type input struct {
	port
	meter *limits.Meter
	data  []byte
	// next is the offset in data of the first unread byte; last is the size of the character before it.
	next, last int
	// more returns the next bytes, valid until its next call, or io.EOF. It is nil when data is all.
	more func() ([]byte, error)
	// typed is set while the bytes are lines that a person types, or a script of them.
	typed bool
	// inDatum is set while read waits for the rest of a datum.
	inDatum bool
	// syntax keeps what #!fold-case set; it is nil until the first read.
	syntax *reader.Options
	// uncharged counts the characters read since the meter was last told.
	uncharged int
}

// TypeName implements value.Object.
func (in *input) TypeName() string { return in.content.String() + "-input-port" }

func (in *input) close() error {
	in.discard()
	in.more = nil
	return nil
}

func (in *input) buffered() []byte { return in.data[in.next:] }

func (in *input) discard() { in.data, in.next, in.last = nil, 0, 0 }

// fill adds to the buffer, or returns io.EOF.
func (in *input) fill() error {
	if in.more == nil {
		return io.EOF
	}
	data, err := in.more()
	if err != nil {
		return err
	}
	in.data, in.next, in.last = append(append(in.data[:0], in.buffered()...), data...), 0, 0
	return in.meter.Work(0)
}

// available returns the buffered bytes, and waits for some if there are none.
func (in *input) available() ([]byte, error) {
	for in.next == len(in.data) {
		if err := in.fill(); err != nil {
			return nil, err
		}
	}
	return in.buffered(), nil
}

// ReadRune implements io.RuneScanner. A byte that is not UTF-8 reads as U+FFFD.
func (in *input) ReadRune() (r rune, size int, err error) {
	const batch = 1 << 12
	in.uncharged++
	if in.uncharged == batch {
		in.uncharged = 0
		if err := in.meter.Work(batch); err != nil {
			return 0, 0, err
		}
	}
	if in.next < len(in.data) && in.data[in.next] < utf8.RuneSelf {
		in.next++
		in.last = 1
		return rune(in.data[in.next-1]), 1, nil
	}
	for !utf8.FullRune(in.buffered()) {
		if err := in.fill(); errors.Is(err, io.EOF) && len(in.buffered()) > 0 {
			break
		} else if err != nil {
			in.last = 0
			return 0, 0, err
		}
	}
	r, in.last = utf8.DecodeRune(in.buffered())
	in.next += in.last
	return r, in.last, nil
}

// UnreadRune implements io.RuneScanner.
func (in *input) UnreadRune() error {
	in.unread()
	return nil
}

func (in *input) unread() { in.next, in.last = in.next-in.last, 0 }

func (in *input) peek() (rune, error) {
	r, _, err := in.ReadRune()
	in.unread()
	return r, err
}

// take reads up to limit bytes, and stops early where end finds a place in a piece of the input.
// The error is io.EOF only if there was no byte to read.
func (in *input) take(limit int, end func([]byte) int) (taken []byte, err error) {
	for len(taken) < limit {
		piece, err := in.available()
		if errors.Is(err, io.EOF) && len(taken) > 0 {
			break
		} else if err != nil {
			return nil, err
		}
		piece = piece[:min(len(piece), limit-len(taken), chunk)]
		at := end(piece)
		if at >= 0 {
			piece = piece[:at]
		}
		taken, err = extend(in.meter, taken, piece)
		if err != nil {
			return nil, err
		}
		in.next += len(piece)
		if at >= 0 {
			break
		}
	}
	return taken, nil
}

// chunk is how many bytes are moved between two polls.
const chunk = 1 << 16

// extend is append within the limits.
func extend(m *limits.Meter, data, more []byte) ([]byte, error) {
	if size := len(data) + len(more); size > cap(data) && size > chunk {
		larger, err := limits.Grow(m, data, 2*size)
		if err != nil {
			return data, err
		}
		data = larger
	}
	return append(data, more...), m.Work(len(more))
}
