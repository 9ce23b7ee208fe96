package terminal

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"
	"unicode"

	"github.com/peterh/liner"

	"github.com/lectern-scheme/lectern/interp"
)

const (
	firstPrompt = "> "
	nextPrompt  = "  "
	// A line that arrives quicker than this was pasted, and brings its own indentation.
	pasteTime = 20 * time.Millisecond
)

// editor reads from a person at a terminal, with editing, completion and history.
type editor struct {
	terminal *liner.State
	session  *interp.Session
	out      *Output
	history  history
}

func newEditor(session *interp.Session, out *Output) *editor {
	e := &editor{terminal: liner.NewLiner(), session: session, out: out, history: findHistory()}
	e.terminal.SetCtrlCAborts(true)
	e.terminal.SetMultiLineMode(true)
	e.terminal.SetTabCompletionStyle(liner.TabPrints)
	e.terminal.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		return complete(session, line, cursor)
	})
	for _, entry := range e.history.load() {
		e.terminal.AppendHistory(entry)
	}
	return e
}

func (e *editor) close() { _ = e.terminal.Close() }

// readEntry reads lines until they can be run. Ctrl-C abandons them; Ctrl-D ends the entry as it
// is, so that its error says what is missing, or with nothing typed returns io.EOF.
func (e *editor) readEntry() (string, error) {
	e.out.FreshLine()
	_ = e.out.Flush() // The last Flush reports it.
	var lines []string
	for prompt, indent := firstPrompt, ""; ; prompt = nextPrompt {
		asked := time.Now()
		line, err := e.terminal.PromptWithSuggestion(prompt, indent, -1)
		if errors.Is(err, liner.ErrPromptAborted) {
			return "", nil
		}
		if err != nil {
			_, _ = io.WriteString(e.out, "\n")
			if len(lines) == 0 {
				return "", err
			}
			break
		}
		pasted := time.Since(asked) < pasteTime
		if pasted {
			line = strings.TrimPrefix(line, indent)
		}
		lines = append(lines, line)
		var readiness interp.Readiness
		readiness, indent = e.session.Ready(strings.Join(lines, "\n"))
		if readiness != interp.Incomplete {
			break
		}
		if pasted {
			indent = ""
		}
	}
	e.remember(lines)
	return strings.Join(lines, "\n"), nil
}

// ask reads a line for the running program, whose unfinished line of output is the prompt.
func (e *editor) ask(interrupt func()) (string, error) {
	prompt := e.out.takeUnfinished()
	restart := "\r" // The editor prints the prompt again, over the first.
	const maxPromptBytes = 40
	if len(prompt) > maxPromptBytes || strings.ContainsFunc(prompt, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		prompt = ""
		restart = "\n"
	}
	_, _ = io.WriteString(e.out, restart)
	e.out.takeUnfinished()
	_ = e.out.Flush() // The last Flush reports it.
	line, err := e.terminal.Prompt(prompt)
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		interrupt()
		return "", context.Canceled
	case err != nil:
		_, _ = io.WriteString(e.out, "\n")
	case line != "":
		e.terminal.AppendHistory(line) // Not saved: it may be private.
	}
	return line, err
}

func (e *editor) remember(lines []string) {
	for _, entry := range historyEntries(lines) {
		e.terminal.AppendHistory(entry)
		e.history.add(entry)
	}
}

// complete returns the names that may stand between head and tail. Where no name has been
// begun, Tab is white space, as it must be in pasted code.
func complete(session *interp.Session, line string, cursor int) (head string, names []string, tail string) {
	runes := []rune(line)
	completion := session.Complete(line, cursor)
	if cursor == 0 || unicode.IsSpace(runes[cursor-1]) || len(completion.Matches) == 0 && runes[cursor-1] == ')' {
		return string(runes[:cursor]), []string{"  "}, string(runes[cursor:])
	}
	for _, match := range completion.Matches {
		names = append(names, match.Name)
	}
	return string(runes[:completion.Start]), names, string(runes[completion.End:])
}
