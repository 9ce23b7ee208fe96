package draw

import "strings"

// Call is a node in a tree of calls.
type Call struct {
	Label string
	// Result is empty for a call that did not return.
	Result string
	// Group tells the procedures apart, by colour.
	Group int
	// Failed marks the call in which an error arose.
	Failed bool
	// Cut marks a call that made more calls than Children holds.
	Cut      bool
	Children []*Call
}

// Tree draws calls as a tree that grows downwards, or as an outline where that would be too wide.
func Tree(roots []*Call, note string) *Picture {
	var lines []string
	for _, root := range roots {
		lines = root.outlineText(lines, "", "")
	}
	top := &Call{Children: roots}
	d, ok := top.tree()
	if !ok {
		d = top.outline()
	}
	return still("Tree of calls", d, strings.Join(lines, "\n"), note)
}

func (c *Call) style() style {
	palette := [...]style{{fill: frameTint, stroke: blue}, {fill: procedureTint, stroke: green}, {fill: currentTint, stroke: amber}, {fill: "#f5effb", stroke: "#7040a8"}}
	st := palette[c.Group%len(palette)]
	if c.Failed {
		st.stroke, st.bold = red, true
	}
	st.radius, st.dashed = 6, c.Cut
	return st
}

func (c *Call) outcome() string {
	switch {
	case c.Failed:
		return "error"
	case c.Result == "":
		return "…"
	}
	return c.Result
}

func (c *Call) outlineText(lines []string, first, rest string) []string {
	lines = append(lines, first+c.Label+" => "+c.outcome())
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

const (
	treeMargin            = 16
	callHeight, levelStep = 42, 68
)

// branch is a subtree whose root is centred on 0, with its extent at each level.
type branch struct {
	*Call
	width       float64
	offset      float64
	children    []*branch
	left, right []float64
}

// newBranch packs the subtrees as closely as their outlines allow, and centres c over them.
func newBranch(c *Call) *branch {
	const gap = 12
	b := &branch{Call: c, width: max(textWidth(c.Label, fontSize), textWidth(c.outcome(), fontSize)) + 14}
	var left, right []float64
	for _, call := range c.Children {
		child := newBranch(call)
		for level := range min(len(right), len(child.left)) {
			child.offset = max(child.offset, right[level]+gap-child.left[level])
		}
		for level := range child.left {
			if level == len(left) {
				left, right = append(left, child.offset+child.left[level]), append(right, 0)
			}
			right[level] = child.offset + child.right[level]
		}
		b.children = append(b.children, child)
	}
	b.left, b.right = []float64{-b.width / 2}, []float64{b.width / 2}
	if n := len(b.children); n > 0 {
		middle := b.children[n-1].offset / 2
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
	const widest, deepest = 1500, 14
	b := newBranch(c)
	var left, right float64
	for level := 1; level < len(b.left); level++ {
		left, right = min(left, b.left[level]), max(right, b.right[level])
	}
	levels := len(b.left) - 1
	if right-left > widest || levels > deepest {
		return d, false
	}
	var s sheet
	for _, root := range b.children {
		root.paint(&s, Point{treeMargin - left + root.offset, treeMargin})
	}
	return drawing{right - left + 2*treeMargin, max(0, float64(levels-1)*levelStep+callHeight) + 2*treeMargin, s.String()}, true
}

func (b *branch) paint(s *sheet, top Point) {
	for _, child := range b.children {
		to := top.plus(Point{child.offset, levelStep})
		from := top.plus(Point{max(-b.width/3, min(child.offset/4, b.width/3)), callHeight})
		s.printf(`<path class="link" d="M%sL%s" stroke="%s" stroke-width="1.2"/>`, from, to, muted)
		child.paint(s, to)
	}
	st := b.style()
	s.box(top.minus(Point{b.width / 2, 0}), Point{b.width, callHeight}, st)
	s.text(top.plus(Point{0, 13}), b.Label, font{align: 0.5})
	s.text(top.plus(Point{0, 31}), b.outcome(), font{colour: st.stroke, bold: true, align: 0.5})
}

// outline draws the children of c one to a line, each indented below its caller.
func (c *Call) outline() drawing {
	const indent, height, step = 22, 24, 30
	var s sheet
	width, y := 0.0, float64(treeMargin)
	var paint func(c *Call, x float64)
	paint = func(c *Call, x float64) {
		st, top := c.style(), y
		box, result := textWidth(c.Label, fontSize)+14, "→ "+c.outcome()
		s.box(Point{x, y}, Point{box, height}, st)
		s.text(Point{x + 7, y + height/2}, c.Label, font{})
		s.text(Point{x + box + 8, y + height/2}, result, font{colour: st.stroke, bold: true})
		width = max(width, x+box+8+textWidth(result, fontSize))
		y += step
		for _, child := range c.Children {
			s.printf(`<path class="link" d="M%sL%sL%s" fill="none" stroke="%s" stroke-width="1.2"/>`,
				Point{x + 10, top + height}, Point{x + 10, y + height/2}, Point{x + indent, y + height/2}, faint)
			paint(child, x+indent)
		}
	}
	for _, root := range c.Children {
		paint(root, treeMargin)
	}
	return drawing{width + treeMargin, y - step + height + treeMargin, s.String()}
}
