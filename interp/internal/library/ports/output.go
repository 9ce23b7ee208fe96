package ports

import (
	"fmt"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// output is an output port.
type output struct {
	port
	sink sink
	// midLine is set when something has been written since the last line end.
	midLine bool
}

// sink is where an output port's bytes go.
type sink interface {
	// write does not keep data.
	write(data []byte) error
	flush() error
}

// TypeName implements value.Object.
func (out *output) TypeName() string { return out.content.String() + "-output-port" }

func (out *output) close() error { return out.sink.flush() }

// write sends data in pieces, between characters, so that an interrupt need not wait for all of it.
func (l *library) write(out *output, data []byte) error {
	for len(data) > 0 {
		n := min(len(data), chunk)
		for n < len(data) && n < chunk+utf8.UTFMax && !utf8.RuneStart(data[n]) {
			n++
		}
		if err := out.sink.write(data[:n]); err != nil {
			return err
		}
		out.midLine, data = data[n-1] != '\n', data[n:]
		if err := l.Work(n); err != nil {
			return err
		}
	}
	return nil
}

// send writes text that was built on l.scratch, and keeps a small buffer for next time.
func (l *library) send(out *output, text []byte, err error) (value.Value, error) {
	if err != nil {
		return builtin.Fail(err)
	}
	if cap(text) <= chunk {
		l.scratch = text[:0]
	}
	return value.Unspecified(), l.write(out, text)
}

func (l *library) outputRows() []builtin.Row {
	display, write := printer.Options{}, printer.Options{Write: true}
	return []builtin.Row{
		builtin.Proc("(display obj [port])", "Prints obj for people: strings and characters appear as they are.", l.printing(display, "")),
		builtin.Proc("(write obj [port])", "Prints obj so that read can read it back; cycles get labels.", l.printing(write, "")),
		builtin.Proc("(write-shared obj [port])", "Like write, but labels every pair and vector that appears twice.",
			l.printing(printer.Options{Write: true, Shared: true}, "")),
		builtin.Proc("(write-simple obj [port])", "Like write, but without labels, so obj must not be circular.",
			l.printing(printer.Options{Write: true, Simple: true}, "")),
		builtin.Proc("(displayln obj [port])", "Displays obj and ends the line.", l.printing(display, "\n")),
		builtin.Proc("(write-line obj [port])", "Writes obj and ends the line.", l.printing(write, "\n")),
		builtin.Proc("(print obj ...)", "Displays all the arguments and ends the line.", l.print),
		builtin.Proc("(newline [port])", "Ends the line.", l.endingLine(true)),
		builtin.Proc("(fresh-line [port])", "Ends the line, unless nothing has been written on it.", l.endingLine(false)),
		builtin.Proc("(write-char char [port])", "Prints one character.", l.writeChar),
		builtin.Proc("(write-string string [port] [start] [end])", "Prints the characters of string.", l.writeString),
		builtin.Proc("(write-u8 byte [port])", "Writes one byte.", l.writeByte),
		builtin.Proc("(write-bytevector bytevector [port] [start] [end])", "Writes the bytes of bytevector.", l.writeBytevector),
		builtin.Proc("(flush-output-port [port])", "Writes out what port still holds; the end of a cell does so too.", l.flush),
		builtin.Proc("(flush-output [port])", "The same as flush-output-port.", l.flush),
		{Signature: "(%print-expression obj port)", Fn: l.printing(printer.Options{Write: true, Expression: true}, "")},
		{Signature: "(%pp obj port [options])", Fn: l.prettyPrint},
		{Signature: "(%procedure-name procedure)", Fn: procedureName},
	}
}

func procedureName(args []value.Value) (value.Value, error) {
	if name := args[0].ProcedureName(); name != "" {
		return value.Symbol(name), nil
	}
	return value.False(), nil
}

// printLimit bounds the text of one value, which sharing can make exponentially larger than the value.
func (l *library) printLimit() int {
	const most = 64 << 20
	if l.MemoryLimit > 0 {
		return int(min(l.MemoryLimit/16, most))
	}
	return most
}

func (l *library) tooLong() error {
	return portError(fmt.Sprintf("the text would be longer than %d bytes, the most that one call may print", l.printLimit()))
}

func (l *library) withLimits(options printer.Options) printer.Options {
	options.MIT, options.MaxBytes, options.Poll = l.Dialect.MITPrinting, l.printLimit(), l.poll
	options.Racket, options.Number = l.Dialect.RacketPrinting || options.Expression, l.numberOf
	return options
}

// objectNumbers returns a function that numbers objects as MIT Scheme does when it prints them.
func objectNumbers() func(value.Value) int {
	const first = 12
	numbers := map[uint64]int{}
	return func(v value.Value) int {
		n, known := numbers[v.Identity()]
		if !known {
			n = first + len(numbers)
			numbers[v.Identity()] = n
		}
		return n
	}
}

func (l *library) appendValue(text []byte, v value.Value, options printer.Options) ([]byte, error) {
	text, cut, err := printer.Append(text, v, l.withLimits(options))
	if err == nil && (cut || len(text) > l.printLimit()) {
		err = l.tooLong()
	}
	return text, err
}

func (l *library) printing(options printer.Options, end string) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		a := builtin.Check(args)
		out := l.output(&a, 1, textual)
		if a.Err != nil {
			return builtin.Fail(a.Err)
		}
		if args[0].IsString() && !options.Write && end == "" {
			return value.Unspecified(), l.writeText(out, args[0].Text(), 0, args[0].Text().Len())
		}
		text, err := l.appendValue(l.scratch, args[0], options)
		return l.send(out, append(text, end...), err)
	}
}

