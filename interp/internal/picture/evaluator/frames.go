package evaluator

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/picture/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Frames does the work of frames-diagram. It tries the descriptions, newest first, and then none, and
// takes the first whose selectors accept the data. The error is a *builtin.ArgumentError.
func (all *Descriptions) Frames(args []value.Value) (*draw.Picture, error) {
	wrong := func(position int, want string) (*draw.Picture, error) {
		return nil, &builtin.ArgumentError{Kind: value.WrongType, Index: position, Want: want}
	}
	format := guest.AnyFormat
	var roots []value.Value
	var positions []int
	for i, arg := range args {
		if !arg.IsSymbol() || len(args) == 1 {
			roots, positions = append(roots, arg), append(positions, i)
			continue
		}
		format = guest.FormatNamed(arg)
		if format == guest.AnyFormat {
			return wrong(i, "an environment, or one of the formats "+strings.Join(guest.FormatNames(), ", "))
		}
	}
	if len(roots) == 0 {
		return wrong(0, "an environment")
	}
	var descriptions []guest.Description
	for _, d := range all.list {
		if d.Data.IsGiven() {
			descriptions = append(descriptions, d.Data)
		}
	}
	faulty := 0
	for _, d := range append(descriptions, guest.Description{}) {
		w := &guest.Writer{Style: all.follower.style()}
		w.Description = d
		if format != guest.AnyFormat {
			w.Description.Format = format
		}
		p, i := graph.GuestFrames(w, roots)
		if p != nil && w.Description.Problem == "" {
			return p, nil
		}
		faulty = positions[i]
	}
	return wrong(faulty, "an environment or a closure (describe-evaluator can say how to read one of an unusual shape)")
}
