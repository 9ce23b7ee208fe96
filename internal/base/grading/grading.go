// Package grading is the contract between a Scheme session and the grader. The session carries out
// Rules and writes a Report. It decides nothing: package internal/grade/trust does.
//
// A graded session has up to three sides, each with global variables of its own:
//
//	the student's side   answers and added cells
//	the tests' side      all of the instructor's other cells
//	the model's side     the model answers, when a test asks for (model name)
//
// The exercises' names are the same variables on the first two sides. What the tests' side
// defines outside hidden regions is also published to the student's.
package grading

// Rules say how to run one cell.
type Rules struct {
	// OnModelSide runs the cell on the model's side.
	OnModelSide bool `json:"on_model_side,omitempty"`
	// Survey lets students' macros and evaluated data do anything, and reports what they did. It is
	// for runs of the model answers.
	Survey bool `json:"survey,omitempty"`
	// Hidden holds the cell's hidden regions.
	Hidden []Lines `json:"hidden,omitempty"`
	// Seed, unless 0, restarts random before the cell.
	Seed uint64 `json:"seed,omitempty,string"`

	// The next fields say which names cross between the sides:
	//
	//	student's side                      tests' side
	//	    answers    ---- Taken ------->
	//	               <--- Lent ---------  hidden definitions
	//	               <--- Copied -------  test data

	// Taken names get the student's meaning on the tests' side, until that side defines them.
	Taken []string `json:"taken,omitempty"`
	// Asked built-ins are unbound on the tests' side in this cell, unless the student has defined them.
	Asked []string `json:"asked,omitempty"`
	// Lent names get the tests' meaning on the student's side, in this cell only.
	Lent []string `json:"lent,omitempty"`
	// KeepOwn keeps what the cell publishes from replacing a definition that the student has made.
	KeepOwn bool `json:"keep_own,omitempty"`
	// Copied names are published as copies of their data: where the cell defines them, and again at its
	// end or its first hidden region.
	Copied []string `json:"copied,omitempty"`
	// ResultsCopied holds the Copied names that are procedures, and are to return copies to the student.
	ResultsCopied []string `json:"results_copied,omitempty"`
	// Watched names have their data compared after the cell. What a student's cell changed is put back.
	Watched []string `json:"watched,omitempty"`
	// Borrowed names keep the tests' value when the model's side defines them.
	Borrowed []string `json:"borrowed,omitempty"`

	// Readable names of the tests may be used by a student's macro, or by data that a test evaluates.
	Readable []string `json:"readable,omitempty"`
	// Rebindable names may also be defined or assigned by such code.
	Rebindable []string `json:"rebindable,omitempty"`
	// InstructorFiles, unless nil, are the only files that a test can load on its own side. Any other
	// is the student's, and is loaded on the student's side.
	InstructorFiles []string `json:"instructor_files"`

	// Skip holds the indexes of top-level forms that are not run.
	Skip []int `json:"skip,omitempty"`
	// StopAt, unless nil, is the index of the form before which the cell ends.
	StopAt *int `json:"stop_at,omitempty"`
	// Starting, unless nil, is called with the index of each form before it is expanded.
	Starting func(index int) `json:"-"`
}

// Lines is a range of a cell's lines, both ends included, counted from 1.
type Lines struct{ First, Last int }

// Report is what a session saw of one cell. Its lists of names are sorted.
type Report struct {
	// Forms has an entry for each top-level form that the cell came to.
	Forms []Form `json:",omitempty"`

	// Checks lists the check forms that ran, other than inside check-fails or check-for-all.
	Checks []RunCheck `json:",omitempty"`
	// Earned holds the points that each partial-credit form awarded.
	Earned []float64 `json:",omitempty"`
	// Failures lists the first hundred checks that did not pass.
	Failures []Failure `json:",omitempty"`
	// Labels holds the names and hints that were given to checks, whether or not those passed. A
	// survey adds those that are written in the cell and did not come up.
	Labels []Label `json:",omitempty"`

	// Changed holds the Watched names whose data the cell changed. In a survey, all names are watched.
	Changed []string `json:",omitempty"`
	// ChangedCopies holds the names of which the cell changed the published copy.
	ChangedCopies []string `json:",omitempty"`
	// Unanswered holds the Asked names that the student had not defined.
	Unanswered []string `json:",omitempty"`
	// Overridden holds the instructor's names, and Shadowed the built-ins, that the student has
	// defined or assigned with no effect on the tests' side.
	Overridden, Shadowed []string `json:",omitempty"`
	// DrewRandom is set if the cell drew numbers from the generator that it started with.
	DrewRandom bool `json:",omitempty"`

	// The rest is set in a survey only.

	// Readable and Rebindable are the Rules that the cell would have needed.
	Readable, Rebindable []string `json:",omitempty"`
	// HoldProcedures holds the names on the student's side that have a procedure in their data.
	HoldProcedures []string `json:",omitempty"`
	// StudentSide holds all that has been defined or assigned on the student's side so far.
	StudentSide []string `json:",omitempty"`
	// Written holds the check forms in the cell's code, whether or not they ran.
	Written []Check `json:",omitempty"`
	// Quoted holds the symbols in the cell's quotations.
	Quoted []string `json:",omitempty"`
	// Evaluated is set if the cell gave data to eval on the tests' side.
	Evaluated bool `json:",omitempty"`
	// Models lists the cell's (model name) forms.
	Models []ModelUse `json:",omitempty"`
}

// Form is what a top-level form does with global names, as its expanded code shows. That includes
// the files that it loads and the data that it evaluates.
type Form struct {
	// Digest is the same for forms that read as the same datum. It is empty for one that was skipped.
	Digest  string       `json:",omitempty"`
	Defines []Definition `json:",omitempty"`
	// Assigns holds the targets of set!, inside procedures too.
	Assigns []string `json:",omitempty"`
	// Refers holds the variables and keywords that it uses outside those definitions.
	Refers []string `json:",omitempty"`
	// Head is the first name that it uses: the procedure that the form calls, or its keyword.
	Head string `json:",omitempty"`
	// Statements, in a survey, splits Refers at each body of several expressions, and has the
	// names in their order. For example, (let ((x (f))) (g x) (h x)) gives [let f g] and [let f h].
	Statements [][]string `json:",omitempty"`
}

// Definition is one definition of a global name.
type Definition struct {
	Name string
	// Refers holds the variables and keywords that its code uses.
	Refers []string `json:",omitempty"`
	// Hidden is set if any of it is in a hidden region.
	Hidden bool `json:",omitempty"`
	// Computed is set unless it defines a macro, or a procedure by a lambda expression.
	Computed bool `json:",omitempty"`
	// Macro is set if it defines a macro.
	Macro bool `json:",omitempty"`
	// Builtin is set if the name meant a built-in until then.
	Builtin bool `json:",omitempty"`
	// Imported is set if the name came from a library or a module.
	Imported bool `json:",omitempty"`
	// InStudentFile is set if it stands in a file that is not one of the InstructorFiles.
	InStudentFile bool `json:",omitempty"`
}

// ModelUse is one (model name) form.
type ModelUse struct {
	Name   string
	Hidden bool
}
