package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) diagramRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(%box-diagram expressions values)", "Draws the values.", l.boxDiagram),
		builtin.Proc("(frames-diagram env1 env2 ...)", "Draws environments or closures that your own evaluator built out of lists.", l.framesDiagram),
	}
}

func (l *library) boxDiagram(args []value.Value) (value.Value, error) {
	expressions, _ := value.Slice(args[0])
	values, _ := value.Slice(args[1])
	return pictureValue(graph.Boxes(l.style(), expressions, values))
}

func (l *library) framesDiagram(args []value.Value) (value.Value, error) {
	p, faulty := graph.GuestFrames(l.style(), args)
	if p == nil {
		return builtin.WrongType(faulty, "an environment: a list of frames, each (names . values) or an association list, or (env bindings parent)")
	}
	return pictureValue(p)
}
