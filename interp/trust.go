package interp

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/catalog"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/snapshot"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// This file keeps the sides of a session, which package grading describes, and publishes the tests'
// definitions. trust_rules.go runs one cell by a grader's rules, and trust_data.go watches data.

// sideState is what a session knows of its sides, besides their environments.
type sideState struct {
	// graded is the running cell, if a grader runs it.
	graded *gradedCell
	// private lists what the running cell has defined, if it is a Cell.Private. Otherwise it is nil.
	private []*env.Global
	// hidden holds the tests' globals whose latest definition is in a hidden region.
	hidden map[*env.Global]bool
	// copies holds, for the tests' globals that are published as copies, those copies.
	copies map[*env.Global]*publishedCopy
	// snapshots holds the data of watched names, as it was after the last cell.
	snapshots map[*env.Global]*snapshot.Snapshot
	// modelInUse is set once a cell has run on the model's side.
	modelInUse bool
}

// publishedCopy is what the student's side follows in place of one of the tests' globals.
type publishedCopy struct {
	holder   *env.Global
	snapshot *snapshot.Snapshot
}

// newTrustedEnvironment returns the environment of the tests' side.
func (s *Session) newTrustedEnvironment(exercises []string) *env.Environment {
	exercises = slices.Clone(exercises)
	s.sides.hidden = map[*env.Global]bool{}
	s.sides.copies = map[*env.Global]*publishedCopy{}
	s.sides.snapshots = map[*env.Global]*snapshot.Snapshot{}
	return &env.Environment{
		Guarded: true,
		Shared: func(name value.Value) *env.Global {
			if slices.Contains(exercises, name.Name()) {
				return s.user.env.Lookup(name)
			}
			return nil
		},
		Supply:   s.supplyToTests(),
		Defining: s.publish,
	}
}

// supplyToTests returns the Supply function of the tests' environment. PLAI's test forms have settings,
// such as test-inexact-epsilon, so that side has copies of its own, which students cannot set.
func (s *Session) supplyToTests() func(*env.Global) {
	var ownCatalog *catalog.Catalog
	return func(g *env.Global) {
		from := s.catalog
		if e := s.builtinNamed(g.Name, g.Home, s.trusted.dialect); e != nil && e.Topic.Dialect == "plai" {
			if ownCatalog == nil {
				ownCatalog = s.catalog.Fresh()
			}
			from = ownCatalog
		}
		s.supplyInOwnEnvironment(g, s.trusted.dialect.Name, from)
	}
}

// supplyInOwnEnvironment is supply for a side other than the student's. The built-ins that stand
// for the global environment, or use it by default, stand for that side's.
func (s *Session) supplyInOwnEnvironment(g *env.Global, dialect string, from *catalog.Catalog) {
	builtin, offered := g.Home.Offers()[g.Name]
	if !offered {
		builtin = env.Builtin{Shelf: dialect, Name: g.Name.Name()}
	}
	entry := from.Find(builtin.Shelf, builtin.Name)
	if entry == nil || g.Name != value.Symbol(g.Name.Name()) {
		return
	}
	g.Value = from.Value(entry)
	own := value.NewObject(g.Home)
	switch entry.Name {
	case "eval", "load":
		g.Value = s.callLibrary("%defaulting-to", g.Value, own)
	case "interaction-environment", "nearest-repl/environment":
		g.Value = (&value.Primitive{Name: entry.Name, Fn: func([]value.Value) (value.Value, error) { return own, nil }}).Value()
	case "user-initial-environment", "system-global-environment":
		g.Value = own
	}
}

// callLibrary calls one of the library's procedures that cannot fail.
func (s *Session) callLibrary(name string, args ...value.Value) (result value.Value) {
	s.runtime.Unmetered(func() {
		procedure, _ := s.catalog.Library(name)
		result, _ = s.machine.Call(procedure, args...)
	})
	return result
}

// newModelEnvironment returns the environment of the model's side.
func (s *Session) newModelEnvironment() *env.Environment {
	// These built-ins keep a table for the session. What the model puts there is not for students to get.
	withTables := []string{"put", "get", "put-coercion", "get-coercion", "2d-put!", "2d-get", "2d-remove!", "2d-get-alist-x"}
	var ownCatalog *catalog.Catalog
	supply := func(g *env.Global) {
		if !slices.Contains(withTables, g.Name.Name()) {
			s.supplyInOwnEnvironment(g, s.model.dialect.Name, s.catalog)
			return
		}
		if ownCatalog == nil {
			ownCatalog = s.catalog.Fresh()
		}
		s.supplyInOwnEnvironment(g, s.model.dialect.Name, ownCatalog)
	}
	borrow := func(g *env.Global) {
		if c := s.sides.graded; c != nil && slices.Contains(c.rules.Borrowed, g.Name.Name()) {
			g.Follow(s.trusted.env.Lookup(g.Name))
		}
	}
	return &env.Environment{Supply: supply, Defining: borrow}
}

