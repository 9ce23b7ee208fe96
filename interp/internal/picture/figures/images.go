package figures

import (
	"image"
	"image/color"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
)

// Solid returns a figure that fills its frame with a colour.
func Solid(c color.RGBA) *draw.Figure {
	return &draw.Figure{Patches: []draw.Patch{{Outline: polyline(0, 0, 100, 0, 100, 100, 0, 100), Colour: c}}}
}

// NamedColour reads "#rrggbb", or a name in lower case.
func NamedColour(name string) (color.RGBA, bool) {
	code, ok := map[string]uint64{
		"black": 0, "white": 0xffffff, "gray": 0xbebebe, "grey": 0xbebebe, "red": 0xff0000, "green": 0x00a000, "blue": 0x0000ff,
		"yellow": 0xffff00, "cyan": 0x00ffff, "magenta": 0xff00ff, "orange": 0xffa500, "purple": 0xa020f0, "brown": 0x8b4513, "pink": 0xffc0cb,
	}[name]
	if digits, isCode := strings.CutPrefix(name, "#"); isCode && len(digits) == 6 {
		var err error
		code, err = strconv.ParseUint(digits, 16, 24)
		ok = err == nil
	}
	return rgb(uint32(code)), ok
}

func rgb(code uint32) color.RGBA {
	return color.RGBA{uint8(code >> 16), uint8(code >> 8), uint8(code), 255}
}

// Reduced returns a copy of an image that is no finer than a painting can show.
func Reduced(source image.Image) image.Image {
	const maxSide = 400
	b := source.Bounds()
	width, height := min(b.Dx(), maxSide), min(b.Dy(), maxSide)
	small := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			small.Set(x, y, source.At(b.Min.X+x*b.Dx()/width, b.Min.Y+y*b.Dy()/height))
		}
	}
	return small
}
