package ports

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const (
	quitCommand = ",quit"
	firstPrompt = "(" + quitCommand + " to leave) "
	morePrompt  = "... "
	// maxPromptBytes is the longest line that is printed again as a prompt.
	maxPromptBytes = 80
	// maxEndsOfInput is how often in a row a program may read the end of standard input. A driver
	// loop that never tests for it would otherwise spin for ever.
	maxEndsOfInput = 100
)

// keyboard feeds the console's input port from the running cell.
type keyboard struct {
	*session.Runtime
	port *input
	// asked is set while the user needs no reminder of how to leave.
	asked bool
	// screen is the console's output port.
	screen *output
	// line is what has been printed since the last line end.
	line  []byte
	ends  int
	block []byte
}

func (l *library) connectConsole() {
	console := port{content: textual | binary, console: true}
	in := &input{port: console, meter: &l.Meter}
	keys := &keyboard{Runtime: l.Runtime, port: in}
	in.more = keys.more
	out := &output{port: console, sink: promptNoter{cellStream{&l.Cell.Stdout}, keys}}
	keys.screen, l.keyboard = out, keys
	warnings := &output{port: console, sink: cellStream{&l.Cell.Stderr}}

	l.currentInput = portParameter("current-input-port", "an input port", in)
	l.currentOutput = portParameter("current-output-port", "an output port", out)
	l.currentError = portParameter("current-error-port", "an output port", warnings)
	l.BeforeCell = append(l.BeforeCell, func() {
		if in.typed {
			in.discard()
		}
		in.syntax, keys.asked, keys.ends = nil, false, 0
		keys.line = keys.line[:0]
		out.midLine, warnings.midLine = false, false
	})
}

// cellStream writes to a stream of whichever cell is running.
type cellStream struct{ stream *io.Writer }

func (s cellStream) write(data []byte) error {
	_, err := (*s.stream).Write(data)
	return err
}

func (cellStream) flush() error { return nil }

// promptNoter keeps the unfinished line of what is printed, which is a driver loop's prompt.
type promptNoter struct {
	cellStream
	keys *keyboard
}

func (p promptNoter) write(data []byte) error {
	line := p.keys.line
	last := bytes.LastIndexByte(data, '\n')
	if last >= 0 {
		line = line[:0]
	}
	if len(line) <= maxPromptBytes {
		line = append(line, data[last+1:]...)
	}
	p.keys.line = line
	return p.cellStream.write(data)
}

func (k *keyboard) more() (data []byte, err error) {
	k.port.typed = k.Cell.Ask != nil
	switch {
	case k.Cell.Ask != nil:
		data, err = k.ask()
	case k.Cell.Stdin != nil:
		data, err = k.readStdin()
	default:
		return nil, &value.Condition{
			Kind:    value.GeneralError,
			Message: "cannot read from the keyboard: this cell is being run with no way to ask for input",
			Hint:    "Run it in a notebook or a terminal, or give it its input: (with-scripted-input '(datum ...) thunk).",
		}
	}
	if err != nil && k.Cell.Context.Err() != nil {
		k.Interrupt() // The wait may have ended before the meter was told.
		return nil, k.Poll()
	}
	return data, err
}

func inputEnded() error { return &limits.Stop{Reason: limits.InputEnded, Message: "the input ended"} }

func (k *keyboard) ask() ([]byte, error) {
	prompt := ""
	if k.port.inDatum {
		prompt = morePrompt
	}
	if !k.asked {
		prompt = firstPrompt + prompt
	}
	line, err := k.Cell.Ask(k.Cell.Context, prompt)
	// An empty answer is what VS Code sends for Escape, so the user may be looking for the way out.
	k.asked = strings.TrimSpace(line) != ""
	k.line, k.screen.midLine = k.line[:0], false // The answer has ended the line.
	if errors.Is(err, io.EOF) || strings.TrimSpace(line) == quitCommand {
		return nil, inputEnded()
	}
	return []byte(line + "\n"), err
}

func (k *keyboard) readStdin() ([]byte, error) {
	if k.block == nil {
		k.block = make([]byte, chunk)
	}
	n, err := readSome(k.Cell.Stdin, k.block)
	if n > 0 {
		k.ends = 0
		return k.block[:n], nil
	}
	k.ends++
	if k.ends > maxEndsOfInput {
		return nil, inputEnded()
	}
	return nil, err
}

// readSome takes no more than a line from a source that has its own buffer, which may be shared
// with the prompt that reads the program.
func readSome(from io.Reader, block []byte) (n int, err error) {
	buffered, ok := from.(io.ByteReader)
	if !ok {
		return io.ReadAtLeast(from, block, 1)
	}
	for n < len(block) && (n == 0 || block[n-1] != '\n') {
		block[n], err = buffered.ReadByte()
		if err != nil {
			break
		}
		n++
	}
	return n, err
}
