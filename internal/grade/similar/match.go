package similar

import (
	"cmp"
	"slices"
)

// Match is how alike a pair's answers to one question are.
type Match struct {
	Question string
	// Evidence is the question's part of the pair's score.
	Evidence float64
	// Share is how much of the uncommon part of the two answers both works have, from 0 to 1.
	Share float64
	// Holders is how many submissions, these two included, have a typical piece of what is shared.
	Holders int
}

// Matches explains a pair's score, question by question.
func (c *Class) Matches(p Pair) (matches []Match) {
	for _, part := range slices.Concat(p.A.Parts, p.B.Parts) {
		if !slices.ContainsFunc(matches, func(m Match) bool { return m.Question == part.Question }) {
			matches = append(matches, c.match(slices.Index(c.Works, p.A), slices.Index(c.Works, p.B), part.Question))
		}
	}
	return matches
}

func (c *Class) match(a, b int, question string) Match {
	m := Match{Question: question}
	var allShared, allTotal float64
	for _, side := range [][2]int{{a, b}, {b, a}} {
		other := int32(side[1])
		for _, own := range c.answers[side[0]] {
			if own.question != question {
				continue
			}
			total, shared := c.overlap(own)
			allShared += shared[other]
			allTotal += total
			if shared[other] > 0 {
				m.Evidence += own.kind.evidence(shared[other], total) / 2
				m.Holders = max(m.Holders, c.medianHolders(own, other))
			}
		}
	}
	if allShared > 0 {
		m.Share = allShared / allTotal
	}
	return m
}

// Significant reports whether the question adds enough to a pair's score to be worth a look.
func (m Match) Significant() bool { return m.Evidence >= 0.5 }

// counts reports whether a feature adds to the score of a pair with the work at index other.
func (c *Class) counts(f feature, other int32) bool {
	return c.weight(f) > 0 && slices.Contains(c.holders[f], other)
}

func (c *Class) medianHolders(own answer, other int32) int {
	var counts []int
	for _, f := range own.features {
		if c.counts(f, other) {
			counts = append(counts, len(c.holders[f]))
		}
	}
	slices.Sort(counts)
	return counts[len(counts)/2]
}

// run is a stretch of text that either counts towards a pair's score or does not.
type run struct {
	Text   string
	Shared bool
}

// runs splits a part's text by whether it counts towards its likeness to another work.
func (c *Class) runs(part Part, other *Work) (runs []run) {
	index := int32(slices.Index(c.Works, other))
	counts := func(f feature) bool { return c.counts(f, index) }
	shared := make([]bool, len(part.Text))
	paint := func(s span, value bool) {
		for i := s.start; i < min(s.end, len(shared)); i++ {
			shared[i] = value
		}
	}
	if part.Prose {
		phrases(part.Text, func(f feature, s span) {
			if counts(f) {
				paint(s, true)
			}
		})
	} else {
		covered := coveredSpans(c.terms(part.Text), counts)
		var spans []span
		for s := range covered {
			spans = append(spans, s)
		}
		// The innermost term decides, so the longest spans are painted first.
		slices.SortFunc(spans, func(s, t span) int { return cmp.Or(cmp.Compare(t.end-t.start, s.end-s.start), s.start-t.start) })
		for _, s := range spans {
			paint(s, covered[s])
		}
	}
	indenting := true
	for i := range shared { // Marked indentation would look like a match of its own.
		indenting = part.Text[i] == '\n' || indenting && (part.Text[i] == ' ' || part.Text[i] == '\t')
		shared[i] = shared[i] && !indenting
	}
	for start, end := 0, 1; end <= len(shared); end++ {
		if end == len(shared) || shared[end] != shared[start] {
			runs = append(runs, run{part.Text[start:end], shared[start]})
			start = end
		}
	}
	return runs
}

// coveredSpans tells, for the span of each term, whether a feature that counts includes the term.
func coveredSpans(terms []*term, counts func(feature) bool) map[span]bool {
	levels := map[*term]int{} // How many levels, from a term down, its best feature includes.
	covered := map[span]bool{}
	var cover func(t *term, inherited int)
	cover = func(t *term, inherited int) {
		reach := max(inherited, levels[t])
		covered[t.span] = covered[t.span] || reach > 0
		for _, child := range t.children {
			cover(child, reach-1)
		}
	}
	for _, root := range terms {
		root.hashTerms(func(t *term, o depthHashes) {
			for depth := 1; depth <= maxDepth; depth++ {
				if counts(o[depth]) {
					levels[t] = depth + 1
				}
			}
			if counts(o[whole]) {
				levels[t] = t.size
			}
		})
		cover(root, 0)
	}
	return covered
}
