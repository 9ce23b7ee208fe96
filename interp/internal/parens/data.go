package parens

import "github.com/lectern-scheme/lectern/interp/internal/reader"

func (j *judge) quotation(n node, at place) {
	switch {
	case n.Kind == reader.OpenData:
		j.note("quoted list", at)
		j.lines(n, "vector")
	case len(n.items) == 1 && n.items[0].isList():
		j.note("quoted list", at)
	default:
		j.note("quoted symbol", at)
	}
	j.data(n.items, inData)
}

// data judges quoted data, or the operands of a macro. Lists that look like code are judged as code,
// since an evaluator's input is a quoted program.
func (j *judge) data(items []node, at place) {
	for _, n := range items {
		switch {
		case n.isUnquoted():
			j.expressions(n.items, operand)
		case n.Kind == reader.Prefix:
			j.note("quotation", at)
			j.data(n.items, inData)
		case !n.isList():
			j.data(n.items, inData)
		case len(n.items) > 0 && j.looksLikeCode(n.items[0], at) && !j.isListOfOperators(n, at):
			// What is malformed as code may be meant as data, or as a pattern.
			malformedBefore, within := j.malformed, j.within
			j.within = nil
			j.expression(n, at)
			j.malformed, j.within = malformedBefore, within
		default:
			j.dataList(n, at)
		}
	}
}

func (j *judge) isListOfOperators(n node, at place) bool {
	return len(n.items) > 2 && j.looksLikeCode(n.items[1], at) && j.looksLikeCode(n.items[2], at)
}

func (j *judge) looksLikeCode(head node, at place) bool {
	if _, isKeyword := j.keyword(head); isKeyword {
		return !head.is("else")
	}
	return head.name != nil && j.lookUp(head.name).parameters != nil && (at == inMacro || head.name.result != "call")
}

// useInData notes whether a symbol at index in a list of data is used as it was before. A symbol that
// heads lists, as an instruction or a tag does, usually heads lists of one length, and stands nowhere else.
func (j *judge) useInData(n *name, index, length int) {
	way := asValue
	if index == 0 {
		way = calledWith(length - 1)
	}
	if n.inData != 0 {
		j.noteAt("symbol in data", comparison(n.inData, way), countName(min(index, 1)))
	}
	n.inData |= way
}

// comparison says how one use of a name compares with the earlier ones.
func comparison(earlier, way uses) string {
	switch {
	case earlier&way != 0:
		return "used as before"
	case way == asValue || earlier == asValue:
		return "both called and not"
	}
	return "called with another number of operands"
}

// dataList expects the items of a list to be alike.
func (j *judge) dataList(n node, at place) {
	j.noteAt("list", countName(len(n.items)), at)
	j.lines(n, at)
	for i, item := range n.items {
		if item.name != nil {
			if b := j.lookUp(item.name); at == inMacro && b.uses == 0 {
				b.uses = asValue
			}
			// In a list of operators, such as (+ - * /), none is out of place.
			if i > 0 && j.looksLikeCode(item, at) && !j.looksLikeCode(n.items[i-1], at) {
				j.note("operator that is not first", at)
			}
			j.useInData(item.name, i, len(n.items))
		}
		if i == 0 {
			j.noteAt("list", sortOfForm(item), at)
			continue
		}
		switch before := n.items[i-1]; {
		case before.isList() != item.isList():
			j.noteAt("list beside an atom", countName(min(i, 2)), at)
		case item.isList() && len(before.items) != len(item.items):
			j.note("lists of different lengths", at)
		case item.isList():
			j.note("lists of the same length", at)
		}
	}
	j.data(n.items, at)
}
