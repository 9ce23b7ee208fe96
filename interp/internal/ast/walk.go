package ast

// Children returns the expressions directly inside n.
func Children(n Node) []Node {
	switch n := n.(type) {
	case *SetLocal:
		return []Node{n.Value}
	case *SetGlobal:
		return []Node{n.Value}
	case *Fix:
		lambdas := make([]Node, len(n.Lambdas))
		for i, l := range n.Lambdas {
			lambdas[i] = l
		}
		return lambdas
	case *If:
		return []Node{n.Test, n.Then, n.Else}
	case *Or:
		return []Node{n.First, n.Second}
	case *Seq:
		return n.Nodes
	case *Call:
		return append([]Node{n.Operator}, n.Operands...)
	case *Let:
		return append(n.Inits[:len(n.Inits):len(n.Inits)], n.Body)
	case *Lambda:
		return []Node{n.Body}
	}
	return nil
}

// Mentions reports each local variable that n reads, assigns or captures, perhaps more than once.
func Mentions(n Node, report func(*Variable)) {
	switch n := n.(type) {
	case *Local:
		report(n.Var)
	case *SetLocal:
		report(n.Var)
	case *Lambda:
		for _, v := range n.Free {
			report(v)
		}
		return
	}
	for _, child := range Children(n) {
		Mentions(child, report)
	}
}

// Path returns the nodes from root down to target, or nil if that is not inside root.
func Path(root, target Node) []Node {
	var path []Node
	var search func(n Node) bool
	search = func(n Node) bool {
		path = append(path, n)
		if n == target {
			return true
		}
		for _, child := range Children(n) {
			if search(child) {
				return true
			}
		}
		path = path[:len(path)-1]
		return false
	}
	search(root)
	return path
}
