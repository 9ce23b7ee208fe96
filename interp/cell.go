package interp

import (
	"context"
	"io"

	"github.com/lectern-scheme/lectern/internal/base/panel"
)

// Cell is a piece of source text, and the console it talks to while it runs.
type Cell struct {
	// Name appears in error positions, as in "cell 3" or "sqrt.scm". Hints speak of cells only
	// under a name of the first kind.
	Name   string
	Source string
	// Path is set when the source is a program file: load then looks beside it, output is not
	// cut, and dialects that echo top-level values do so.
	Path    string
	Console Console
	// Trusted cells have an environment of their own, in which built-ins and their own definitions
	// keep their meaning whatever other cells do. The other cells see those definitions.
	Trusted bool
	// Private, in a trusted cell, keeps the new names that it defines from other cells' code until it
	// ends. They then get copies of the lists, vectors and strings that it has defined.
	Private bool
	// Redraw, if set, is run instead of Source. It is opaque, and comes from a kernel.Cell.
	Redraw *panel.Redraw
}

// Console is the outside world of a running cell. Any field may be nil.
type Console struct {
	Stdout, Stderr io.Writer
	// Show receives pictures and other rich output. Without it their text goes to Stdout.
	Show func(Display)
	// Ask gets one line, without its line end, from a person; io.EOF means that they ended the
	// input, which ends the cell. It must return once ctx is done.
	Ask func(ctx context.Context, prompt string) (string, error)
	// Stdin is read when Ask is nil. With neither, reading is an error.
	Stdin io.Reader
	// ShowPanel shows the controls of interact. It is opaque, and comes from a kernel.Cell. Without it,
	// interact shows only the output for the starting values.
	ShowPanel panel.Show
}

// Bundle holds one value in several forms, by MIME type. It always has text/plain.
type Bundle map[string]string

// Display is rich output sent while a cell runs.
type Display struct {
	Data Bundle
	// ID names a display that may be updated later.
	ID string
	// Update replaces the earlier displays with the same ID instead of adding one.
	Update bool
}

// Result is what a cell that ran to its end produced.
type Result struct {
	// Data shows the last expression's value; nil when there is nothing to show.
	Data Bundle
	// Credit is the partial credit that the cell awarded, out of CreditOffered; nil if it offered none.
	Credit        *float64
	CreditOffered float64
}

// Completion lists the names that may replace the code points from Start up to End.
type Completion struct {
	Matches    []Match
	Start, End int
}

// Match is one name in a Completion.
type Match struct {
	Name string
	// Kind is "keyword", "function" or "variable".
	Kind string
}

// Readiness says whether text typed so far can be run.
type Readiness int

// The answers of Session.Ready.
const (
	Complete Readiness = iota
	Incomplete
	Invalid
)
