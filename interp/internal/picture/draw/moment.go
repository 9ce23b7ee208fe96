package draw

import "slices"

// MaxSteps is the most steps that a picture may have. A recorder stops there, and says so in a note.
const MaxSteps = 3000

// Moment is one step of an evaluation. Whatever it shares with other moments is stored once.
type Moment struct {
	Caption string
	// Depth counts the work that is waiting. Over goes on to the next moment that is no deeper, and
	// Out to the next that is less deep.
	Depth int
	// Change makes "next change" stop here. It also stops wherever the Graph gains a frame or a
	// slot changes.
	Change bool
	// Code has the same number of panes in every moment.
	Code    []Code
	Waiting *Waiting
	// Graph holds the nodes that are live, or is nil for a picture without a diagram. Evaluation
	// works out which slots have changed, and keeps nodes that have gone, in grey, while there is room.
	Graph *Graph
}

// Code is a pane of program text, which may have several lines.
type Code struct {
	Title, Text string
	// The bytes from Start up to End are marked.
	Start, End int
}

// Waiting is a list of the work that waits for a value, innermost first.
type Waiting struct {
	// Text is the work, such as (* 3 □), and Where names the frame that it will go on in.
	Text, Where string
	// Frame, if set, is that frame. It is never drawn as spent, even where a Graph leaves it out.
	Frame ID
	Next  *Waiting
}

// Evaluation draws the moments, of which there is at least one, as the steps of a picture.
func Evaluation(title string, moments []Moment, note string) *Picture {
	source := &evaluation{moments: moments}
	p := newPicture(title, source.steps(), note)
	p.source = source
	if len(moments) == 1 {
		return p.Step(0)
	}
	return p
}

// evaluation is what the steps of a picture are drawn from.
type evaluation struct {
	moments []Moment
	// first is the moment of the picture's first step.
	first                 int
	hideGrey, hideWaiting bool
}

func (e *evaluation) steps() []step {
	moments := e.moments
	if e.hideWaiting {
		moments = slices.Clone(moments)
		for i := range moments {
			moments[i].Waiting = nil
		}
	}
	states := statesOf(e.moments)
	shared := arrange(moments)
	figures := drawStates(states, shared.diagramWidth(), e.hideGrey)
	shared.fit(figures)
	steps := make([]step, len(moments))
	for i, m := range moments {
		steps[i] = step{
			caption: m.Caption, depth: m.Depth, change: m.Change || states[i].changed,
			view: &panel{arrangement: shared, code: m.Code, waiting: m.Waiting, diagram: figures[i]},
		}
	}
	return steps
}
