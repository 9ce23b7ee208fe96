// Package figures has what the primitive painters of the picture language draw.
package figures

import (
	"math"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
)

// Our own drawings, in hundredths of the unit square. All are lopsided, so that flips show.

// Drawing returns the figure wave, fish or physicist, or for any other name the founder.
func Drawing(name string) *draw.Figure {
	switch name {
	case "wave":
		return wavingFigure()
	case "fish":
		return fish()
	case "physicist":
		return physicist()
	}
	return founder()
}

func polyline(coordinates ...float64) []draw.Point {
	points := make([]draw.Point, len(coordinates)/2)
	for i := range points {
		points[i] = draw.Point{X: coordinates[2*i] / 100, Y: coordinates[2*i+1] / 100}
	}
	return points
}

func oval(x, y, width, height float64) []draw.Point {
	const corners = 24
	var coordinates []float64
	for i := range corners + 1 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		coordinates = append(coordinates, x+width*cos, y+height*sin)
	}
	return polyline(coordinates...)
}

// smooth rounds the corners of a closed outline.
func smooth(outline []draw.Point) []draw.Point {
	for range 2 {
		var cut []draw.Point
		for i, a := range outline {
			b := outline[(i+1)%len(outline)]
			cut = append(cut, draw.Point{X: (3*a.X + b.X) / 4, Y: (3*a.Y + b.Y) / 4}, draw.Point{X: (a.X + 3*b.X) / 4, Y: (a.Y + 3*b.Y) / 4})
		}
		outline = cut
	}
	return outline
}

func patch(colour uint32, outline []draw.Point) draw.Patch {
	return draw.Patch{Outline: outline, Colour: rgb(colour)}
}

func wavingFigure() *draw.Figure {
	return &draw.Figure{Strokes: [][]draw.Point{
		polyline(0, 88, 18, 67, 43, 68, 45, 72, 38, 80, 38, 91, 45, 100),
		polyline(57, 100, 64, 91, 64, 80, 57, 72, 59, 68, 76, 64, 100, 38),
		polyline(100, 24, 72, 53, 63, 54, 62, 38, 78, 0),
		polyline(64, 0, 51, 28, 36, 0),
		polyline(22, 0, 39, 38, 38, 56, 14, 55, 0, 73),
	}}
}

func fish() *draw.Figure {
	return &draw.Figure{Strokes: [][]draw.Point{
		polyline(0, 100, 20, 99, 40, 92, 56, 78, 66, 58, 72, 36, 86, 33, 100, 22, 84, 16, 78, 0, 67, 14, 64, 28, 42, 34, 22, 44, 8, 60, 1, 80, 0, 100),
		polyline(56, 78, 78, 76, 92, 60, 66, 58),
		polyline(22, 44, 22, 24, 36, 10, 42, 34),
		polyline(36, 93, 34, 78, 24, 67, 7, 63),
		polyline(32, 68, 52, 50, 68, 32),
		oval(19, 87, 3.5, 3.5),
	}}
}

func physicist() *draw.Figure {
	const hair, skin, shade, dark = 0xf4f4f2, 0xe8c4a2, 0xc99c78, 0x2b2f38
	return &draw.Figure{Patches: []draw.Patch{
		patch(0x39544c, polyline(0, 0, 100, 0, 100, 100, 0, 100)),
		patch(hair, polyline(24, 42, 11, 43, 18, 51, 5, 57, 16, 62, 6, 74, 19, 73, 14, 88, 28, 82, 30, 96, 41, 87, 49, 98, 54, 87, 68, 95, 67, 82,
			83, 84, 74, 72, 87, 66, 75, 60, 82, 49, 69, 48, 71, 39)),
		patch(0x7c6650, polyline(4, 0, 10, 15, 34, 26, 62, 26, 86, 16, 93, 0)),
		patch(shade, polyline(38, 34, 58, 34, 58, 22, 48, 15, 38, 22)),
		patch(hair, polyline(37, 27, 47, 15, 39, 11, 32, 24)),
		patch(hair, polyline(59, 27, 49, 15, 57, 11, 64, 24)),
		patch(skin, oval(46, 53, 21, 27)),
		patch(dark, oval(35, 56, 2.2, 2.4)),
		patch(dark, oval(52, 56, 2.2, 2.4)),
		patch(hair, smooth(polyline(27, 59, 39, 62, 40, 67, 29, 64))),
		patch(hair, smooth(polyline(47, 63, 61, 60, 59, 66, 47, 68))),
		patch(0x9c5b50, oval(44, 35, 5, 2.4)),
		patch(hair, smooth(polyline(29, 33, 34, 45, 44, 45, 54, 45, 60, 33, 44, 38))),
		patch(shade, smooth(polyline(43, 60, 35, 43, 49, 43))),
		patch(0xdfe9e4, polyline(84, 28, 90, 42, 96, 28, 94, 28, 90, 38, 86, 28)),
	}}
}

func founder() *draw.Figure {
	const hair, skin, shade, dark = 0x8d8a86, 0xe3c3a3, 0xc49e7c, 0x23262e
	return &draw.Figure{Patches: []draw.Patch{
		patch(0xd9cdb4, polyline(0, 0, 100, 0, 100, 100, 0, 100)),
		patch(0x8c4a3c, polyline(0, 100, 26, 100, 18, 72, 7, 52, 10, 0, 0, 0)),
		patch(hair, smooth(polyline(30, 36, 24, 62, 30, 90, 56, 95, 78, 84, 79, 58, 74, 40))),
		patch(dark, polyline(8, 0, 16, 20, 40, 31, 66, 31, 90, 19, 97, 0)),
		patch(0xfafafa, polyline(40, 36, 67, 36, 66, 26, 55, 0, 41, 26)),
		patch(dark, polyline(45, 27, 54, 23, 63, 27, 63, 17, 54, 21, 45, 17)),
		patch(skin, smooth(polyline(36, 42, 34, 70, 44, 80, 66, 86, 76, 70, 75, 42, 64, 28, 48, 28))),
		patch(hair, smooth(polyline(32, 72, 39, 68, 41, 50, 47, 38, 38, 35, 32, 48))),
		patch(dark, oval(51, 61, 2, 2.2)),
		patch(dark, oval(67, 61, 2, 2.2)),
		patch(hair, polyline(45, 66, 56, 66, 55, 68.5, 46, 68.5)),
		patch(hair, polyline(62, 66, 73, 66, 72, 68.5, 63, 68.5)),
		patch(shade, smooth(polyline(59, 66, 55, 46, 68, 46))),
		patch(0x9c5b50, polyline(52, 41, 59, 39.5, 66, 41, 59, 37.5)),
	}}
}
