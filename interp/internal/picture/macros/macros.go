// Package macros shows what the user's macros make of a form, as steps or as data.
package macros

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// MaxSteps is how many uses of macros a picture shows.
const MaxSteps = 200

// expansion is a form after some of the steps of a trace.
type expansion struct {
	*expand.MacroTrace
	// results holds what has taken the place of each use so far.
	results map[*expand.Syntax]*expand.Syntax
	// introduced gives, for each identifier that a macro added, the number of that step.
	introduced map[value.Value]int
}

func newExpansion(trace *expand.MacroTrace) *expansion {
	x := &expansion{trace, map[*expand.Syntax]*expand.Syntax{}, map[value.Value]int{}}
	for i, step := range trace.Steps {
		x.eachIdentifier(step.Result, func(s *expand.Syntax) {
			if s.Datum.Is(value.KindAlias) && x.introduced[s.Datum] == 0 {
				x.introduced[s.Datum] = i + 1
			}
		})
	}
	return x
}

// current returns what now stands in the place of s.
func (x *expansion) current(s *expand.Syntax) *expand.Syntax {
	for x.results[s] != nil {
		s = x.results[s]
	}
	return s
}

func isIdentifier(s *expand.Syntax) bool {
	return s.Items == nil && (s.Datum.IsSymbol() || s.Datum.Is(value.KindAlias))
}

func (x *expansion) eachIdentifier(s *expand.Syntax, visit func(*expand.Syntax)) {
	s = x.current(s)
	if isIdentifier(s) {
		visit(s)
	}
	for _, item := range s.Items {
		x.eachIdentifier(item, visit)
	}
	if s.Tail != nil {
		x.eachIdentifier(s.Tail, visit)
	}
}

// Picture shows the steps of a trace that has a Form.
func Picture(style label.Style, trace *expand.MacroTrace) *draw.Picture {
	const maxLines = 1500
	x := newExpansion(trace)
	var rewrites []draw.Rewrite
	note, lines := "", 0
	for i := 0; i <= len(trace.Steps) && note == ""; i++ {
		w := &writer{expansion: x, style: style, room: maxParts}
		if i < len(trace.Steps) {
			w.next = trace.Steps[i].Use
		}
		rewrite := w.rewrite()
		if i < len(trace.Steps) {
			rewrite.Rule = draw.Shorten(trace.Steps[i].Macro, labelColumns)
			x.results[w.next] = trace.Steps[i].Result
		}
		rewrites = append(rewrites, rewrite)
		lines = lines + strings.Count(rewrite.Code, "\n") + 1
		if w.room < 0 || lines > maxLines {
			note = "The steps stop here: the code has grown too large to show. A macro may be expanding without end."
		}
	}
	switch {
	case note != "":
	case trace.Cut:
		note = fmt.Sprintf("The expansion goes on after %s. A macro may be expanding without end.", label.Count(len(trace.Steps), "step"))
	case trace.Fault != nil:
		note = "The expansion ends in an error: " + draw.Shorten(trace.Fault.Message, 4*labelColumns) + "."
	case len(trace.Steps) == 0:
		note = "No macro of yours is used here. Built-in forms, such as let and cond, are not expanded."
	}
	return draw.Listing("Macro expansion", rewrites, note)
}

const maxParts, labelColumns = 1000, 50

// writer turns the present form into words for label.Layout.
type writer struct {
	*expansion
	style label.Style
	// room counts down the parts that may still be written.
	room int
	// next is the use that is rewritten next, and mark is how it was written.
	next     *expand.Syntax
	mark     value.Value
	coloured []value.Value
}

func (w *writer) rewrite() draw.Rewrite {
	const columns = 60
	code, places := label.Layout(w.write(w.Form), columns)
	r := draw.Rewrite{Code: code, Next: places[w.mark]}
	for _, word := range w.coloured {
		r.Coloured = append(r.Coloured, places[word])
	}
	return r
}

