package similar

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
)

// term is a piece of code in a normal form. This file makes terms so that several
// ways to say one thing give the same term; normal.go deals with names and definitions.
type term struct {
	// label is "(" and the operator's label for a call, and "'" and its spelling for a constant.
	label    string
	children []*term
	// unordered is set where the order of the children means little.
	unordered bool
	size      int
	span      span
}

// span is a range of bytes in a text.
type span struct{ start, end int }

const (
	// blank is the label of every name that the student chose.
	blank = "_"
	// list is the label of a quoted list, the empty one too.
	list = "'("
)

func newTerm(label string, at *codetree.Node, children ...*term) *term {
	t := &term{label: label, children: children, size: 1, span: span{at.Start, at.End}}
	for _, child := range children {
		t.size += child.size
	}
	return t
}

// movedTo returns t as if it were written at another place.
func (t *term) movedTo(at *codetree.Node) *term {
	moved := *t
	moved.span = span{at.Start, at.End}
	return &moved
}

func (t *term) isNegation() bool { return t.label == "(not" && len(t.children) == 1 }

// conditional makes one term of a chain of ifs, with its clauses in any order.
func conditional(at *codetree.Node, test, then, otherwise *term) *term {
	for test.isNegation() {
		test, then, otherwise = test.children[0], otherwise, then
	}
	clauses := []*term{newTerm("clause", at, test, then), otherwise}
	if otherwise.label == "if" {
		clauses = append(clauses[:1], otherwise.children...)
	}
	t := newTerm("if", at, clauses...)
	t.unordered = true
	return t
}

// application makes a call. The operands of the student's own procedures come in any order, since
// their parameters can be swapped.
func application(at *codetree.Node, operator string, operands ...*term) *term {
	if canonical := canonicalCall(at, operator, operands); canonical != nil {
		return canonical
	}
	t := newTerm("("+operator, at, operands...)
	t.unordered = slices.Contains([]string{blank, "+", "*", "=", "max", "min"}, operator)
	return t
}

// canonicalCall returns the usual form of a call that has another, or nil.
func canonicalCall(at *codetree.Node, operator string, operands []*term) *term {
	constant := func(label string) *term { return &term{label: label, size: 1} }
	switch len(operands) {
	case 1:
		x := operands[0]
		switch {
		case operator == "zero?":
			return application(at, "=", x, constant("'0"))
		case operator == "null?":
			return application(at, "=", x, constant(list))
		case operator == "list":
			return application(at, "cons", x, constant(list))
		case operator == "not" && x.isNegation():
			return x.children[0]
		case isCarCdrChain(operator):
			return application(at, operator[:2]+"r", application(at, "c"+operator[2:], x))
		}
	case 2:
		x, y := operands[0], operands[1]
		switch {
		case operator == "eq?" || operator == "eqv?" || operator == "equal?":
			return application(at, "=", x, y)
		case operator == ">":
			return application(at, "<", y, x)
		case operator == "<=":
			return application(at, "not", application(at, "<", y, x))
		case operator == ">=":
			return application(at, "not", application(at, "<", x, y))
		case operator == "+" && y.label == "'-1":
			return application(at, "-", x, constant("'1"))
		}
	}
	return nil
}

// isCarCdrChain reports whether a name is one such as cadr.
func isCarCdrChain(name string) bool {
	last := len(name) - 1
	if len(name) < len("cadr") || len(name) > len("cadddr") {
		return false
	}
	return name[0] == 'c' && name[last] == 'r' && strings.Trim(name[1:last], "ad") == ""
}
