package kernel

import (
	"context"
	"io"

	"github.com/lectern-scheme/lectern/internal/base/panel"
)

// Language is what a kernel needs of the language that it serves.
// Its methods are called one at a time.
type Language interface {
	Info() Info
	// Execute runs a cell, and must return soon after ctx is done, which is an interrupt.
	// An *Error is shown as it is; any other error by its text.
	Execute(ctx context.Context, cell Cell) (Result, error)
	// Complete and Inspect get a cursor that counts code points and lies within code.
	// Inspect returns nil when it knows nothing.
	Complete(code string, cursor int) Completion
	Inspect(code string, cursor int, detailed bool) Bundle
	// Ready says whether a console should run code now, and if not, how to indent the next line.
	Ready(code string) (r Readiness, indent string)
}

// Info describes a language to clients.
type Info struct {
	// Implementation and Version name the program.
	Implementation, Version string
	// Banner greets the users of a console.
	Banner string
	// Language is the name by which CodeMirror and Pygments know the language.
	Language, LanguageVersion string
	MIMEType, FileExtension   string
}

// Cell is code to run, and its ways to reach the user. They are valid until Execute returns.
type Cell struct {
	Code string
	// Number is what the client shows beside the cell; zero for code outside the history.
	Number         int
	Stdout, Stderr io.Writer
	// Show sends rich output.
	Show func(Display)
	// Ask gets a line from the input box, or io.EOF when the user ends the input.
	// It is nil when the client allows no input.
	Ask func(ctx context.Context, prompt string) (string, error)
	// ShowPanel shows widgets, and is nil when nobody is there to use them. Redraw is set, instead of
	// Code, when somebody has. Both are opaque, and are for passing on to an interp.Session.
	ShowPanel panel.Show
	Redraw    *panel.Redraw
}

// Bundle holds one value in several forms, by MIME type. Binary forms are in base64.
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
	// Data shows the cell's value; nil when there is nothing to show.
	Data Bundle
	// Credit is the partial credit that the cell awarded, if it did. It is sent as nbgrader reads it.
	Credit *float64
}

// Error is the failure of a cell.
type Error struct {
	Name, Message string
	// Traceback is the whole report, message included. It may hold ANSI colours.
	Traceback []string
	// Marks are the expressions to blame, for an editor to underline.
	Marks []Mark
}

// Mark is a stretch of a cell, which need not be the cell that is running.
type Mark struct {
	// Code is the whole text of the cell. Start and End count its code points.
	Code       string
	Start, End int
}

func (e *Error) Error() string { return e.Message }

// Completion lists the names that may replace the code points from Start up to End.
type Completion struct {
	Matches    []Match
	Start, End int
}

// Match is one name in a Completion.
type Match struct {
	Name string
	// Kind, such as "function", is shown beside the name.
	Kind string
}

// Readiness says whether text typed so far can be run.
type Readiness int

// The answers of Language.Ready.
const (
	Complete Readiness = iota
	Incomplete
	Invalid
)
