package draw

import (
	"fmt"
	"slices"
	"strings"
)

// Captioned is a picture with the words that introduce it.
type Captioned struct {
	Caption string
	Picture *Picture
}

// Sequence puts pictures, of which there is at least one, under one set of controls. One that has
// several steps brings them all. The sequence opens at its first step.
func Sequence(parts []Captioned, note string) *Picture {
	all := &Picture{title: "Steps", separate: true}
	var notes []string
	for _, part := range parts {
		p := part.Picture
		all.trueColours = all.trueColours || p.trueColours
		if p.note != "" && !slices.Contains(notes, p.note) {
			notes = append(notes, p.note)
		}
		for _, s := range p.steps {
			s.caption = strings.TrimSpace(part.Caption + " " + s.caption)
			if p.scale != 0 {
				s.view = scaledView{s.view, p.scale}
			}
			all.steps = append(all.steps, s)
		}
	}
	if len(all.steps) > MaxSteps {
		all.steps = all.steps[:MaxSteps]
		notes = append(notes, fmt.Sprintf("There is room for only the first %d steps.", MaxSteps))
	}
	all.note = strings.TrimSpace(strings.Join(append(notes, note), " "))
	return all
}

// Bytes returns about how much the last step adds to a page.
func (p *Picture) Bytes() (n int) {
	for _, piece := range p.last().view.appendPieces(nil) {
		n += len(piece)
	}
	return n
}

// scaledView keeps the size of a picture that has become a step of another.
type scaledView struct {
	view
	scale float64
}

func (v scaledView) drawing() drawing { return v.view.drawing().scaled(v.scale) }

func (v scaledView) appendPieces(pieces []string) []string {
	pieces = append(pieces, `<div class="sized" style="--scale:`+rounded(v.scale, 1000)+`">`)
	return append(v.view.appendPieces(pieces), "</div>")
}

// Words returns text, which may have several lines, as a picture.
func Words(text string) *Picture {
	const margin, leading, maxLines, maxColumns = 16, 20, 200, 200
	var s sheet
	width, y := 0.0, float64(margin)
	lines := strings.Split(text, "\n")
	if len(lines) > maxLines {
		lines = append(lines[:maxLines], "…")
	}
	for i, line := range lines {
		lines[i] = Shorten(line, maxColumns)
		s.text(Point{margin, y + leading/2}, lines[i], font{})
		width = max(width, textWidth(lines[i], fontSize))
		y = y + leading
	}
	return still("Text", drawing{width + 2*margin, y + margin, s.String()}, strings.Join(lines, "\n"), "")
}

// Markup returns a picture that the player shows as the user's own HTML, and a still as its text.
func Markup(html, text string) *Picture {
	p := Words(text)
	p.steps[0].view = markupView{p.steps[0].view, html}
	return p
}

type markupView struct {
	view
	html string
}

func (v markupView) appendPieces(pieces []string) []string {
	return append(pieces, `<div class="pane listing">`, v.html, "</div>")
}

// Image returns an image file of the given size in pixels as a picture.
func Image(mime string, data []byte, size Point, text string) *Picture {
	body := fmt.Sprintf(`<image width="%s" height="%s" href="%s"/>`, number(size.X), number(size.Y), dataURI(mime, data))
	p := still("Image", drawing{size.X, size.Y, body}, text, "")
	p.trueColours = true
	return p
}
