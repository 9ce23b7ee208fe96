package interp

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// displayFactor is how many times the limit on text a cell may show in rich output.
const displayFactor = 32

// connect returns the library's view of a cell's console, which keeps to the limit on output.
func (s *Session) connect(ctx context.Context, cell Cell) session.Cell {
	console := cell.Console
	limit := s.runtime.Limits.OutputBytes
	if cell.Path != "" {
		limit = math.MaxInt
	}
	if console.Stdout == nil {
		console.Stdout = io.Discard
	}
	if console.Stderr == nil {
		console.Stderr = io.Discard
	}
	text := &quota{limit: limit, what: "bytes of text", notices: console.Stdout}
	rich := &quota{limit: min(limit, math.MaxInt/displayFactor) * displayFactor, what: "bytes of pictures", notices: console.Stdout}
	lines := &quota{limit: math.MaxInt, what: "lines", notices: console.Stdout}
	inNotebook := cell.Path == "" && strings.HasPrefix(cell.Name, "cell ")
	if inNotebook {
		lines.limit = s.runtime.Limits.OutputLines
	}
	stdout := limitedWriter{console.Stdout, text, lines}
	// An update takes the place of an earlier display, so it uses up none of the quota.
	show := func(data map[string]string, id string, update bool) {
		// Each display costs a front end something, however small it is.
		size := 4096
		for _, form := range data {
			size += len(form)
		}
		switch {
		case console.Show == nil:
			_, _ = io.WriteString(stdout, strings.TrimSuffix(data["text/plain"], "\n")+"\n")
		case update && size <= rich.limit || rich.take(size) == size:
			console.Show(Display{Data: data, ID: id, Update: update})
		default:
			rich.notify()
		}
	}
	return session.Cell{
		Context: ctx, Path: cell.Path, InNotebook: inNotebook,
		Stdout: stdout, Stderr: limitedWriter{console.Stderr, text, lines}, Show: show,
		Ask: s.wrapAsk(console.Ask, text, lines), Stdin: console.Stdin, ShowPanel: console.ShowPanel,
	}
}

// quota counts output against a limit.
type quota struct {
	used, limit int
	what        string
	notices     io.Writer
	notified    bool
}

// take returns how many of n more bytes fit.
func (a *quota) take(n int) int {
	n = min(n, a.limit-a.used)
	a.used += n
	return n
}

func (a *quota) notify() {
	if !a.notified {
		a.notified = true
		_, _ = fmt.Fprintf(a.notices, "\n[Output is cut here: the limit is %d %s. The program goes on running.]\n", a.limit, a.what)
	}
}

type askFunc = func(ctx context.Context, prompt string) (string, error)

// wrapAsk returns ask, changed to remember each answer and to renew the quotas. A driver loop is
// one cell, and one long answer must not silence the rest of the session.
func (s *Session) wrapAsk(ask askFunc, quotas ...*quota) askFunc {
	if ask == nil {
		return nil
	}
	return func(ctx context.Context, prompt string) (string, error) {
		for _, a := range quotas {
			a.used = 0
			a.notified = false
		}
		line, err := ask(ctx, prompt)
		if err == nil {
			s.typed.Add(line)
		}
		return line, err
	}
}

// limitedWriter passes text on until it has used up one of its quotas.
type limitedWriter struct {
	to           io.Writer
	bytes, lines *quota
}

func (w limitedWriter) Write(text []byte) (int, error) {
	if w.bytes.notified || w.lines.notified {
		return len(text), nil
	}
	fits := w.bytes.take(len(text))
	exceeded := w.bytes
	if n := w.takeLines(text[:fits]); n < fits {
		fits, exceeded = n, w.lines
	}
	if fits == len(text) {
		return w.to.Write(text)
	}
	var err error
	if fits > 0 {
		_, err = io.WriteString(w.to, prefix(string(text[:fits+1]), fits))
	}
	exceeded.notify()
	return len(text), err
}

// takeLines returns how many bytes of text lie within the limit on lines.
func (w limitedWriter) takeLines(text []byte) (n int) {
	for line := range bytes.Lines(text) {
		if w.lines.used == w.lines.limit {
			break
		}
		n += len(line)
		if line[len(line)-1] == '\n' {
			w.lines.used++
		}
	}
	return n
}

// prefix returns at most n bytes of text, which is longer, in whole characters.
func prefix(text string, n int) string {
	for n > 0 && !utf8.RuneStart(text[n]) {
		n--
	}
	return text[:n]
}

// bundle returns how a value shows, or nil if it does not.
func (s *Session) bundle(v value.Value) (Bundle, error) {
	if rich, ok := value.As[value.Rich](v); ok {
		return rich.Bundle(), nil
	}
	values := []value.Value{v}
	if v.Is(value.KindValues) {
		values = v.Values()
	}
	if v == value.Unspecified() || len(values) == 0 {
		return nil, nil
	}
	rt := s.runtime
	options := printer.Options{Write: true, MIT: rt.Dialect.MITPrinting, Racket: rt.Dialect.RacketPrinting, Expression: rt.PrintsExpressions(), Poll: rt.Poll}
	var text []byte
	for i, v := range values {
		if i > 0 {
			text = append(text, '\n')
		}
		options.MaxBytes = max(1, rt.Limits.ValueBytes-len(text))
		var cut bool
		var err error
		text, cut, err = printer.Append(text, v, options)
		if err != nil {
			return nil, err
		}
		if cut || len(text) > rt.Limits.ValueBytes {
			text = fmt.Appendf(text, " ...\n[The value is cut here, at %d bytes.]", rt.Limits.ValueBytes)
			break
		}
	}
	return Bundle{"text/plain": string(text)}, nil
}
