package graph

import (
	"strconv"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Boxes draws values as boxes and pointers, each labelled with the expression that gave it.
func Boxes(style label.Style, expressions, values []value.Value) *draw.Picture {
	const maxRoots, maxData = 24, 150
	b := newBuilder(style, maxData)
	if len(values) > maxRoots {
		b.note("Only the first " + strconv.Itoa(maxRoots) + " values are drawn.")
		values = values[:maxRoots]
	}
	var g draw.Graph
	for i, v := range values {
		root := b.slot(v)
		root.Name = style.Expression(expressions[i], textColumns)
		g.Roots = append(g.Roots, root)
	}
	g.Nodes = b.finish()
	return draw.Boxes(g, b.allNotes())
}
