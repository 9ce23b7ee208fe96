package submission

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Spreading a script over the answer cells is a guess at what its forms need. So if it loses points
// that way, it is also run in its own order, as its author ran it.

// layout is a way to run a script: its code, in the order in which it runs.
type layout struct {
	name  string
	parts []part
}

// part is code that runs as one cell, before the instructor's cell with the index place.
type part struct {
	place int
	text  string
}

// layouts returns the distinct ways to run a script in its own order. all holds its pieces, and written
// the same without the copies of the instructor's code.
func (r *scriptReader) layouts(name string, all, written []piece) (layouts []layout) {
	early := r.placeEarly(written)
	verbatim := slices.Clone(all)
	for i := range verbatim {
		verbatim[i].place = r.firstAnswer
	}
	for _, parts := range [][]part{cellPerPlace(early), cellPerPiece(early), cellPerPlace(verbatim)} {
		if !slices.ContainsFunc(layouts, func(l layout) bool { return slices.Equal(l.parts, parts) }) {
			layouts = append(layouts, layout{name, parts})
		}
	}
	return layouts
}

// placeEarly puts the pieces at the first answer, except that one with effects waits for the
// instructor's cells that it needs, directly or through other pieces.
func (r *scriptReader) placeEarly(pieces []piece) []piece {
	pieces = slices.Clone(pieces)
	ready := map[string]int{} // The first place at which each name can be used.
	for name, place := range r.available {
		if !slices.ContainsFunc(pieces, func(p piece) bool { return p.defines[name] }) {
			ready[name] = place
		}
	}
	for changed := true; changed; {
		changed = false
		for i := range pieces {
			p := &pieces[i]
			p.place = r.firstAnswer
			for name := range p.mentions {
				p.place = max(p.place, ready[name])
			}
			for name := range p.defines {
				if ready[name] < p.place {
					ready[name] = p.place
					changed = true
				}
			}
			if p.orderIndependent {
				p.place = r.firstAnswer
			}
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.place, b.place) })
	return pieces
}

// cellPerPlace makes one cell of the pieces in each place, in which a macro may follow its use.
func cellPerPlace(pieces []piece) (parts []part) {
	for len(pieces) > 0 {
		place := pieces[0].place
		texts := []string{pieces[0].text}
		for pieces = pieces[1:]; len(pieces) > 0 && pieces[0].place == place && !pieces[0].language; pieces = pieces[1:] {
			texts = append(texts, pieces[0].text)
		}
		parts = append(parts, part{place, strings.Join(texts, "\n")})
	}
	return parts
}

// cellPerPiece makes a cell of each piece, so that an error costs no other. Macros go before their uses.
func cellPerPiece(pieces []piece) (parts []part) {
	top := 0 // Where the next macro goes: after the #lang line and the macros so far.
	for _, p := range pieces {
		at := len(parts)
		if p.macro {
			at = top
		}
		parts = slices.Insert(parts, at, part{p.place, p.text})
		if p.macro || p.language {
			top = at + 1
		}
	}
	return parts
}

// inLayout returns the instructor's cells with the script's code among them, and no answers.
func (w *Work) inLayout(l layout) *Work {
	other := &Work{Master: w.Master, Revealed: w.Revealed}
	for i, m := range w.Master.Cells {
		for _, p := range l.parts {
			if p.place == i {
				other.Cells = append(other.Cells, Cell{Student: codeCell(p.text)})
			}
		}
		other.Cells = append(other.Cells, Cell{Master: m})
	}
	return other
}

// tests returns the work's tests, in order.
func (w *Work) tests() (tests []*Cell) {
	for i, c := range w.Cells {
		if c.Role().IsTest() {
			tests = append(tests, &w.Cells[i])
		}
	}
	return tests
}

// pointsLost returns the points that the tests did not give.
func (w *Work) pointsLost() (points float64) {
	for _, c := range w.tests() {
		points += c.Master.Points - c.Score()
	}
	return points
}

// tryLayouts runs a script in its other layouts, and takes the tests' outcomes from the best run.
// The student's cells stay as they are, so that what is marked does not depend on the tests.
// It is given the notes on the first run, and returns those on the best.
func (w *Work) tryLayouts(ctx context.Context, job sandbox.Job, notes []string) ([]string, error) {
	policy := w.Master.Trust.KeepingOwn()
	first := &Work{Master: w.Master, Cells: slices.Clone(w.Cells)}
	best := first
	runs := []*Work{first}
	for _, l := range w.script.layouts {
		if best.pointsLost() <= 0 {
			break
		}
		other := w.inLayout(l)
		graded, err := other.runGraded(ctx, job, policy)
		if err != nil {
			return nil, err
		}
		runs = append(runs, other)
		if other.pointsLost() < best.pointsLost() {
			notes, err = other.runShown(ctx, job, policy, graded)
			if err != nil {
				return nil, err
			}
			best = other
			notes = slices.Insert(notes, 0, l.name+" was run in its own order before the tests, which earns more")
		}
	}
	for i, test := range w.tests() {
		*test = *best.tests()[i]
		test.doubt = cmp.Or(test.doubt, w.script.doubtAbout(test, i, runs))
	}
	return notes, nil
}

// doubtAbout says why the points that a script lost in the test with the given number may be due
// to how it was run, or returns "".
func (s *scriptWork) doubtAbout(test *Cell, number int, runs []*Work) string {
	if test.Score() >= test.Master.Points {
		return ""
	}
	for _, run := range runs {
		if run.tests()[number].Score() > test.Score() {
			return "the Scheme file earns more here when its forms run in another order, but less in another test"
		}
	}
	for _, run := range runs {
		if names := run.tests()[number].Graded.Report.Overridden; len(names) > 0 {
			return fmt.Sprintf("it failed, perhaps because the Scheme file has its own %.60s, which the assignment defines too", names[0])
		}
	}
	if s.doubt != "" {
		return "it failed, perhaps because " + s.doubt
	}
	return ""
}
