// Package grading is the contract between a Scheme session and the grader.
package grading

// Report is what a session saw of one cell.
type Report struct {
	// Checks lists the check forms that ran, other than inside check-fails or check-for-all.
	Checks []Check `json:",omitempty"`
	// Failures lists the first hundred checks that did not pass.
	Failures []Failure `json:",omitempty"`
	// Labels holds the names and hints that were given to checks, whether or not those passed.
	Labels []string `json:",omitempty"`
}
