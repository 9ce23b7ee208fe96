package trust

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// facts is what a survey of the instructor's notebook has shown, sorted by whose code it was.
type facts struct {
	cells   []Cell
	reports []grading.Report

	// model has the definitions of the model answers, and instructor those of the other cells.
	model, instructor graph
	// modelAssigns and instructorAssigns hold the targets of set!.
	modelAssigns, instructorAssigns set
	// builtins holds the built-ins that the model answers replace.
	builtins set
	// visible holds the names that the instructor defines in released code, and hidden those in hidden regions.
	visible, hidden set
	// inTests holds the names that are defined in test cells.
	inTests set
	// computed holds the instructor's names that are not simply procedures or macros.
	computed set

	// modelReaches and testsReach hold all that the model answers, and the tests, refer to at any remove.
	modelReaches, testsReach set
	// testsMention holds the names in the tests' own code.
	testsMention set
	// changedIn holds, by the role of the cell, the names whose data changed after they were defined.
	changedIn map[Role]set
	// holdProcedures holds the names that have a procedure somewhere in their data.
	holdProcedures set
}

func gatherFacts(cells []Cell, outcomes []sandbox.Outcome) *facts {
	f := &facts{
		cells: cells, model: graph{}, instructor: graph{}, modelAssigns: set{}, instructorAssigns: set{}, builtins: set{},
		visible: set{}, hidden: set{}, inTests: set{}, computed: set{}, testsMention: set{}, holdProcedures: set{},
		changedIn: map[Role]set{Given: {}, Test: {}, Answer: {}},
	}
	var modelRoots, testRoots []string
	for i, c := range cells {
		r := outcomes[i].Report
		f.reports = append(f.reports, r)
		f.holdProcedures.add(r.HoldProcedures...)
		if c.Source == "" {
			continue
		}
		f.changedIn[c.Role].add(f.changedWithoutDefining(i)...)
		for _, form := range r.Forms {
			f.addForm(c.Role, form)
			if c.Role == Given { // It may store procedures that the tests will call.
				testRoots = append(testRoots, form.Refers...)
			}
		}
		switch c.Role {
		case Answer:
			modelRoots = append(modelRoots, mentions(r)...)
		case Test:
			f.testsMention.add(mentions(r)...)
		}
	}
	f.modelReaches = reach(modelRoots, f.model, f.instructor)
	f.testsReach = reach(append(testRoots, f.testsMention.sorted()...), f.model, f.instructor)
	return f
}

func (f *facts) addForm(role Role, form grading.Form) {
	if role == Answer {
		f.modelAssigns.add(form.Assigns...)
	} else {
		f.instructorAssigns.add(form.Assigns...)
	}
	for _, d := range form.Defines {
		if !isModelDefinition(role, d) {
			f.addInstructorsDefinition(role, d)
			continue
		}
		// Importing a library that the instructor's cells import too does not make its names exercises.
		if _, given := f.instructor[d.Name]; !given || !d.Imported {
			f.model[d.Name] = grading.Add(f.model[d.Name], d.Refers...)
		}
		if d.Builtin && !d.Imported {
			f.builtins.add(d.Name)
		}
	}
}

func (f *facts) addInstructorsDefinition(role Role, d grading.Definition) {
	f.instructor[d.Name] = grading.Add(f.instructor[d.Name], d.Refers...)
	if d.Hidden {
		f.hidden.add(d.Name)
	} else {
		f.visible.add(d.Name)
	}
	if role == Test {
		f.inTests.add(d.Name)
	}
	if d.Computed {
		f.computed.add(d.Name)
	}
}

// isModelDefinition reports whether a definition stands for one that the student is to write.
func isModelDefinition(role Role, d grading.Definition) bool {
	return role == Answer || d.InStudentFile
}

func (f *facts) defines(i int, name string) bool {
	return slices.ContainsFunc(f.reports[i].Forms, func(form grading.Form) bool {
		return slices.ContainsFunc(form.Defines, func(d grading.Definition) bool { return d.Name == name })
	})
}

func (f *facts) changedWithoutDefining(i int) []string {
	return slices.DeleteFunc(slices.Clone(f.reports[i].Changed), func(name string) bool { return f.defines(i, name) })
}

func (f *facts) isExercise(name string) bool {
	_, defined := f.model[name]
	return defined || f.modelAssigns[name]
}

// isAssigned reports whether any code of the instructor's notebook has a set! of name.
func (f *facts) isAssigned(name string) bool {
	return f.modelAssigns[name] || f.instructorAssigns[name]
}

func (f *facts) exercises() set {
	return setOf(slices.Collect(maps.Keys(f.model))...).add(f.modelAssigns.sorted()...)
}

// reachesExercise reports whether the instructor's definition of name depends on an answer.
func (f *facts) reachesExercise(name string) bool {
	return slices.ContainsFunc(reach([]string{name}, f.instructor).sorted(), f.isExercise)
}

// isTestData reports whether name is released data that the tests use, and that students must not
// change. What the answers and the tests work on together is not, such as a counter or an
// evaluator's table of forms.
func (f *facts) isTestData(name string) bool {
	if !f.visible[name] || f.isExercise(name) || !f.testsReach[name] || f.changedIn[Answer][name] {
		return false
	}
	isTableOfProcedures := f.computed[name] && f.holdProcedures[name]
	if f.changedIn[Test][name] {
		return !f.modelReaches[name] && !isTableOfProcedures
	}
	return !isTableOfProcedures || !f.modelReaches[name] || f.testsMention[name]
}

// isConstant reports whether the model's side can use the tests' value of name. It must, for a record
// type or a marker that the tests will hand to the model's procedures.
func (f *facts) isConstant(name string) bool {
	changed := f.changedIn[Given][name] || f.changedIn[Test][name] || f.changedIn[Answer][name] || f.instructorAssigns[name]
	return f.computed[name] && !changed && !f.holdProcedures[name] && !f.reachesExercise(name)
}
