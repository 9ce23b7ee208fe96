// Package evaluator shows an evaluator that is written in Scheme at the level of the language that
// it runs, the guest. A Recording keeps a journal of the evaluation, recognises the evaluator's calls
// in it, and turns them into steps. Descriptions holds what users have said about their evaluators.
package evaluator

import (
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Recording watches one evaluation.
type Recording struct {
	journal      *journal.Journal
	watcher      vm.Watcher
	style        label.Style
	descriptions *Descriptions
	// thunk evaluates the expression that the user wrote.
	thunk value.Value
	// steps is made at the end or at the first failure, while there is still a report to add a backtrace
	// to. It stays nil if no evaluator is recognised, so built says whether that has been tried.
	steps *stepBuilder
	built bool
}

// NewRecording returns a recording of the call of thunk, which the caller makes.
func NewRecording(m *vm.Machine, style label.Style, descriptions *Descriptions, thunk value.Value) *Recording {
	r := &Recording{style: style, descriptions: descriptions, thunk: thunk}
	r.journal, r.watcher = journal.New(m)
	r.watcher.Failed = r.failed
	return r
}

// Watcher returns the hooks that fill the journal.
func (r *Recording) Watcher() *vm.Watcher { return &r.watcher }

// Left is always true, so that the picture is shown even if the call never returns, as when the user
// quits a driver loop.
func (r *Recording) Left() bool { return true }

func (r *Recording) failed(f *vm.Failure) {
	if r.built {
		return
	}
	r.buildSteps()
	if r.steps != nil && (f.Stop == nil || f.Stop.Reason != limits.InputEnded) {
		f.Guest = r.steps.fail(r.journal.Running(), r.failureText(f))
	}
}

func (r *Recording) failureText(f *vm.Failure) string {
	const columns = 80
	if f.Stop != nil {
		return f.Stop.Message
	}
	condition := f.Condition()
	if condition == nil {
		return "raised " + r.steps.writer.Value(f.Raised, columns)
	}
	text := condition.Message
	for _, irritant := range condition.Irritants[:min(len(condition.Irritants), 3)] {
		text = strings.TrimRight(text, " ") + " " + r.steps.writer.Value(irritant, valueColumns)
	}
	return draw.Shorten(text, columns)
}

// buildSteps closes the journal, and makes the steps if it recognises an evaluator.
func (r *Recording) buildSteps() {
	r.built = true
	r.journal.Close()
	w := &guest.Writer{Style: r.style}
	w.OnlyGuestData = true
	d := r.description()
	if d != nil {
		w.Description = d.Data
	}
	if found := recognise(r.journal, &w.Reader, r.operator(), d); found != nil {
		r.steps = newStepBuilder(r.journal, found, w)
	}
}

// operator returns the call that the user wrote, which is the thunk's tail call, or nil.
func (r *Recording) operator() *journal.Call {
	var last *journal.Call
	for _, call := range r.journal.Calls {
		if call.Procedure == r.thunk {
			return call.TailCall
		}
		if call.Caller == nil && (last == nil || call.Chain != last.Chain) {
			last = call
		}
	}
	return last
}

// description returns that of the first described procedure to be called, or nil.
func (r *Recording) description() *Description {
	if len(r.descriptions.list) == 0 {
		return nil
	}
	for _, call := range r.journal.Calls {
		for _, d := range r.descriptions.list {
			if d.Evaluator.Procedure() == call.Procedure || d.Analyser.Procedure() == call.Procedure || d.runners[call.Procedure] != nil {
				return d
			}
		}
	}
	return nil
}

// Picture returns the steps. ending, unless empty, says why the evaluation did not finish.
func (r *Recording) Picture(ending string, failed bool) *draw.Picture {
	const title = "Steps of an evaluator"
	if !r.built {
		r.buildSteps()
	}
	s := r.steps
	if s == nil || len(s.moments) == 0 {
		const advice = "No evaluator of yours was given an expression. Give a call of it, without a quote, " +
			"as in (watch-evaluator (my-eval '(+ 1 2) global))."
		return draw.Tree(nil, label.Sentences(advice, ending))
	}
	notes := s.notes
	if s.cut || len(s.moments) > draw.MaxSteps {
		s.moments = s.moments[:min(len(s.moments), draw.MaxSteps)]
		notes = append(notes, fmt.Sprintf("There is room for only the first %d steps.", len(s.moments)))
	}
	notes = append(notes, s.diagram.Notes(), s.writer.Description.Problem, ending)
	p := draw.Evaluation(title, s.moments, strings.Join(strings.Fields(strings.Join(notes, " ")), " "))
	if failed {
		return p
	}
	return p.OpenAt(0)
}
