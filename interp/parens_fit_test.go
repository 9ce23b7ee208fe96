package interp_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/editing"
	"github.com/lectern-scheme/lectern/interp/internal/parens"
)

var fit = flag.Bool("fit", false, "fit the costs of the advice on parentheses to slips in -programs, and rewrite costs.txt")

// rival is a wrong repair, as its features less those of the right one.
type rival map[parens.Feature]int

// TestFitParenthesisCosts is a logistic regression: it seeks the costs under which the right repair
// of each slip is likeliest among its rivals. The present costs choose the rivals, so after a large
// change to the features it should be run twice.
func TestFitParenthesisCosts(t *testing.T) {
	if !*fit {
		t.Skip("this is a tool, run with -fit")
	}
	random := rand.New(rand.NewPCG(*slipSeed, 1))
	var contests [][]rival
	for s := range makeSlips(t) {
		if random.IntN(4) > 0 { // The rest keep the writer's layout.
			s.typed = editing.Reindent(s.typed)
		}
		if rivals := rivalsOf(s, random); len(rivals) > 0 {
			contests = append(contests, rivals)
		}
	}
	if err := os.WriteFile("internal/parens/costs.txt", []byte(fitCosts(contests, random).String()), 0o644); err != nil {
		t.Fatal(err)
	}
}

// rivalsOf returns the likeliest wrong repairs of a slip, and a few others.
func rivalsOf(s slip, random *rand.Rand) (rivals []rival) {
	const likeliest, others = 14, 6
	candidates := parens.Candidates(s.typed, s.vocabulary, parens.FittedCosts())
	at := slices.IndexFunc(candidates, func(c parens.Candidate) bool { return s.mendedBy(c.Text) })
	if at < 0 {
		return nil
	}
	right := candidates[at].Features()
	for i, c := range candidates {
		if i == at || i >= likeliest && random.IntN(len(candidates)-likeliest) >= others {
			continue
		}
		features, r := c.Features(), rival{}
		for f, n := range right {
			features[f] -= n
		}
		for f, n := range features {
			if n != 0 {
				r[f] = n
			}
		}
		rivals = append(rivals, r)
	}
	return rivals
}

// fitCosts descends the gradient, with a step for each feature that shrinks as AdaGrad's does.
func fitCosts(contests [][]rival, random *rand.Rand) parens.Costs {
	const rounds, step, shrinkage, leastKept = 12, 0.4, 0.3, 0.15
	costs, squares, occurrences := parens.Costs{}, map[parens.Feature]float64{}, map[parens.Feature]float64{}
	for _, rivals := range contests {
		for f := range gradient(rivals, costs) {
			occurrences[f]++
		}
	}
	for range rounds {
		random.Shuffle(len(contests), func(i, j int) { contests[i], contests[j] = contests[j], contests[i] })
		for _, rivals := range contests {
			for f, slope := range gradient(rivals, costs) {
				slope += shrinkage * costs[f] / occurrences[f]
				squares[f] += slope * slope
				costs[f] -= step * slope / math.Sqrt(squares[f]+0.1)
			}
		}
	}
	for f, cost := range costs {
		if math.Abs(cost) < leastKept {
			delete(costs, f)
		}
	}
	return costs
}

// gradient is that of minus the logarithm of the right repair's chance.
func gradient(rivals []rival, costs parens.Costs) map[parens.Feature]float64 {
	odds, total := make([]float64, len(rivals)), 1.0
	for i, r := range rivals {
		excess := 0.0
		for f, n := range r {
			excess += costs[f] * float64(n)
		}
		odds[i] = math.Exp(min(-excess, 100))
		total += odds[i]
	}
	slopes := map[parens.Feature]float64{}
	for i, r := range rivals {
		for f, n := range r {
			slopes[f] -= odds[i] / total * float64(n)
		}
	}
	return slopes
}
