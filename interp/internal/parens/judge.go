package parens

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// place is where an expression stands. It is a part of the names of features.
type place = string

const (
	topLevel         place = "at top level"
	statement        place = "as a statement"
	result           place = "as a result"
	branch           place = "as a branch"
	test             place = "as a test"
	initialValue     place = "as a variable's value"
	operator         place = "as an operator"
	operand          place = "as an operand"
	unknownOperand   place = "as an operand of an unknown procedure"
	numberOperand    place = "as a number"
	listOperand      place = "as a list"
	portOperand      place = "as a port"
	procedureOperand place = "as a procedure"
	// inData is within a quotation, and inMacro within a form whose shape is not known.
	inData  place = "in data"
	inMacro place = "in a macro"
)

// malformed starts the features that the expander would refuse.
const malformed = "malformed"

// judge walks a tree as a program, and adds up the costs of its features.
type judge struct {
	costs Costs
	total float64
	// malformed counts the malformed features. unknown counts uses of undefined names, and calls of variables.
	malformed, unknown int
	// seen, unless nil, counts every feature.
	seen map[Feature]int
	// line is the one being judged, and linesOf, unless nil, lists the lines that have each feature.
	line    int
	linesOf map[Feature][]int
	// scope holds the local bindings, innermost last, after the text's top-level definitions.
	scope []binding
	// within is the procedure whose body is being judged, until a conditional comes between.
	within *name
	// readsInput is set if the text mentions read or one of its kin.
	readsInput bool
	// layout is how the text was indented.
	layout string
}

// note adds the cost of a feature. Its strings are the key in costs.txt: if one changes, fit the costs again.
func (j *judge) note(subject, detail string) { j.noteAt(subject, detail, "") }

func (j *judge) noteAt(subject, detail, where string) {
	j.add(Feature{subject, detail, where})
	if subject == malformed {
		j.malformed++
		j.add(Feature{Subject: malformed})
	}
}

func (j *judge) add(f Feature) {
	j.total += j.costs[f]
	if j.seen != nil {
		j.seen[f]++
	}
	if j.linesOf != nil {
		j.linesOf[f] = append(j.linesOf[f], j.line)
	}
}

// require notes a malformed part of a form, unless a condition holds. It returns the condition.
func (j *judge) require(holds bool, part string) bool {
	if !holds {
		j.note(malformed, part)
	}
	return holds
}

// countName names a small count, as a part of a feature's name.
func countName(n int) string { return [...]string{"0", "1", "2", "3", "4", "5 or more"}[min(n, 5)] }

func (j *judge) lookUp(n *name) *binding {
	for i := len(j.scope) - 1; i >= 0; i-- {
		if j.scope[i].name == n {
			return &j.scope[i]
		}
	}
	return &n.global
}

// leave ends the scopes that began when the scope had a given length.
func (j *judge) leave(length int) {
	for _, b := range j.scope[length:] {
		if b.uses == 0 {
			j.note(b.kind, "never used")
		}
		b.name.wasLocal = true
	}
	j.scope = j.scope[:length]
}

// keyword returns the special form that a name stands for here, if it does.
func (j *judge) keyword(n node) (shape, bool) {
	if n.name == nil {
		return nil, false
	}
	// A course's own if or let is still written as the usual one.
	if kind := j.lookUp(n.name).kind; kind == parameter || kind == localVariable {
		return nil, false
	}
	s := shapeOf(n.name.spelling)
	return s, s != nil
}

func (j *judge) program(forms []node) {
	j.declare(forms)
	for i, form := range forms {
		if i > 0 {
			j.noteAt(topLevel, separation(forms[i-1], form), sortOfForm(form))
		}
		j.indentation(form, form.column == 0)
		j.expression(form, topLevel)
	}
}

func sortOfForm(n node) string {
	switch {
	case isDefinition(n):
		return "before a definition"
	case n.isList():
		return "before a list"
	}
	return "before an atom"
}

func (j *judge) expressions(items []node, at place) {
	for _, item := range items {
		j.expression(item, at)
	}
}

