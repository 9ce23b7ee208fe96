package trust

import "slices"

// An exercise may ask for a name that is built in, such as reverse. Its tests would pass with no
// answer at all, so in them the name is unbound until the student defines it. But a model answer may
// also define a built-in's name just as a helper, and a later test may just happen to use reverse.
// Neither must cost a student who did without.

// askedIn returns, for each cell, the built-ins that it tests.
//
// A question is a run of answers with no test between them. A built-in that the model answers use as
// a helper counts only if the tests of its own question ask for it.
func (f *facts) askedIn() [][]string {
	asked := make([][]string, len(f.cells))
	questionOf := map[string]int{} // Questions count from 1.
	askedByOwnTests := set{}
	question := 0
	inQuestion := false
	for i, c := range f.cells {
		switch {
		case c.Role == Answer && !inQuestion:
			question++
			inQuestion = true
		case c.Role == Test:
			inQuestion = false
		}
		for _, form := range f.reports[i].Forms {
			for _, d := range form.Defines {
				if isModelDefinition(c.Role, d) {
					questionOf[d.Name] = max(question, 1)
				}
			}
			if c.Role != Test {
				continue
			}
			for _, statement := range form.Statements {
				for _, name := range f.builtinsTestedBy(statement, questionOf) {
					if questionOf[name] == question {
						askedByOwnTests[name] = true
					}
					isExercise := askedByOwnTests[name] || !f.isUsedByModel(name)
					if isExercise && !slices.Contains(asked[i], name) {
						asked[i] = append(asked[i], name)
					}
				}
			}
		}
	}
	return asked
}

// builtinsTestedBy takes the names in one statement of a test, in their order, and returns the replaced
// built-ins that the statement is there to test. They belong to the latest question that it reaches.
// If the model answers define reverse, square and equal?, and a sum that calls square:
//
//	(check-expect (reverse l) '(2 1))     reverse
//	(check-expect (sum 3 4) (square 5))   none: square is a helper of sum
//	(equal? 1 (square 2))                 equal?, which is the outermost
func (f *facts) builtinsTestedBy(statement []string, questionOf map[string]int) []string {
	answers := reach(statement, f.instructor).filter(func(name string) bool { return questionOf[name] > 0 })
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
	outermost := slices.IndexFunc(statement, func(name string) bool { return slices.Contains(tested, name) })
	namesAnswer := slices.ContainsFunc(statement, func(name string) bool { return questionOf[name] == latest })
	return slices.DeleteFunc(tested, func(name string) bool {
		at := slices.Index(statement, name)
		// (same! (f 1) 2) is not about the equal? inside same!, if equal? has tests of its own.
		isIncidental := at < 0 && namesAnswer && f.testsMention[name]
		return at > outermost || isIncidental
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
	return setOf(f.builtins.filter(func(name string) bool {
		return f.isUsedByModel(name) && !wanted[name] && !f.isAssigned(name)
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
