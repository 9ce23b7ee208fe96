package grading

// Check identifies a check form in a cell. It is the same whoever's answers the check runs on.
type Check struct {
	// Place is where the form stands, as in "cell 3, line 1", and Form is the expression that it checks.
	Place, Form string
}

// RunCheck is a check that ran.
type RunCheck struct {
	Check
	// Part counts the cell's partial-credit forms from 1. It is 0 outside them.
	Part int `json:",omitempty"`
}

// Label is a name or a hint, and the place of the form that gives it.
type Label struct{ Place, Text string }

// Failure is a check that did not pass. Students' code can shape all of its text.
type Failure struct {
	Check
	// Names and Hints come from the partial-credit, with-name and with-hint forms around the check,
	// outermost first.
	Names, Hints []Label `json:",omitempty"`
	// Values holds the generated values for which a check inside check-for-all failed, as in "n = 3".
	Values           string `json:",omitempty"`
	Expected, Actual string `json:",omitempty"`
	// Stopped is set if the check has no result because a limit ended the cell.
	Stopped bool `json:",omitempty"`
	// Diagnosis is in the library's own words, and quotes no code or value.
	Diagnosis string `json:",omitempty"`
}
