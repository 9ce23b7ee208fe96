package compile

import "sync"

// Going from one instruction to the next costs about as much as a simple instruction does. So each
// common run of instructions has an operation of its own, which does them all. Only the Op of the run's
// first instruction changes. The others stay as they are, so a jump, a return or a fallback can still
// arrive in the middle of a run.

// fuse gives each instruction the operation for the longest run that starts with it.
func fuse(code []Instr) {
	tabulateCases(code)
	ops := make([]Op, len(code))
	for i := range code {
		ops[i] = longestFusion(&code[i])
	}
	for i, op := range ops {
		code[i].Op = op
	}
}

// longestFusion returns the operation for the longest run that starts with first, or else its own.
func longestFusion(first *Instr) Op {
	op, node := first.Op, fusionTree()
	for i := first; i != nil && node.next[i.Op] != nil; i = i.successor() {
		node = node.next[i.Op]
		if node.op >= FirstFused {
			op = node.op
		}
	}
	return op
}

// successor returns the instruction that comes after i in a run, or nil if that is not known.
// A test that jumps leaves its run.
func (i *Instr) successor() *Instr {
	switch {
	case i.Op == OpJump, i.Op == OpLoop, i.Op == OpCallSelf:
		return i.Target()
	case OpJump < i.Op && i.Op <= OpPlainTail, i.Op == OpCase, i.Op == OpCaseCar, i.Op >= OpStep:
		return nil
	default:
		return i.Next()
	}
}

// unfuse makes each instruction do only its own work, so that it can be patched.
func unfuse(code []Instr) {
	for i := range code {
		code[i].Op = code[i].Base
	}
}

// fusionNode stands for the run of operations on the path to it.
type fusionNode struct {
	// op does the run, if it is one of Fusions.
	op   Op
	next map[Op]*fusionNode
}

var fusionTree = sync.OnceValue(func() *fusionNode {
	root := &fusionNode{next: map[Op]*fusionNode{}}
	for index, run := range Fusions {
		node := root
		for _, op := range run {
			if node.next[op] == nil {
				node.next[op] = &fusionNode{next: map[Op]*fusionNode{}}
			}
			node = node.next[op]
		}
		node.op = FirstFused + Op(index)
	}
	return root
})
