// Package trust holds the rule of trust between an instructor's cells and a student's:
//
//   - A student's cells behave as they do in the student's notebook.
//   - A test means what it meant to the instructor, and takes from the student only what the
//     exercises' names are defined as.
//   - Nothing that a hidden region defines reaches the student's side, unless the model answers need it.
//   - Where the first two conflict, the student is told.
//
// Derive runs the model answers, and turns what the session reports of them into a Policy. Policy.Run
// runs a student's cells by it. Package grading has the types by which it directs a session.
//
// The words used here:
//
//	exercise    a name that the model answers define or assign
//	reach       what code refers to, and what the definitions of those names refer to, and so on
//	test data   a name of the instructor's that the tests reach, and whose data no model answer changes
//	needed      a hidden definition without which the model answers fail
//	asked       a built-in that an exercise is to replace
//	survey      a run of the model answers that reports all that each cell does
//	setup       a call that a model answer makes at top level, such as (put 'add 'complex add)
//	trial       a top-level form by which a student tries out their code
//	repair      a change to how work that fails is run, such as leaving out its trials
package trust

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
)

// Role says whose a cell is.
type Role string

// The roles. Given and Test are the instructor's, and run on the tests' side.
const (
	Given  Role = "given"
	Test   Role = "test"
	Answer Role = "answer"
)

func (r Role) isInstructors() bool { return r == Given || r == Test }

// Cell is a cell of the instructor's notebook, with the model answer if it is an Answer.
type Cell struct {
	// Name is how messages refer to the cell.
	Name string
	// Key tells the cell from the others, and stays the same when cells are added. It decides the seed.
	Key  string
	Role Role
	// Source is empty for a cell that is not run.
	Source string
	Hidden []grading.Lines
}

// Policy says how the submissions of one notebook are run. A released notebook carries its exported
// fields as JSON, once Public has taken out the hidden names.
type Policy struct {
	// Shared holds the exercises that are the same variable on both sides. The others are Taken.
	Shared []string `json:"shared,omitempty"`
	// Cells has an entry for each of the instructor's cells, and Added is for any cell that a student added.
	Cells []CellPolicy `json:"cells"`
	Added CellPolicy   `json:"added"`
	// Setup holds the procedures that the model answers call at top level. Such a call may be no trial.
	Setup []string `json:"setup,omitempty"`

	// setupDigests holds the digests of those calls.
	setupDigests []string
	// tested holds all that the tests reach, hidden ones too.
	tested []string
	// labels and checks are those that the instructor wrote.
	labels map[grading.Label]bool
	checks map[grading.Check]bool
}

// CellPolicy is the part of a Policy for one cell.
type CellPolicy struct {
	Key   string        `json:"key,omitempty"`
	Role  Role          `json:"role,omitempty"`
	Rules grading.Rules `json:"rules"`
	// CopiedIfChanged holds the test data that the cell publishes as it is, because the model answers
	// use it and may compare it by eq?. A student who changes it is run again, with copies.
	CopiedIfChanged []string `json:"copied_if_changed,omitempty"`

	// modelSource is what the model's side runs for this cell, if any test uses model.
	modelSource string
	// borrowed is the Rules.Borrowed of that run.
	borrowed []string
	// ran holds the checks that ran on the model answers.
	ran []grading.RunCheck
	// redefines holds the names that the instructor's version of the cell defines, as an earlier cell did.
	redefines []string
}

// knowsAnswers is false for the policy of an old release, which cannot tell answers from added cells.
func (p *Policy) knowsAnswers() bool { return p.Added.Role == Answer }

func (p *Policy) exercises() set {
	exercises := setOf(p.Shared...)
	for _, c := range p.Cells {
		exercises.add(c.Rules.Taken...)
	}
	return exercises
}

// Seed returns the seed of random for the cell with the given key. It is never 0.
func Seed(course uint64, key string) uint64 {
	hash := fnv.New64a()
	fmt.Fprint(hash, course, " ", key)
	return max(1, hash.Sum64())
}

// AddUnsurveyed adds a cell of the instructor's from a release that has no policy. Nothing says what
// the model's macros did in it, so students' macros may do anything.
func (p *Policy) AddUnsurveyed(key string, isTest bool, courseSeed uint64, asked []string) {
	c := CellPolicy{Key: key, Role: Given, Rules: grading.Rules{Survey: true, Seed: Seed(courseSeed, key), Asked: asked}}
	if isTest {
		c.Role = Test
	}
	p.Cells = append(p.Cells, c)
}

// Public returns the policy for the released notebook, with no name in it for which isPublic is false.
func (p *Policy) Public(isPublic func(name string) bool) *Policy {
	keep := func(names []string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !isPublic(name) })
	}
	public := func(c CellPolicy) CellPolicy {
		r := c.Rules
		return CellPolicy{Key: c.Key, Role: c.Role, CopiedIfChanged: keep(c.CopiedIfChanged), Rules: grading.Rules{
			Seed: r.Seed, Taken: keep(r.Taken), Asked: keep(r.Asked), Copied: keep(r.Copied), Watched: keep(r.Watched),
			Readable: keep(r.Readable), Rebindable: keep(r.Rebindable), InstructorFiles: r.InstructorFiles,
		}}
	}
	released := &Policy{Shared: keep(p.Shared), Setup: keep(p.Setup), Added: public(p.Added)}
	for _, c := range p.Cells {
		if c.Role != "" {
			released.Cells = append(released.Cells, public(c))
		}
	}
	return released
}
