// Package trees gives what the reader and the expander make of a text as the plain trees of
// package codetree, for tools that compare programs.
package trees

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Limits on one text, far above what people write. Beyond them a text counts as damaged, or a form
// stays unexpanded.
const (
	maxBytes   = 1 << 20
	maxNesting = 500
	// maxSteps stops a syntax-rules macro that expands without end.
	maxSteps = 100_000
)

// Parser reads text for one session, which must not be running a cell.
type Parser struct {
	// Session is the session's expander. It is copied, and not changed.
	Session   *expand.Expander
	IsBuiltIn func(name string) bool
}

// Parse reads and expands the text in an environment of its own.
func (p Parser) Parse(text string, foldCase bool) codetree.Program {
	file, program, damaged := readRepairing(text, foldCase)
	expander := &expand.Expander{
		Runtime: p.Session.Runtime, Runner: libraryOnly{p.Session.Runner}, System: p.Session.System,
		NewEnvironment: p.Session.NewEnvironment, BuiltinNames: p.Session.BuiltinNames,
		ReadFile: func(string, *source.File, bool) (*expand.Program, error) { return nil, errWouldRun },
	}
	meter := &expander.Runtime.Meter
	defer func(limit int64) { meter.StepLimit = limit }(meter.StepLimit)
	meter.Reset()
	meter.StepLimit = maxSteps + int64(len(text))

	globals := expander.NewEnvironment()
	result := codetree.Program{Damaged: damaged}
	for _, form := range program.Forms {
		c := newConverter(file, len(text), program.Places, p.IsBuiltIn)
		var expanded *codetree.Node
		if top := tryExpand(expander, program, form, globals); top != nil {
			expanded = c.expanded(top.Body)
		}
		result.Forms = append(result.Forms, codetree.Form{Written: c.written(form), Expanded: expanded})
	}
	return result
}

// tryExpand returns nil for a form that does not expand.
func tryExpand(x *expand.Expander, p *expand.Program, f source.Form, in *env.Environment) *ast.Lambda {
	defer func() { _ = recover() }() // One odd answer must not end the work on a whole class.
	top, err := x.Expand(p, f, in)
	if err != nil {
		return nil
	}
	return top
}

var errWouldRun = errors.New("expanding this would run the program's code, or read a file")

// libraryOnly runs the library's macros and none of the program's code, which could become a
// procedure only through Thunk.
type libraryOnly struct{ machine expand.Runner }

func (libraryOnly) Thunk(*ast.Lambda) value.Value { return value.False() }

func (r libraryOnly) Call(procedure value.Value, args ...value.Value) (value.Value, error) {
	if !procedure.IsProcedure() {
		return value.False(), errWouldRun
	}
	return r.machine.Call(procedure, args...)
}

// readRepairing reads a text. If that fails, it closes the lists that are left open and blanks out
// what the reader objects to, so that the offsets of all else stay as they were.
func readRepairing(text string, foldCase bool) (file *source.File, program *expand.Program, damaged bool) {
	const maxRepairs = 30
	for repairs := 0; repairs <= maxRepairs && len(text) <= maxBytes; repairs++ {
		file = &source.File{Text: text}
		forms, places, err := reader.Program(file, reader.Options{FoldCase: foldCase, Nesting: maxNesting})
		if err == nil {
			return file, &expand.Program{Forms: forms, Places: places}, repairs > 0
		}
		fault, ok := errors.AsType[*source.Error](err)
		if !ok || int(fault.Span.Start) >= len(text) {
			break
		}
		start := int(fault.Span.Start)
		mark, size := utf8.DecodeRuneInString(text[start:])
		if opener := strings.IndexRune("([{", mark); opener >= 0 && fault.Incomplete {
			text += "\n" + ")]}"[opener:opener+1]
		} else {
			text = text[:start] + strings.Repeat(" ", size) + text[start+size:]
		}
	}
	return file, &expand.Program{}, true
}
