package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      bool              `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

func (s *server) execute(ctx context.Context, r *request) (any, error) {
	if r.aborted {
		return object{"status": "aborted"}, nil // With a count, JupyterLab would number the cell.
	}
	started := time.Now()
	r.replyMetadata = replyMetadata(started, nil)
	args := executeRequest{StoreHistory: true, StopOnError: true}
	if err := r.decode(&args); err != nil {
		return s.failed(err), nil
	}

	stored := args.StoreHistory && !args.Silent
	cell := quietCell(args.Code)
	if stored {
		s.count++
		cell.Number = s.count
	}
	out := s.newOutput(ctx, r)
	if !args.Silent {
		s.publish(r, "execute_input", object{"code": args.Code, "execution_count": s.count})
		cell.Stdout = stream{out, "stdout"}
		cell.Stderr = stream{out, "stderr"}
		cell.Show = out.show
	}
	if args.AllowStdin {
		cell.Ask = func(ctx context.Context, prompt string) (string, error) {
			return s.ask(ctx, r, prompt+out.takePrompt())
		}
	}
	endPanel := func() {}
	// A client that allows no input, as in an export or a grader, has nobody to move a slider either.
	if args.AllowStdin && !args.Silent {
		s.widgets.CloseCell(s.publisher(r), r.cellID())
		endPanel = s.offerPanels(r, &cell, out)
	}
	result, err := s.run(ctx, cell)
	endPanel()
	out.close()
	if stored {
		s.history.add(entry{s.count, args.Code, result.Data["text/plain"]})
	}

	if err != nil {
		r.replyMetadata = replyMetadata(started, err)
		if !args.Silent {
			s.publish(r, "error", errorContent(err))
			if args.StopOnError {
				s.requests.abortCells()
			}
		}
		return s.failed(err), nil
	}
	if !args.Silent {
		s.publishResult(r, result)
	}
	return object{
		"status": "ok", "execution_count": s.count, "payload": []any{},
		"user_expressions": s.evaluateAll(ctx, args.UserExpressions),
	}, nil
}

// maxMarkedBytes is the size of the largest cell that is sent back with a mark.
const maxMarkedBytes = 256 << 10

// replyMetadata gives the start, for cell timing, and the marks of an error, for the editor
// extension. Clients save neither in the notebook.
func replyMetadata(started time.Time, err error) []byte {
	metadata := object{"started": wire.Timestamp(started)}
	if failure, ok := errors.AsType[*Error](err); ok && len(failure.Marks) > 0 {
		marks := []object{}
		for _, m := range failure.Marks {
			if len(m.Code) <= maxMarkedBytes {
				marks = append(marks, object{"code": m.Code, "start": m.Start, "end": m.End})
			}
		}
		metadata["lectern_marks"] = marks
	}
	text, _ := json.Marshal(metadata) // Strings and integers cannot fail.
	return text
}

// quietCell is a cell whose output goes nowhere.
func quietCell(code string) Cell {
	return Cell{Code: code, Stdout: io.Discard, Stderr: io.Discard, Show: func(Display) {}}
}

func (s *server) run(ctx context.Context, cell Cell) (result Result, err error) {
	err = s.recoverPanic(func() (err error) {
		execute := func() { result, err = s.language.Execute(ctx, cell) }
		if s.debugger == nil {
			execute()
		} else {
			s.debugger.Run(ctx, cell.Number > 0, execute)
		}
		return err
	})
	return result, err
}

// publishResult sends at most one execute_result, and that last: nbgrader scores a test by the
// first one it finds, and gives full marks for anything but a plain decimal.
func (s *server) publishResult(r *request, result Result) {
	numbered := func(data Bundle) {
		s.publish(r, "execute_result", object{"execution_count": s.count, "data": mimeData(data), "metadata": object{}})
	}
	switch {
	case result.Data == nil:
	case s.options.ExecuteResults && result.Credit == nil:
		numbered(result.Data)
	default:
		s.publish(r, "display_data", displayContent(Display{Data: result.Data}))
	}
	if result.Credit != nil {
		points := *result.Credit
		if points <= 0 || math.IsNaN(points) || math.IsInf(points, 0) {
			points = 0
		}
		numbered(Bundle{"text/plain": strconv.FormatFloat(points, 'f', -1, 64)})
	}
}

// evaluateAll answers user_expressions. One that fails does not fail the cell.
func (s *server) evaluateAll(ctx context.Context, expressions map[string]string) object {
	answers := object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		if result, err := s.run(ctx, quietCell(expressions[name])); err != nil {
			answers[name] = errorReply(err)
		} else {
			answers[name] = object{"status": "ok", "data": mimeData(result.Data), "metadata": object{}}
		}
	}
	return answers
}

func (s *server) failed(err error) object {
	reply := errorReply(err)
	reply["execution_count"] = s.count
	return reply
}

func errorReply(err error) object {
	reply := errorContent(err)
	reply["status"] = "error"
	return reply
}

func errorContent(err error) object {
	failure, ok := errors.AsType[*Error](err)
	if !ok {
		failure = &Error{Name: "Error", Message: err.Error()}
	}
	traceback := failure.Traceback
	if len(traceback) == 0 { // Clients show the traceback and nothing else.
		traceback = []string{failure.Name + ": " + failure.Message}
	}
	return object{"ename": failure.Name, "evalue": failure.Message, "traceback": traceback}
}
