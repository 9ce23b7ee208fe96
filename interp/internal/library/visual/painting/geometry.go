package painting

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Students write their own vectors, segments and frames as exercises, and then mix them with ours.
// So these are read in any of the usual representations, and new ones are made like those given.

// parts returns the n parts of (a b c), (a b . c), #(a b c) or a record.
func parts(v value.Value, n int) (items []value.Value, ok bool) {
	switch {
	case v.IsVector():
		return v.Vector(), len(v.Vector()) == n
	case v.Is(value.KindRecord):
		return v.Fields(), len(v.Fields()) == n
	}
	items = make([]value.Value, 0, n)
	for ; len(items) < n-1; v = v.Cdr() {
		if !v.IsPair() {
			return nil, false
		}
		items = append(items, v.Car())
	}
	if isSingleton(v) {
		v = v.Car()
	}
	return append(items, v), true
}

func isSingleton(v value.Value) bool { return v.IsPair() && v.Cdr().IsNull() }

// shapedLike returns items in the same representation as model: a vector, a record, a list, or a dotted list.
func shapedLike(model value.Value, items ...value.Value) value.Value {
	switch {
	case model.IsVector():
		return value.Vector(slices.Clone(items))
	case model.Is(value.KindRecord):
		record := value.NewRecord(model.RecordType())
		copy(record.Fields(), items)
		return record
	}
	last := len(items) - 1
	for range last {
		model = model.Cdr()
	}
	if isSingleton(model) {
		return value.List(items...)
	}
	return value.ListWithTail(items[:last], items[last])
}

// shape is a vector, a segment or a frame: it has size parts, which are numbers or else vectors.
type shape struct {
	noun, maker string
	size        int
	numeric     bool
}

func vectShape() shape    { return shape{"a vector", "make-vect", 2, true} }
func segmentShape() shape { return shape{"a segment", "make-segment", 2, false} }
func frameShape() shape   { return shape{"a frame", "make-frame", 3, false} }

func (s shape) fits(v value.Value) bool {
	items, ok := parts(v, s.size)
	fits := vectShape().fits
	if s.numeric {
		fits = value.Value.IsReal
	}
	return ok && !slices.ContainsFunc(items, func(item value.Value) bool { return !fits(item) })
}

// parts returns the parts of v, or an error that blames the procedure who.
func (s shape) parts(who string, v value.Value) ([]value.Value, error) {
	if !s.fits(v) {
		return nil, &value.Condition{
			Kind:    value.WrongType,
			Message: who + ": expected " + s.noun + " from " + s.maker + ", but got " + printer.Brief(v, false),
		}
	}
	items, _ := parts(v, s.size)
	return items, nil
}

// point converts a vector that is known to fit.
func point(vect value.Value) draw.Point {
	xy, _ := parts(vect, 2)
	return draw.Point{X: number.Float(xy[0]), Y: number.Float(xy[1])}
}

func parallelogram(frame []value.Value) draw.Parallelogram {
	return draw.Parallelogram{Origin: point(frame[0]), Edge1: point(frame[1]), Edge2: point(frame[2])}
}

// relativeFrame takes a frame, and an origin and two corners within it.
func relativeFrame(args []value.Value) (value.Value, error) {
	frame, err := frameShape().parts("painter", args[0])
	if err != nil {
		return value.Value{}, err
	}
	outer := parallelogram(frame)
	origin, corner1, corner2 := outer.Apply(point(args[1])), outer.Apply(point(args[2])), outer.Apply(point(args[3]))
	vect := func(x, y float64) value.Value { return shapedLike(frame[0], value.Float(x), value.Float(y)) }
	return shapedLike(args[0], vect(origin.X, origin.Y), vect(corner1.X-origin.X, corner1.Y-origin.Y), vect(corner2.X-origin.X, corner2.Y-origin.Y)), nil
}
