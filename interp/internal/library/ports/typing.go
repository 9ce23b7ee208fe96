package ports

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// readFromPerson reads a datum at a prompt. A slip in typing is the person's and not the program's,
// so it does not end a driver loop: the person is told, and asked again under the same prompt.
func (l *library) readFromPerson(in *input) (value.Value, error) {
	keys := l.keyboard
	prompt := ""
	if len(keys.line) <= maxPromptBytes {
		prompt = string(keys.line)
	}
	for {
		if _, err := in.available(); err != nil {
			return builtin.Fail(err)
		}
		notice := ""
		if isOnlyComments(in.buffered()) {
			in.discard()
		} else {
			datum, err := readHere(in)
			if err == nil {
				return datum, l.dropStrayClosers(in)
			}
			fault, isSlip := errors.AsType[*source.Error](err)
			if !isSlip {
				return builtin.Fail(err)
			}
			notice = strings.TrimSpace("Not read: " + fault.Message + ". " + fault.Hint)
		}
		if err := l.tell(notice, prompt); err != nil {
			return builtin.Fail(err)
		}
	}
}

// dropStrayClosers passes over closing brackets at the end of a typed line, and says so.
func (l *library) dropStrayClosers(in *input) error {
	closers, holdsMore := examineLine(in.buffered())
	if holdsMore || closers == "" {
		return nil
	}
	in.discard()
	return l.tell(fmt.Sprintf("Ignored %s at the end of the line: it closes nothing.", closers), "")
}

// tell prints a notice, unless that is empty, on a line of its own, and then a prompt.
func (l *library) tell(notice, prompt string) error {
	screen := l.keyboard.screen
	if notice != "" {
		notice = "[" + notice + "]\n"
	}
	if screen.midLine {
		if notice == "" {
			return nil // The prompt is still there.
		}
		notice = "\n" + notice
	}
	return l.write(screen, []byte(notice+prompt))
}

func isOnlyComments(line []byte) bool {
	closers, holdsMore := examineLine(line)
	return closers == "" && !holdsMore
}

// examineLine returns the closing brackets with which the rest of a typed line starts, and whether
// it holds more than those and whole comments. Of a long line, only white space counts as nothing.
func examineLine(line []byte) (closers string, holdsMore bool) {
	const longest = 4096
	if len(line) > longest {
		return "", len(bytes.TrimSpace(line)) > 0
	}
	for t := range reader.Tokens(string(line), false) {
		switch {
		case t.Kind == reader.Close:
			closers += string(t.Mark)
		// What starts with #! is a directive, which the reader must see.
		case t.Kind != reader.Comment, line[t.Start] == '#' && (t.Unfinished || line[t.Start+1] != '|'):
			return closers, true
		}
	}
	return closers, false
}
