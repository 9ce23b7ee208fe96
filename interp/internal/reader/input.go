package reader

import (
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// endOfInput is the rune that follows the last one.
const endOfInput = -1

// input yields the runes of a text, or of a stream when that is set.
type input struct {
	file *source.File
	text string
	// pos counts the bytes consumed.
	pos    int
	stream io.RuneScanner
	// streamErr is what ended the stream, which is not asked again.
	streamErr error
	// ahead is the rune that has been read from the stream but not consumed, and aheadSize its
	// size, which is 0 if there is none.
	ahead     rune
	aheadSize int
}

func (in *input) peek() rune {
	if in.pos < len(in.text) && in.text[in.pos] < utf8.RuneSelf {
		return rune(in.text[in.pos])
	}
	r, _ := in.decode()
	return r
}

func (in *input) next() rune {
	r, size := in.decode()
	in.pos += size
	in.aheadSize = 0
	return r
}

// giveBack leaves the stream just after the last rune that was consumed.
func (in *input) giveBack() {
	if in.aheadSize > 0 {
		in.streamErr = in.stream.UnreadRune()
	}
}

// accept consumes the next rune if it is r.
func (in *input) accept(r rune) bool {
	if in.peek() != r {
		return false
	}
	in.next()
	return true
}

// decode returns the next rune, and does not consume it.
func (in *input) decode() (r rune, size int) {
	switch {
	case in.aheadSize > 0:
		return in.ahead, in.aheadSize
	case in.pos < len(in.text):
		return utf8.DecodeRuneInString(in.text[in.pos:])
	case in.stream != nil && in.streamErr == nil:
		r, size, in.streamErr = in.stream.ReadRune()
		if in.streamErr == nil {
			in.ahead, in.aheadSize = r, size
			return r, size
		}
	}
	return endOfInput, 0
}

func (in *input) span(start, end int) source.Span {
	if in.file == nil {
		return source.Span{}
	}
	return source.Span{File: in.file, Start: int32(start), End: int32(end)}
}

// errorAt returns an error about a range of bytes. The hint may be empty.
func (in *input) errorAt(start, end int, message, hint string) *source.Error {
	return &source.Error{Message: message, Hint: hint, Span: in.span(start, end)}
}

// unfinished returns the error for input that ends inside what starts at the given range.
func (in *input) unfinished(start, end int, message, hint string) *source.Error {
	err := in.errorAt(start, end, message, hint)
	err.Incomplete = true
	return err
}

// excerpt cuts a token to a length that suits a message.
func excerpt(text string) string {
	const maxRunes = 40
	if utf8.RuneCountInString(text) <= maxRunes {
		return text
	}
	return fmt.Sprintf("%.*s...", maxRunes, text)
}
