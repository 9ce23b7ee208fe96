package draw

// Graph is one state of a diagram of frames, procedures and data.
type Graph struct {
	Nodes []Node
	// Roots are arrows from outside, each labelled with its name.
	Roots []Slot
	// Caption says what happened since the previous state.
	Caption string
}

// ID names a node, and stays the same from one state to the next. It is positive; 0 is no node.
type ID int

// Kind is the shape of a node.
type Kind uint8

// The kinds of node.
const (
	// Frame has named Slots, a Title, a Detail, a Footer and an enclosing Env.
	Frame Kind = iota
	// Procedure has Parameters, a Body and an Env.
	Procedure
	// Pair has two Slots.
	Pair
	// Row is a vector or a record: a Title and any number of Slots, which may have names.
	Row
	// Promise has a Title and a Slot: its value if it is Forced, or else its procedure if that is drawn.
	Promise
	atom
)

// Emphasis sets a node apart in one state.
type Emphasis uint8

// The degrees of emphasis.
const (
	Plain Emphasis = iota
	// Current marks the frame in which evaluation stands, or what was just made.
	Current
	// Spent marks what nothing can reach any more. It is drawn in grey.
	Spent
)

// Node is an object in a diagram. Its Kind says which fields it uses.
type Node struct {
	ID                    ID
	Kind                  Kind
	Title, Detail, Footer string
	// Slots are matched from one state to the next by name in a Frame, and otherwise by position.
	Slots      []Slot
	Env        ID
	Parameters string
	Body       []string
	Forced     bool
	Emphasis   Emphasis
	// Marked is set for a frame that the user wants to stand out.
	Marked bool
}

// AlsoHeading starts a Footer that lists the variables that are not drawn.
const AlsoHeading = "also:"

// Slot is a place that holds a value: an arrow to a node, or else text.
type Slot struct {
	Name, Text string
	To         ID
	// Null marks the empty list, which a pair shows as a diagonal.
	Null bool
	// Absent keeps the place of a binding that does not exist yet.
	Absent bool
	// Changed marks a slot that was just set.
	Changed bool
}

// Environments draws the states of an environment diagram, as Evaluation does.
func Environments(states []Graph, note string) *Picture {
	moments := make([]Moment, len(states))
	for i := range states {
		moments[i] = Moment{Caption: states[i].Caption, Graph: &states[i]}
	}
	return Evaluation("Environment diagram", moments, note)
}

// Boxes draws a box-and-pointer diagram of what the roots lead to.
func Boxes(g Graph, note string) *Picture {
	f := drawScene([]state{{Graph: g}}, pageWidth, new(int))[0]
	f.describe = func() string { return boxText(g) }
	return newPicture("Box-and-pointer diagram", []step{{view: f}}, note)
}

// withAtoms returns g with a node of its own for each text in a pair, a promise or a root, as SICP
// draws numbers and symbols. The new nodes have negative IDs, made from the ID of their owner so that
// they are the same in every state: -3n and -3n-1 for the slots of node n, and -3i-2 for root i.
func withAtoms(g Graph) Graph {
	var atoms []Node
	boxAll := func(slots []Slot, id func(i int) ID, keepNull, spent bool) []Slot {
		boxed := make([]Slot, len(slots))
		for i, s := range slots {
			if s.To == 0 && (!s.Null || !keepNull) {
				s.To = id(i)
				s.Null = false
				atoms = append(atoms, Node{ID: s.To, Kind: atom, Title: s.Text})
				if spent {
					atoms[len(atoms)-1].Emphasis = Spent
				}
			}
			boxed[i] = s
		}
		return boxed
	}
	nodes := make([]Node, len(g.Nodes))
	for i, n := range g.Nodes {
		if n.Kind == Pair || n.Kind == Promise {
			n.Slots = boxAll(n.Slots, func(i int) ID { return -3*n.ID - ID(i) }, n.Kind == Pair, n.Emphasis == Spent)
		}
		nodes[i] = n
	}
	g.Roots = boxAll(g.Roots, func(i int) ID { return -3*ID(i) - 2 }, false, false)
	g.Nodes = append(nodes, atoms...)
	return g
}
