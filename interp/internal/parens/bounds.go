package parens

import (
	"cmp"
	"math"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// Trying every repair takes quadratic time, so a long text is searched only in part.

// examine returns the tokens of a text that is small enough, and their unmatched brackets.
func examine(text string, vocabulary Vocabulary) (tokens []token, strays, unclosed []int, ok bool) {
	if len(text) > longestText {
		return nil, nil, nil, false
	}
	tokens, ok = scan(text, vocabulary)
	strays, unclosed, deepest := unmatched(tokens)
	// Prefixes nest too.
	prefixes := 0
	for _, t := range tokens {
		if t.Kind != reader.Prefix && t.Kind != reader.Skip {
			prefixes = 0
			continue
		}
		prefixes++
		ok = ok && prefixes <= 3
	}
	return tokens, strays, unclosed, ok && deepest <= deepestNesting
}

// window returns the range of tokens in which the mistake must lie: it comes before a bracket that
// closes nothing, and after one that is never closed. The range ends at what may be top-level forms.
func window(tokens []token, strays, unclosed []int) (start, end int) {
	first, last := slices.Min(slices.Concat(strays, unclosed)), slices.Max(slices.Concat(strays, unclosed))
	start, end = 0, len(tokens)
	depth, lastDefinition := 0, 0
	for i, t := range tokens {
		isBoundary := t.leads && i > 0 && tokens[i-1].Kind == reader.Close
		startsDefinition := isBoundary && t.Opens() && i+1 < len(tokens) && tokens[i+1].Name() == "define"
		switch {
		case i <= first && depth == 0 && isBoundary && (len(strays) == 0 || i < first-windowTokens && startsDefinition):
			start = i
		case i > last && isBoundary && len(unclosed) == 0:
			return start, i
		case i > last && startsDefinition && depth == len(unclosed) && (i > last+windowTokens || t.column == 0 && lastDefinition > last):
			return start, i
		}
		if startsDefinition && t.column == 0 {
			lastDefinition = i
		}
		if t.Opens() {
			depth++
		} else if t.Kind == reader.Close {
			depth = max(0, depth-1)
		}
	}
	return start, end
}

// mostSuspicious sorts edits by how odd the text is, as typed, in the lines around them. It is for a
// form that is too long to try everything. An edit at the very end comes first, since it always balances.
func (s *search) mostSuspicious(edits []edit) []edit {
	linesOf := map[Feature][]int{}
	s.judge.linesOf = linesOf
	s.try(nil)
	s.judge.linesOf = nil
	// A costly feature that the text has often is the writer's style, or follows from the mistake.
	// So its first line gets a full share of its cost, and later ones less and less. The shares are
	// whole numbers, whose sum does not depend on the order of the map.
	const ordinaryCost = 1
	suspicion := map[int]int{}
	for f, lines := range linesOf {
		slices.Sort(lines)
		for i, line := range lines {
			suspicion[line] += int(100 * max(0, s.judge.costs[f]-ordinaryCost) / float64(i+1))
		}
	}
	rankOf := func(e edit) int {
		if e.at >= len(s.tokens)-1 {
			return math.MaxInt
		}
		line := s.tokens[max(0, e.at-1)].line
		const reach = 4
		near := 0
		for distance := -reach; distance <= reach; distance++ {
			near += suspicion[line+distance] * (reach + 1 - max(distance, -distance))
		}
		return near
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(rankOf(b), rankOf(a)) })
	return edits
}
