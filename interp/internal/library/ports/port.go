package ports

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// content is a set of what a port carries. The console carries both kinds.
type content uint8

const (
	textual content = 1 << iota
	binary
)

func (c content) String() string {
	if c&textual != 0 {
		return "textual"
	}
	return "binary"
}

// port is what input and output ports have in common.
type port struct {
	content content
	closed  bool
	// console ports stay open, so that one careless call does not silence the session.
	console bool
}

func (p *port) state() *port { return p }

func (p *port) isOpenFor(c content) bool { return p.content&c != 0 && !p.closed }

type anyPort interface {
	value.Object
	state() *port
	close() error
}

func (l *library) portRows() []builtin.Row {
	return []builtin.Row{
		builtin.Predicate("(port? obj)", "Whether obj is a port.", is[anyPort]),
		builtin.Predicate("(input-port? obj)", "Whether obj is a port to read from.", is[*input]),
		builtin.Predicate("(output-port? obj)", "Whether obj is a port to write to.", is[*output]),
		builtin.Predicate("(textual-port? obj)", "Whether obj is a port of characters.", carries(textual)),
		builtin.Predicate("(binary-port? obj)", "Whether obj is a port of bytes.", carries(binary)),
		builtin.Proc("(input-port-open? port)", "Whether port can still be read from.", isOpen[*input]),
		builtin.Proc("(output-port-open? port)", "Whether port can still be written to.", isOpen[*output]),
		builtin.Constant("current-input-port", "The parameter that holds the port read by default.", l.currentInput.Value()),
		builtin.Constant("current-output-port", "The parameter that holds the port written by default.", l.currentOutput.Value()),
		builtin.Constant("current-error-port", "The parameter that holds the port for warnings.", l.currentError.Value()),
		builtin.Proc("(close-port port)", "Closes port; the console stays open.", closer[anyPort]("a port")),
		builtin.Proc("(close-input-port port)", "Closes an input port.", closer[*input]("an input port")),
		builtin.Proc("(close-output-port port)", "Writes out what an output port holds, and closes it.", closer[*output]("an output port")),
	}
}

func is[P anyPort](v value.Value) bool {
	_, ok := value.As[P](v)
	return ok
}

func carries(c content) func(value.Value) bool {
	return func(v value.Value) bool {
		p, ok := value.As[anyPort](v)
		return ok && p.state().content&c != 0
	}
}

func isOpen[P anyPort](args []value.Value) (value.Value, error) {
	p, ok := value.As[anyPort](args[0])
	if !ok {
		return builtin.WrongType(0, "a port")
	}
	return value.Bool(is[P](args[0]) && !p.state().closed), nil
}

func closer[P anyPort](want string) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		p, ok := value.As[P](args[0])
		if !ok {
			return builtin.WrongType(0, want)
		}
		if p.state().console || p.state().closed {
			return builtin.Done()
		}
		p.state().closed = true
		return value.Unspecified(), p.close()
	}
}

// portParameter returns a parameter that can be bound only to ports of the same direction as initial.
func portParameter[P anyPort](name, want string, initial P) *value.Parameter {
	check := &value.Primitive{Name: name, MinArgs: 1, MaxArgs: 1, Fn: func(args []value.Value) (value.Value, error) {
		if !is[P](args[0]) {
			return builtin.WrongType(0, want)
		}
		return args[0], nil
	}}
	return &value.Parameter{Default: value.NewObject(initial), Converter: check.Value()}
}

// portArgument returns optional argument i, or else the current port, ready for the given content.
// The port is of no use once a.Err is set.
func portArgument[P anyPort](a *builtin.Args, i int, current value.Value, c content, direction string) P {
	if a.Has(i) {
		current = a.Values[i]
	}
	p, ok := value.As[P](current)
	if a.Err != nil || ok && p.state().isOpenFor(c) {
		return p
	}
	want := "a " + c.String() + " " + direction + " port"
	if !ok {
		want = "an " + direction + " port"
	} else if p.state().closed {
		want = "a port that is still open"
	}
	if a.Has(i) {
		a.Require(false, i, want)
	} else {
		a.Err = portError("the current " + direction + " port must be " + want)
	}
	return p
}

// portError is raised as a general error, after the procedure's name.
type portError string

func (e portError) Error() string { return string(e) }

func (l *library) input(a *builtin.Args, i int, c content) *input {
	return portArgument[*input](a, i, l.ParameterValue(l.currentInput), c, "input")
}

func (l *library) output(a *builtin.Args, i int, c content) *output {
	return portArgument[*output](a, i, l.ParameterValue(l.currentOutput), c, "output")
}
