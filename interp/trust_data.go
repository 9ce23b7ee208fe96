package interp

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/snapshot"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// publishCopy gives the student's side a copy of g's data. The copier may be nil.
func (s *Session) publishCopy(g *env.Global, copier snapshot.Copier) {
	g.Published = false
	published := &publishedCopy{holder: &env.Global{Name: g.Name, Home: g.Home}}
	s.sides.copies[g] = published
	s.refreshCopy(g, copier)
	s.showToStudent(published.holder)
}

// refreshCopy replaces the published copy of g by a new one. The copier may be nil.
func (s *Session) refreshCopy(g *env.Global, copier snapshot.Copier) {
	if copier == nil {
		copier = s.newCopier()
	}
	made := copier.Copy(g.Value)
	isOwnProcedure := g.Value.Is(value.KindClosure) && !g.Value.Template().Builtin
	if isOwnProcedure && s.sides.graded != nil && s.sides.graded.copiesResults(g) {
		copyResult := func(args []value.Value) (value.Value, error) { return s.newCopier().Copy(args[0]), nil }
		made = s.callLibrary("%converting", g.Value, (&value.Primitive{Name: "%copy", MinArgs: 1, MaxArgs: 1, Fn: copyResult}).Value())
	}
	published := s.sides.copies[g]
	published.holder.Mirror(made)
	published.snapshot = snapshot.Take(made)
}

func (c *gradedCell) copiesResults(g *env.Global) bool {
	return slices.Contains(c.rules.ResultsCopied, g.Name.Name())
}

// newCopier returns a copier that does not copy the values which both sides share. So after
// (define none (list 'none)), a copy of (list none) still holds something that is eq? to none.
func (s *Session) newCopier() snapshot.Copier {
	copier := snapshot.Copier{}
	for _, g := range s.trusted.env.Defined() {
		if g.Published {
			copier[g.Value] = g.Value
		}
	}
	return copier
}

// finishCopies brings the cell's copies up to date, before any hidden region can add to the data.
func (c *gradedCell) finishCopies() {
	if c.copiesFinal || len(c.rules.Copied) == 0 {
		return
	}
	c.copiesFinal = true
	copier := c.newCopier()
	for _, name := range c.rules.Copied {
		if g := c.trusted.env.Find(value.Symbol(name)); c.sides.copies[g] != nil && !c.sides.hidden[g] {
			c.refreshCopy(g, copier)
		}
	}
}

// watched returns the globals whose data is compared after the cell.
func (c *gradedCell) watched() (globals []*env.Global) {
	if c.rules.Survey {
		return c.user.env.Defined()
	}
	for _, name := range c.rules.Watched {
		if g := c.trusted.env.Find(value.Symbol(name)); g != nil && g.Listed() {
			globals = append(globals, g)
		}
	}
	return globals
}

func hasChanged(g *env.Global, old *snapshot.Snapshot) bool {
	return g.Value != old.Root || old.Changed()
}

// startWatching records the data of the watched names. If there is little of it, it is also
// compared after each check, so that changing it back later does not hide a change.
func (c *gradedCell) startWatching() {
	const maxComparedOften = 2000
	size := 0
	for _, g := range c.watched() {
		if old := c.sides.snapshots[g]; old == nil || hasChanged(g, old) {
			c.sides.snapshots[g] = snapshot.Take(g.Value)
		}
		size += c.sides.snapshots[g].Size()
		c.watching = append(c.watching, g)
	}
	if c.isTrusted && !c.rules.Survey && size > 0 && size <= maxComparedOften {
		c.runtime.Cell.AfterCheck = func() { c.noteChanges(false) }
	}
}

// noteChanges reports the watched names whose data has changed. With undo, it also puts the data back.
func (c *gradedCell) noteChanges(undo bool) {
	for _, g := range c.watching {
		old := c.sides.snapshots[g]
		if !hasChanged(g, old) {
			continue
		}
		c.report.Changed = grading.Add(c.report.Changed, g.Name.Name())
		if undo {
			old.Restore()
			g.Assign(old.Root)
		}
	}
}

// finishWatching reports what the cell changed, and undoes it if the cell is a student's. It undoes
// nothing after a test, since the next one may check that the data was left alone.
func (c *gradedCell) finishWatching() {
	c.noteChanges(!c.isTrusted && !c.rules.Survey)
	if c.rules.Survey {
		for _, g := range c.watched() {
			if old := c.sides.snapshots[g]; old == nil || hasChanged(g, old) {
				c.sides.snapshots[g] = snapshot.Take(g.Value)
			}
			if c.sides.snapshots[g].HoldsProcedure {
				c.report.HoldProcedures = grading.Add(c.report.HoldProcedures, g.Name.Name())
			}
		}
		return
	}
	for g, published := range c.sides.copies {
		if published.snapshot.Changed() && slices.Contains(c.rules.Watched, g.Name.Name()) {
			c.report.ChangedCopies = grading.Add(c.report.ChangedCopies, g.Name.Name())
			published.snapshot = snapshot.Take(published.snapshot.Root)
		}
	}
}
