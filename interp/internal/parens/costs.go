package parens

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Feature is something that a program may have, such as {"effect", "as a number", ""}.
type Feature struct{ Subject, Detail, Where string }

// Costs says how much each feature counts against a repair: one that costs 1 more than another is e
// times less likely. A feature that is not listed costs nothing.
type Costs map[Feature]float64

//go:embed costs.txt
var costsText string

// FittedCosts returns the costs in costs.txt. They must not be changed.
var FittedCosts = sync.OnceValue(func() Costs {
	costs := Costs{}
	for line := range strings.Lines(costsText) {
		fields := append(strings.Split(strings.TrimSpace(line), "\t"), "", "")
		if cost, err := strconv.ParseFloat(fields[0], 64); err == nil {
			costs[Feature{fields[1], fields[2], fields[3]}] = cost
		}
	}
	return costs
})

// String returns the costs as costs.txt has them.
func (c Costs) String() string {
	var text strings.Builder
	text.WriteString("# The cost of each feature of a repaired program. docs/architecture.md says how to fit them again.\n")
	byName := func(a, b Feature) int {
		return slices.Compare([]string{a.Subject, a.Detail, a.Where}, []string{b.Subject, b.Detail, b.Where})
	}
	for _, f := range slices.SortedFunc(maps.Keys(c), byName) {
		line := fmt.Sprintf("%.1f\t%s\t%s\t%s", c[f], f.Subject, f.Detail, f.Where)
		text.WriteString(strings.TrimSpace(line) + "\n")
	}
	return text.String()
}
