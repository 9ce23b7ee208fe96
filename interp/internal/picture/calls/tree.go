package calls

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/control"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

const maxCalls, maxLevels, maxChildren = 120, 50, 24

// Tree records calls. When there are too many it gives up its deepest level, so that what remains
// is the top of the tree, with true results.
type Tree struct {
	machine *vm.Machine
	watcher vm.Watcher
	namer   namer
	// only, unless empty, lists the procedures that count.
	only   []value.Value
	groups map[*ast.Lambda]int
	// root stands for the expression. The notes of a call are its node, or nil if it is not drawn.
	root  *draw.Call
	calls *control.Stack[*draw.Call]
	// skipped counts the tail calls that a node stands for.
	skipped            map[*draw.Call]int
	kept, seen, levels int
}

// NewTree returns a record of the calls of the given procedures, or of all.
func NewTree(m *vm.Machine, style label.Style, globals *env.Environment, descriptions *evaluator.Descriptions, only []value.Value) *Tree {
	t := &Tree{
		machine: m, namer: namer{style: style, globals: globals, descriptions: descriptions, columns: 32}, only: only,
		groups: map[*ast.Lambda]int{}, root: &draw.Call{}, skipped: map[*draw.Call]int{}, levels: maxLevels,
	}
	t.calls = control.NewStack(m, t.root)
	t.calls.Returned = t.returned
	t.namer.style.NameOf = func(k value.Value) string {
		if c := t.calls.Continuation(k); c != nil {
			return c.Name
		}
		return ""
	}
	t.watcher = vm.Watcher{Enter: t.enter, Made: t.calls.Made, Captured: t.captured, Resumed: t.resumed}
	return t
}

// Watcher returns the hooks that fill the tree.
func (t *Tree) Watcher() *vm.Watcher { return &t.watcher }

func (t *Tree) enter(e vm.Entry) error {
	l, isCall := e.Node.(*ast.Lambda)
	if !isCall || t.calls.IsPartOfTop(e.Procedure) || len(t.only) > 0 && !slices.Contains(t.only, e.Procedure) {
		return nil
	}
	caller := t.calls.Top
	var ended *draw.Call
	if t.calls.InTailCall() {
		caller, ended = caller.Caller, caller.Notes
	}
	node := t.add(caller, ended)
	if node != nil {
		if _, known := t.groups[l]; !known {
			t.groups[l] = len(t.groups)
		}
		node.Label = t.namer.call(e)
		node.Group = t.groups[l]
	}
	t.calls.Enter(node)
	return nil
}

// add returns a new child of the caller's node, or nil if there is no room. ended is the node of
// the call whose place the new one takes, or nil.
func (t *Tree) add(caller *control.Call[*draw.Call], ended *draw.Call) *draw.Call {
	t.seen++
	parent := caller.Notes
	if parent == nil {
		return nil
	}
	if ended != nil {
		ended.Ending = "tail call"
	}
	n := len(parent.Children)
	node := &draw.Call{Tail: n > 0 && parent.Children[n-1] == ended}
	switch {
	case caller.Depth >= t.levels || n >= maxChildren && !node.Tail:
		parent.Cut = true
		return nil
	case n >= maxChildren && ended.Tail && parent.Children[n-2].Tail:
		// The last call of a long loop has its result, so it is kept, and those just before it are merged.
		t.skip(parent.Children[n-2])
		t.kept -= prune(ended, t.levels)
		parent.Children[n-1] = node
		return node
	}
	parent.Children = append(parent.Children, node)
	t.kept++
	for t.kept > maxCalls {
		t.levels--
		t.kept = prune(t.root, t.levels)
	}
	return node
}

// skip turns node into a "…" that counts tail calls that are not drawn, and adds one to its count.
func (t *Tree) skip(node *draw.Call) {
	if t.skipped[node] == 0 {
		t.skipped[node] = 1
		t.kept -= 1 + prune(node, t.levels)
	}
	t.skipped[node]++
	node.Label = "…"
	node.Ending = label.Count(t.skipped[node], "tail call")
	node.Children = nil
	node.Cut = false
}

func (t *Tree) returned(call *control.Call[*draw.Call], result value.Value) {
	const columns = 60
	switch node := call.Notes; {
	case node == nil:
	case node.Result == "":
		node.Result = t.namer.result(result)
	default:
		// A continuation has made the call return again.
		node.Result = draw.Shorten(node.Result+", then "+t.namer.result(result), columns)
	}
}

func (t *Tree) captured(k, receiver value.Value) {
	if name := t.calls.Capture(k, receiver).Name; name != "" {
		t.addJump("(call/cc …)", "captures "+name)
	}
}

func (t *Tree) resumed(k, v value.Value, winding bool) {
	target := t.calls.Continuation(k)
	if target == nil || winding {
		return
	}
	if target.Name != "" {
		t.addJump("("+target.Name+" "+t.namer.style.Quoted(v, t.namer.columns)+")", "jumps to "+target.Name)
	}
	for _, call := range t.calls.Jump(target) {
		if call.Notes != nil {
			call.Notes.Ending = "abandoned"
		}
	}
}

func (t *Tree) addJump(text, ending string) {
	if node := t.add(t.calls.Top, nil); node != nil {
		node.Label, node.Ending, node.Control = text, ending, true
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

func anyCut(c *draw.Call) bool { return c.Cut || slices.ContainsFunc(c.Children, anyCut) }

// Picture returns the tree so far. failed blames the call that is running, and ending, unless
// empty, says why the evaluation did not finish.
func (t *Tree) Picture(ending string, failed bool) *draw.Picture {
	if failed {
		call := t.calls.Top
		for call.Notes == nil || call.Depth > t.levels {
			call = call.Caller
		}
		call.Notes.Failed = true
	}
	note := ""
	switch {
	case t.seen == 0:
		note = "No procedure of yours was called; built-in ones are not shown. Give a call, without a quote, as in (call-tree (fib 4))."
		if len(t.only) > 0 {
			note = "None of the chosen procedures was called."
		}
	case t.kept < t.seen:
		note = fmt.Sprintf("%d of %d calls are shown.", t.kept, t.seen)
		if anyCut(t.root) {
			note = strings.TrimSuffix(note, ".") + "; a dashed box made further calls."
		}
	}
	return draw.Tree(t.root.Children, label.Sentences(note, ending))
}
