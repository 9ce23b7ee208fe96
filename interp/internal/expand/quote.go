package expand

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (e *expansion) quote(u use) ast.Node {
	e.need(u, 1, 1)
	return constant(u.form, e.datum(u.args[0]))
}

func (e *expansion) here(u use) ast.Node {
	if !u.span.Known() {
		return constant(u.form, value.Text("eval"))
	}
	line, _ := u.span.Position()
	return constant(u.form, value.Text(fmt.Sprintf("%s, line %d", u.span.File.Name, line)))
}

func (e *expansion) quasiquote(u use) ast.Node {
	e.need(u, 1, 1)
	return e.quasi(u.args[0], 1, u.scope)
}

// operandOf returns the operand of f if f is (word operand).
func (e *expansion) operandOf(f form, word string, s *scope) (form, bool) {
	if f.IsPair() && f.Cdr().IsPair() && f.Cdr().Cdr().IsNull() && s.is(form{Value: f.Car()}, word) {
		return e.car(f.Cdr(), f.span), true
	}
	return form{}, false
}

// quasi expands a template that is inside the given number of quasiquotes.
func (e *expansion) quasi(f form, level int, s *scope) ast.Node {
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(f, 1)
	if f.IsVector() {
		items := e.quasi(e.asList(f), level, s)
		if c, ok := items.(*ast.Const); ok && c.Value.IsNull() {
			return constant(f, f.Value)
		}
		return e.callBuiltin(f, "list->vector", items)
	}
	if !f.IsPair() {
		return constant(f, ast.Symbol(f.Value))
	}
	if operand, ok := e.operandOf(f, "unquote", s); ok && level == 1 {
		return e.expr(operand, s)
	}
	if _, ok := e.operandOf(f, "unquote-splicing", s); ok && level == 1 {
		e.fail(f, "", ",@ must stand among the elements of a list")
	}
	if change := e.levelChange(f, s); change != 0 {
		operands := e.quasi(form{f.Cdr(), f.span}, level+change, s)
		return e.prepend(f, []ast.Node{constant(f, ast.Symbol(f.Car()))}, operands)
	}
	return e.quasiList(f, level, s)
}

// levelChange returns 1 if f is a quasiquotation, -1 if it is an unquotation, and otherwise 0.
func (e *expansion) levelChange(f form, s *scope) int {
	for word, change := range map[string]int{"quasiquote": 1, "unquote": -1, "unquote-splicing": -1} {
		if _, ok := e.operandOf(f, word, s); ok {
			return change
		}
	}
	return 0
}

// quasiList expands a list as the appending of its spliced parts and the runs between them:
// `(a ,b ,@c d) is (append (cons* 'a b '()) c '(d)).
func (e *expansion) quasiList(f form, level int, s *scope) ast.Node {
	items, tail := e.split(f)
	if n := len(items); n > 2 && tail.IsNull() {
		// (a . ,b) reads as (a unquote b).
		if end := e.build(f, items[n-2:]); e.levelChange(end, s) != 0 {
			items, tail = items[:n-2], end
		}
	}
	var lists, run []ast.Node
	for _, item := range items {
		operand, splices := e.operandOf(item, "unquote-splicing", s)
		if !splices || level > 1 {
			run = append(run, e.quasi(item, level, s))
			continue
		}
		if len(run) > 0 {
			lists = append(lists, e.prepend(f, run, constant(f, value.Null())))
		}
		lists = append(lists, e.expr(operand, s))
		run = nil
	}
	last := e.prepend(f, run, e.quasi(tail, level, s))
	if c, ok := last.(*ast.Const); !ok || !c.Value.IsNull() {
		lists = append(lists, last)
	}
	if len(lists) == 1 {
		return lists[0]
	}
	return e.callBuiltin(f, "append", lists...)
}

// prepend returns a node for the items followed by rest, constant as far as it can be.
func (e *expansion) prepend(at form, items []ast.Node, rest ast.Node) ast.Node {
	for i, item := range slices.Backward(items) {
		car, carKnown := item.(*ast.Const)
		cdr, cdrKnown := rest.(*ast.Const)
		if !carKnown || !cdrKnown {
			return e.callBuiltin(at, "cons*", append(items[:i+1:i+1], rest)...)
		}
		rest = constant(at, value.Cons(car.Value, cdr.Value))
	}
	return rest
}
