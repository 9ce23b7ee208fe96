package terminal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/interp"
)

// Exit statuses, besides those that a program asks for with (exit n).
const (
	StatusFailed = 1
	// StatusInterrupted is the exit status after Ctrl-C, by the shells' convention.
	StatusInterrupted = 130
)

// ReadProgram returns the text of a program file. It refuses a notebook, and a file that is far beyond
// the limit on the size of a cell.
func ReadProgram(path string, limits interp.Limits) (string, error) {
	// The session enforces the limit on the decoded text, which UTF-32 makes four times as long.
	maxBytes := 4 * int64(min(cmp.Or(limits.CellBytes, interp.DefaultLimits().CellBytes), 1<<30))
	source, err := textfile.Read(path, maxBytes)
	if err != nil {
		return "", err
	}
	if strings.HasPrefix(source, "{") && strings.Contains(source, `"nbformat"`) {
		return "", fmt.Errorf("%s is a notebook: give it a name that ends in .ipynb", path)
	}
	return source, nil
}

// RunProgram evaluates a program file's source on the standard streams, until ctx is done. It
// reports the program's error itself, and returns the exit status; err is a failure to write.
func RunProgram(ctx context.Context, session *interp.Session, path, source string) (status int, err error) {
	out := NewOutput(os.Stdout, os.Stderr)
	console := out.Console()
	console.Stdin = standardInput(ctx, out)
	_, err = session.Eval(ctx, interp.Cell{Name: path, Path: path, Source: source, Console: console})
	if failure, ok := errors.AsType[*interp.Error](err); ok {
		status = exitStatus(ctx, failure)
		if !isExit(failure) {
			out.Report(failure)
		}
	}
	return status, out.Flush()
}

// exitStatus returns the status with which a process should end after failure.
func exitStatus(ctx context.Context, failure *interp.Error) int {
	if ctx.Err() != nil {
		return StatusInterrupted
	}
	if status, exited := failure.ExitStatus(); exited {
		return status
	}
	return StatusFailed
}

func isExit(failure *interp.Error) bool {
	_, exited := failure.ExitStatus()
	return exited
}
