package label

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Hole stands for the value that some work is waiting for.
const Hole = "□"

// Keyword returns how an *ast.If or an *ast.Or was written: if, cond, and, or, when or unless. The tree
// does not record that, so it is read from the source. Failing that, the result is "if" or "or".
func Keyword(node ast.Node) string {
	var test, then, otherwise ast.Node
	usual := "if"
	switch n := node.(type) {
	case *ast.If:
		test, then, otherwise = n.Test, n.Then, n.Else
	case *ast.Or:
		test, usual = n.First, "or"
	default:
		return ""
	}
	outer, inner := node.Place(), test.Place()
	if !outer.Known() || outer.File != inner.File || inner.Start <= outer.Start || inner.End > outer.End {
		return usual
	}
	before := strings.Fields(outer.File.Text[outer.Start+1 : inner.Start])
	if len(before) == 0 {
		return "cond"
	}
	switch word, _, _ := strings.Cut(before[0], "("); {
	case word == "and" && isConstant(otherwise, value.False()),
		word == "when" && isConstant(otherwise, value.Unspecified()),
		word == "unless" && isConstant(then, value.Unspecified()):
		return word
	}
	return usual
}

// FormName returns the keyword of node, a form such as let or do that makes a frame for scope without
// a call. If a library macro wrote the form, the keyword is read from the source. The default is let.
func FormName(node ast.Node, scope *ast.Scope) string {
	const columns = 32
	if at := node.Place(); scope.FromMacro && at.Known() && at.Start < at.End {
		text := at.File.Text[at.Start+1 : at.End]
		word := text[:max(0, strings.IndexAny(text, " \t\r\n()[];"))]
		// Optional parameters are bound one by one, when the procedure is called.
		if !slices.Contains([]string{"", "define", "lambda", "λ"}, word) {
			return draw.Shorten(word, columns)
		}
	}
	if len(scope.Vars) > 0 && scope.Vars[0].Binder != "" {
		return scope.Vars[0].Binder
	}
	return "let"
}

func isConstant(node ast.Node, v value.Value) bool {
	c, ok := node.(*ast.Const)
	return ok && c.Value == v
}

// Remaining returns the work that is left in body once the expression awaited has a value, such as
// (* n □). known gives the values of the parts that have been evaluated, as far as it knows them.
func (s Style) Remaining(body, awaited ast.Node, known func(ast.Node) (value.Value, bool)) string {
	const columns = 44
	path := ast.Path(body, awaited)
	for len(path) > 1 && isTailOf(path[0], path[1]) {
		path = path[1:]
	}
	text := Hole
	for i := len(path) - 2; i >= 0; i-- {
		text = s.around(path[i], path[i+1], text, known)
		if draw.Columns(text) > columns && i > 0 {
			break
		}
	}
	// The hole matters most, so a long text loses its start before it loses that.
	if before, after, _ := strings.Cut(text, Hole); draw.Columns(before) > columns-4 {
		runes := []rune(before)
		text = "…" + string(runes[max(0, len(runes)-columns/2):]) + Hole + after
	}
	return draw.Shorten(text, columns)
}

func isTailOf(outer, inner ast.Node) bool {
	switch n := outer.(type) {
	case *ast.If:
		return inner != n.Test
	case *ast.Or:
		return inner == n.Second
	case *ast.Seq:
		return inner == n.Nodes[len(n.Nodes)-1]
	case *ast.Let:
		return inner == n.Body
	}
	return false
}

// around writes outer, with text in the place of its part inner.
func (s Style) around(outer, inner ast.Node, text string, known func(ast.Node) (value.Value, bool)) string {
	if isTailOf(outer, inner) {
		return text
	}
	switch n := outer.(type) {
	case *ast.If, *ast.Or:
		if Keyword(n) == "cond" {
			return "(cond (" + text + " …) …)"
		}
		return "(" + Keyword(n) + " " + text + " …)"
	case *ast.Seq:
		rest := n.Nodes[slices.Index(n.Nodes, inner)+1:]
		if len(rest) > 1 {
			return "(begin " + text + " …)"
		}
		return "(begin " + text + " " + s.brief(rest[0]) + ")"
	case *ast.Let:
		if n.Scope.Hidden && n.Scope.Vars[0].Name.IsNamed("temporary") {
			return writeCaseOrArrow(n, text)
		}
		return "(let ((" + n.Scope.Vars[slices.Index(n.Inits, inner)].Name.Name() + " " + text + ")) …)"
	case *ast.SetLocal:
		return assignment(n.Define, n.Var.Name, text)
	case *ast.SetGlobal:
		return assignment(n.Define, n.Var.Name, text)
	case *ast.Call:
		parts := ast.Children(n)
		at := slices.Index(parts, inner)
		words := make([]string, len(parts))
		for i, part := range parts {
			const columns = 16
			words[i] = s.brief(part)
			evaluated := i < at
			if n.RightToLeft {
				evaluated = i > at
			}
			if i == at {
				words[i] = text
			} else if v, ok := known(part); evaluated && ok && !v.IsProcedure() {
				words[i] = s.Quoted(v, columns)
			}
		}
		return "(" + strings.Join(words, " ") + ")"
	}
	return text
}

// writeCaseOrArrow writes the let by which case, or a cond clause with =>, keeps the value it tests.
func writeCaseOrArrow(n *ast.Let, text string) string {
	if clause, ok := n.Body.(*ast.If); ok && clause.Span == n.Span {
		return "(cond (" + text + " => …) …)"
	}
	return "(case " + text + " …)"
}

func assignment(defines bool, name value.Value, text string) string {
	if defines {
		return "(define " + name.Name() + " " + text + ")"
	}
	return "(set! " + name.Name() + " " + text + ")"
}

// brief writes an expression in a few words.
func (s Style) brief(node ast.Node) string {
	const columns = 20
	switch n := node.(type) {
	case *ast.Const:
		return s.Quoted(n.Value, columns)
	case *ast.Local:
		return n.Var.Name.Name()
	case *ast.Global:
		return strings.TrimPrefix(n.Var.Name.Name(), "%")
	case *ast.Lambda:
		return "(lambda …)"
	case *ast.If, *ast.Or:
		return "(" + Keyword(n) + " …)"
	case *ast.Call:
		if _, fix := ast.NamedLet(n); fix != nil {
			return "(let " + fix.Vars[0].Name.Name() + " …)"
		}
		var words []string
		for _, part := range ast.Children(n) {
			words = append(words, s.brief(part))
			if draw.Columns(strings.Join(words, " ")) > columns {
				return "(" + words[0] + " …)"
			}
		}
		return "(" + strings.Join(words, " ") + ")"
	}
	return "…"
}
