// Package visual has the forms that draw: diagrams of data and of evaluation, the picture
// language, plots and rich values. Its subpackages describe what is to be seen, and package draw
// lays that out.
package visual

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/library/visual/painting"
	"github.com/lectern-scheme/lectern/interp/internal/picture/calls"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

var (
	//go:embed diagrams.scm
	diagramSource string
	//go:embed stepper.scm
	stepperSource string
	//go:embed watching.scm
	watchingSource string
	//go:embed evaluators.scm
	evaluatorSource string
	//go:embed plot.scm
	plotSource string
)

type library struct {
	*builtin.Runtime
	machine *vm.Machine
	tracer  *calls.Tracer
	// descriptions holds what describe-evaluator has been told.
	descriptions *evaluator.Descriptions
	// displays holds the ids under which something has been shown.
	displays map[string]bool
	// unfinished holds the recordings of this cell that have not given their picture.
	unfinished []*recording
	// watching counts those that are running.
	watching int
}

// Topics returns the package's built-ins.
func Topics(m *vm.Machine) []builtin.Topic {
	rt := m.Runtime
	l := &library{Runtime: rt, machine: m, displays: map[string]bool{}}
	l.descriptions = evaluator.NewDescriptions(m, l.style)
	l.tracer = calls.NewTracer(m, l.descriptions)
	rt.AfterCell = append(rt.AfterCell, l.endRecordings)
	return []builtin.Topic{
		{Title: "Seeing evaluation", Rows: slices.Concat(l.diagramRows(), l.stepperRows(), l.watchingRows()), Scheme: diagramSource + stepperSource + watchingSource},
		{Title: "Seeing your own evaluator", Rows: l.evaluatorRows(), Scheme: evaluatorSource},
		painting.Topic(rt, pictureValue),
		{Title: "Plots and rich values", Rows: slices.Concat(l.plotRows(), l.richRows(), l.displayRows(), l.recordRows()), Scheme: plotSource},
	}
}

func (l *library) style() label.Style { return label.Style{MIT: l.Dialect.MITPrinting} }

// describeError returns what was raised, for the note below a picture.
func (l *library) describeError(raised value.Value) string {
	const columns = 60
	condition, ok := value.As[*value.Condition](raised)
	if !ok {
		return "raised " + l.style().Value(raised, columns)
	}
	text := condition.Message
	for _, irritant := range condition.Irritants[:min(len(condition.Irritants), 4)] {
		text += " " + l.style().Value(irritant, columns)
	}
	return draw.Shorten(text, 4*columns)
}
