// Package visual has the rows of the forms that draw: diagrams of data and of evaluation, the
// picture language, plots and rich values. A row checks its arguments; the packages under picture
// do the recording and the drawing.
package visual

import (
	_ "embed"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/library/visual/painting"
	"github.com/lectern-scheme/lectern/interp/internal/picture/calls"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/picture/recorder"
	"github.com/lectern-scheme/lectern/interp/internal/session"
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
	//go:embed pictures.scm
	pictureSource string
	//go:embed macros.scm
	macroSource string
	//go:embed plot.scm
	plotSource string
)

type library struct {
	*session.Runtime
	machine  *vm.Machine
	expander *expand.Expander
	tracer   *calls.Tracer
	// descriptions holds what describe-evaluator has been told.
	descriptions *evaluator.Descriptions
	// displays holds the ids under which something has been shown.
	displays   map[string]bool
	recordings *recorder.Set
}

// Topics returns the package's built-ins.
func Topics(m *vm.Machine, expander *expand.Expander) []builtin.Topic {
	rt := m.Runtime
	l := &library{Runtime: rt, machine: m, expander: expander, displays: map[string]bool{}, recordings: recorder.NewSet(m)}
	l.descriptions = evaluator.NewDescriptions(m, l.style)
	l.tracer = calls.NewTracer(m, l.descriptions)
	return []builtin.Topic{
		{
			Title:  "Seeing evaluation",
			Rows:   slices.Concat(l.diagramRows(), l.stepperRows(), l.watchingRows(), l.macroRows()),
			Scheme: diagramSource + stepperSource + watchingSource + macroSource,
		},
		{Title: "Seeing your own evaluator", Rows: l.evaluatorRows(), Scheme: evaluatorSource},
		painting.Topic(rt, pictureValue),
		{Title: "Plots and rich values", Rows: slices.Concat(l.plotRows(), l.richRows(), l.displayRows(), pictureRows(), l.recordRows()), Scheme: plotSource + pictureSource},
	}
}

func (l *library) style() label.Style { return label.Style{MIT: l.Dialect.MITPrinting} }

// describeError returns what was raised, in a line.
func (l *library) describeError(raised value.Value) string { return l.style().Raised(raised) }

// method returns the row of a hidden primitive whose first argument is known to be a T.
func method[T value.Object](signature, help string, fn func(receiver T, args []value.Value) (value.Value, error)) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		receiver, _ := value.As[T](args[0])
		return fn(receiver, args[1:])
	})
}
