package draw

import (
	"fmt"
	"strings"
)

// figure is a view that is one drawing, in parts that other steps may share.
type figure struct {
	size Point
	// origin is where the point (0, 0) of the parts lies.
	origin Point
	parts  []string
	// focus, unless empty, is the area of the parts that the player scrolls into view.
	focus    area
	describe func() string
}

func (f *figure) drawing() drawing {
	var s sheet
	s.insert(drawing{body: strings.Join(f.parts, "")}, f.origin)
	return drawing{f.size.X, f.size.Y, s.String()}
}

func (f *figure) text() string { return f.describe() }

func (f *figure) appendPieces(pieces []string) []string {
	return append(f.appendSVG(append(pieces, `<div class="pane figure">`)), "</div>")
}

func (f *figure) appendSVG(pieces []string) []string {
	open := openSVG(f.size, `style="--width:`+number(f.size.X)+`px"`) + paperOf(f.size)
	pieces = append(pieces, open+`<g transform="translate(`+f.origin.String()+`)">`)
	pieces = append(pieces, f.parts...)
	if !f.focus.Empty() {
		at, size := f.focus.Min.Mul(tileSize), f.focus.Size().Mul(tileSize)
		pieces = append(pieces, fmt.Sprintf(`<rect class="focus" x="%d" y="%d" width="%d" height="%d" fill="none"/>`, at.X, at.Y, size.X, size.Y))
	}
	return append(pieces, "</g></svg>")
}
