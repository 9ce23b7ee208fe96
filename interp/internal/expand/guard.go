package expand

import (
	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A test can come to expand foreign code, which a student may have written: the output of a macro,
// data given to eval, or the exports of a library. This file keeps such code from changing what the
// tests' names mean. confine.go keeps it from reading them.

// Graded is what the expander knows of a cell that a grader runs.
type Graded struct {
	Rules  *grading.Rules
	Report *grading.Report
	// Model is the environment of the model answers.
	Model *env.Environment
	// IsHidden reports whether code from the given place is part of a hidden region.
	IsHidden func(source.Span) bool
	// IsStudentFile reports whether the file is the student's rather than the instructor's.
	IsStudentFile func(*source.File) bool
	// IsSide reports whether an environment is that of the student, the tests or the model.
	IsSide func(*env.Environment) bool
}

// guard is what an expansion knows of where its code came from.
type guard struct {
	// trusted is set for a form on the tests' side.
	trusted bool
	// evaluating is set if that form is data that was given to eval.
	evaluating bool
	// tainted is set from the moment that the form may hold foreign code.
	tainted bool
	confinement
}

// guarded returns the environment to expand a form in, and its guard.
func (x *Expander) guarded(f source.Form, in *env.Environment) (*env.Environment, guard) {
	switch {
	case !isOnTestsSide(in):
		return in, guard{}
	case !f.Span.Known():
		return x.viewForEval(in), guard{trusted: true, evaluating: true, tainted: true}
	case x.Graded != nil && x.Graded.IsStudentFile(f.Span.File):
		return x.Student, guard{}
	}
	return in, guard{trusted: true}
}

// isOnTestsSide reports whether in is the tests' environment, or a submodule that sees its names.
func isOnTestsSide(in *env.Environment) bool {
	m, _ := in.Module.(*module)
	return in.Guarded || m != nil && m.seesParent && isOnTestsSide(m.parent.env)
}

// isTrustedCode reports whether the present form is the library's, or a test's with no foreign code in it.
// The macros and libraries that it defines can then be trusted.
func (e *expansion) isTrustedCode() bool { return e.env.Sealed || e.trusted && !e.tainted }

func (x *Expander) isSurvey() bool { return x.Graded != nil && x.Graded.Rules.Survey }

// isRebindable reports whether foreign code may define or assign a name that the tests rely on.
// It may if the model answers' code did. In a survey it always may, and the name is recorded.
func (x *Expander) isRebindable(name value.Value) bool {
	x.noteRebound(name)
	return x.isSurvey() || x.wasRebound(name)
}

// noteRebound records, in a survey, that foreign code defines or assigns the name.
func (x *Expander) noteRebound(name value.Value) {
	if x.isSurvey() {
		x.Graded.Report.Rebindable = grading.Add(x.Graded.Report.Rebindable, name.Name())
	}
}

// isUnclaimed reports whether foreign code may give g a value because the tests have given it none.
func (x *Expander) isUnclaimed(g *env.Global) bool {
	return g.Value.Is(value.KindUnbound) || x.foreignGlobals[g]
}

func (x *Expander) markForeign(g *env.Global) {
	if x.foreignGlobals == nil {
		x.foreignGlobals = map[*env.Global]bool{}
	}
	x.foreignGlobals[g] = true
}

// mayChange reports whether the present form may define, assign or import g. With onlyIfModelDid,
// foreign code may change a global of the tests only if the model answers' code did.
func (e *expansion) mayChange(g *env.Global, onlyIfModelDid bool) bool {
	switch {
	case e.Fixed != nil && !g.Home.Sealed && e.Fixed(g.Name):
		return false
	case !isOnTestsSide(g.Home): // Only the tests' globals are guarded.
	case !e.tainted: // The test's own code takes the name back.
		delete(e.foreignGlobals, g)
	case e.isUnclaimed(g):
		e.markForeign(g)
		if e.evaluating || e.unconfined[g.Name] {
			e.noteRebound(g.Name) // Otherwise, in a student's run, the name would mean the student's global.
		}
	case onlyIfModelDid:
		return e.isRebindable(g.Name)
	}
	return true
}

// mayImport is mayChange for a name that a library or a module exports. If it may, it is noted as defined.
func (e *expansion) mayImport(at form, g, exported *env.Global) bool {
	// Even a library that a test imports itself may be one that the student handed in.
	replacesName := e.Graded != nil && isOnTestsSide(g.Home) && !e.isUnclaimed(g) && g.Value != exported.Value
	if replacesName && !e.isRebindable(g.Name) || !e.mayChange(g, true) {
		return false
	}
	e.noteDefinition(at, g).imported = true
	return true
}

// needChangeable fails unless the identifier, which means g, may be defined or assigned.
func (e *expansion) needChangeable(id form, g *env.Global) {
	_, onlyIfModelDid := e.protected[binding{global: g}]
	if e.evaluating { // Without a grader there is no precedent to go by, so only code is protected.
		onlyIfModelDid = e.Graded != nil || isCode(g.Value)
	}
	if !e.mayChange(g, onlyIfModelDid) {
		e.refuseChange(id)
	}
}

func isCode(v value.Value) bool { return v.IsProcedure() || v.Is(value.KindKeyword) }

func (e *expansion) refuseChange(id form) {
	e.fail(id, "", "%s belongs to the tests, and cannot be changed from here", id)
}

// needAssignable is needChangeable for a local variable.
func (e *expansion) needAssignable(id form, v *ast.Variable) {
	if _, protected := e.protected[binding{local: v}]; protected && !e.isRebindable(v.Name) {
		e.refuseChange(id)
	}
}

// needDeclarable fails if defining the identifier in the body s would change what the test's own
// forms in that body mean.
func (e *expansion) needDeclarable(id form, s *scope) {
	if !e.tainted {
		return
	}
	frame, protected := e.protected[s.resolve(id.Value)]
	isProtectedHere := protected && frame == s.frame
	if e.unconfined[id.Value] {
		e.noteRebound(ast.Symbol(id.Value))
	}
	if isProtectedHere && !e.isRebindable(ast.Symbol(id.Value)) {
		e.refuseChange(id)
	}
}

// needOwnEnvironment fails if foreign code asks for a way into the tests' environment.
func (e *expansion) needOwnEnvironment(u use) {
	if e.evaluating || e.isForeignIdentifier(u.Car()) {
		e.fail(u.form, "", "%s: the environment of the tests cannot be had from here", u.keyword.name)
	}
}
