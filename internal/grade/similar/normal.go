package similar

import (
	"cmp"
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// Limits on replacing names by what they stand for. Without them, definitions that each use the last
// one twice would make a term of exponential size.
const (
	maxValueSize   = 40
	maxHelperSize  = 60
	maxInlinedSize = 100
	maxInlineDepth = 2
)

// normalise returns the terms of a program. The expander has already removed layout, brackets, and
// the difference between define and lambda, or cond and if. Besides:
//
//   - a name that the student chose is blank;
//   - each definition is a term of its own, inside a procedure or not, so their order does not count;
//   - so is each step of a body but the last, so an added step changes nothing around it;
//   - a local variable that only names a small expression is replaced by that expression, and a
//     second name for a built-in by the first.
//
// A program with small helpers gives its terms twice: as they are, and with the helpers' bodies in
// place of their calls.
func normalise(reader *shape.Reader, program codetree.Program) []*term {
	n := &normaliser{reader: reader, aliases: map[string]string{}}
	for _, form := range program.Forms {
		if f := form.Expanded; f != nil && f.Kind == codetree.Define && reader.Chosen(f.Children[0]) && f.Children[1].BuiltIn {
			n.aliases[f.Children[0].Text] = f.Children[1].Text
		}
	}
	n.addProgram(program)
	n.helpers = smallHelpers(reader, program)
	if len(n.helpers) > 0 {
		n.addProgram(program)
	}
	return n.terms
}

type normaliser struct {
	reader *shape.Reader
	terms  []*term
	// values holds what local variables stand for, and assigned the targets of set!, by number.
	values   map[int]*term
	assigned map[int]bool
	// aliases holds the built-ins that the student's globals name.
	aliases map[string]string
	// helpers holds the lambda expressions that replace calls, by name. depth counts those in progress.
	helpers map[string]*codetree.Node
	depth   int
}

func (n *normaliser) addProgram(program codetree.Program) {
	for _, form := range program.Forms {
		tree := cmp.Or(form.Expanded, form.Written)
		n.values = map[int]*term{}
		n.assigned = map[int]bool{}
		for node := range tree.All() {
			if node.Kind == codetree.Assign {
				n.assigned[node.Children[0].Variable] = true
			}
		}
		n.add(n.body(tree, []*codetree.Node{tree}))
	}
}

func (n *normaliser) add(t *term) {
	if n.depth == 0 { // A helper's own parts were added where it is defined.
		n.terms = append(n.terms, t)
	}
}

// smallHelpers returns the student's own global procedures that are short and have no loop or state.
func smallHelpers(reader *shape.Reader, program codetree.Program) map[string]*codetree.Node {
	helpers := map[string]*codetree.Node{}
	for _, form := range program.Forms {
		if form.Expanded == nil || form.Expanded.Kind != codetree.Define {
			continue
		}
		name, value := form.Expanded.Children[0], form.Expanded.Children[1]
		hasFixedArity := value.Kind == codetree.Lambda && value.Children[0].Text == ""
		if reader.Chosen(name) && hasFixedArity && isSmall(value.Children[1], name.Text) {
			helpers[name.Text] = value
		}
	}
	return helpers
}

func isSmall(body *codetree.Node, name string) bool {
	size := 0
	for node := range body.All() {
		size++
		if definesProcedure(node) || node.Kind == codetree.Assign || node.Kind == codetree.Name && node.Text == name {
			return false
		}
	}
	return size <= maxHelperSize
}

func definesProcedure(node *codetree.Node) bool {
	return node.Kind == codetree.Define && node.Children[1].Kind == codetree.Lambda
}

func (n *normaliser) term(node *codetree.Node) *term {
	switch node.Kind {
	case codetree.Literal:
		return newTerm("'"+node.Text, node)
	case codetree.List:
		return newTerm(list, node, n.each(node.Children)...)
	case codetree.Name, codetree.Local:
		return n.variable(node)
	case codetree.Lambda:
		return newTerm("lambda", node, n.term(node.Children[1]))
	case codetree.Sequence, codetree.Let:
		return n.body(node, node.Children)
	case codetree.If:
		parts := n.each(node.Children)
		return conditional(node, parts[0], parts[1], parts[2])
	case codetree.Call:
		return n.call(node)
	}
	return newTerm("kind "+strconv.Itoa(int(node.Kind)), node, n.each(node.Children)...)
}

func (n *normaliser) each(nodes []*codetree.Node) []*term {
	terms := make([]*term, len(nodes))
	for i, node := range nodes {
		terms[i] = n.term(node)
	}
	return terms
}

func (n *normaliser) variable(node *codetree.Node) *term {
	switch value := n.values[node.Variable]; {
	case value != nil:
		return value.movedTo(node)
	case node.Kind == codetree.Name && n.aliases[node.Text] != "":
		return newTerm(n.aliases[node.Text], node)
	case n.reader.Chosen(node):
		return newTerm(blank, node)
	}
	return newTerm(node.Text, node)
}

// body returns the term of the last step that is no definition, and adds those of the others.
func (n *normaliser) body(at *codetree.Node, steps []*codetree.Node) *term {
	for _, step := range steps { // Values come first, since a procedure above them may use them.
		if step.Kind == codetree.Define && !definesProcedure(step) {
			n.defineValue(step.Children[0], n.term(step.Children[1]))
		}
	}
	var last *term
	for _, step := range steps {
		switch {
		case definesProcedure(step):
			n.add(n.term(step.Children[1]))
		case step.Kind != codetree.Define:
			if last != nil {
				n.add(last)
			}
			last = n.term(step)
		}
	}
	if last == nil {
		return newTerm("nothing", at)
	}
	return last
}

func (n *normaliser) defineValue(name *codetree.Node, value *term) {
	if name.Kind == codetree.Local && !n.assigned[name.Variable] && value.size <= maxValueSize {
		n.values[name.Variable] = value
	}
	n.add(value)
}

// call makes a named operator part of the label, and any other the first child.
func (n *normaliser) call(node *codetree.Node) *term {
	operator, operands := node.Children[0], n.each(node.Children[1:])
	if helper := n.helpers[operator.Text]; helper != nil && operator.Kind == codetree.Name && n.depth < maxInlineDepth {
		if inlined := n.inline(helper, operands); inlined != nil {
			return inlined.movedTo(node)
		}
	}
	if operator.Kind == codetree.Lambda && len(operator.Children[0].Children) == len(operands) { // It is a let.
		for i, parameter := range operator.Children[0].Children {
			n.defineValue(parameter, operands[i])
		}
		return n.term(operator.Children[1])
	}
	head := n.term(operator)
	if len(head.children) > 0 {
		return newTerm("(", node, append([]*term{head}, operands...)...)
	}
	return application(node, head.label, operands...)
}

// inline returns a helper's body with the operands in it, or nil if they do not fit.
func (n *normaliser) inline(helper *codetree.Node, operands []*term) *term {
	parameters := helper.Children[0].Children
	if len(parameters) != len(operands) {
		return nil
	}
	// The helper is another form, whose variables have numbers of their own.
	inner := &normaliser{reader: n.reader, values: map[int]*term{}, aliases: n.aliases, helpers: n.helpers, depth: n.depth + 1}
	for i, parameter := range parameters {
		inner.values[parameter.Variable] = operands[i]
	}
	if body := inner.term(helper.Children[1]); body.size <= maxInlinedSize {
		return body
	}
	return nil
}