func (w *writer) write(s *expand.Syntax) value.Value {
	s = w.current(s)
	w.room--
	switch {
	case w.room < 0:
		return label.Word("…")
	case isIdentifier(s):
		return w.identifier(s.Datum)
	case s.Items == nil:
		return label.Word(w.style.Expression(ast.Unalias(s.Datum), labelColumns))
	}
	var items value.ListBuilder
	for _, item := range s.Items {
		if w.room >= 0 {
			items.Add(w.write(item))
		}
	}
	if s.Tail != nil {
		items.Add(label.Word("."))
		items.Add(w.write(s.Tail))
	}
	list := items.List()
	if s == w.next {
		w.mark = list
	}
	return list
}

// identifier colours a name that a macro added. If it could be taken for another, it also gets the
// number of the step that added it.
func (w *writer) identifier(id value.Value) value.Value {
	symbol := ast.Symbol(id)
	text := w.style.Value(symbol, labelColumns)
	step := w.introduced[id]
	if step > 0 && (w.Bound[id] || w.Bound[symbol]) {
		text += draw.Subscript(step)
	}
	word := label.Word(text)
	if step > 0 {
		w.coloured = append(w.coloured, word)
	}
	return word
}

// Datum returns the form after all the steps, as plain data that means the same: a local variable
// that would capture another name gets a new one, such as tmp.1.
func Datum(trace *expand.MacroTrace) value.Value {
	x := newExpansion(trace)
	for _, step := range trace.Steps {
		x.results[step.Use] = step.Result
	}
	// namesakes lists the different identifiers of each name, in the order in which they appear.
	namesakes, seen := map[value.Value][]value.Value{}, map[value.Value]bool{}
	var order []value.Value
	x.eachIdentifier(x.Form, func(s *expand.Syntax) {
		if id := s.Datum; !seen[id] {
			seen[id] = true
			order = append(order, id)
			namesakes[ast.Symbol(id)] = append(namesakes[ast.Symbol(id)], id)
		}
	})
	usedGlobally := map[value.Value]bool{}
	x.eachIdentifier(x.Form, func(s *expand.Syntax) { usedGlobally[s.Datum] = usedGlobally[s.Datum] || s.IsGlobal })
	renamed, taken := map[value.Value]value.Value{}, map[value.Value]bool{}
	for _, id := range order {
		symbol := ast.Symbol(id)
		// An identifier that a macro added clashes with any namesake. The user's own, for which id is the
		// symbol itself, clashes only with one that refers to a global, which it would otherwise hide.
		clashes := slices.ContainsFunc(namesakes[symbol], func(other value.Value) bool {
			return other != id && (id != symbol || !x.Bound[other] || usedGlobally[other])
		})
		for n := 1; clashes && x.Bound[id]; n++ {
			name := value.Symbol(symbol.Name() + "." + strconv.Itoa(n))
			if namesakes[name] == nil && !taken[name] {
				renamed[id], taken[name] = name, true
				break
			}
		}
	}
	return x.datum(x.Form, renamed, 0)
}

// datum writes s as data. quoting counts the quasiquotes around it that no unquote has left.
func (x *expansion) datum(s *expand.Syntax, renamed map[value.Value]value.Value, quoting int) value.Value {
	s = x.current(s)
	if s.Items == nil {
		if name, ok := renamed[s.Datum]; ok && !s.IsGlobal && quoting == 0 {
			return name
		}
		return ast.Unalias(s.Datum)
	}
	switch head := ast.Symbol(s.Items[0].Datum); {
	case head.IsNamed("quasiquote"):
		quoting++
	case quoting > 0 && (head.IsNamed("unquote") || head.IsNamed("unquote-splicing")):
		quoting--
	}
	items := make([]value.Value, len(s.Items))
	tail := value.Null()
	for i, item := range s.Items {
		items[i] = x.datum(item, renamed, quoting)
	}
	if s.Tail != nil {
		tail = x.datum(s.Tail, renamed, quoting)
	}
	return value.ListWithTail(items, tail)
}
