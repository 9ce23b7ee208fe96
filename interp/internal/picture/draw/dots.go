package draw

import (
	"math"
	"strings"
)

// dots is a picture for terminals, in Braille patterns: each character is 2 dots by 4.
type dots struct {
	width, height int
	on            []bool
}

func newDots(columns, rows int) *dots {
	return &dots{2 * columns, 4 * rows, make([]bool, 8*columns*rows)}
}

// locate returns the dot at a point of the unit square, whose y runs upwards.
func (d *dots) locate(p Point) Point {
	return Point{p.X * float64(d.width-1), (1 - p.Y) * float64(d.height-1)}
}

func (d *dots) line(from, to Point) {
	from, to, visible := clip(from, to, 0.001)
	if !visible {
		return
	}
	from, to = d.locate(from), d.locate(to)
	steps := math.Ceil(to.minus(from).length()) + 1
	for i := 0.0; i <= steps; i++ {
		p := from.plus(to.minus(from).times(i / steps))
		d.on[int(math.Round(p.Y))*d.width+int(math.Round(p.X))] = true
	}
}

// shade dithers one dot to a darkness from 0 to 1.
func (d *dots) shade(x, y int, darkness float64) {
	thresholds := [4][4]float64{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}
	d.on[y*d.width+x] = darkness*16 > thresholds[y%4][x%4]+0.5
}

func (d *dots) lines() []string {
	bits := [4][2]rune{{1, 8}, {2, 16}, {4, 32}, {64, 128}}
	var lines []string
	for y := 0; y < d.height; y += 4 {
		var line strings.Builder
		for x := 0; x < d.width; x += 2 {
			var pattern rune
			for i := range 8 {
				if d.on[(y+i/2)*d.width+x+i%2] {
					pattern |= bits[i/2][i%2]
				}
			}
			if pattern == 0 {
				line.WriteByte(' ')
			} else {
				line.WriteRune(0x2800 + pattern)
			}
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return lines
}

// clip returns the part of a line that lies within a margin of the unit square.
func clip(from, to Point, margin float64) (start, end Point, visible bool) {
	delta := to.minus(from)
	enter, leave := 0.0, 1.0
	for _, axis := range [...]Point{{from.X, delta.X}, {from.Y, delta.Y}} {
		position, change := axis.X, axis.Y
		if change != 0 {
			a, b := (-margin-position)/change, (1+margin-position)/change
			enter, leave = max(enter, min(a, b)), min(leave, max(a, b))
		} else if position < -margin || position > 1+margin {
			return from, to, false
		}
	}
	// With enormous coordinates, rounding can leave the ends outside.
	within := func(p Point) Point {
		return Point{min(max(p.X, -margin), 1+margin), min(max(p.Y, -margin), 1+margin)}
	}
	visible = enter <= leave && from.finite() && delta.finite()
	return within(from.plus(delta.times(enter))), within(from.plus(delta.times(leave))), visible
}
