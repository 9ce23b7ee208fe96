package diagnosis

import (
	"cmp"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// shrink returns a program, as simple as it can find, of which keep is still true.
func (d *diagnosis) shrink(o *observation, keep func(*observation) bool) *observation {
	for {
		next := d.simpler(o, keep)
		if next == nil {
			return o
		}
		o = next
	}
}

// simpler returns a program one step simpler than o's of which keep is true, or nil.
func (d *diagnosis) simpler(o *observation, keep func(*observation) bool) *observation {
	type candidate struct {
		source term
		weight int
	}
	var candidates []candidate
	limit := weight(o.program.Source)
	for _, source := range d.simplifications(o.program.Source) {
		if w := weight(source); w < limit {
			candidates = append(candidates, candidate{source, w})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.weight, b.weight) })
	allowed := features{"begin": d.language.present["begin"], guest.NoParameters: d.language.present[guest.NoParameters]}
	for _, feature := range o.program.Uses {
		allowed[feature] = true
	}
	for _, c := range candidates {
		program := guest.Parse(c.source)
		if program == nil || !allowed.covers(program) || program.CallsConstant && !o.program.CallsConstant {
			continue
		}
		// Endings are in order from Returns on, so a program with a value never shrinks to one that fails.
		if program.Run(guest.Model{}).Ending > o.scheme.Ending {
			continue
		}
		if next := d.observe(program); next != nil && keep(next) {
			return next
		}
	}
	return nil
}

// weight orders programs by size, and then by how many of their atoms are not 1, 2 or a boolean.
func weight(t term) int {
	const perElement = 100
	if t == value.Int(1) || t == value.Int(2) || t.IsBool() || t.IsNamed("true") || t.IsNamed("false") {
		return perElement
	}
	total := perElement + 1
	for ; t.IsPair(); t = t.Cdr() {
		total += weight(t.Car())
	}
	return total
}

// simplifications returns the terms that differ from t in one place. Most are not programs: the
// parser sorts them out, so nothing here needs to know each form's shape.
func (d *diagnosis) simplifications(t term) []term {
	simpler := []term{value.Int(1), value.Int(2)}
	if failure := d.language.failure; failure != nil && t.IsPair() && write(t) == write(*failure) {
		return simpler // It is the plainest way to fail.
	}
	parts := items(t)
	simpler = append(simpler, descendants(parts, 3)...)
	for i := range parts {
		simpler = append(simpler, value.List(slices.Delete(slices.Clone(parts), i, i+1)...))
	}
	if len(parts) > 0 && guest.Head(parts[0]) == "lambda" {
		simpler = append(simpler, withoutOneArgument(parts)...)
	}
	if guest.Head(t) == "let" && len(parts) > 2 {
		simpler = append(simpler, form("begin", parts[2:]...))
	}
	if guest.Head(t) == "quote" {
		return simpler
	}
	for i, part := range parts {
		for _, replacement := range d.simplifications(part) {
			simpler = append(simpler, value.List(slices.Replace(slices.Clone(parts), i, i+1, replacement)...))
		}
	}
	return simpler
}

func descendants(parts []term, levels int) (found []term) {
	for _, part := range parts {
		found = append(found, part)
		if levels > 1 {
			found = append(found, descendants(items(part), levels-1)...)
		}
	}
	return found
}

// withoutOneArgument drops a parameter and its operand from ((lambda (x ...) body ...) operand ...).
func withoutOneArgument(call []term) (simpler []term) {
	procedure := items(call[0])
	operands := call[1:]
	if len(procedure) < 3 {
		return nil
	}
	parameters := items(procedure[1])
	for i := range min(len(parameters), len(operands)) {
		fewer := value.List(slices.Delete(slices.Clone(parameters), i, i+1)...)
		operator := form("lambda", slices.Concat([]term{fewer}, procedure[2:])...)
		simpler = append(simpler, value.Cons(operator, value.List(slices.Delete(slices.Clone(operands), i, i+1)...)))
	}
	return simpler
}
