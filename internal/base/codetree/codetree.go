// Package codetree is the contract between a language and the tools that compare programs. The
// language reads code into plain trees, and runs none of it.
package codetree

import "iter"

// Parser reads code. It accepts any text.
type Parser func(text string) Program

// Program is the code of one cell or file.
type Program struct {
	Forms []Form
	// Damaged is set when the text does not parse. Forms then holds what could be made of it.
	Damaged bool
}

// Form is a top-level form, in two views. For (define (f x) (when x 1)) they are:
//
//	Written:  List(Name define, List(Name f, Local x), List(Name when, Local x, Literal 1))
//	Expanded: Define(Name f, Lambda(List(Local x), If(Local x, Literal 1, Literal "")))
type Form struct {
	Written *Node
	// Expanded is nil for a form with a syntax error, and for one that cannot be expanded without
	// running code or reading a file.
	Expanded *Node
}

// Node is a part of a tree.
type Node struct {
	Kind Kind
	Text string
	// BuiltIn is set for a Name that the language defines.
	BuiltIn bool
	// Variable tells the local variables of an expanded form apart. They are numbered from 1.
	Variable int
	Children []*Node
	// Start and End are offsets in bytes into the text. A node that a macro made covers the macro's
	// call, and both are 0 if the place is unknown.
	Start, End int
}

// Kind says what a Node is.
type Kind uint8

// The kinds of node in both views.
const (
	// Literal is a constant or a quoted symbol. Text is its standard spelling.
	Literal Kind = iota
	// Name is a global variable or a keyword.
	Name
	// Local is a local variable, where it is bound or used.
	Local
	// List has the Text "." if its last child follows a dot, and "#" if it is a vector.
	List
)

// The kinds of node that only an expanded form has, with their children.
const (
	Call     Kind = List + 1 + iota // the operator, and the operands
	If                              // a test, and two branches
	Or                              // two alternatives
	Sequence                        // the steps
	Lambda                          // a List of parameters, and the body
	Let                             // a Define for each variable, and the body
	Define                          // a Name or Local, and its value
	Assign                          // the same, for set!
)

// All yields n and every node inside it, parents first.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}
