package sandbox

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/replay"
	"github.com/lectern-scheme/lectern/interp"
)

// maxOutputBytes bounds what all the cells of a run may show, besides their errors.
const maxOutputBytes = 16 << 20

// Serve is the worker process: it reads a Job, confines itself, and reports on each cell.
func Serve(in io.Reader, out io.Writer) error {
	signal.Ignore(os.Interrupt) // Ctrl-C reaches the whole group, and must not look like a crash.
	var job Job
	if err := json.NewDecoder(in).Decode(&job); err != nil {
		return err
	}
	go func() { // The pipe closes when the parent dies.
		_, _ = io.Copy(io.Discard, in)
		os.Exit(1)
	}()
	job.Options.Confined = true
	if err := confine(job.Options.Dir, job.Options.Limits.Memory); err != nil {
		return fmt.Errorf("cannot confine the process: %w", err)
	}
	session, err := interp.New(job.Options)
	if err != nil {
		return err
	}
	w := worker{Job: job, session: session, outputBytesLeft: maxOutputBytes}
	reports := json.NewEncoder(out)
	err = reports.Encode(report{})
	for i := 0; err == nil && i < len(job.Cells); i++ {
		cell := job.Cells[i]
		if job.AnnounceForms {
			cell.Rules.Starting = func(index int) { _ = reports.Encode(report{Starting: &index}) } // A failure shows below.
		}
		err = reports.Encode(w.run(cell))
	}
	return err
}

type worker struct {
	Job
	session         *interp.Session
	recorder        replay.Recorder
	outputBytesLeft int
}

func (w *worker) run(cell Cell) (r report) {
	if cell.Source == "" {
		return r
	}
	ctx, cancel := withTimeLimit(w.CellTime)
	defer cancel()
	record := &ipynb.Cell{Type: ipynb.Code}
	result, seen, err := w.session.EvalGraded(ctx, interp.Cell{
		Name: cell.Name, Source: cell.Source, Trusted: cell.Trusted, Console: w.recorder.Start(record),
	}, cell.Rules)
	w.recorder.Finish(result, err)
	r.Outputs, r.Report = record.Outputs, seen
	switch {
	case err == nil:
		r.Finished = true
		r.Credit = result.Credit
		r.Offered = result.CreditOffered
	case ctx.Err() != nil:
		r.Error = timeLimit
		r.Outputs[len(r.Outputs)-1] = timedOut(w.CellTime).Last()
	default:
		r.Error = r.Last().ErrorName
	}
	if names := r.Report.Unanswered; len(names) > 0 && !r.Passed() {
		text := fmt.Sprintf("This tests your own %s, which you have not defined; the built-in does not count.\n", strings.Join(names, " and "))
		r.Outputs = slices.Insert(r.Outputs, 0, ipynb.Output{Type: ipynb.Stream, Name: "stdout", Text: text})
	}
	if cell.Rules.OnModelSide {
		r.Outputs = nil
	}
	// What the cell built may still be held by a variable, and would starve the cells after it.
	halfOfMemory := w.Options.Limits.Memory / 2
	r.Fatal = r.Limit() != "" && liveBytes(halfOfMemory) > halfOfMemory
	r.Outputs = w.trimOutputs(r.Outputs)
	return r
}

// liveBytes returns the size of the heap, without the garbage if it is above threshold.
func liveBytes(threshold int64) int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if int64(stats.HeapAlloc) > threshold {
		runtime.GC()
		runtime.ReadMemStats(&stats)
	}
	return int64(stats.HeapAlloc)
}

// trimOutputs drops the outputs for which the run has no room left, but never an error.
func (w *worker) trimOutputs(outputs []ipynb.Output) []ipynb.Output {
	const overhead = 100
	kept := slices.DeleteFunc(slices.Clone(outputs), func(out ipynb.Output) bool {
		w.outputBytesLeft -= overhead + len(out.Text)
		for _, data := range out.Data {
			text, _ := data.(string)
			w.outputBytesLeft -= len(text)
		}
		return w.outputBytesLeft < 0 && out.Type != ipynb.Error
	})
	if len(kept) < len(outputs) {
		notice := ipynb.Output{Type: ipynb.Stream, Name: "stdout", Text: "[Output left out: the notebook has shown too much.]\n"}
		kept = slices.Insert(kept, 0, notice)
	}
	return kept
}
