package interp

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/library/checks"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// EvalGraded is Eval for Lectern's own grader. It runs the cell by the rules, and reports what the
// cell defined, assigned, referred to and checked, even if it failed.
func (s *Session) EvalGraded(ctx context.Context, cell Cell, rules grading.Rules) (Result, grading.Report, error) {
	c := &gradedCell{Session: s, rules: rules, isTrusted: cell.Trusted}
	result, err := s.eval(ctx, cell, c)
	return result, c.report, err
}

// gradedCell is a cell that is running by a grader's rules.
type gradedCell struct {
	*Session
	rules     grading.Rules
	report    grading.Report
	isTrusted bool
	file      *source.File
	// form is the place of the top-level form that is running.
	form source.Span
	// copiesFinal is set once the cell has published its copies for the last time.
	copiesFinal bool
	// watching holds the globals whose data was recorded when the cell began.
	watching []*env.Global
	// undo holds what must be put back when the cell ends.
	undo []func()
}

// begin puts the rules into force.
func (c *gradedCell) begin(file *source.File) {
	c.file = file
	c.sides.graded = c
	c.runtime.Cell.Report = &c.report
	c.expander.Graded = &expand.Graded{
		Rules: &c.rules, Report: &c.report, Model: c.model.env, IsHidden: c.isHidden, IsStudentFile: c.isStudentFile,
		IsSide: func(in *env.Environment) bool { return in == c.user.env || in == c.trusted.env || in == c.model.env },
	}
	if c.rules.Seed != 0 {
		c.runtime.Random = rand.New(reportingSource{rand.NewPCG(c.rules.Seed, 0), c})
	}
	if c.rules.OnModelSide {
		c.useModelSide()
		c.undo = append(c.undo, c.expander.UseModelLibraries())
		return
	}
	for _, name := range c.rules.Taken {
		c.takeFromStudent(value.Symbol(name))
	}
	for _, name := range c.rules.Asked {
		c.unbindIfUnanswered(value.Symbol(name))
	}
	for _, name := range c.rules.Lent {
		symbol := value.Symbol(name)
		c.undo = append(c.undo, c.user.env.Lookup(symbol).Borrow(c.trusted.env.Lookup(symbol)))
	}
	c.startWatching()
}

// reportingSource is a source of random numbers that sets DrewRandom in the running cell's report.
type reportingSource struct {
	rand.Source
	cell *gradedCell
}

func (s reportingSource) Uint64() uint64 {
	if c := s.cell.sides.graded; c != nil {
		c.report.DrewRandom = true
	}
	return s.Source.Uint64()
}

// takeFromStudent makes a name on the tests' side follow the student's.
func (c *gradedCell) takeFromStudent(name value.Value) {
	onTestsSide, onStudentSide := c.trusted.env.Lookup(name), c.user.env.Lookup(name)
	if onTestsSide == onStudentSide {
		return
	}
	if onStudentSide.Leader() == onTestsSide {
		onStudentSide.Detach()
	}
	onTestsSide.Follow(onStudentSide)
	onTestsSide.Changed = true // So that requiring a module does not bring the built-in back.
	c.sides.hidden[onTestsSide] = false
	onTestsSide.Published = true
}

// unbindIfUnanswered unbinds a name on the tests' side if the student has left it as the built-in.
func (c *gradedCell) unbindIfUnanswered(name value.Value) {
	onStudentSide := c.user.env.Lookup(name)
	if onStudentSide.Listed() && !checks.IsBuiltinNamed(onStudentSide.Value, name.Name()) {
		return
	}
	c.report.Unanswered = grading.Add(c.report.Unanswered, name.Name())
	nothing := new(env.Environment).Lookup(name)
	if onStudentSide.Value.Is(value.KindKeyword) {
		nothing.Value = expand.Unanswered(name)
	}
	c.undo = append(c.undo, c.trusted.env.Lookup(name).Borrow(nothing))
}

// start is called before each top-level form, and says whether to run it.
func (c *gradedCell) start(index int, form source.Form) bool {
	if c.rules.StopAt != nil && index >= *c.rules.StopAt {
		return false
	}
	c.report.Forms = append(c.report.Forms, grading.Form{})
	if slices.Contains(c.rules.Skip, index) {
		return false
	}
	c.form = form.Span
	c.report.Forms[len(c.report.Forms)-1].Digest = digest(form)
	if c.isHidden(form.Span) {
		c.finishCopies()
	}
	if c.rules.Starting != nil {
		c.rules.Starting(index)
	}
	return true
}

// digest returns a hash of a form. Layout and comments do not count, unless the form is very long.
func digest(form source.Form) string {
	// With datum labels, a short text can be a vast datum.
	const maxBytes = 16 << 10
	text, cut, _ := printer.Append(nil, form.Datum, printer.Options{Write: true, MaxBytes: maxBytes}) // Only a Poll fails.
	if cut {
		text = []byte(form.Span.Text())
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:8])
}

// isHidden reports whether a place overlaps a hidden region. Code from a file, or from eval, is
// hidden if the top-level form that brought it in is.
func (c *gradedCell) isHidden(at source.Span) bool {
	if at.File != c.file {
		at = c.form
	}
	if len(c.rules.Hidden) == 0 || !at.Known() {
		return false
	}
	first, _ := at.Position()
	last := first + strings.Count(at.Text(), "\n")
	return slices.ContainsFunc(c.rules.Hidden, func(region grading.Lines) bool { return first <= region.Last && region.First <= last })
}

func (c *gradedCell) isStudentFile(file *source.File) bool {
	if file == nil || file.Path == "" || c.rules.InstructorFiles == nil {
		return false
	}
	path := file.Path
	if relative, err := filepath.Rel(c.runtime.Dir, path); err == nil {
		path = relative
	}
	path = filepath.ToSlash(filepath.Clean(path))
	return !slices.ContainsFunc(c.rules.InstructorFiles, func(name string) bool { return strings.EqualFold(name, path) })
}

// expanded is called with each of the cell's top-level forms before it runs.
func (c *gradedCell) expanded(top *ast.Lambda) {
	if c.rules.Survey {
		checks.Survey(c.runtime, top)
	}
}

// end lifts the rules, and completes the report.
func (c *gradedCell) end() {
	for _, undo := range slices.Backward(c.undo) {
		undo()
	}
	if !c.rules.OnModelSide {
		c.finishCopies()
		c.finishWatching()
		c.reportDifferences()
	}
	if c.rules.Survey {
		c.report.StudentSide = grading.Add(nil, c.changedByUser()...)
	}
	c.sides.graded = nil
	c.expander.Graded = nil
}

func (c *gradedCell) reportDifferences() {
	if !c.isTrusted {
		return
	}
	for _, g := range c.overriddenGlobals() {
		if g.Listed() {
			c.report.Overridden = grading.Add(c.report.Overridden, g.Name.Name())
		} else {
			c.report.Shadowed = grading.Add(c.report.Shadowed, g.Name.Name())
		}
	}
}
