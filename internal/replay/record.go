package replay

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/interp"
)

// Recorder turns what a session produces into the outputs that Jupyter would have stored. One
// Recorder serves a notebook, because a cell may update a display of an earlier one. The zero
// value is ready to use, by one goroutine.
//
//	result, err := session.Eval(ctx, interp.Cell{Source: cell.Source, Console: recorder.Start(cell)})
//	recorder.Finish(result, err)
type Recorder struct {
	cell  *ipynb.Cell
	count int
	// text is what has been written to stream since the cell's last output.
	stream   string
	text     []byte
	displays map[string][]place
}

type place struct {
	cell  *ipynb.Cell
	index int
}

// Start clears the cell's outputs, gives it the next execution count, and returns a console
// that records into it. The console has no input.
func (r *Recorder) Start(cell *ipynb.Cell) interp.Console {
	cell.ClearOutputs()
	for id, places := range r.displays {
		r.displays[id] = slices.DeleteFunc(places, func(p place) bool { return p.cell == cell })
	}
	r.count++
	r.cell = cell
	cell.ExecutionCount = r.count
	return interp.Console{Stdout: streamWriter{r, "stdout"}, Stderr: streamWriter{r, "stderr"}, Show: r.show}
}

// Finish completes the cell's outputs with its value, or with err if that is not nil.
func (r *Recorder) Finish(result interp.Result, err error) {
	r.flush()
	if err != nil {
		r.add(errorOutput(err))
	} else if result.Data != nil {
		r.show(interp.Display{Data: result.Data})
	}
}

type streamWriter struct {
	*Recorder
	name string
}

func (w streamWriter) Write(text []byte) (int, error) {
	if w.stream != w.name && len(text) > 0 {
		w.flush()
		w.stream = w.name
	}
	w.text = append(w.text, text...)
	return len(text), nil
}

func (r *Recorder) flush() {
	if len(r.text) > 0 {
		r.add(ipynb.Output{Type: ipynb.Stream, Name: r.stream, Text: string(r.text)})
		r.text = r.text[:0]
	}
}

func (r *Recorder) add(out ipynb.Output) {
	r.cell.Outputs = append(r.cell.Outputs, out)
}

func (r *Recorder) show(display interp.Display) {
	// As in Jupyter, a new display with a known ID also brings the earlier ones up to date.
	for _, p := range r.displays[display.ID] {
		if p.index < len(p.cell.Outputs) && p.cell.Outputs[p.index].Type == ipynb.DisplayData {
			p.cell.Outputs[p.index].Data = bundleData(display.Data)
		}
	}
	if display.Update {
		return
	}
	r.flush()
	if display.ID != "" {
		if r.displays == nil {
			r.displays = map[string][]place{}
		}
		r.displays[display.ID] = append(r.displays[display.ID], place{r.cell, len(r.cell.Outputs)})
	}
	r.add(ipynb.Output{Type: ipynb.DisplayData, Data: bundleData(display.Data), Metadata: ipynb.Object{}})
}

func bundleData(bundle interp.Bundle) ipynb.Object {
	data := make(ipynb.Object, len(bundle))
	for mime, text := range bundle {
		data[mime] = text
		if ipynb.IsJSON(mime) && json.Valid([]byte(text)) {
			data[mime] = json.RawMessage(text)
		}
	}
	return data
}

func errorOutput(err error) ipynb.Output {
	if failure, ok := errors.AsType[*interp.Error](err); ok {
		return ipynb.Output{Type: ipynb.Error, ErrorName: failure.Name, ErrorValue: failure.Message, Traceback: failure.Traceback(true)}
	}
	return ipynb.Output{Type: ipynb.Error, ErrorName: "Error", ErrorValue: err.Error(), Traceback: []string{err.Error()}}
}