func (l *library) print(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	out := l.output(&a, len(args), textual)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	text, err := l.displayAll(args)
	return l.send(out, append(text, '\n'), err)
}

func (l *library) displayAll(values []value.Value) (text []byte, err error) {
	text = l.scratch
	for i := 0; i < len(values) && err == nil; i++ {
		if text, err = l.appendValue(text, values[i], printer.Options{}); err == nil {
			err = l.Work(0)
		}
	}
	return text, err
}

func (l *library) prettyPrint(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	out := l.output(&a, 1, textual)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	options := printer.Options{Write: true}
	if a.Has(2) { // (mode . columns), where mode is display, write or print
		mode := args[2].Car()
		options = printer.Options{Write: !mode.IsNamed("display"), Expression: mode.IsNamed("print"), RacketLayout: true, Width: args[2].Cdr().Int()}
	}
	text, cut, err := printer.Pretty(l.scratch, args[0], l.withLimits(options))
	if err == nil && cut {
		err = l.tooLong()
	}
	return l.send(out, append(text, '\n'), err)
}

func (l *library) endingLine(always bool) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		a := builtin.Check(args)
		out := l.output(&a, 0, textual)
		if a.Err == nil && !always && !out.midLine {
			return builtin.Done()
		}
		return l.send(out, append(l.scratch, '\n'), a.Err)
	}
}

func (l *library) writeChar(args []value.Value) (value.Value, error) {
	// The full check takes longer than writing a character, so the usual case comes first.
	if len(args) == 2 && args[0].IsChar() {
		if out, ok := args[1].Object().(*output); ok && out.isOpenFor(textual) {
			return l.send(out, utf8.AppendRune(l.scratch, args[0].Char()), nil)
		}
	}
	a := builtin.Check(args)
	r, out := a.Char(0), l.output(&a, 1, textual)
	return l.send(out, utf8.AppendRune(l.scratch, r), a.Err)
}

func (l *library) writeString(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	text, out := a.Text(0), l.output(&a, 1, textual)
	start, end := a.Range(2, text.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Unspecified(), l.writeText(out, text, start, end)
}

func (l *library) writeText(out *output, text *value.String, start, end int) error {
	if ascii, ok := text.ASCII(); ok {
		return l.write(out, ascii[start:end])
	}
	for start < end {
		piece := l.scratch
		for ; start < end && len(piece) < chunk/2; start++ {
			piece = utf8.AppendRune(piece, text.At(start))
		}
		if _, err := l.send(out, piece, nil); err != nil {
			return err
		}
	}
	return nil
}

func (l *library) writeByte(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	b, out := a.Int(0, 0, 255), l.output(&a, 1, binary)
	return l.send(out, append(l.scratch, byte(b)), a.Err)
}

func (l *library) writeBytevector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	data, out := a.Bytevector(0), l.output(&a, 1, binary)
	start, end := a.Range(2, len(data))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Unspecified(), l.write(out, data[start:end])
}

func (l *library) flush(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	out := l.output(&a, 0, textual|binary)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Unspecified(), out.sink.flush()
}
