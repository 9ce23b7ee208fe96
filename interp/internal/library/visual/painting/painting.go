// Package painting has the picture language: a painter is a procedure that draws in the frame that
// it is given. It binds the names of the book and those of Racket's sicp-pict.
package painting

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

var (
	//go:embed geometry.scm
	geometrySource string
	//go:embed painters.scm
	painterSource string
)

type library struct{ *session.Runtime }

// canvas is what one call of paint draws on.
type canvas struct{ draw.Canvas }

// TypeName implements value.Object.
func (*canvas) TypeName() string { return "canvas" }

// Topic returns the picture language. finish makes a Scheme value of a painting.
func Topic(rt *session.Runtime, finish func(*draw.Picture) (value.Value, error)) builtin.Topic {
	canvasRows := []builtin.Row{
		builtin.Proc("(%make-canvas)", "A blank canvas.", func([]value.Value) (value.Value, error) { return value.NewObject(&canvas{}), nil }),
		builtin.Proc("(%canvas-line canvas start end)", "Draws a line, and returns #f once the canvas is full.", line),
		builtin.Proc("(%canvas-stamp canvas figure frame)", "Draws a figure, and returns #f once the canvas is full.", stamp),
		builtin.Proc("(%canvas-picture canvas size)", "What is on the canvas.", func(args []value.Value) (value.Value, error) {
			c, _ := value.As[*canvas](args[0])
			note := ""
			if c.Full() {
				note = "The painting stops here: it has more lines than a page can show."
			}
			return finish(c.Picture(args[1].Int(), args[1].Int(), note))
		}),
	}
	return builtin.Topic{
		Title:  "The picture language",
		Rows:   slices.Concat(geometryRows(), canvasRows, library{rt}.figureRows()),
		Scheme: geometrySource + painterSource,
	}
}

func geometryRows() []builtin.Row {
	vect, segment, frame := vectShape(), segmentShape(), frameShape()
	return []builtin.Row{
		builtin.Predicate("(vect? obj)", "Whether obj is a vector of the picture language: two real numbers.", vect.fits),
		vect.selector("(xcor-vect v)", "The x coordinate of a vector.", 0),
		vect.selector("(ycor-vect v)", "The y coordinate of a vector.", 1),
		vect.selector("(vector-xcor v)", "Racket's name for xcor-vect.", 0),
		vect.selector("(vector-ycor v)", "Racket's name for ycor-vect.", 1),
		builtin.Predicate("(segment? obj)", "Whether obj is a segment: two vectors.", segment.fits),
		segment.selector("(start-segment segment)", "The vector at which a segment starts.", 0),
		segment.selector("(end-segment segment)", "The vector at which a segment ends.", 1),
		segment.selector("(segment-start segment)", "Racket's name for start-segment.", 0),
		segment.selector("(segment-end segment)", "Racket's name for end-segment.", 1),
		builtin.Predicate("(frame? obj)", "Whether obj is a frame of the picture language: three vectors.", frame.fits),
		frame.selector("(origin-frame frame)", "The corner of a frame from which its edges start.", 0),
		frame.selector("(edge1-frame frame)", "The edge of a frame along which x runs.", 1),
		frame.selector("(edge2-frame frame)", "The edge of a frame along which y runs.", 2),
		frame.selector("(frame-origin frame)", "Racket's name for origin-frame.", 0),
		frame.selector("(frame-edge1 frame)", "Racket's name for edge1-frame.", 1),
		frame.selector("(frame-edge2 frame)", "Racket's name for edge2-frame.", 2),
		builtin.Proc("(%vect-like model x y)", "A vector in the representation of model.", func(args []value.Value) (value.Value, error) {
			return shapedLike(args[0], args[1:]...), nil
		}),
		builtin.Proc("(%relative-frame frame origin corner1 corner2)", "The frame with the given corners in frame.", relativeFrame),
	}
}

func (s shape) selector(signature, help string, index int) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		items, err := s.parts(builtin.Name(signature), args[0])
		if err != nil {
			return builtin.Fail(err)
		}
		return items[index], nil
	})
}

func line(args []value.Value) (value.Value, error) {
	c, _ := value.As[*canvas](args[0])
	c.Line(point(args[1]), point(args[2]))
	return value.Bool(!c.Full()), nil
}

func stamp(args []value.Value) (value.Value, error) {
	c, _ := value.As[*canvas](args[0])
	f, _ := value.As[figure](args[1])
	frame, err := frameShape().parts("painter", args[2])
	if err != nil {
		return builtin.Fail(err)
	}
	c.Stamp(f.Figure, parallelogram(frame))
	return value.Bool(!c.Full()), nil
}
