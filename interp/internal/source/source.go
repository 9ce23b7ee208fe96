// Package source records where in a cell or file a form was written.
package source

import (
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// File is the text of one cell or program file.
type File struct {
	Name string
	Text string
	// Path is set for a file on disk.
	Path string
	// Library marks our own Scheme code, which backtraces and the debugger leave out.
	Library bool
}

// Span is a range of bytes in a File. The zero Span means that the place is unknown.
type Span struct {
	File       *File
	Start, End int32
}

// Known reports whether the span points into a file.
func (s Span) Known() bool { return s.File != nil }

// Text returns the source that the span covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Position returns the line and column of the span's start, both from 1, counting code points.
func (s Span) Position() (line, column int) {
	before := s.File.Text[:s.Start]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[lineStart:]) + 1
}

// Form is a top-level datum and its place.
type Form struct {
	Datum value.Value
	Span  Span
}

// Places is where one pair of a program was written.
type Places struct {
	// List covers the whole list, and is known only for a list's first pair.
	List Span
	// Car covers the pair's element.
	Car Span
}

// Map finds the places of the pairs that the reader made. Programs stay plain data, so macros
// of any kind keep the positions of the forms that they pass through.
type Map map[*value.Pair]Places

// Error is a fault in the text or shape of a program.
type Error struct {
	Message string
	// Hint says what was probably meant; it may be empty.
	Hint string
	Span Span
	// Incomplete is set when more text could make the program whole.
	Incomplete bool
	// InBrackets is set when the reader could read each token, but not put them together.
	InBrackets bool
}

func (e *Error) Error() string { return e.Message }
