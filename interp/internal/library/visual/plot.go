package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/plot"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) plotRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(plot what [from] [to] [title])", "Graphs a procedure between from and to, or at a list of numbers; or a list of points; or a list of several of those.", l.plot),
		method("(%finish-plot plot results)", "Draws a plot, given for each series the list of its function's results.", l.finishPlot),
	}
}

func (l *library) plot(args []value.Value) (value.Value, error) {
	p, err := plot.New(args)
	if err != nil {
		return builtin.Fail(err)
	}
	functions, xs := p.Samples()
	return l.Delegate("%sample-plot", value.NewObject(p), value.List(functions...), value.List(xs...))
}

func (l *library) finishPlot(p *plot.Plot, args []value.Value) (value.Value, error) {
	results, _ := value.Slice(args[0])
	picture, err := p.Picture(l.style(), results)
	if err != nil {
		return builtin.Fail(err)
	}
	return pictureValue(picture)
}