// useModelSide lets the model's side see all that the tests' side defines, until it defines that itself.
func (s *Session) useModelSide() {
	if !s.sides.modelInUse {
		s.sides.modelInUse = true
		for _, g := range s.trusted.env.Defined() {
			s.showToModel(g)
		}
	}
}

func (s *Session) showToModel(g *env.Global) {
	if s.sides.modelInUse && !s.model.env.Lookup(g.Name).Changed {
		s.model.env.Lookup(g.Name).Follow(g)
	}
}

// beforeDefining cuts the student's side off from a global that a hidden region is about to define.
func (s *Session) beforeDefining(g *env.Global, at source.Span) {
	if g.Home != s.trusted.env {
		return
	}
	c := s.sides.graded
	s.sides.hidden[g] = s.sides.private != nil || c != nil && c.isHidden(at)
	if !s.sides.hidden[g] {
		return
	}
	g.Published = false
	isLent := c != nil && slices.Contains(c.rules.Lent, g.Name.Name())
	if onStudentSide := s.user.env.Lookup(g.Name); onStudentSide.Leader() == g && !isLent {
		onStudentSide.Detach()
	}
}

// publish passes a definition on to the other sides, as far as it may go.
func (s *Session) publish(g *env.Global) {
	s.showToModel(g)
	switch c := s.sides.graded; {
	case s.sides.private != nil:
		s.sides.private = append(s.sides.private, g)
	case s.sides.hidden[g]: // The student's side never sees it.
	case c != nil && slices.Contains(c.rules.Copied, g.Name.Name()):
		s.publishCopy(g, nil)
	default:
		g.Published = true
		s.showToStudent(g)
	}
}

// showToStudent makes the student's global of the same name follow g, unless the rules keep it.
func (s *Session) showToStudent(g *env.Global) {
	onStudentSide := s.user.env.Lookup(g.Name)
	isOwn := onStudentSide.Changed && onStudentSide.Leader() == nil
	if c := s.sides.graded; c == nil || !c.rules.KeepOwn || !isOwn {
		onStudentSide.Import(g)
	}
}

// publishPrivate publishes what a Cell.Private has defined. It copies lists, vectors and strings, unless
// they hold a procedure, as an evaluator's table does.
func (s *Session) publishPrivate() {
	defined := s.sides.private
	copier := snapshot.Copier{}
	s.sides.private = nil
	for _, g := range defined {
		s.sides.hidden[g] = false
		holdsProcedure := false
		snapshot.Walk(g.Value, func(part value.Value) bool {
			isCopied := part.IsPair() || part.IsVector() || part.IsString()
			if !isCopied {
				copier[part] = part
			}
			holdsProcedure = holdsProcedure || part.IsProcedure()
			return isCopied
		})
		if holdsProcedure {
			s.publish(g)
		} else {
			s.publishCopy(g, copier)
		}
	}
}

// isCheck reports whether name is one of the checks that Options.FixedChecks protects.
func (s *Session) isCheck(name value.Value) bool {
	e := s.builtinNamed(name, s.user.env, s.runtime.Dialect)
	if e == nil {
		return false
	}
	switch e.Topic.Dialect {
	case "rackunit", "test-engine/racket-tests", "plai":
		return strings.HasPrefix(e.Name, "check") || strings.HasPrefix(e.Name, "test") || e.Name == "run-tests"
	}
	// These are the first release's. A course may have defined any later check's name for itself.
	return slices.Contains([]string{
		"check-expect", "check-within", "check-satisfied", "check-error", "check-output", "check-steps", "check-depth",
		"partial-credit", "value-digest",
	}, e.Name)
}

// Defined returns the global names that untrusted cells have defined or assigned, oldest first.
func (s *Session) Defined() []string {
	s.running.Lock()
	defer s.running.Unlock()
	return s.changedByUser()
}

func (s *Session) changedByUser() (names []string) {
	for _, g := range s.user.env.Defined() {
		if g.Changed {
			names = append(names, g.Name.Name())
		}
	}
	return names
}

// Overridden returns the procedures of trusted cells whose names now mean something else in the others.
func (s *Session) Overridden() []string {
	s.running.Lock()
	defer s.running.Unlock()
	var names []string
	for _, g := range s.overriddenGlobals() {
		if g.Listed() && g.Value.IsProcedure() {
			names = append(names, g.Name.Name())
		}
	}
	return names
}

// overriddenGlobals returns the tests' globals to whose names the student has given another value. Hidden
// ones are left out, since the student's notebook does not have them.
func (s *Session) overriddenGlobals() (globals []*env.Global) {
	for _, onStudentSide := range s.user.env.Defined() {
		g := s.trusted.env.Find(onStudentSide.Name)
		if g == nil || s.sides.hidden[g] || g.Value.Is(value.KindUnbound) {
			continue
		}
		isFromTests := onStudentSide.Source().Home.Guarded // A published copy differs too, but is not the student's doing.
		if g.Value != onStudentSide.Value && !isFromTests {
			globals = append(globals, g)
		}
	}
	return globals
}
