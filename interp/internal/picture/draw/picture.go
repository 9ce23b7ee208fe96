package draw

import (
	"fmt"
	"strings"
)

// Picture is a finished picture of one step or several. Its methods never change it.
type Picture struct {
	title string
	steps []step
	// note tells what was cut or why the steps end.
	note string
	// opening is the index of the step that a page shows first.
	opening int
	// scale is what Sized chose, or 0 to let a page shrink the picture while it stays legible.
	scale float64
	// trueColours keeps a dark theme from inverting the picture.
	trueColours bool
	// separate is set where the steps are pictures of their own, and not states of one.
	separate bool
	// source, if set, is what the steps were drawn from, so that they can be drawn differently.
	source *evaluation
}

type step struct {
	caption string
	// depth and change are those of a Moment.
	depth  int
	change bool
	view   view
}

// view is what one step shows.
type view interface {
	// drawing returns the view as a still.
	drawing() drawing
	// text returns it as plain text.
	text() string
	// appendPieces appends the HTML that the player shows. The player stores each distinct piece
	// once, so a view splits its HTML wherever one part may change without the other.
	appendPieces(pieces []string) []string
}

func still(title string, d drawing, text, note string) *Picture {
	f := &figure{size: Point{d.width, d.height}, parts: []string{d.body}, describe: func() string { return text }}
	return newPicture(title, []step{{view: f}}, note)
}

// newPicture returns a picture that opens at its last step.
func newPicture(title string, steps []step, note string) *Picture {
	return &Picture{title: title, steps: steps, note: note, opening: len(steps) - 1}
}

// Steps returns the number of steps.
func (p *Picture) Steps() int { return len(p.steps) }

// Step returns step i, from 0, as a picture of its own.
func (p *Picture) Step(i int) *Picture {
	one := *p
	one.steps = []step{p.steps[i]}
	one.opening = 0
	if p.source != nil {
		source := *p.source
		source.first += i
		one.source = &source
		// A lone diagram needs no caption, but a pane of code does, to say why a part is marked.
		if len(source.moments[0].Code) == 0 {
			one.steps[0].caption = ""
		}
	}
	return &one
}

// OpenAt returns the picture so that a page shows step i, from 0, first.
func (p *Picture) OpenAt(i int) *Picture {
	opened := *p
	opened.opening = i
	return &opened
}

// Bundle returns the picture by MIME type.
func (p *Picture) Bundle() map[string]string {
	return map[string]string{"text/plain": p.Text(), "image/svg+xml": p.SVG(), "text/html": p.html()}
}

func (p *Picture) last() step { return p.steps[len(p.steps)-1] }

// isListing reports whether each step shows those before it too, so that the last shows all.
func (p *Picture) isListing() bool {
	_, ok := p.last().view.(listing)
	return ok && !p.separate
}

// Text returns the picture as plain text: the captions of the steps, and what they lead to.
func (p *Picture) Text() string {
	var lines []string
	last := p.last()
	switch {
	case len(p.steps) == 1 || p.isListing():
		lines = appendUnlessEmpty(lines, last.caption, last.view.text())
	default:
		for i, s := range p.steps {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d. %s", i+1, s.caption)))
			if p.separate {
				lines = appendUnlessEmpty(lines, s.view.text())
			}
		}
		if panel, ok := last.view.(*panel); ok && !p.separate {
			lines = appendUnlessEmpty(lines, panel.stateText())
		}
	}
	if p.note != "" {
		lines = append(lines, "["+p.note+"]")
	}
	return strings.Join(lines, "\n")
}

func appendUnlessEmpty(lines []string, texts ...string) []string {
	for _, text := range texts {
		if text != "" {
			lines = append(lines, text)
		}
	}
	return lines
}

// These bound the static sequence in an SVG file, which cannot break across pages.
const maxStills, maxSeparateStills = 6, 24

// SVG returns the picture as an SVG file. Several steps stand one below the other.
func (p *Picture) SVG() string { return p.stillDrawing().document(p.title, p.scale) }

// stillDrawing returns the picture as one still: some evenly spaced steps with their captions, and the note.
func (p *Picture) stillDrawing() drawing {
	var parts []drawing
	add := func(caption string, v view) {
		d := v.drawing()
		parts = append(parts, prose(caption, d.width, font{bold: true}), d)
	}
	n := len(p.steps)
	if n == 1 || p.isListing() {
		add(p.last().caption, p.last().view)
	} else {
		shown := min(n, maxStills)
		if p.separate {
			shown = min(n, maxSeparateStills)
		}
		for k := range shown {
			i := k * (n - 1) / (shown - 1)
			add(fmt.Sprintf("Step %d of %d. %s", i+1, n, p.steps[i].caption), p.steps[i].view)
		}
	}
	all := stack(parts...)
	return stack(all, prose(p.note, all.width, font{colour: amber}))
}
