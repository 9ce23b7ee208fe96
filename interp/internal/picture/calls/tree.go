package calls

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

const mostCalls, mostLevels, mostChildren = 120, 50, 24

// Tree records calls. When there are too many it gives up its deepest level, so that what remains
// is the top of the tree, with true results.
type Tree struct {
	machine *vm.Machine
	watcher vm.Watcher
	namer   namer
	// only, unless empty, lists the procedures that count.
	only   []value.Value
	groups map[*ast.Lambda]int
	// open holds the calls that have not returned, from a root that stands for the expression.
	open               []openCall
	kept, seen, levels int
}

type openCall struct {
	*draw.Call
	height int
}

// NewTree returns a record of the calls of the given procedures, or of all.
func NewTree(m *vm.Machine, style label.Style, globals *env.Environment, descriptions *evaluator.Descriptions, only []value.Value) *Tree {
	t := &Tree{
		machine: m, namer: namer{style: style, globals: globals, descriptions: descriptions, columns: 32}, only: only,
		groups: map[*ast.Lambda]int{}, open: []openCall{{Call: &draw.Call{}}}, levels: mostLevels,
	}
	t.watcher.Enter = t.enter
	return t
}

// Watcher returns the hooks that fill the tree.
func (t *Tree) Watcher() *vm.Watcher { return &t.watcher }

func (t *Tree) enter(e vm.Entry) error {
	l, isCall := e.Node.(*ast.Lambda)
	if !isCall || len(t.only) > 0 && !slices.Contains(t.only, e.Procedure) {
		return nil
	}
	t.seen++
	height := t.machine.Height()
	t.leave(height)
	parent := t.open[len(t.open)-1]
	if len(t.open) > t.levels || len(parent.Children) == mostChildren {
		parent.Cut = true
		return nil
	}
	if _, known := t.groups[l]; !known {
		t.groups[l] = len(t.groups)
	}
	call := &draw.Call{Label: t.namer.call(e), Group: t.groups[l]}
	parent.Children, t.open = append(parent.Children, call), append(t.open, openCall{call, height})
	for t.kept++; t.kept > mostCalls; {
		t.levels--
		t.kept = prune(t.open[0].Call, t.levels)
	}
	t.machine.OnReturn(func(result value.Value) error {
		call.Result = t.namer.result(result)
		t.leave(height)
		return nil
	})
	return nil
}

// leave closes the calls at the given height and above: they have returned, or were escaped from.
func (t *Tree) leave(height int) {
	for len(t.open) > 1 && t.open[len(t.open)-1].height >= height {
		t.open = t.open[:len(t.open)-1]
	}
}

// prune keeps the given number of levels below c, and returns the calls in them.
func prune(c *draw.Call, levels int) (kept int) {
	if levels == 0 && len(c.Children) > 0 {
		c.Children, c.Cut = nil, true
	}
	for _, child := range c.Children {
		kept += 1 + prune(child, levels-1)
	}
	return kept
}

// Picture returns the tree so far. failed blames the call that is running, and ending, unless
// empty, says why the evaluation did not finish.
func (t *Tree) Picture(ending string, failed bool) *draw.Picture {
	if failed {
		t.open[min(len(t.open)-1, t.levels)].Failed = true
	}
	note := ""
	switch {
	case t.seen == 0:
		note = "No procedure of yours was called; built-in ones are not shown. Give a call, without a quote, as in (call-tree (fib 4))."
		if len(t.only) > 0 {
			note = "None of the chosen procedures was called."
		}
	case t.kept < t.seen:
		note = fmt.Sprintf("%d of %d calls are shown; a dashed box made further calls.", t.kept, t.seen)
	}
	return draw.Tree(t.open[0].Children, label.Sentences(note, ending))
}
