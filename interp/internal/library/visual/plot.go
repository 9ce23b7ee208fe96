package visual

import (
	"fmt"
	"math"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const curveSamples, mostPoints = 400, 5000

// plot is a plot whose functions are still to be called.
type plot struct {
	title, note string
	series      []draw.Series
	// functions holds the procedure of each series, or #f for one that is given as points.
	functions []value.Value
	// xs are the arguments of the functions, and continuous says that they sample a range.
	xs         []value.Value
	continuous bool
}

// TypeName implements value.Object.
func (*plot) TypeName() string { return "plot" }

func (l *library) plotRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(plot what [from] [to] [title])", "Graphs a procedure between from and to, or at a list of numbers; or a list of points; or a list of several of those.", l.plot),
		builtin.Proc("(%finish-plot plot results)", "Draws a plot, given for each series the list of its function's results.", l.finishPlot),
	}
}

func (l *library) plot(args []value.Value) (value.Value, error) {
	p := &plot{}
	if last := args[len(args)-1]; len(args) > 1 && last.IsString() {
		p.title, args = last.Text().String(), args[:len(args)-1]
	}
	if !p.add(args[0]) && !p.addSeveral(args[0]) {
		return builtin.WrongType(0, fmt.Sprintf("a procedure, a list of points such as ((1 2) (3 4)), or a list of up to %d of those", draw.MostSeries))
	}
	if err := p.setDomain(args); err != nil {
		return builtin.Fail(err)
	}
	return l.Delegate("%sample-plot", value.NewObject(p), value.List(p.functions...), value.List(p.xs...))
}

func (p *plot) addSeveral(list value.Value) bool {
	items, more, ok := firstItems(list, draw.MostSeries)
	for _, item := range items {
		ok = ok && p.add(item)
	}
	return ok && !more
}

// add adds a series: a procedure or points, perhaps in a pair or a list after its name.
func (p *plot) add(v value.Value) bool {
	name := ""
	if v.IsPair() && v.Car().IsString() {
		if name, v = v.Car().Text().String(), v.Cdr(); v.IsPair() && v.Cdr().IsNull() {
			if _, isPoint := pointOf(v.Car(), 0); !isPoint {
				v = v.Car()
			}
		}
	}
	if v.IsProcedure() {
		if name == "" {
			name = v.ProcedureName()
		}
		p.series, p.functions = append(p.series, draw.Series{Name: name}), append(p.functions, v)
		return true
	}
	items, more, ok := firstItems(v, mostPoints)
	points := make([]draw.Point, len(items))
	for i := 0; ok && i < len(items); i++ {
		points[i], ok = pointOf(items[i], i)
	}
	if !ok {
		return false
	}
	if more {
		p.note = fmt.Sprintf("Only the first %d points are shown.", mostPoints)
	}
	p.series, p.functions = append(p.series, draw.Series{Name: name, Points: points}), append(p.functions, value.False())
	return true
}

// pointOf reads (x y), (x . y), #(x y), or a y whose x is its index.
func pointOf(v value.Value, index int) (draw.Point, bool) {
	if v.IsReal() {
		return draw.Point{X: float64(index), Y: number.Float(v)}, true
	}
	parts, more, _ := firstItems(v, 2)
	if more || len(parts) != 2 || !parts[0].IsReal() || !parts[1].IsReal() {
		return draw.Point{}, false
	}
	return draw.Point{X: number.Float(parts[0]), Y: number.Float(parts[1])}, true
}

func (p *plot) setDomain(args []value.Value) error {
	a := builtin.Check(args)
	switch len(args) {
	case 1:
		for _, f := range p.functions {
			if f.IsTrue() {
				return &value.Condition{Kind: value.WrongArity, Message: "plot: a procedure needs a range", Hint: "Give its ends, as in (plot sin 0 10)."}
			}
		}
	case 2:
		xs, more, ok := firstItems(args[1], mostPoints)
		for _, x := range xs {
			ok = ok && x.IsReal()
		}
		a.Require(ok && !more, 1, fmt.Sprintf("a list of up to %d real numbers, or the start of a range", mostPoints))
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

func (l *library) finishPlot(args []value.Value) (value.Value, error) {
	p, _ := value.As[*plot](args[0])
	series, note := append([]draw.Series(nil), p.series...), p.note
	results, _ := value.Slice(args[1])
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
				return builtin.Errorf(value.WrongType, "plot: the procedure must return a number, but for %s it returned %s",
					l.style().Value(p.xs[k], 30), l.style().Value(y, 60))
			}
			series[i].Points, series[i].Curve = append(series[i].Points, point), p.continuous
		}
		if len(failures) > 0 {
			first, _ := value.As[*value.Condition](ys[failures[0]])
			if len(failures) == len(ys) {
				return builtin.Fail(first)
			}
			note = label.Sentences(note, fmt.Sprintf("Errors leave out %d of %d points, the first at %s: %s.",
				len(failures), len(ys), l.style().Value(p.xs[failures[0]], 30), l.describeError(ys[failures[0]])))
		}
	}
	drawn := draw.Plot(series, p.title, note)
	if drawn == nil {
		return builtin.Errorf(value.GeneralError, "plot: there is no point with finite real coordinates to draw")
	}
	return pictureValue(drawn)
}
