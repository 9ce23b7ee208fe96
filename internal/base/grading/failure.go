package grading

// Check identifies a check form in a cell. It is the same whoever's answers the check runs on.
type Check struct {
	// Place is where the form stands, as in "cell 3, line 1", and Form is the expression that it checks.
	Place, Form string
}

// Failure is a check that did not pass. Students' code can shape all of its text.
type Failure struct {
	Check
	// Names and Hints come from the partial-credit, with-name and with-hint forms around the check,
	// outermost first.
	Names, Hints []string `json:",omitempty"`
	// Values holds the generated values for which a check inside check-for-all failed, as in "n = 3".
	Values           string `json:",omitempty"`
	Expected, Actual string `json:",omitempty"`
	// Diagnosis is in the library's own words, and quotes no code or value.
	Diagnosis string `json:",omitempty"`
}
