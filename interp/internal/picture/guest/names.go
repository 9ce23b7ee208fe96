package guest

import "fmt"

// Names calls frames global, E1, E2 and so on. The zero Names is ready.
type Names struct {
	names            map[any]string
	globals, numbers int
}

// Of returns the name of the frame that key stands for.
func (n *Names) Of(key any, outermost bool) string {
	if name, ok := n.names[key]; ok {
		return name
	}
	if n.names == nil {
		n.names = map[any]string{}
	}
	switch {
	case !outermost:
		n.numbers++
		n.names[key] = fmt.Sprintf("E%d", n.numbers)
	case n.globals == 0:
		n.globals++
		n.names[key] = "global"
	default:
		n.globals++
		n.names[key] = fmt.Sprintf("global-%d", n.globals)
	}
	return n.names[key]
}
