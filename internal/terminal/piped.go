package terminal

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/signal"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/interp"
)

// longEntry is the size from which an entry is too costly to parse again after every line.
const longEntry = 8 << 10

// piped runs the entries of an input that is no terminal. It goes on after an error, but then ends with
// a failing status.
func (r *repl) piped() (status int, err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	lines := bufio.NewReader(standardInput(ctx, r.out))
	console := r.out.Console()
	console.Ask = func(context.Context, string) (string, error) { return readLine(lines) }
	for err == nil {
		var source string
		source, err = r.readPipedEntry(lines)
		if ctx.Err() != nil {
			return StatusInterrupted, nil
		}
		if failure := r.evaluate(ctx, source, console); failure != nil {
			status = exitStatus(ctx, failure)
			if isExit(failure) || ctx.Err() != nil {
				break
			}
		}
	}
	return status, err
}

// readPipedEntry reads lines until they can be run. With an error, it returns those it has.
func (r *repl) readPipedEntry(lines *bufio.Reader) (string, error) {
	var source strings.Builder
	for {
		line, err := readLine(lines)
		if err != nil {
			return source.String(), err
		}
		source.WriteString(line + "\n")
		if source.Len() > longEntry && indentedLineWaits(lines) {
			continue
		}
		if readiness, _ := r.session.Ready(source.String()); readiness != interp.Incomplete {
			return source.String(), nil
		}
	}
}

// indentedLineWaits reports whether the next line has arrived already, and starts with white space.
func indentedLineWaits(lines *bufio.Reader) bool {
	next, _ := lines.Peek(min(1, lines.Buffered()))
	return strings.ContainsAny(string(next), " \t")
}

// readLine returns the next line without its end, which the last line may lack.
func readLine(lines *bufio.Reader) (string, error) {
	data, err := lines.ReadBytes('\n')
	if len(data) == 0 {
		return "", err
	}
	line, err := textfile.Decode(data)
	if err != nil {
		return "", fmt.Errorf("standard input: %w", err)
	}
	return strings.TrimSuffix(line, "\n"), nil
}
