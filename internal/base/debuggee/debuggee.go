// Package debuggee is the contract between a language and a debugger. The language reports its
// progress and describes its state; the debugger decides where to stop.
package debuggee

import "context"

// Program is a session that can be debugged. Neither it nor anything that it hands out is safe
// for concurrent use, unless a method says so.
type Program interface {
	// Observe sets the function that gets the events of cells that start from now on, or nil for none.
	// The program waits while observe runs, so a debugger stops it by not returning.
	Observe(observe func(Event))
	// Top is the frame in which cells run, for use between them.
	Top() Frame
	// CodeLines lists in order the lines of a text at which the program could stop. It may be
	// called at any time.
	CodeLines(text string) []int
}

// Source is the text of a cell or a file. Equal pointers mean equal text.
type Source struct{ Name, Text string }

// Place is where an expression starts. Lines and columns count from 1.
type Place struct {
	Source       *Source
	Line, Column int
}

// Event is a point at which the program could stop: a call reaches a new line, returns, or fails.
// There is no event when a call made on a line comes back to that line. The results of Returned and
// Stack are valid only until the program goes on.
type Event struct {
	Source *Source
	Line   int
	// Heading is set at the first line of a call, to the line on which the procedure starts.
	Heading int
	// Depth is larger inside a call than in the caller that waits for it.
	Depth int
	// Failure, unless empty, is an error that nothing handles. The calls that led to it are still there.
	Failure string
	// Returned is set when a call has just returned, and gives its result. Depth and Stack are then
	// those of the caller, and there is no Source.
	Returned func() Variable
	// Stack lists the calls in progress, innermost first.
	Stack func() []Frame
}

// Frame is a call in progress.
type Frame struct {
	Name string
	Place
	// Scopes lists where names are looked up, innermost first. No two have the same name.
	Scopes func() []Scope
	// Evaluate runs code where the frame is, unobserved.
	Evaluate func(ctx context.Context, code string) (Variable, error)
}

// Scope is a set of variables.
type Scope struct {
	Name      string
	Variables func() []Variable
}

// Variable is a named value, or a part of one.
type Variable struct {
	Name string
	// Value is one short line.
	Value string
	// Parts is nil for a value that has none.
	Parts func() []Variable
	// Show gives the value in full, by MIME type. It is nil when Value says it all.
	Show func(ctx context.Context) map[string]string
}
