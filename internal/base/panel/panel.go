// Package panel is the contract between a session that runs interact and a kernel that shows it. A
// panel is a set of controls above some output, which is drawn again whenever one of them is used.
package panel

// Panel is made by the session, and never changes.
type Panel struct {
	Controls []Control
	// Body is the session's own means of drawing the output.
	Body any
}

// Kind says what a control looks like.
type Kind int

// The kinds of control.
const (
	Slider Kind = iota
	Menu
	Checkbox
	Button
)

// Control is always in one of the positions from 0 to Last; the session knows what each stands for.
// A checkbox is at 1 when it is ticked, and a button during the redraw that its press caused.
type Control struct {
	Kind  Kind
	Label string
	Start int
	Last  int
	// A slider shows the number Low + position * Step.
	Low, Step float64
	// Choices holds the labels of a menu's positions.
	Choices []string
}

// Show shows a panel. What the cell prints and shows from then on is the panel's first output, until
// end is called or the cell ends.
type Show func(*Panel) (end func())

// Redraw asks a session for a panel's output with its controls in these positions.
type Redraw struct {
	Panel     *Panel
	Positions []int
}
