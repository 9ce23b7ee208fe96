// Package terminal runs Scheme on a process's standard streams: the REPL, program files and notebooks.
// It also draws the grader's progress bar.
package terminal

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/lectern-scheme/lectern/interp"
)

const (
	// flushDelay is the longest that printed text waits in the buffer.
	flushDelay = 25 * time.Millisecond
	// maxUnfinished bounds what is remembered of the last line printed.
	maxUnfinished = 200
)

// Output buffers standard output, and keeps standard error in order with it.
type Output struct {
	stderr *os.File

	mu     sync.Mutex
	buffer *bufio.Writer
	timer  *time.Timer
	// unfinished is the start of the text after the last line end.
	unfinished []byte
}

// NewOutput returns an Output on the given streams. The caller must Flush it at the end.
func NewOutput(stdout, stderr *os.File) *Output {
	return &Output{buffer: bufio.NewWriterSize(stdout, 64<<10), stderr: stderr}
}

// Write writes to standard output.
func (o *Output) Write(text []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.timer == nil {
		o.timer = time.AfterFunc(flushDelay, func() { _ = o.Flush() })
	}
	tail := text
	if end := bytes.LastIndexByte(text, '\n'); end >= 0 {
		o.unfinished = o.unfinished[:0]
		tail = text[end+1:]
	}
	o.unfinished = append(o.unfinished, tail[:min(len(tail), maxUnfinished-len(o.unfinished))]...)
	return o.buffer.Write(text)
}

// Flush empties the buffer. It returns the first error that any write has met.
func (o *Output) Flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.timer != nil {
		o.timer.Stop()
		o.timer = nil
	}
	return o.buffer.Flush()
}

// Console returns a console, without input, on which pictures appear as their text.
func (o *Output) Console() interp.Console {
	return interp.Console{Stdout: o, Stderr: errorWriter{o}, Show: func(d interp.Display) { o.Show(d.Data) }}
}

// Show prints the text form of a value or picture, on lines of its own.
func (o *Output) Show(data interp.Bundle) {
	if text := data["text/plain"]; text != "" {
		o.FreshLine()
		_, _ = io.WriteString(o, text)
		o.FreshLine()
	}
}

// FreshLine ends the line being printed, if there is one.
func (o *Output) FreshLine() {
	if o.takeUnfinished() != "" {
		_, _ = io.WriteString(o, "\n")
	}
}

// Report prints an error's whole report on standard error, in colour on a terminal.
func (o *Output) Report(err *interp.Error) {
	report := strings.Join(err.Traceback(wantsColor(o.stderr)), "\n") + "\n"
	if o.takeUnfinished() != "" {
		report = "\n" + report
	}
	_, _ = io.WriteString(errorWriter{o}, report)
}

// takeUnfinished returns the unfinished line, which the caller is about to end.
func (o *Output) takeUnfinished() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	line := string(o.unfinished)
	o.unfinished = o.unfinished[:0]
	return line
}

type errorWriter struct{ out *Output }

func (w errorWriter) Write(text []byte) (int, error) {
	_ = w.out.Flush() // The last Flush reports it.
	return w.out.stderr.Write(text)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// wantsColor leaves out Windows's old console, which prints the escapes.
func wantsColor(file *os.File) bool {
	return isTerminal(file) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" &&
		(runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "")
}
