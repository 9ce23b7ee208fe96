package parens

import (
	"cmp"
	"math"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// Trying every repair takes quadratic time, so a long text is searched only in part.

// examine returns the tokens of a text and its unmatched brackets. ok is false if the text cannot be
// read, or is too long or too deeply nested to search.
func examine(text string, vocabulary Vocabulary) (tokens []token, strays, unclosed []int, ok bool) {
	if len(text) > maxTextBytes {
		return nil, nil, nil, false
	}
	tokens, ok = scan(text, vocabulary)
	strays, unclosed, maxDepth := unmatched(tokens)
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
	return tokens, strays, unclosed, ok && maxDepth <= maxNesting
}

// window returns the range of tokens to search. The mistake lies before a bracket that closes nothing,
// and after one that is never closed. The range starts and ends where a top-level form seems to.
func window(tokens []token, strays, unclosed []int) (start, end int) {
	first := slices.Min(slices.Concat(strays, unclosed))
	last := slices.Max(slices.Concat(strays, unclosed))
	start = 0
	end = len(tokens)
	depth, lastDefinition := 0, 0
	for i, t := range tokens {
		isBoundary := t.startsLine && i > 0 && tokens[i-1].Kind == reader.Close
		startsDefinition := isBoundary && t.Opens() && i+1 < len(tokens) && tokens[i+1].Name() == "define"
		isFarBefore := i < first-windowTokens
		isFarAfter := i > last+windowTokens
		isSecondAtMargin := t.column == 0 && lastDefinition > last
		switch {
		case i <= first && depth == 0 && isBoundary && (len(strays) == 0 || isFarBefore && startsDefinition):
			start = i
		case i > last && isBoundary && len(unclosed) == 0:
			return start, i
		case i > last && startsDefinition && depth == len(unclosed) && (isFarAfter || isSecondAtMargin):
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

// sortBySuspicion sorts edits so that those near the costliest lines of the text as typed come first. It is
// for a form that is too long to try every edit. One at the very end comes first of all, since it always balances.
func (s *search) sortBySuspicion(edits []edit) []edit {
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
