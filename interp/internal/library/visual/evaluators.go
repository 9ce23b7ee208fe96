package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/evaluator"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) evaluatorRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(%evaluator-recording thunk)", "A recording for watch-evaluator.", func(args []value.Value) (value.Value, error) {
			return value.NewObject(&recording{evaluator.NewRecording(l.machine, l.style(), l.descriptions, args[0])}), nil
		}),
		method("(%describe-evaluator environment evaluator options)", "Keeps a description.", l.describeEvaluator),
		builtin.Proc("(frames-diagram env1 env2 ...)",
			"Draws environments or closures that your own evaluator built. A symbol among them names the format of the frames.", l.framesDiagram),
	}
}

func (l *library) framesDiagram(args []value.Value) (value.Value, error) {
	p, err := l.descriptions.Frames(args)
	if err != nil {
		return builtin.Fail(err)
	}
	return pictureValue(p)
}

// describeEvaluator takes the evaluator, and the list of the other arguments of describe-evaluator.
func (l *library) describeEvaluator(globals *env.Environment, args []value.Value) (value.Value, error) {
	options, _ := value.Slice(args[1])
	return value.Unspecified(), l.descriptions.Describe(globals, args[0], options)
}
