package trust

import "slices"

// An exercise may ask for a name that is built in, such as reverse. Its tests would pass with no
// answer at all, so in them the name is unbound until the student defines it. But a model answer may
// also define a built-in's name just as a helper, and a later test may just happen to use reverse.
// Neither must cost a student who did without.

// askedIn returns, for each cell, the built-ins that it tests.
func (f *facts) askedIn() [][]string {
	// A question is a run of answers with no test between them. A statement of a test is about the
	// latest question whose names it reaches.
	questionOf, question := map[string]int{}, 0
	asked := make([][]string, len(f.cells))
	// testedAlone holds the built-ins that the tests right after their question ask for.
	testedAlone, answering := set{}, false
	for i, c := range f.cells {
		if c.Role == Answer && !answering {
			question++
		}
		answering = c.Role == Answer || answering && c.Role != Test
		for _, form := range f.reports[i].Forms {
			for _, d := range form.Defines {
				if isModels(c.Role, d) {
					questionOf[d.Name] = max(question, 1)
				}
			}
			for _, statement := range form.Statements {
				if c.Role != Test {
					break
				}
				for _, name := range f.builtinsTestedBy(statement, questionOf) {
					testedAlone[name] = testedAlone[name] || questionOf[name] == question
					if (testedAlone[name] || !f.isUsedByModel(name)) && !slices.Contains(asked[i], name) {
						asked[i] = append(asked[i], name)
					}
				}
			}
		}
	}
	return asked
}

// builtinsTestedBy returns the built-ins of the question that a statement is about, but for those
// that stand beside an answer whose helper they are, as square does in (check-expect (sum 3 4) (square 5)).
func (f *facts) builtinsTestedBy(statement []string, questionOf map[string]int) []string {
	answers := reach(statement, f.instructor).those(func(name string) bool { return questionOf[name] > 0 })
	latest := 0
	for _, name := range answers {
		latest = max(latest, questionOf[name])
	}
	tested := slices.DeleteFunc(slices.Clone(answers), func(name string) bool {
		helps := func(other string) bool {
			return other != name && reach([]string{other}, f.model)[name] && !reach([]string{name}, f.model)[other]
		}
		return !f.builtins[name] || questionOf[name] != latest || slices.ContainsFunc(answers, helps)
	})
	// Of several that it names itself, as in (equal? 1 (square 2)), it is about the outermost.
	outermost := slices.IndexFunc(statement, func(name string) bool { return slices.Contains(tested, name) })
	// Nor is (same! (f 1) 2) about the equal? inside same!, if that has tests of its own.
	namesAnswer := slices.ContainsFunc(statement, func(name string) bool { return questionOf[name] == latest })
	return slices.DeleteFunc(tested, func(name string) bool {
		at := slices.Index(statement, name)
		return at > outermost || at < 0 && namesAnswer && f.testsMention[name]
	})
}

// builtinHelpers returns the built-ins that the model answers replace only for their own use. The tests
// keep the built-in, so that an answer cannot pass (check-expect (sum 3 4) (square 5)) by redefining square.
func (f *facts) builtinHelpers(asked [][]string) set {
	wanted := setOf(slices.Concat(asked...)...)
	for name, refers := range f.instructor {
		if !f.inTests[name] { // Given code may be written to call the student's version, as an evaluator calls apply.
			wanted.add(refers...)
		}
	}
	return setOf(f.builtins.those(func(name string) bool {
		return f.isUsedByModel(name) && !wanted[name] && !f.modelAssigns[name] && !f.instructorAssigns[name]
	})...)
}

// isUsedByModel reports whether another definition of the model answers refers to name.
func (f *facts) isUsedByModel(name string) bool {
	for other, refers := range f.model {
		if other != name && slices.Contains(refers, name) {
			return true
		}
	}
	return false
}
