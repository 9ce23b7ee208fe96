// Package sandbox runs a notebook's cells in a process of their own, within limits, and reports
// what the evaluator saw of each.
package sandbox

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/interp"
)

// WorkerCommand is the argument with which the running program must call Serve.
const WorkerCommand = "grade-worker"

// Job is one run of a notebook.
type Job struct {
	// Options are the session's, which is always confined. Without a Dir, it gets a private one
	// that holds Support, which it may not change, and Files.
	Options        interp.Options
	Support, Files []course.File `json:"-"`
	Cells          []Cell
	// CellTime bounds one cell and TotalTime all of them.
	CellTime, TotalTime time.Duration
	// AnnounceForms has the worker say which top-level form it is starting, so that a crash can be placed.
	AnnounceForms bool
}

// Cell is a cell to run. One without a Source is passed over.
type Cell struct {
	Name, Source string
	// Trusted runs the cell on the tests' side.
	Trusted bool
	Rules   grading.Rules
}

// report is a line from the worker. The first says that it is ready, and each later one is about
// the next cell, unless it has Starting.
type report struct {
	Outcome
	// Fatal is set when the cell has left the session of no use to the cells after it.
	Fatal bool `json:",omitempty"`
	// Starting is the index of the top-level form that the running cell is about to start.
	Starting *int `json:",omitempty"`
}

// Run returns an outcome for each cell. When a cell takes its process down, the notebook is run
// again, with that cell ending before the form that did so. An error means that the machine, not the
// notebook, is at fault.
func Run(ctx context.Context, job Job) ([]Outcome, error) {
	limited, cancel := context.WithTimeout(ctx, job.TotalTime)
	defer cancel()
	job.Cells = append([]Cell(nil), job.Cells...)
	outcomes := make([]Outcome, 0, len(job.Cells))
	for retried := false; len(outcomes) < len(job.Cells) && limited.Err() == nil; {
		reports, err := runInWorker(limited, job)
		if err != nil && limited.Err() == nil {
			return nil, err
		}
		// The first crash may be the machine's doing, such as a kill for another process's memory.
		if n := len(reports); n > 0 && reports[n-1].Error == crashed && !retried {
			retried = true
			job.AnnounceForms = true
			reports = reports[:n-1]
		}
		for i, r := range reports {
			if i >= len(outcomes) {
				outcomes = append(outcomes, r.Outcome)
			}
			if r.Fatal {
				job.Cells[i].stopBefore(len(r.Report.Forms) - 1)
			}
		}
	}
	for len(outcomes) < len(job.Cells) {
		outcomes = append(outcomes, failure(timeLimit, "the notebook as a whole ran for more than %g seconds", job.TotalTime.Seconds()))
	}
	return outcomes, ctx.Err()
}

// stopBefore makes the cell end before one of its forms. With no earlier form, it is not run at all.
func (c *Cell) stopBefore(index int) {
	if index <= 0 || c.Rules.StopAt != nil && index >= *c.Rules.StopAt {
		c.Source = ""
	}
	c.Rules.StopAt = &index
}

// runInWorker runs the cells in one process, up to the first that is fatal.
func runInWorker(ctx context.Context, job Job) ([]report, error) {
	if job.Options.Dir == "" {
		dir, err := makePrivateFolder(job.Support, job.Files)
		defer func() { _ = os.RemoveAll(dir) }()
		if err != nil {
			return nil, fmt.Errorf("cannot make a folder to run in: %w", err)
		}
		job.Options.Dir = dir
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	running, kill := context.WithCancel(ctx)
	defer kill()
	worker := exec.CommandContext(running, self, WorkerCommand)
	var stderr bytes.Buffer
	worker.Dir = job.Options.Dir
	worker.Stderr = &stderr
	// With GOGC so high, most runs end before the first collection.
	worker.Env = []string{"GOMAXPROCS=2", "GOTRACEBACK=none", "GOGC=400", fmt.Sprint("GOMEMLIMIT=", 2*job.Options.Limits.Memory)}
	in, inErr := worker.StdinPipe()
	out, outErr := worker.StdoutPipe()
	if err := errors.Join(inErr, outErr, worker.Start()); err != nil {
		return nil, fmt.Errorf("cannot start a process to run the notebook: %w", err)
	}
	_ = json.NewEncoder(in).Encode(job) // A worker that has died shows below.
	reports, ready := collectReports(ctx, json.NewDecoder(out), job, kill)
	kill()
	if err := worker.Wait(); !ready {
		cause, _, _ := strings.Cut(stderr.String(), "\n")
		return nil, fmt.Errorf("the process that runs the notebook did not start (%w): %s", err, cause)
	}
	return reports, nil
}

// collectReports collects a worker's reports, and kills one that overruns its own time limit.
func collectReports(ctx context.Context, from *json.Decoder, job Job, kill func()) (reports []report, ready bool) {
	const grace = 5 * time.Second
	if from.Decode(new(report)) != nil {
		return nil, false
	}
	for _, cell := range job.Cells {
		watchdog := time.AfterFunc(wallClockFactor*job.CellTime+grace, kill)
		r, started, err := nextReport(from)
		overran := !watchdog.Stop()
		switch {
		case err == nil:
		case ctx.Err() != nil:
			return reports, true
		case cell.Source == "": // Nothing was running, so there is no cell to leave out next time.
			return nil, false
		case overran:
			r = report{Outcome: timedOut(job.CellTime), Fatal: true}
		default:
			r = report{Outcome: failure(crashed, "the process ended while this cell ran; it may have used too much memory"), Fatal: true}
		}
		if err != nil {
			r.Report.Forms = make([]grading.Form, started)
		}
		reports = append(reports, r)
		if r.Fatal {
			break
		}
	}
	return reports, true
}

// nextReport reads up to the report on a cell, and counts the forms that it is known to have come to.
func nextReport(from *json.Decoder) (r report, started int, err error) {
	for {
		r = report{}
		err = from.Decode(&r)
		if err != nil || r.Starting == nil {
			return r, started, err
		}
		started = *r.Starting + 1
	}
}
