package draw

import (
	"fmt"
	"strings"
)

// Picture is a finished picture of one step or several.
type Picture struct {
	title string
	steps []step
	// note tells what was cut or why the steps end.
	note string
	// trueColours keeps a dark theme from inverting the picture.
	trueColours bool
	// cumulative steps are the lines of one listing: each shows with those before it.
	cumulative bool
}

type step struct {
	drawing drawing
	caption string
	// text is the step as plain text. html, when set, stands in a page for the drawing.
	text, html string
}

func still(title string, d drawing, text, note string) *Picture {
	return &Picture{title: title, steps: []step{{drawing: d, text: text}}, note: note}
}

// Steps returns the number of steps.
func (p *Picture) Steps() int { return len(p.steps) }

// Step returns step i, from 0, as a picture of its own.
func (p *Picture) Step(i int) *Picture {
	one := *p
	if p.cumulative {
		one.steps = p.steps[:i+1]
	} else {
		one.steps = []step{{drawing: p.steps[i].drawing, text: p.steps[i].text}}
	}
	return &one
}

// Bundle returns the picture by MIME type.
func (p *Picture) Bundle() map[string]string {
	return map[string]string{"text/plain": p.Text(), "image/svg+xml": p.SVG(), "text/html": p.html()}
}

// Text returns the picture as plain text: the captions of the steps, and what they lead to.
func (p *Picture) Text() string {
	var lines []string
	for i, s := range p.steps {
		switch {
		case p.cumulative:
			lines = append(lines, s.text)
		case len(p.steps) > 1:
			lines = append(lines, fmt.Sprintf("%d. %s", i+1, s.caption))
		}
	}
	if text := p.steps[len(p.steps)-1].text; !p.cumulative && text != "" {
		lines = append(lines, text)
	}
	if p.note != "" {
		lines = append(lines, "["+p.note+"]")
	}
	return strings.Join(lines, "\n")
}

// mostStills bounds the static sequence in an SVG file, which cannot break across pages.
const mostStills = 6

// SVG returns the picture as an SVG file. Several steps stand one below the other.
func (p *Picture) SVG() string { return p.whole().document(p.title) }

func (p *Picture) whole() drawing {
	var parts []drawing
	n := len(p.steps)
	switch {
	case p.cumulative:
		parts = append(parts, drawing{height: 10})
		for _, s := range p.steps {
			parts = append(parts, s.drawing)
		}
		parts = append(parts, drawing{height: 10})
	case n == 1:
		parts = append(parts, p.steps[0].drawing)
	default:
		shown := min(n, mostStills)
		for k := range shown {
			i := k * (n - 1) / (shown - 1)
			caption := fmt.Sprintf("Step %d of %d. %s", i+1, n, p.steps[i].caption)
			parts = append(parts, prose(caption, p.steps[i].drawing.width, font{bold: true}), p.steps[i].drawing)
		}
	}
	all := stack(parts...)
	return stack(all, prose(p.note, all.width, font{colour: amber}))
}
