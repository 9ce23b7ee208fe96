package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guestcode"
	"github.com/lectern-scheme/lectern/interp/internal/picture/journal"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const evaluatorTitle, clauseColumns = "evaluator", 44

// clauses finds the clause of the evaluator's source that a call ended in. The zero value is ready.
type clauses struct {
	files map[*source.File]parsedFile
	shown map[clauseKey]clause
}

type parsedFile struct {
	forms  []source.Form
	places source.Map
}

type clauseKey struct {
	code *ast.Lambda
	last ast.Node
}

// clause is a procedure's text, with one clause marked, or else its body.
type clause struct {
	draw.Code
	// choices counts the clauses that the marked one is among, and is 0 if the body is marked.
	choices int
}

// ofEvaluation returns the code to show beside an expression, given the evaluator's call for it. That is
// usually the evaluator itself. But it follows tail calls, and prefers a procedure that dispatches
// further on the same expression, or that was not called by name, as a handler from a table is not.
func (c *clauses) ofEvaluation(call *journal.Call, expression value.Value, isEvaluation func(*journal.Call) bool) draw.Code {
	const maxTailCalls, minChoices = 6, 3
	found := c.of(call)
	for range maxTailCalls {
		next := call.TailCall
		if next == nil || isEvaluation(next) {
			break
		}
		handles := slices.Contains(next.Args, expression)
		switch inner := c.of(next); {
		case isInside(next.Lambda, call.Lambda):
		case handles && inner.choices >= minChoices && expression.IsCompoundData():
			found = inner
		case !callsByName(call.Lambda.Body, next.Procedure) && (handles || takesPartOf(next, expression)):
			found = inner
		case !handles:
			return found.Code
		}
		call = next
	}
	return found.Code
}

func takesPartOf(call *journal.Call, expression value.Value) bool {
	return expression.IsPair() && expression.Cdr().IsPair() &&
		(slices.Contains(call.Args, expression.Cdr()) || slices.Contains(call.Args, expression.Cdr().Car()))
}

func isInside(inner, outer *ast.Lambda) bool {
	for l := inner.Parent; l != nil; l = l.Parent {
		if l == outer {
			return true
		}
	}
	return false
}

// callsByName reports whether code mentions a variable that is known to hold the procedure.
func callsByName(code ast.Node, procedure value.Value) bool {
	switch n := code.(type) {
	case *ast.Global:
		return n.Var.Value == procedure
	case *ast.Local:
		return n.Var.Lambda != nil && n.Var.Lambda.Template == procedure.Template()
	}
	return slices.ContainsFunc(ast.Children(code), func(child ast.Node) bool { return callsByName(child, procedure) })
}

func (c *clauses) of(call *journal.Call) clause {
	key := clauseKey{call.Lambda, call.Last}
	found, ok := c.shown[key]
	if !ok {
		found = c.find(call.Lambda, call.Last)
		if c.shown == nil {
			c.shown = map[clauseKey]clause{}
		}
		c.shown[key] = found
	}
	return found
}

func (c *clauses) find(code *ast.Lambda, last ast.Node) clause {
	if !code.Span.Known() || code.Span.File.Library {
		return clauseInData(code, last)
	}
	target := code.Span
	if last != nil {
		target = last.Place()
	}
	path := c.pathTo(target)
	// A small form around the procedure, such as its definition or its entry in a table, gives its name.
	const maxExtraLines = 6
	shown := code.Span
	for _, form := range path {
		if contains(form.Span, code.Span) && countLines(form.Span)-countLines(code.Span) <= maxExtraLines {
			shown = form.Span
			break
		}
	}
	path = slices.DeleteFunc(path, func(form source.Form) bool { return !contains(code.Span, form.Span) })
	marked, dispatcher := chooseClause(path)
	if !marked.Known() {
		marked = code.Span
	}
	if !dispatcher.IsPair() {
		return clause{Code: excerpt(shown, marked)}
	}
	parts := c.partsOf(dispatcher, marked.File)
	if dispatcher.Car().IsNamed("if") {
		return clause{excerpt(shown, marked), len(parts) - 2}
	}
	return clause{c.outline(shown, parts, marked), len(parts) - 1}
}

