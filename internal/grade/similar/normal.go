package similar

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// term is code with the easy disguises taken off. The expander has already removed layout,
// brackets, and the difference between define and lambda, or cond and if. In a term, besides:
//
//   - a name that the student chose is blank;
//   - an inner procedure stands alone, as if it were defined at top level;
//   - a variable that only names a small expression is replaced by that expression;
//   - (> a b) is (< b a), and (if (not a) b c) is (if a c b).
type term struct {
	label    uint64
	children []*term
	// unordered is set for the operands of + and its like, and for those of the student's own
	// procedures, whose parameters can be put in any order.
	unordered bool
	size      int
	span      span
}

// span is a range of bytes in a text.
type span struct{ start, end int }

func hashText(text string) uint64 {
	h := fnv.New64a()
	_, _ = h.Write([]byte(text)) // A hash takes all that it is given.
	return h.Sum64()
}

func newTerm(label string, at *codetree.Node, children ...*term) *term {
	t := &term{label: hashText(label), children: children, size: 1, span: span{at.Start, at.End}}
	for _, child := range children {
		t.size += child.size
	}
	return t
}

// normaliser makes the terms of one top-level form.
type normaliser struct {
	reader *shape.Reader
	// terms holds the procedures found so far.
	terms []*term
	// variables holds what local variables stand for, by number.
	variables map[int]*term
	assigned  map[int]bool
	// defining is the name of the procedure whose body is being read.
	defining *codetree.Node
}

// normalise returns a term for each procedure in the form, and one for what else it holds.
func normalise(reader *shape.Reader, form codetree.Form) []*term {
	tree := cmp.Or(form.Expanded, form.Written)
	n := &normaliser{reader: reader, variables: map[int]*term{}, assigned: map[int]bool{}}
	for node := range tree.All() {
		if node.Kind == codetree.Assign {
			n.assigned[node.Children[0].Variable] = true
		}
	}
	rest := n.body(tree, []*codetree.Node{tree})
	return append(n.terms, rest)
}

func (n *normaliser) term(node *codetree.Node) *term {
	switch node.Kind {
	case codetree.Literal:
		return newTerm("'"+node.Text, node)
	case codetree.Name, codetree.Local:
		return n.variable(node)
	case codetree.Lambda:
		return newTerm("lambda", node, n.body(node, node.Children[1:]))
	case codetree.Sequence, codetree.Let:
		return n.body(node, node.Children)
	case codetree.If:
		return n.conditional(node)
	case codetree.Call:
		return n.call(node)
	}
	return newTerm(strconv.Itoa(int(node.Kind)), node, n.each(node.Children)...)
}

func (n *normaliser) each(nodes []*codetree.Node) []*term {
	terms := make([]*term, len(nodes))
	for i, node := range nodes {
		terms[i] = n.term(node)
	}
	return terms
}

func (n *normaliser) variable(node *codetree.Node) *term {
	if self := n.defining; self != nil && self.Text == node.Text && self.Variable == node.Variable {
		return newTerm("self", node)
	}
	if meaning := n.variables[node.Variable]; meaning != nil {
		here := *meaning
		here.span = span{node.Start, node.End}
		return &here
	}
	if n.reader.Chosen(node) {
		return newTerm("_", node)
	}
	return newTerm(node.Text, node)
}

// body joins the steps that are left when the definitions among them have been taken out.
func (n *normaliser) body(at *codetree.Node, steps []*codetree.Node) *term {
	var left, procedures []*codetree.Node
	for _, step := range steps {
		switch {
		case step.Kind != codetree.Define:
			left = append(left, step)
		case step.Children[1].Kind == codetree.Lambda:
			procedures = append(procedures, step)
		default:
			n.defineValue(step.Children[0], n.term(step.Children[1]))
		}
	}
	outer := n.defining
	for _, p := range procedures {
		n.defining = p.Children[0]
		procedure := n.term(p.Children[1]) // This adds to n.terms too.
		n.terms = append(n.terms, procedure)
	}
	n.defining = outer
	kept := n.each(left)
	if len(kept) == 1 {
		return kept[0]
	}
	return newTerm("begin", at, kept...)
}

func (n *normaliser) defineValue(name *codetree.Node, value *term) {
	// Without a limit, variables that each use the last one twice would make a term of exponential size.
	const maxInlinedSize = 40
	if name.Kind == codetree.Local && !n.assigned[name.Variable] && value.size <= maxInlinedSize {
		n.variables[name.Variable] = value
	}
	n.terms = append(n.terms, value)
}

func (n *normaliser) conditional(node *codetree.Node) *term {
	parts := n.each(node.Children)
	for test := parts[0]; test.label == hashText("(not") && len(test.children) == 1; test = parts[0] {
		parts[0], parts[1], parts[2] = test.children[0], parts[2], parts[1]
	}
	return newTerm("if", node, parts...)
}

// call makes a named operator part of the label, as in "(car", and any other the first child.
func (n *normaliser) call(node *codetree.Node) *term {
	operator, operands := node.Children[0], n.each(node.Children[1:])
	head := n.term(operator)
	if len(head.children) > 0 {
		return newTerm("(", node, append([]*term{head}, operands...)...)
	}
	name := operator.Text
	switch {
	case head.label == hashText("self"):
		name = "self"
	case n.reader.Chosen(operator):
		name = "_"
	case name == ">" || name == ">=":
		name = "<" + name[1:]
		slices.Reverse(operands)
	}
	t := newTerm("("+name, node, operands...)
	t.unordered = slices.Contains([]string{"self", "_", "+", "*", "=", "eq?", "eqv?", "equal?", "max", "min"}, name)
	return t
}
