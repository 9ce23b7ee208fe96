package draw

import (
	"cmp"
	"slices"
	"strings"
)

// Call is a node in a tree of calls, or in a syntax tree.
type Call struct {
	Label string
	// Result is empty for a call that did not return.
	Result string
	// Ending, if set, says in words how a call without a Result ended.
	Ending string
	// Tail marks a call that took the place of the one before it among its caller's Children.
	Tail bool
	// Group tells the procedures apart, by colour.
	Group int
	// Datum marks a node of a syntax tree, which has no outcome, and may have the name of its Field.
	Datum bool
	Field string
	// Control marks the capture or the use of a continuation.
	Control bool
	// Failed marks the call in which an error arose.
	Failed bool
	// Cut marks a call that made more calls than Children holds.
	Cut      bool
	Children []*Call
}

// Tree draws calls as a tree that grows downwards, or as an outline where that would be too wide.
func Tree(roots []*Call, note string) *Picture { return treePicture("Tree of calls", roots, note) }

// SyntaxTree draws Datum nodes in the same way.
func SyntaxTree(root *Call, note string) *Picture {
	return treePicture("Syntax tree", []*Call{root}, note)
}

func treePicture(title string, roots []*Call, note string) *Picture {
	var lines []string
	for _, root := range roots {
		lines = root.outlineText(lines, "", "")
	}
	top := &Call{Children: roots}
	d, ok := top.tree()
	if !ok {
		d = top.outline()
	}
	return still(title, d, strings.Join(lines, "\n"), note)
}

func (c *Call) style() style {
	palette := [...]style{{fill: frameTint, stroke: blue}, {fill: procedureTint, stroke: green}, {fill: currentTint, stroke: amber}, {fill: purpleTint, stroke: purple}}
	st := palette[c.Group%len(palette)]
	if c.Control {
		st = style{fill: paper, stroke: ink}
	}
	if c.Failed {
		st.stroke, st.bold = red, true
	}
	st.radius, st.dashed = 6, c.Cut
	return st
}

func (c *Call) outcome() string {
	switch {
	case c.Datum:
		return ""
	case c.Failed:
		return "error"
	case c.Result == "":
		return cmp.Or(c.Ending, "…")
	}
	return c.Result
}

// outcomeFont sets a result apart from words about a call.
func (c *Call) outcomeFont() font {
	if c.Result == "" && !c.Failed {
		return font{colour: muted, small: true}
	}
	return font{colour: c.style().stroke, bold: true}
}

func (c *Call) fieldAndLabel() string {
	if c.Field == "" {
		return c.Label
	}
	return c.Field + ": " + c.Label
}

func (c *Call) hasTailCall() bool {
	return c.Tail || slices.ContainsFunc(c.Children, (*Call).hasTailCall)
}

// hasSecondLine reports whether c, or a node below it, has more in its box than its label.
func (c *Call) hasSecondLine() bool {
	return !c.Datum || c.Field != "" || slices.ContainsFunc(c.Children, (*Call).hasSecondLine)
}

func (c *Call) outlineText(lines []string, first, rest string) []string {
	line := first + c.fieldAndLabel()
	if !c.Datum {
		line += " => " + c.outcome()
	}
	lines = append(lines, line)
	for i, child := range c.Children {
		if i < len(c.Children)-1 || c.Cut {
			lines = child.outlineText(lines, rest+"├─ ", rest+"│  ")
		} else {
			lines = child.outlineText(lines, rest+"└─ ", rest+"   ")
		}
	}
	if c.Cut {
		lines = append(lines, rest+"└─ …")
	}
	return lines
}

const treeMargin, levelGap = 16, 26

// branch is the layout of a subtree, with the middle of its root at x = 0. width and height are those
// of the root's box, and offset is how far its middle is to the right of its parent's. left[i] and
// right[i] are the edges of the subtree, i levels below its root.
type branch struct {
	*Call
	width, height float64
	offset        float64
	children      []*branch
	left, right   []float64
}

// newBranch packs the subtrees as closely as their outlines allow, and centres c over them.
func newBranch(c *Call, height float64) *branch {
	const gap, tailGap = 12, 26
	b := &branch{Call: c, height: height}
	b.width = max(textWidth(c.Label, fontSize), textWidth(c.Field, smallSize), textWidth(c.outcome(), c.outcomeFont().size())) + 14
	var left, right []float64
	// c is centred over the calls that it made itself.
	lastOwn := 0
	for i, call := range c.Children {
		child := newBranch(call, height)
		if call.Tail {
			child.offset = right[0] + tailGap - child.left[0]
		} else {
			lastOwn = i
		}
		for level := range min(len(right), len(child.left)) {
			child.offset = max(child.offset, right[level]+gap-child.left[level])
		}
		for level := range child.left {
			if level == len(left) {
				left = append(left, child.offset+child.left[level])
				right = append(right, 0)
			}
			right[level] = child.offset + child.right[level]
		}
		b.children = append(b.children, child)
	}
	b.left, b.right = []float64{-b.width / 2}, []float64{b.width / 2}
	if len(b.children) > 0 {
		middle := b.children[lastOwn].offset / 2
		for _, child := range b.children {
			child.offset -= middle
		}
		for level := range left {
			b.left, b.right = append(b.left, left[level]-middle), append(b.right, right[level]-middle)
		}
	}
	return b
}

