// Package plot turns functions and lists of points into the series that package draw plots.
package plot

import (
	"fmt"
	"math"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const curveSamples, maxPoints = 400, 5000

// Plot is a plot whose functions are still to be called.
type Plot struct {
	title, note string
	series      []draw.Series
	// functions holds the procedure of each series, or #f for one that is given as points.
	functions []value.Value
	// xs are the arguments of the functions, and continuous says that they sample a range.
	xs         []value.Value
	continuous bool
}

// TypeName implements value.Object.
func (*Plot) TypeName() string { return "plot" }

// New reads the arguments of plot. Its error is about one of them.
func New(args []value.Value) (*Plot, error) {
	p := &Plot{}
	if last := args[len(args)-1]; len(args) > 1 && last.IsString() {
		p.title = last.Text().String()
		args = args[:len(args)-1]
	}
	if !p.add(args[0]) && !p.addSeveral(args[0]) {
		_, err := builtin.WrongType(0, fmt.Sprintf("a procedure, a list of points such as ((1 2) (3 4)), or a list of up to %d of those", draw.MaxSeries))
		return nil, err
	}
	return p, p.setDomain(args)
}

// Samples returns the procedure of each series, or #f, and the arguments to call each with.
func (p *Plot) Samples() (functions, xs []value.Value) { return p.functions, p.xs }

func (p *Plot) addSeveral(list value.Value) bool {
	items, more, ok := label.FirstItems(list, draw.MaxSeries)
	for _, item := range items {
		ok = ok && p.add(item)
	}
	return ok && !more
}

// add adds a series: a procedure or points, perhaps in a pair or a list after its name.
func (p *Plot) add(v value.Value) bool {
	name := ""
	if v.IsPair() && v.Car().IsString() {
		name, v = v.Car().Text().String(), v.Cdr()
		if v.IsPair() && v.Cdr().IsNull() {
			if _, isPoint := pointOf(v.Car(), 0); !isPoint {
				v = v.Car()
			}
		}
	}
	if v.IsProcedure() {
		if name == "" {
			name = v.ProcedureName()
		}
		p.series = append(p.series, draw.Series{Name: name})
		p.functions = append(p.functions, v)
		return true
	}
	items, more, ok := label.FirstItems(v, maxPoints)
	points := make([]draw.Point, len(items))
	for i := 0; ok && i < len(items); i++ {
		points[i], ok = pointOf(items[i], i)
	}
	if !ok {
		return false
	}
	if more {
		p.note = fmt.Sprintf("Only the first %d points are shown.", maxPoints)
	}
	p.series = append(p.series, draw.Series{Name: name, Points: points})
	p.functions = append(p.functions, value.False())
	return true
}

// pointOf reads (x y), (x . y), #(x y), or a y whose x is its index.
func pointOf(v value.Value, index int) (draw.Point, bool) {
	if v.IsReal() {
		return draw.Point{X: float64(index), Y: number.Float(v)}, true
	}
	parts, more, _ := label.FirstItems(v, 2)
	if more || len(parts) != 2 || !parts[0].IsReal() || !parts[1].IsReal() {
		return draw.Point{}, false
	}
	return draw.Point{X: number.Float(parts[0]), Y: number.Float(parts[1])}, true
}

func (p *Plot) setDomain(args []value.Value) error {
	a := builtin.Check(args)
	switch len(args) {
	case 1:
		for _, f := range p.functions {
			if f.IsTrue() {
				return &value.Condition{Kind: value.WrongArity, Message: "plot: a procedure needs a range", Hint: "Give its ends, as in (plot sin 0 10)."}
			}
		}
	case 2:
		xs, more, ok := label.FirstItems(args[1], maxPoints)
		for _, x := range xs {
			ok = ok && x.IsReal()
		}
		a.Require(ok && !more, 1, fmt.Sprintf("a list of up to %d real numbers, or the start of a range", maxPoints))
		p.xs = xs
	case 3:
		from, to := finite(&a, 1), finite(&a, 2)
		a.Require(from != to, 2, "different from the start of the range")
		for i := range curveSamples + 1 {
			share := float64(i) / curveSamples
			p.xs = append(p.xs, value.Float(from*(1-share)+to*share))
		}
		p.continuous = true
	default:
		a.Require(false, 3, "a title, as a string")
	}
	return a.Err
}

func finite(a *builtin.Args, i int) float64 {
	if v := a.Values[i]; a.Require(v.IsReal() && math.Abs(number.Float(v)) <= 1e300, i, "a finite real number") {
		return number.Float(v)
	}
	return 0
}

// Picture draws the plot, given for each series the list of its function's results.
func (p *Plot) Picture(style label.Style, results []value.Value) (*draw.Picture, error) {
	series := append([]draw.Series(nil), p.series...)
	note := p.note
	for i, list := range results {
		ys, _ := value.Slice(list)
		var failures []int
		for k, y := range ys {
			point := draw.Point{X: number.Float(p.xs[k]), Y: math.NaN()}
			if _, failed := value.As[*value.Condition](y); failed {
				failures = append(failures, k)
			} else if y.IsReal() {
				point.Y = number.Float(y)
			} else if !y.IsNumber() && y.IsTrue() {
				return failure(value.WrongType, "plot: the procedure must return a number, but for %s it returned %s",
					style.Value(p.xs[k], 30), style.Value(y, 60))
			}
			series[i].Points = append(series[i].Points, point)
			series[i].Curve = p.continuous
		}
		if len(failures) > 0 {
			first, _ := value.As[*value.Condition](ys[failures[0]])
			if len(failures) == len(ys) {
				return nil, first
			}
			note = label.Sentences(note, fmt.Sprintf("Errors leave out %d of %d points, the first at %s: %s.",
				len(failures), len(ys), style.Value(p.xs[failures[0]], 30), style.Raised(ys[failures[0]])))
		}
	}
	drawn := draw.Plot(series, p.title, note)
	if drawn == nil {
		return failure(value.GeneralError, "plot: there is no point with finite real coordinates to draw")
	}
	return drawn, nil
}

func failure(kind value.ErrorKind, format string, args ...any) (*draw.Picture, error) {
	_, err := builtin.Errorf(kind, format, args...)
	return nil, err
}
