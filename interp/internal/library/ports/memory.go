package ports

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// collector is the sink of string and bytevector ports.
type collector struct {
	meter *limits.Meter
	data  []byte
}

func (c *collector) write(data []byte) (err error) {
	c.data, err = extend(c.meter, c.data, data)
	return err
}

func (*collector) flush() error { return nil }

func (l *library) memoryRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(open-input-string string)", "A port that reads the characters of string.", l.openInputString),
		builtin.Proc("(open-output-string)", "A port that collects characters for get-output-string.", l.collecting(textual)),
		builtin.Proc("(get-output-string port)", "A string of all that was written to a string port.", l.outputString),
		builtin.Proc("(open-input-bytevector bytevector)", "A port that reads the bytes of bytevector.", l.openInputBytevector),
		builtin.Proc("(open-output-bytevector)", "A port that collects bytes for get-output-bytevector.", l.collecting(binary)),
		builtin.Proc("(get-output-bytevector port)", "A bytevector of all that was written to a bytevector port.", l.outputBytevector),
	}
}

func (l *library) openInputString(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	text, encoded := a.Text(0), &collector{meter: &l.Meter}
	if a.Err == nil {
		a.Err = l.writeText(&output{sink: encoded}, text, 0, text.Len())
	}
	return value.NewObject(&input{port: port{content: textual}, meter: &l.Meter, data: encoded.data}), a.Err
}

func (l *library) openInputBytevector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	given := a.Bytevector(0)
	data, err := l.copyOf(given, a.Err)
	return value.NewObject(&input{port: port{content: binary}, meter: &l.Meter, data: data}), err
}

func (l *library) collecting(c content) func([]value.Value) (value.Value, error) {
	return func([]value.Value) (value.Value, error) {
		return value.NewObject(&output{port: port{content: c}, sink: &collector{meter: &l.Meter}}), nil
	}
}

func collected(v value.Value, c content, want string) ([]byte, error) {
	if out, ok := value.As[*output](v); ok && out.content == c {
		if sink, ok := out.sink.(*collector); ok {
			return sink.data, nil
		}
	}
	return nil, &builtin.ArgumentError{Kind: value.WrongType, Want: want}
}

func (l *library) outputString(args []value.Value) (value.Value, error) {
	data, err := collected(args[0], textual, "a port made by open-output-string")
	if err != nil {
		return builtin.Fail(err)
	}
	return l.Text(data)
}

func (l *library) outputBytevector(args []value.Value) (value.Value, error) {
	data, err := l.copyOf(collected(args[0], binary, "a port made by open-output-bytevector"))
	return value.Bytevector(data), err
}

// copyOf clones data within the limits, unless getting it has failed.
func (l *library) copyOf(data []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return limits.Clone(&l.Meter, data)
}
