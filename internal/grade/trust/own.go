package trust

import "slices"

// KeepingOwn returns the policy for a student who did not write among the instructor's cells, so
// that those cells must not replace the student's definitions. The tests' side is as it is under p.
func (p *Policy) KeepingOwn() *Policy {
	keeping := *p
	keeping.Cells = slices.Clone(p.Cells)
	for i := range keeping.Cells {
		keeping.Cells[i].Rules.KeepOwn = true
	}
	return &keeping
}
