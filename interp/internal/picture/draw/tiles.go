package draw

import (
	"image"
	"math"
)

// Diagrams are laid out on square tiles: a shape covers whole tiles, and arrows run through their
// centres.
const tileSize = 10

type (
	tile = image.Point
	area = image.Rectangle
)

func xy(x, y int) tile { return image.Pt(x, y) }

func sized(x, y, width, height int) area { return image.Rect(x, y, x+width, y+height) }

func corner(t tile) Point { return Point{float64(t.X * tileSize), float64(t.Y * tileSize)} }

func centre(t tile) Point { return corner(t).plus(Point{tileSize / 2, tileSize / 2}) }

// tilesFor returns the number of tiles that a width in pixels needs.
func tilesFor(pixels float64) int { return int(math.Ceil(pixels / tileSize)) }

func textTiles(s string) int { return tilesFor(textWidth(s, fontSize)) }

// block is a group of shapes that move together.
type block struct {
	// occupied holds what others must keep clear of: the shapes, and the lanes of straight arrows.
	occupied []area
	// members are the positions to move.
	members []*tile
}

func (b *block) move(by tile) {
	for i := range b.occupied {
		b.occupied[i] = b.occupied[i].Add(by)
	}
	for _, at := range b.members {
		*at = at.Add(by)
	}
}

func (b *block) add(other block) {
	b.occupied = append(b.occupied, other.occupied...)
	b.members = append(b.members, other.members...)
}

func (b *block) bounds() area {
	var all area
	for _, a := range b.occupied {
		all = all.Union(a)
	}
	return all
}

// clearance returns how far other must move right to leave a gap after everything of b's at the
// same height. The result is never less than minShift.
func (b *block) clearance(other block, gap, minShift int) int {
	const headroom = 2
	shift := minShift
	for _, mine := range b.occupied {
		for _, theirs := range other.occupied {
			if mine.Min.Y < theirs.Max.Y+headroom && theirs.Min.Y < mine.Max.Y+headroom {
				shift = max(shift, mine.Max.X+gap-theirs.Min.X)
			}
		}
	}
	return shift
}
