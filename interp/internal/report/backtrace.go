package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

const (
	// maxCycle is the most calls in a pattern whose repetitions are folded.
	maxCycle = 8
	// firstRuns and lastRuns are how much of a long backtrace is shown.
	firstRuns, lastRuns = 10, 3
	// interruptedCalls is how many calls are looked at after an interrupt, which must be quick.
	interruptedCalls = 100_000
)

// caller is one line of a backtrace: a call, or with no node the note on tail calls.
type caller struct {
	node   ast.Node
	within *ast.Lambda
}

// backtrace returns the innermost activation in the user's code, which is blamed for the failure; the
// place of the outermost one; and the lines that list the callers of the innermost.
func backtrace(f *vm.Failure) (blamed vm.Activation, origin source.Span, lines []string) {
	var callers folder
	gap, seen := false, 0
	for a := range f.Backtrace() {
		seen++
		if seen > interruptedCalls && f.Stop != nil && f.Stop.Reason == limits.Interrupted {
			return blamed, source.Span{}, append(callers.lines(), "(older calls are left out)")
		}
		if span := a.Node.Place(); a.Within.Library || !span.Known() || span.File.Library {
			// The library's own tail calls are of no interest.
			gap = false
			continue
		}
		if blamed.Node == nil {
			blamed = a
		} else {
			if gap {
				callers.add(caller{})
			}
			callers.add(caller{a.Node, a.Within})
			origin = a.Node.Place()
		}
		gap = a.AfterTailCall
	}
	return blamed, origin, callers.lines()
}

// run is a pattern of calls that repeats.
type run struct {
	pattern []caller
	times   int
}

// folder compresses a backtrace as its calls arrive: f g f g f g becomes the run "f g", 3 times. It keeps
// only the first and last runs, so a backtrace of millions of calls takes little memory.
type folder struct {
	runs    []run
	dropped int
	// pending holds the calls since the last run.
	pending []caller
}

func (f *folder) add(c caller) {
	f.pending = append(f.pending, c)
	n := len(f.pending)
	if last := len(f.runs) - 1; last >= 0 && f.runs[last].times > 1 && slices.Equal(f.runs[last].pattern, f.pending) {
		f.runs[last].times++
		f.pending = f.pending[:0]
		return
	}
	for period := 1; 2*period <= n; period++ {
		if pattern := f.pending[n-period:]; slices.Equal(pattern, f.pending[n-2*period:n-period]) {
			f.flush(n - 2*period)
			f.push(run{slices.Clone(f.pending[:period]), 2})
			f.pending = f.pending[:0]
			return
		}
	}
	if n == 2*maxCycle {
		f.flush(1)
	}
}

// flush makes the first n pending calls runs of their own.
func (f *folder) flush(n int) {
	for _, c := range f.pending[:n] {
		f.push(run{[]caller{c}, 1})
	}
	f.pending = slices.Delete(f.pending, 0, n)
}

func (f *folder) push(r run) {
	if len(f.runs) == firstRuns+lastRuns {
		for _, c := range f.runs[firstRuns].pattern {
			if c.node != nil {
				f.dropped += f.runs[firstRuns].times
			}
		}
		f.runs = slices.Delete(f.runs, firstRuns, firstRuns+1)
	}
	f.runs = append(f.runs, r)
}

func (f *folder) lines() (lines []string) {
	f.flush(len(f.pending))
	for i, r := range f.runs {
		if i == firstRuns && f.dropped > 0 {
			lines = append(lines, fmt.Sprintf("(%d more calls)", f.dropped))
		}
		for _, c := range r.pattern {
			lines = append(lines, c.String())
		}
		if r.times > 1 && len(r.pattern) == 1 {
			lines[len(lines)-1] += fmt.Sprintf("  (%d times)", r.times)
		} else if r.times > 1 {
			lines = append(lines, fmt.Sprintf("(the last %d lines %d times)", len(r.pattern), r.times))
		}
	}
	return lines
}

func (c caller) String() string {
	if c.node == nil {
		return "(tail calls are left out here: they leave no frame)"
	}
	return place(c.node.Place(), nameOf(c.within)) + ": " + quote(c.node.Place())
}

// place gives a position, and the procedure that it is in.
func place(span source.Span, within string) string {
	line, _ := span.Position()
	text := fmt.Sprintf("%s, line %d", span.File.Name, line)
	if within != "" {
		text += ", in " + within
	}
	return text
}

// nameOf returns the name of the nearest procedure that has one.
func nameOf(l *ast.Lambda) string {
	for ; l != nil; l = l.Parent {
		if l.Name != "" {
			return l.Name
		}
	}
	return ""
}

// quote returns the text of a span on one short line.
func quote(span source.Span) string {
	const columns = 60
	text := span.Text()
	words := []rune(strings.Join(strings.Fields(text[:min(len(text), 40*columns)]), " "))
	if len(words) > columns {
		return string(words[:columns]) + " ..."
	}
	return string(words)
}