// clauseInData is find for a procedure that was never text, such as one that eval was given. It
// prints the procedure, and if that is one cond, counts the tests that failed on the way to last.
func clauseInData(code *ast.Lambda, last ast.Node) clause {
	const columns = clauseColumns
	definition := code.Source()
	if code.Name != "" {
		header := value.Cons(value.Symbol(code.Name), definition.Cdr().Car())
		definition = value.Cons(value.Symbol("define"), value.Cons(header, definition.Cdr().Cdr()))
	}
	document := guestcode.Printer{}.Print(definition, columns)
	found := clause{Code: draw.Code{Title: evaluatorTitle, Text: document.Text}}
	parts := document.Root.Parts
	marked := parts[len(parts)-1]
	if len(parts) == 3 && marked.Value.IsPair() && marked.Value.Car().IsNamed("cond") {
		failed := 0
		path := ast.Path(code.Body, last)
		for ; failed+1 < len(path); failed++ {
			if test, ok := path[failed].(*ast.If); !ok || test.Else != path[failed+1] {
				break
			}
		}
		found.choices = len(marked.Parts) - 1
		marked = marked.Parts[min(1+failed, found.choices)]
	}
	found.Start, found.End = marked.Start, marked.End
	return found
}

// pathTo returns the forms of a file that contain a span, outermost first.
func (c *clauses) pathTo(target source.Span) (path []source.Form) {
	file, ok := c.files[target.File]
	if !ok {
		// A file that no longer reads, under another dialect, has no forms, and so no clauses.
		file.forms, file.places, _ = reader.Program(target.File, reader.Options{FoldCase: true})
		if c.files == nil {
			c.files = map[*source.File]parsedFile{}
		}
		c.files[target.File] = file
	}
	for forms := file.forms; ; {
		i := slices.IndexFunc(forms, func(form source.Form) bool { return contains(form.Span, target) })
		if i < 0 {
			return path
		}
		path = append(path, forms[i])
		forms = c.partsOf(forms[i].Datum, target.File)
	}
}

// partsOf returns the elements of a list that pathTo has read.
func (c *clauses) partsOf(list value.Value, file *source.File) (parts []source.Form) {
	n, _ := value.Length(list)
	for ; n > 0; n, list = n-1, list.Cdr() {
		parts = append(parts, source.Form{Datum: list.Car(), Span: c.files[file].places[list.Pair()].Car})
	}
	return parts
}

// chooseClause picks the clause to mark, given the nested forms from a procedure down to an expression
// in it. It takes the outermost clause of a cond, case or the like, unless that is long and has clauses
// of its own. A chain of ifs counts as clauses.
//
// dispatcher is the form that the clause is in. If there is no clause, dispatcher is not a pair, and
// marked is a form of the procedure's body.
func chooseClause(path []source.Form) (marked source.Span, dispatcher value.Value) {
	const shortClause = 2
	dispatchers := []string{"cond", "case", "match", "cases", "type-case", "pmatch", "record-case", "variant-case", "match-case", "ecase", "match*"}
	for i := 0; i+1 < len(path); i++ {
		form, part := path[i].Datum, path[i+1]
		n, _ := value.Length(form)
		switch {
		case n < 3:
		case slices.ContainsFunc(dispatchers, form.Car().IsNamed):
			if isClause := form.Car().IsNamed("cond") || part.Datum != form.Cdr().Car(); !isClause {
				continue
			}
			if marked.Known() && (countLines(marked) <= shortClause || n <= 3) {
				return marked, dispatcher
			}
			marked, dispatcher = part.Span, form
		case form.Car().IsNamed("if") && !marked.Known():
			if !part.Datum.IsPair() || !part.Datum.Car().IsNamed("if") {
				marked, dispatcher = part.Span, form
			}
		}
	}
	if !marked.Known() && len(path) > 1 {
		marked = path[1].Span
		if path[1].Datum.IsPair() && path[1].Datum.Car().IsNamed("lambda") && len(path) > 2 {
			marked = path[2].Span
		}
	}
	return marked, dispatcher
}

func contains(outer, inner source.Span) bool {
	return outer.File == inner.File && outer.Start <= inner.Start && inner.End <= outer.End
}
