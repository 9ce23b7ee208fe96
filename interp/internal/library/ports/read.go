package ports

import (
	"bytes"
	"errors"
	"io"
	"math"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) inputRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(read [port])", "The next datum; in a notebook it comes from the input box, where ,quit ends the cell.", l.reading(textual, l.read)),
		builtin.Proc("(read-char [port])", "The next character, or the end-of-file object.", l.reading(textual, readChar)),
		builtin.Proc("(peek-char [port])", "The next character, which stays unread.", l.reading(textual, peekChar)),
		builtin.Proc("(read-line [port])", "The rest of the line as a string, without its line end.", l.reading(textual, readLine)),
		builtin.Proc("(read-string k [port])", "A string of the next k characters, or of as many as are left.", l.readString),
		builtin.Proc("(char-ready? [port])", "Whether read-char would return without waiting.", l.reading(textual, isReady)),
		builtin.Proc("(read-u8 [port])", "The next byte, or the end-of-file object.", l.reading(binary, readByte)),
		builtin.Proc("(peek-u8 [port])", "The next byte, which stays unread.", l.reading(binary, peekByte)),
		builtin.Proc("(u8-ready? [port])", "Whether read-u8 would return without waiting.", l.reading(binary, isReady)),
		builtin.Proc("(read-bytevector k [port])", "A bytevector of the next k bytes, or of as many as are left.", l.readBytevector),
		builtin.Proc("(read-bytevector! bytevector [port] [start] [end])", "Reads bytes into bytevector, and returns how many.", l.readInto),
		builtin.Proc("(eof-object)", "The object that reading gives at the end of the input.", eofObject),
		builtin.Predicate("(eof-object? obj)", "Whether obj marks the end of the input.", isEOF),
	}
}

func eofObject([]value.Value) (value.Value, error) { return value.EOF(), nil }

func isEOF(v value.Value) bool { return v.Is(value.KindEOF) }

// reading makes a primitive whose only argument is an optional port.
func (l *library) reading(c content, read func(*input) (value.Value, error)) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		// The full check takes longer than reading a character, so the usual case comes first.
		if len(args) == 1 {
			if in, ok := args[0].Object().(*input); ok && in.isOpenFor(c) {
				return orEOF(read(in))
			}
		}
		a := builtin.Check(args)
		in := l.input(&a, 0, c)
		if a.Err != nil {
			return builtin.Fail(a.Err)
		}
		return orEOF(read(in))
	}
}

func orEOF(v value.Value, err error) (value.Value, error) {
	if err != nil && errors.Is(err, io.EOF) {
		return value.EOF(), nil
	}
	return v, err
}

func (l *library) read(in *input) (value.Value, error) {
	datum, err := l.readDatum(in)
	if errors.Is(err, io.EOF) && in.console && l.Dialect.ReadEndsProgram {
		err = inputEnded()
	}
	return datum, err
}

func (l *library) readDatum(in *input) (value.Value, error) {
	if in.syntax == nil {
		in.syntax = &reader.Options{FoldCase: l.Dialect.FoldCase, Nesting: l.Limits.Nesting}
	}
	var datum value.Value
	var err error
	if in == l.keyboard.port && l.Cell.Ask != nil {
		datum, err = l.readFromPerson(in)
	} else {
		datum, err = readNext(in)
	}
	if fault, ok := errors.AsType[*source.Error](err); ok {
		err = &value.Condition{Kind: value.ReadError, Message: "read: " + fault.Message, Hint: fault.Hint}
	}
	return datum, err
}

func readNext(in *input) (value.Value, error) {
	for {
		if err := skipSpace(in); err != nil {
			return builtin.Fail(err)
		}
		if !in.typed || !isOnlyComments(in.buffered()) {
			return readHere(in)
		}
		in.discard()
	}
}

// readHere reads the datum that starts in the buffer.
func readHere(in *input) (value.Value, error) {
	in.inDatum = true
	datum, err := reader.Read(in, in.syntax)
	in.inDatum = false
	// What is left of a typed line after a mistake, or if it holds no code, is not the next answer.
	if in.typed && (err != nil || isOnlyComments(in.buffered())) {
		in.discard()
	}
	return datum, err
}

func skipSpace(in *input) error {
	for {
		if r, _, err := in.ReadRune(); err != nil || !unicode.IsSpace(r) {
			in.unread()
			return err
		}
	}
}

func readChar(in *input) (value.Value, error) {
	r, _, err := in.ReadRune()
	return value.Char(r), err
}

func peekChar(in *input) (value.Value, error) {
	r, err := in.peek()
	return value.Char(r), err
}

// readLine takes LF, CR LF and CR as line ends.
func readLine(in *input) (value.Value, error) {
	line, err := in.take(math.MaxInt, lineEnd)
	if err != nil {
		return builtin.Fail(err)
	}
	if rest := in.buffered(); len(rest) > 0 {
		in.next++
		if rest[0] == '\r' {
			if r, err := in.peek(); err == nil && r == '\n' {
				in.next++
			}
		}
	}
	return in.meter.Text(line)
}

// lineEnd returns the index of the first CR or LF, or -1.
func lineEnd(text []byte) int {
	// Two searches for a byte are far quicker than one for a set. The first is kept short, or else
	// a text with only CRs would be searched to its end for each line.
	const window = 256
	for start := 0; start < len(text); start += window {
		part := text[start:min(start+window, len(text))]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return start + cr
		}
		if lf >= 0 {
			return start + lf
		}
	}
	return -1
}

func (l *library) readString(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	if len(args) == 2 && is[*input](args[0]) && args[1].IsFixnum() {
		a.Values = []value.Value{args[1], args[0]} // MIT's order.
	}
	count, in := a.Count(0), l.input(&a, 1, textual)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	var text []byte
	var encoded [utf8.UTFMax]byte
	for range count {
		r, _, err := in.ReadRune()
		if errors.Is(err, io.EOF) && len(text) > 0 {
			break
		}
		if err == nil {
			text, err = extend(&l.Meter, text, utf8.AppendRune(encoded[:0], r))
		}
		if err != nil {
			return orEOF(builtin.Fail(err))
		}
	}
	return l.Text(text)
}

func isReady(in *input) (value.Value, error) {
	return value.Bool(!in.console || len(in.buffered()) > 0), nil
}

func peekByte(in *input) (value.Value, error) {
	data, err := in.available()
	if err != nil {
		return builtin.Fail(err)
	}
	return value.Int(int(data[0])), nil
}

func readByte(in *input) (value.Value, error) {
	b, err := peekByte(in)
	if err == nil {
		in.next++
	}
	return b, err
}

func nowhere([]byte) int { return -1 }

func (l *library) readBytevector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	count, in := a.Count(0), l.input(&a, 1, binary)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	data, err := in.take(count, nowhere)
	return orEOF(value.Bytevector(data), err)
}

func (l *library) readInto(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	target, in := a.Bytevector(0), l.input(&a, 1, binary)
	start, end := a.Range(2, len(target))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	data, err := in.take(end-start, nowhere)
	return orEOF(value.Int(copy(target[start:], data)), err)
}
