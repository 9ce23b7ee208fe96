package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/picture/data"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l *library) diagramRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(%box-diagram expressions values)", "Draws the values.", l.boxDiagram),
		builtin.Proc("(tree-diagram datum)", "Draws an expression, a datatype or records as a syntax tree.", func(args []value.Value) (value.Value, error) {
			return pictureValue(data.Tree(l.style(), args[0]))
		}),
		builtin.Proc("(%memory-diagram expressions values)", "Draws the vectors.", l.memoryDiagram),
	}
}

func (l *library) boxDiagram(args []value.Value) (value.Value, error) {
	expressions, _ := value.Slice(args[0])
	values, _ := value.Slice(args[1])
	return pictureValue(graph.Boxes(l.style(), expressions, values))
}

func (l *library) memoryDiagram(args []value.Value) (value.Value, error) {
	expressions, _ := value.Slice(args[0])
	values, _ := value.Slice(args[1])
	p, fault := data.Memory(l.style(), expressions, values)
	if fault != nil {
		const columns = 60
		return builtin.Errorf(fault.Kind, "memory-diagram: argument %d must be %s, but it is %s",
			fault.Argument+1, fault.Want, l.style().Value(values[fault.Argument], columns))
	}
	return pictureValue(p)
}
