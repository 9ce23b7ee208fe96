package parens

import "github.com/lectern-scheme/lectern/interp/internal/reader"

// The layout says two things. Where lines break is always the writer's choice. How far they are
// indented may be the editor's, which follows the brackets as they were typed, mistake and all.

// The ways in which a text may have been indented.
const (
	byEditor = "indented by an editor"
	byHand   = "indented by hand"
)

// separation describes what lies between two neighbours.
func separation(before, after node) string {
	switch {
	case after.afterBlankLine:
		return "blank line"
	case after.startsLine:
		return "new line"
	case before.isMultiline():
		return "same line as the end of a long item"
	}
	return "same line"
}

// lines notes how a list of some class is spread over lines.
func (j *judge) lines(list node, class string) {
	ordinals := [...]string{"before the first item", "before the second item", "before the third item", "before the fourth item", "before a later item"}
	sideBySide, belowEachOther := 0, 0
	defer func() { j.line = list.line }()
	for i, item := range list.items {
		j.line = item.line
		j.indentation(item, item.startsLine && isIndented(list, i))
		if i == 0 {
			if item.startsLine {
				j.noteAt(class, "new line", ordinals[0])
			}
			continue
		}
		between := separation(list.items[i-1], item)
		if isAmongDefinitions(list.items, i) {
			j.noteAt(topLevel, between, sortOfForm(item))
			continue
		}
		j.noteAt(class, between, ordinals[min(i, len(ordinals)-1)])
		switch {
		case item.startsLine:
			j.noteAt("inner item", between, sortOfForm(item))
			belowEachOther++
		case i == 1:
			continue
		case belowEachOther > 0:
			j.note(class, "items side by side after a new line")
		default:
			sideBySide++
		}
		if !item.startsLine && item.isMultiline() {
			j.note(class, "long item that starts late in a line")
		}
	}
	if sideBySide > 0 && belowEachOther > 0 {
		j.note(class, "items side by side, then below each other")
	}
	if list.last.startsLine && list.last.Kind == reader.Close {
		j.indentation(node{token: list.last}, list.last.column >= list.column)
	}
}

// indentation notes an item that starts a line, if it does not stand where the repair would have it.
func (j *judge) indentation(item node, fits bool) {
	switch {
	case !item.startsLine || fits:
	case item.fitsAsTyped:
		j.note("line that fits the text as typed, but not the repair", j.layout)
	case item.column == 0:
		j.note("line at the margin inside a list", j.layout)
	default:
		j.note("line that fits neither", j.layout)
	}
}

// isIndented reports whether an item that starts a line stands where some usual style would put it in its list.
func isIndented(list node, index int) bool {
	item := list.items[index]
	if item.column <= list.column {
		return false
	}
	for i := index - 1; i >= 0; i-- {
		switch before := list.items[i]; {
		case before.column == item.column:
			return true
		case before.startsLine && i > 0:
			// The body of a do stands to the left of its test.
			return list.startsWith("do") && i == 2
		}
	}
	step := item.column - list.column
	return step <= 4 || step == 8
}

// noteFit sets fitsAsTyped throughout some forms, and counts the inner lines that do not fit, other
// than those at the margin: a writer may move a new form there against the editor's will.
func noteFit(forms []node) (misfits int) {
	var visit func(n node, fits bool)
	visit = func(n node, fits bool) {
		n.fitsAsTyped = fits
		if n.startsLine && !fits && n.column > 0 {
			misfits++
		}
		for i, item := range n.items {
			visit(item, item.startsLine && isIndented(n, i))
		}
		if n.last.Kind == reader.Close && n.Opens() {
			n.last.fitsAsTyped = n.last.column >= n.column
		}
	}
	for _, form := range forms {
		visit(form, form.column == 0)
	}
	return misfits
}
