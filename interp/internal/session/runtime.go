// Package session holds the state of one session that the machine and the libraries share.
package session

import (
	"context"
	"io"
	"math/rand/v2"
	"path/filepath"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Runtime is what the libraries of one session share. What a single topic needs
// belongs to that topic.
type Runtime struct {
	// Meter must be consulted by any primitive whose time or memory grows with its input.
	limits.Meter
	// Dialect may change between cells, by a #lang line.
	Dialect dialect.Dialect
	Limits  Limits
	// Dir is the absolute directory that relative paths start from.
	Dir string
	// WorkingDir, unless empty, is the absolute directory that a program has put in its place.
	WorkingDir string
	// Confined forbids files outside Dir, and environment variables.
	Confined bool
	Args     []string
	Random   *rand.Rand
	// Cell is the running cell's view of the world.
	Cell Cell
	// Bindings is an association list from parameters to what parameterize gave them.
	// Continuations save and restore it.
	Bindings value.Value
	// Library returns what a name means to library code, compiling its definition on first use.
	Library func(name string) (value.Value, error)
	// BeforeCell and AfterCell are where topics register what to do around each cell. The first
	// error from AfterCell fails a cell that had succeeded.
	BeforeCell []func()
	AfterCell  []func() error
}

// InWorkingDir returns a path that a program gave, in a form that does not depend on WorkingDir.
func (rt *Runtime) InWorkingDir(path string) string {
	if rt.WorkingDir == "" || path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(rt.WorkingDir, path)
}

// Limits mirrors interp.Limits, with the defaults filled in.
type Limits struct {
	Memory      int64
	Depth       int
	Steps       int64
	Nesting     int
	CellBytes   int
	OutputBytes int
	ValueBytes  int
	IntegerBits int
	OutputLines int
}

// Cell is the console of the running cell, and what the cell hands back besides its value.
type Cell struct {
	// Context is done once the cell is interrupted.
	Context context.Context
	// Path is set when the cell is a program file.
	Path string
	// InNotebook is false for a program file or an entry at a prompt, whose users know of no cells.
	InNotebook bool
	// Stdout, Stderr and Show are never nil, and keep to the output limit by themselves.
	Stdout, Stderr io.Writer
	// Show sends rich output. With update, it replaces the earlier displays that have the same id.
	Show func(data map[string]string, id string, update bool)
	// Ask, Stdin and ShowPanel are as in interp.Console, and may be nil.
	Ask       func(ctx context.Context, prompt string) (string, error)
	Stdin     io.Reader
	ShowPanel panel.Show
	// Credit is the partial credit awarded so far, out of CreditOffered.
	Credit        *float64
	CreditOffered float64
	// Failed tells the AfterCell hooks that the cell has ended in an error.
	Failed bool
	// Report is nil unless a grader runs the cell.
	Report *grading.Report
	// AfterCheck, unless nil, is called as each check ends.
	AfterCheck func()
}

// PrintsExpressions reports whether values show as Racket's print has them.
func (rt *Runtime) PrintsExpressions() bool {
	if !rt.Dialect.RacketValues {
		return false
	}
	setting, err := rt.Library("racket:print-as-expression")
	return err == nil && rt.ParameterValue(setting.Parameter()).IsTrue()
}

// ParameterValue returns the present value of a parameter.
func (rt *Runtime) ParameterValue(p *value.Parameter) value.Value {
	for list := rt.Bindings; list.IsPair(); list = list.Cdr() {
		if binding := list.Car().Pair(); binding.Car == p.Value() {
			return binding.Cdr
		}
	}
	return p.Default
}

// Delegate returns from a primitive by calling the library's own procedure of the given name.
// It lets a primitive keep its common case in Go and leave the one that calls procedures to Scheme.
func (rt *Runtime) Delegate(name string, args ...value.Value) (value.Value, error) {
	procedure, err := rt.Library(name)
	if err != nil {
		return builtin.Fail(err)
	}
	return builtin.Call(procedure, args...)
}

// Items returns the elements of argument i, a proper list that want describes, within the limits.
func (rt *Runtime) Items(args []value.Value, i int, want string) ([]value.Value, error) {
	n, ok := value.Length(args[i])
	if !ok {
		return nil, &builtin.ArgumentError{Kind: value.WrongType, Index: i, Want: want}
	}
	items, err := limits.Make[value.Value](&rt.Meter, n)
	if err != nil {
		return nil, err
	}
	list := args[i]
	for k := range items {
		if err := rt.Tick(k); err != nil {
			return nil, err
		}
		items[k], list = list.Car(), list.Cdr()
	}
	return items, nil
}
