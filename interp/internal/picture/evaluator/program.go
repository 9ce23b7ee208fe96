package evaluator

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guestcode"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The widths of the guest program, as lists and as records, whose tags take more room.
const listColumns, recordColumns = 30, 38

// program finds where each expression stands in the text of the guest program. That text is several
// documents: the expressions that were given to the evaluator, the procedures that were defined
// earlier, and the forms that the evaluator has made by rewriting.
type program struct {
	printer guestcode.Printer
	// terms gives the first term of each compound expression, and cells that of each list's element.
	terms, cells map[value.Value]*guestcode.Term
	// origins gives, for each rewritten form, the expression that it was made from.
	origins map[*guestcode.Document]*guestcode.Term
	// lambdas gives the expression that made each closure.
	lambdas map[value.Value]*guestcode.Term
}

func newProgram(printer guestcode.Printer) *program {
	return &program{
		printer: printer, terms: map[value.Value]*guestcode.Term{}, cells: map[value.Value]*guestcode.Term{},
		origins: map[*guestcode.Document]*guestcode.Term{}, lambdas: map[value.Value]*guestcode.Term{},
	}
}

// add makes a document of an expression. origin, unless nil, is what it was rewritten from.
func (p *program) add(expression value.Value, origin *guestcode.Term) *guestcode.Term {
	columns := listColumns
	if expression.Is(value.KindRecord) {
		columns = recordColumns
	}
	root := p.printer.Print(expression, columns).Root
	for _, t := range append([]*guestcode.Term{root}, root.All(nil)...) {
		if t.Value.IsCompoundData() && p.terms[t.Value] == nil {
			p.terms[t.Value] = t
		}
		if t.Cell.IsPair() && p.cells[t.Cell] == nil {
			p.cells[t.Cell] = t
		}
	}
	if origin != nil {
		if earlier := p.origins[origin.Document]; earlier != nil {
			origin = earlier
		}
		p.origins[root.Document] = origin
	}
	return root
}

// termOf returns the term to mark for an expression. found is where it stands in the expression that
// led to it, or nil. A rewritten form shares parts with what the user wrote, and those are marked there.
func (p *program) termOf(expression value.Value, found, origin *guestcode.Term) *guestcode.Term {
	switch {
	case found != nil && p.origins[found.Document] == nil:
		return found
	case p.terms[expression] != nil:
		return p.terms[expression]
	case found == nil:
		return p.add(expression, origin)
	case p.cells[found.Cell] != nil:
		return p.cells[found.Cell]
	}
	return found
}

// lambdaOf returns the term that has a closure's body among its parts, or nil if the body is not known.
func (p *program) lambdaOf(v value.Value, c guest.Closure) *guestcode.Term {
	if t := p.lambdas[v]; t != nil || len(c.Body) == 0 {
		return t
	}
	last := c.Body[len(c.Body)-1]
	switch t := p.terms[last]; {
	case t != nil:
		return t.Parent
	case last.Is(value.KindRecord) || p.printer.Unparse != nil:
		return nil
	}
	p.lambdas[v] = p.add(value.Cons(value.Symbol("lambda"), value.Cons(c.Parameters, value.List(c.Body...))), nil)
	return p.lambdas[v]
}

// pane returns the document of a term, with the term marked. A rewritten form comes after its origin.
func (p *program) pane(t *guestcode.Term) draw.Code {
	before := ""
	if origin := p.origins[t.Document]; origin != nil {
		before = origin.Document.Text + "\n;; " + origin.Line(listColumns/2) + " becomes\n"
	}
	return draw.Code{Title: "guest program", Text: before + t.Document.Text, Start: len(before) + t.Start, End: len(before) + t.End}
}

// occurrences returns the terms within scope that stand for an expression, leaving out those that
// are known to be finished, and names that are being bound.
func occurrences(scope *guestcode.Term, expression value.Value, finished func(*guestcode.Term) bool) []*guestcode.Term {
	if scope == nil {
		return nil
	}
	var found []*guestcode.Term
	for _, t := range scope.All(finished) {
		if t.Value == expression {
			found = append(found, t)
		}
	}
	if len(found) < 2 {
		return found
	}
	// The same atom may occur many times. The evaluator takes the shallowest that is not a binder.
	rank := func(t *guestcode.Term) (depth int) {
		const binder = 100
		if isBinder(t, scope) {
			depth = binder
		}
		for ; t != scope; t = t.Parent {
			depth++
		}
		return depth
	}
	bestRank := rank(slices.MinFunc(found, func(a, b *guestcode.Term) int { return rank(a) - rank(b) }))
	return slices.DeleteFunc(found, func(t *guestcode.Term) bool { return rank(t) > bestRank })
}

// isBinder reports whether t is in the place of a name that scope defines, assigns or binds.
func isBinder(t, scope *guestcode.Term) bool {
	if len(scope.Parts) < 3 || !scope.Parts[1].Contains(t) {
		return false
	}
	switch keyword := scope.Parts[0].Value; {
	case slices.ContainsFunc([]string{"define", "set!", "lambda"}, keyword.IsNamed):
		return true
	case slices.ContainsFunc([]string{"let", "let*", "letrec"}, keyword.IsNamed):
		return t.Parent.Parts[0] == t
	}
	return false
}