func (j *judge) expression(n node, at place) {
	j.line = n.line
	switch {
	case n.name != nil:
		j.reference(n, at)
	case n.isUnquoted():
		j.expressions(n.items, operand)
	case n.Kind == reader.Prefix || n.Kind == reader.OpenData:
		j.quotation(n, at)
	case n.Kind == reader.Dot:
		j.note(malformed, "dot")
	case !n.isList():
		j.note(sortOfAtom(n), at)
	case len(n.items) == 0:
		j.note("empty list", at)
		j.require(at != topLevel && at != operator && at != numberOperand && at != procedureOperand && at != test, "empty list")
	case slices.ContainsFunc(n.items, node.standsForMany):
		j.dataList(n, inMacro)
	default:
		if shape, isKeyword := j.keyword(n.items[0]); isKeyword {
			shape(j, n, at)
		} else {
			j.call(n, at)
		}
	}
}

func sortOfAtom(n node) string {
	switch {
	case n.name != nil:
		return "symbol"
	case n.Kind == reader.String:
		return "string"
	case n.Kind == reader.Atom && n.Datum.IsNumber():
		return "number"
	}
	return "constant"
}

func (j *judge) reference(n node, at place) {
	b := j.lookUp(n.name)
	if _, isKeyword := j.keyword(n); isKeyword && b.kind == macro {
		j.note(malformed, "keyword as a value")
		return
	}
	j.note(b.kind, at)
	if b.parameters == nil {
		j.noteAt(b.kind, n.name.style, "as a value")
	} else if b.parameters.minOperands == 0 && b.parameters.maxOperands == 0 {
		j.note(b.kind, "takes no operands but is not called")
	}
	j.use(b, asValue)
}

// use notes whether a name whose meaning is not known is used as it has been elsewhere.
func (j *judge) use(b *binding, way uses) {
	if b.kind == unknownName || b.kind == variable && way != asValue {
		j.unknown++
	}
	if b == &b.name.global && b.name.wasLocal {
		j.note(b.kind, "used after its scope has ended")
	}
	if b.parameters == nil && b.uses != 0 {
		j.note(b.kind, comparison(b.uses, way))
	}
	b.uses |= way
}

func (j *judge) call(n node, at place) {
	head, operands := n.items[0], n.items[1:]
	if head.name == nil {
		j.note("call of an expression", at)
		j.noteAt("call of an expression", countName(len(operands)), "operands")
		j.lines(n, "call of an expression")
		j.expression(head, operator)
		j.appliedLambda(head, len(operands))
		j.expressions(operands, unknownOperand)
		return
	}
	b := j.lookUp(head.name)
	if b.kind == macro {
		j.note(macro, at)
		j.dataList(n, inMacro)
		return
	}
	j.note(head.name.result, at)
	j.noteAt(b.kind, "called", countName(len(operands)))
	j.lines(n, "call")
	j.use(b, calledWith(len(operands)))
	if head.name == j.within {
		j.noteAt("recursion with no base case", countName(min(len(operands), 1)), at)
		// That makes sense only as the last step of a loop that reads, or that passes something on.
		makesProgress := j.readsInput || slices.ContainsFunc(operands, j.mentionsLocal)
		j.require(makesProgress && at != statement, "endless recursion")
	}
	p := b.parameters
	if p == nil {
		j.noteAt(b.kind, head.name.style, "called")
		j.noteAt(head.name.style, "called", countName(len(operands)))
		j.expressions(operands, unknownOperand)
		return
	}
	j.operandCount(b, len(operands))
	for i, o := range operands {
		at := operand
		if head.name.result == "arithmetic" && b.kind == builtin && !head.is("length") {
			at = numberOperand
		} else if len(p.places) > 0 {
			at = p.places[min(i, len(p.places)-1)]
		}
		j.expression(o, at)
	}
}

func (j *judge) mentionsLocal(n node) bool {
	if n.name == nil {
		return slices.ContainsFunc(n.items, j.mentionsLocal)
	}
	kind := j.lookUp(n.name).kind
	return kind == parameter || kind == localVariable
}

func (j *judge) operandCount(b *binding, count int) {
	switch p := b.parameters; {
	case count < p.minOperands:
		j.note(b.kind, "too few operands")
	case count > p.maxOperands:
		j.note(b.kind, "too many operands")
	case p.minOperands < p.maxOperands && b.kind == builtin:
		j.noteAt("optional operands", countName(count-p.minOperands), b.name.result)
		j.noteAt(b.name.spelling, countName(count), "operands")
	}
}

// appliedLambda compares a lambda expression that is an operator with the number of its operands.
func (j *judge) appliedLambda(head node, operands int) {
	if p := parametersOfLambda(head); p != nil && (operands < p.minOperands || operands > p.maxOperands) {
		j.note("lambda", "applied to the wrong number of operands")
	}
}
