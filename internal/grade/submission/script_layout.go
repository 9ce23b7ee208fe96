package submission

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

// withoutCopies returns the pieces that are not copies of the instructor's code.
func (r *scriptReader) withoutCopies(pieces []piece) []piece {
	given := maps.Clone(r.given)
	return slices.DeleteFunc(slices.Clone(pieces), func(p piece) bool {
		given[p.spelling]--
		return given[p.spelling] >= 0 && !p.language
	})
}

// arrange returns the pieces, each with its place.
//
// A file runs whole before anything tests it, but a notebook's tests stand between its answers. So
// a piece runs no later than the exercise that it answers, nor than any piece after it that has
// effects, nor than any piece that refers to it. It runs no earlier than that, because it may need
// the instructor's cells in between.
func (r *scriptReader) arrange(pieces []piece) []piece {
	pieces = slices.Clone(pieces)
	seen := map[string]int{}
	previous := r.firstAnswer
	for i := range pieces {
		p := &pieces[i]
		for _, name := range slices.Sorted(maps.Keys(p.defines)) {
			if homes := r.homes[name]; homes != nil { // Later exercises may define a name again.
				p.home = homes[min(seen[name], len(homes)-1)]
				seen[name]++
			}
		}
		if cell, isStub := r.stubs[p.spelling]; isStub && p.home < 0 && cell >= 0 {
			p.home = cell
		}
		if p.home >= 0 {
			previous = p.home
			p.place = p.home
			continue
		}
		p.place = previous
		if p.mentions["load"] || p.mentions["require"] || p.mentions["import"] { // What it defines is not known.
			p.place = r.firstAnswer
		}
		for name := range p.mentions {
			p.place = max(p.place, r.available[name])
		}
	}
	placeRedefinitions(pieces)
	for r.moveUp(pieces) {
	}
	return pieces
}

// placeRedefinitions puts a helper that is defined again with the answer after it, so that the
// answers before it are tested with the helper that they were written for.
func placeRedefinitions(pieces []piece) {
	defined := map[string]bool{}
	for i := range pieces {
		p := &pieces[i]
		next := slices.IndexFunc(pieces[i:], func(later piece) bool { return later.home >= 0 })
		for _, name := range p.binds {
			usesIt := func(later piece) bool { return later.mentions[name] }
			if defined[name] && next > 0 && slices.ContainsFunc(pieces[i+1:], usesIt) {
				p.rebinds = append(p.rebinds, name)
				p.place = max(p.place, pieces[i+next].home)
			}
			defined[name] = true
		}
	}
}

// reusedName returns a name that is defined again after another definition has used it, or "". The
// model answers' own redefinitions do not count.
func (r *scriptReader) reusedName(pieces []piece) string {
	bound, used := map[string]bool{}, map[string]bool{}
	for _, p := range pieces {
		for _, name := range p.binds {
			if used[name] && len(r.homes[name]) < 2 {
				return name
			}
			bound[name] = true
		}
		for name := range p.mentions {
			if bound[name] && len(p.binds) > 0 && !p.defines[name] {
				used[name] = true
			}
		}
	}
	return ""
}

// noteNeeds lowers earliest[name] to the place of p, for each name that p takes from other pieces. A
// name that several exercises define is left out, since each version has a place of its own.
func (r *scriptReader) noteNeeds(p piece, earliest map[string]int) {
	for name := range p.mentions {
		if p.defines[name] || len(r.homes[name]) > 1 {
			continue
		}
		if at, known := earliest[name]; !known || p.place < at {
			earliest[name] = p.place
		}
	}
}

// moveUp makes one round of moving pieces to where they are needed, and reports whether any moved.
func (r *scriptReader) moveUp(pieces []piece) (moved bool) {
	// needed has the earliest place at which any piece uses a name. neededBelow counts only the pieces
	// further down the file, which are the ones that a redefinition serves.
	needed, neededBelow := map[string]int{}, map[string]int{}
	for _, p := range pieces {
		r.noteNeeds(p, needed)
	}
	nextEffect := len(r.master.Cells)
	for i := range slices.Backward(pieces) {
		p := &pieces[i]
		place := p.place
		for name := range p.defines {
			if at, known := needed[name]; known && !slices.Contains(p.rebinds, name) {
				place = min(place, at)
			} else if at, known := neededBelow[name]; known {
				place = min(place, at)
			}
		}
		if !p.orderIndependent {
			place = min(place, nextEffect)
			nextEffect = place
		}
		moved = moved || place != p.place
		p.place = place
		r.noteNeeds(*p, neededBelow)
	}
	return moved
}

// cells returns the notebook with the pieces in their places. Of those that answer an exercise and
// run in its place, the last definition is its answer cell, and the others are added cells.
func (r *scriptReader) cells(pieces []piece) (cells []*ipynb.Cell) {
	for i, c := range r.master.Cells {
		if !c.Solution {
			cells = append(cells, r.master.LockedCopy(c, c.Public))
			continue
		}
		answer := -1
		for j, p := range pieces {
			if p.place == i && p.home == i && (answer < 0 || len(p.defines) > 0) {
				answer = j
			}
		}
		for j, p := range pieces {
			if j == answer {
				cells = append(cells, r.master.LockedCopy(c, p.text))
			} else if p.place == i {
				cells = append(cells, codeCell(p.text))
			}
		}
		if answer < 0 {
			cells = append(cells, r.master.LockedCopy(c, ""))
		}
	}
	return cells
}

func codeCell(source string) *ipynb.Cell {
	return &ipynb.Cell{Type: ipynb.Code, Source: source, Metadata: ipynb.Object{}}
}