// tree draws the children of c, unless they would not fit a page.
func (c *Call) tree() (d drawing, ok bool) {
	// A tree may be wider than the page, since its shape is worth some scrolling. One with tail calls
	// may not: a row of those reads as well in an outline.
	const maxLevels = 14
	maxWidth := 1400.0
	if c.hasTailCall() {
		maxWidth = pageWidth * tileSize
	}
	height := 26.0
	if slices.ContainsFunc(c.Children, (*Call).hasSecondLine) {
		height = 42
	}
	b := newBranch(c, height)
	var left, right float64
	for level := 1; level < len(b.left); level++ {
		left, right = min(left, b.left[level]), max(right, b.right[level])
	}
	levels := len(b.left) - 1
	if right-left > maxWidth || levels > maxLevels {
		return d, false
	}
	var s sheet
	b.paintChildren(&s, Point{treeMargin - left, treeMargin})
	return drawing{right - left + 2*treeMargin, max(0, float64(levels)*(height+levelGap)-levelGap) + 2*treeMargin, s.String()}, true
}

// paintChildren draws the children around the given point. An arrow leads to each tail call.
func (b *branch) paintChildren(s *sheet, top Point) {
	for i, child := range b.children {
		child.paint(s, top.plus(Point{child.offset, 0}))
		if child.Tail {
			before := b.children[i-1]
			from := top.plus(Point{before.offset + before.width/2, b.height / 2})
			s.arrow([]Point{from, top.plus(Point{child.offset - child.width/2, b.height / 2})}, muted)
		}
	}
}

func (b *branch) paint(s *sheet, top Point) {
	for _, child := range b.children {
		if !child.Tail {
			from := top.plus(Point{max(-b.width/3, min(child.offset/4, b.width/3)), b.height})
			s.link(from, top.plus(Point{child.offset, b.height + levelGap}))
		}
	}
	b.paintChildren(s, top.plus(Point{0, b.height + levelGap}))
	s.box(top.minus(Point{b.width / 2, 0}), Point{b.width, b.height}, b.style())
	upper, lower := top.plus(Point{0, 13}), top.plus(Point{0, 30})
	switch {
	case !b.Datum:
		f := b.outcomeFont()
		f.align = 0.5
		s.text(upper, b.Label, font{align: 0.5})
		s.text(lower, b.outcome(), f)
	case b.Field != "":
		s.text(upper, b.Field, font{colour: muted, small: true, align: 0.5})
		s.text(lower, b.Label, font{align: 0.5})
	default:
		s.text(top.plus(Point{0, b.height / 2}), b.Label, font{align: 0.5})
	}
}

// outline draws the children of c one to a line, each indented below its caller.
func (c *Call) outline() drawing {
	const indent, tailIndent, height, step = 22, 14, 24, 30
	var s sheet
	width, y := 0.0, float64(treeMargin)
	var paint func(c *Call, x float64)
	paint = func(c *Call, x float64) {
		st := c.style()
		top := y
		box := textWidth(c.fieldAndLabel(), fontSize) + 14
		result := c.outcome()
		if c.Result != "" && !c.Datum {
			result = "→ " + result
		}
		if c.Tail {
			s.text(Point{x + 2, y + height/2}, "↳", font{colour: muted})
			x += tailIndent
		}
		s.box(Point{x, y}, Point{box, height}, st)
		s.text(Point{x + 7, y + height/2}, c.fieldAndLabel(), font{})
		s.text(Point{x + box + 8, y + height/2}, result, c.outcomeFont())
		width = max(width, x+box+8+textWidth(result, fontSize))
		y += step
		for _, child := range c.Children {
			if !child.Tail {
				s.link(Point{x + 10, top + height}, Point{x + 10, y + height/2}, Point{x + indent, y + height/2})
			}
			paint(child, x+indent)
		}
	}
	for _, root := range c.Children {
		paint(root, treeMargin)
	}
	return drawing{width + treeMargin, y - step + height + treeMargin, s.String()}
}
