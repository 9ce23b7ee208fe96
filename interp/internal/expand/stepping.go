package expand

import (
	"errors"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Syntax is one occurrence of a piece of code: a list, or else a Datum.
type Syntax struct {
	Items []*Syntax
	// Tail ends a dotted list.
	Tail *Syntax
	// Datum is an identifier, a constant, or a whole (quote ...) form.
	Datum value.Value
	// IsGlobal is set for an identifier that refers to a global variable here.
	IsGlobal bool
}

// MacroStep is one use of a macro, and what took its place.
type MacroStep struct {
	Macro       string
	Use, Result *Syntax
}

// MacroTrace is how the user's macros rewrite a form. Built-in forms stay as they are.
type MacroTrace struct {
	Form  *Syntax
	Steps []MacroStep
	// Bound holds the symbols and aliases that the expansion binds as local names.
	Bound map[value.Value]bool
	// Fault is the syntax error at which the expansion ended, if any. Cut is set if it was too long.
	Fault *source.Error
	Cut   bool
}

// macroObserver fills a trace. It copies each result, so that the expander meets every occurrence
// of a piece of code as a pair of its own, and at a position of its own.
type macroObserver struct {
	MacroTrace
	maxSteps int
	file     *source.File
	// at lists the occurrences by position, and lists finds them by their first pairs.
	at    []*Syntax
	lists map[value.Value]*Syntax
}

const maxTracedParts, maxTracedDepth = 200_000, 500

var errTraceTooLong = errors.New("the expansion is too long")

// TraceMacros expands a form as the body of a procedure, so that it defines nothing, and tells
// what up to maxSteps uses of the user's macros made of it. Its error comes from the Runner.
func (x *Expander) TraceMacros(datum value.Value, in *env.Environment, maxSteps int) (*MacroTrace, error) {
	o := &macroObserver{
		MacroTrace: MacroTrace{Bound: map[value.Value]bool{}}, maxSteps: maxSteps,
		file: &source.File{Text: strings.Repeat(" ", maxTracedParts+1)}, lists: map[value.Value]*Syntax{},
	}
	in, guard := x.guarded(source.Form{Datum: datum}, in)
	e := &expansion{Expander: x, program: &Program{Places: source.Map{}}, env: in, guard: guard, observer: o}
	body := (&scope{env: in, everBound: o.Bound}).child(true)
	err := e.attempt(func() {
		var f form
		o.Form, f = o.copy(e, datum, 0)
		o.markGlobals(e.body(f, []form{f}, body))
	})
	// What the form itself defines would be global.
	for _, v := range body.frame.Vars {
		delete(o.Bound, v.Name)
	}
	o.Cut = errors.Is(err, errTraceTooLong)
	o.Fault, _ = errors.AsType[*source.Error](err)
	if o.Cut || o.Fault != nil {
		err = nil
	}
	return &o.MacroTrace, err
}

// rewrote notes that a macro made result of use, and returns the form to go on with. o may be nil.
func (o *macroObserver) rewrote(e *expansion, use, result form, s *scope) form {
	if o == nil {
		return result
	}
	b := s.resolve(use.Car())
	occurrence := o.lists[use.Value]
	if occurrence == nil || b.macro == nil && b.global.Definition != (userMacro{}) {
		return result
	}
	if len(o.Steps) == o.maxSteps {
		e.check(errTraceTooLong)
	}
	// A built-in form may repeat its parts, which are shown only once.
	delete(o.lists, use.Value)
	copied, f := o.copy(e, result.Value, 0)
	o.Steps = append(o.Steps, MacroStep{ast.Symbol(use.Car()).Name(), occurrence, copied})
	return f
}

func (o *macroObserver) copy(e *expansion, v value.Value, depth int) (*Syntax, form) {
	if len(o.at) == maxTracedParts || depth > maxTracedDepth {
		e.check(errTraceTooLong)
	}
	s := &Syntax{}
	span := source.Span{File: o.file, Start: int32(len(o.at)), End: int32(len(o.at) + 1)}
	o.at = append(o.at, s)
	if !v.IsPair() || ast.Symbol(v.Car()).IsNamed("quote") {
		s.Datum = v
		return s, form{v, span}
	}
	var items []form
	for ; v.IsPair(); v = v.Cdr() {
		item, f := o.copy(e, v.Car(), depth+1)
		s.Items = append(s.Items, item)
		items = append(items, f)
	}
	if !v.IsNull() {
		s.Tail = &Syntax{Datum: v}
	}
	list := e.list(items, v)
	o.lists[list] = s
	return s, form{list, span}
}

func (o *macroObserver) markGlobals(node ast.Node) {
	if g, ok := node.(*ast.Global); ok && g.Span.File == o.file {
		o.at[g.Span.Start].IsGlobal = true
	}
	for _, part := range ast.Children(node) {
		o.markGlobals(part)
	}
}
