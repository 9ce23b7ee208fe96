package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) diagramRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(%box-diagram expressions values)", "Draws the values.", l.boxDiagram),
	}
}

func (l *library) boxDiagram(args []value.Value) (value.Value, error) {
	expressions, _ := value.Slice(args[0])
	values, _ := value.Slice(args[1])
	return pictureValue(graph.Boxes(l.style(), expressions, values))
}
