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
	seen, previous := map[string]int{}, r.firstAnswer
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
			previous, p.place = p.home, p.home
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
				p.again, p.place = append(p.again, name), max(p.place, pieces[i+next].home)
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

// moveUp makes one round of moving pieces to where they are needed, and reports whether any moved.
func (r *scriptReader) moveUp(pieces []piece) (moved bool) {
	needed, nextEffect := map[string]int{}, len(r.master.Cells)
	for _, p := range pieces {
		for name := range p.mentions {
			if !p.defines[name] && len(r.homes[name]) < 2 {
				if at, known := needed[name]; !known || p.place < at {
					needed[name] = p.place
				}
			}
		}
	}
	neededBelow := map[string]int{}
	for i := range slices.Backward(pieces) {
		p := &pieces[i]
		place := p.place
		for name := range p.defines {
			if at, known := needed[name]; known && !slices.Contains(p.again, name) {
				place = min(place, at)
			} else if at, known := neededBelow[name]; known {
				place = min(place, at)
			}
		}
		if !p.inert {
			place = min(place, nextEffect)
			nextEffect = place
		}
		moved = moved || place != p.place
		p.place = place
		for name := range p.mentions {
			if at, known := neededBelow[name]; !p.defines[name] && len(r.homes[name]) < 2 && (!known || place < at) {
				neededBelow[name] = place
			}
		}
	}
	return moved
}

// cells returns the notebook with the pieces in their places. Of those that answer an exercise and
// run in its place, the last definition is its answer cell, and the others are added cells.
func (r *scriptReader) cells(pieces []piece) (cells []*ipynb.Cell) {
	for i, c := range r.master.Cells {
		if !c.Solution {
			cells = append(cells, r.master.Sealed(c, c.Public))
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
				cells = append(cells, r.master.Sealed(c, p.text))
			} else if p.place == i {
				cells = append(cells, codeCell(p.text))
			}
		}
		if answer < 0 {
			cells = append(cells, r.master.Sealed(c, ""))
		}
	}
	return cells
}

func codeCell(source string) *ipynb.Cell {
	return &ipynb.Cell{Type: ipynb.Code, Source: source, Metadata: ipynb.Object{}}
}
