// Package parens finds where a parenthesis is missing, or is one too many.
//
// The reader notices such a mistake far from where it is, and the indentation seldom helps, since an
// editor indents by the parentheses that were typed. So every way of adding or removing one is
// tried, and each program that results is judged by its features: the shapes of its special forms,
// the numbers of operands, the scopes of names, where its lines break. The costs of the features
// were fitted to mistakes made at random in correct programs.
package parens

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

const (
	// maxTextBytes and maxNesting bound the texts that are examined at all.
	maxTextBytes = 1 << 19
	maxNesting   = 150
	// windowTokens is how many tokens around the damage are judged, unless one form has more.
	windowTokens = 2000
	// maxWork bounds the tokens judged in one round of repairs, so that the error appears quickly.
	maxWork = 500_000
	// maxPlaces is the number of different places at which brackets may be added or removed.
	maxPlaces = 3
	// openingCost is added for an edit of an opening bracket, since people miscount closing ones more often.
	// The fitted costs do not reflect that: they were fitted to random slips, of both sorts equally.
	openingCost = 0.7
)

// repair is a way to balance a text.
type repair struct {
	edits []edit
	cost  float64
	// chance is its share of the likelihood of all the repairs that were tried.
	chance float64
	// forms counts those at top level.
	forms int
	// malformed and unknown are the judge's counts.
	malformed, unknown int
	unreadable         bool
}

// search tries repairs of one text.
type search struct {
	text string
	// tokens are those of the forms that a repair may change.
	tokens []token
	names  []*name
	// outerScope has the definitions in the rest of the text.
	outerScope []binding
	// isPartial is set if some repair is not tried, for want of time.
	isPartial bool

	judge   judge
	builder builder
	edited  []token
}

// newSearch prepares to repair the tokens from start up to end.
func newSearch(text string, all []token, start, end int, costs Costs) *search {
	s := &search{text: text, tokens: all[start:end], judge: judge{costs: costs, layout: byEditor}}
	s.judge.program(s.builder.build(slices.Concat(all[:start], all[end:])))
	s.outerScope = slices.Clone(s.judge.scope)
	listed := map[*name]bool{nil: true}
	for _, t := range s.tokens {
		if !listed[t.name] {
			listed[t.name] = true
			t.name.usesElsewhere = t.name.global.uses
			s.names = append(s.names, t.name)
			s.judge.readsInput = s.judge.readsInput || strings.HasPrefix(t.name.spelling, "read")
		}
	}
	s.outerScope = slices.DeleteFunc(s.outerScope, func(b binding) bool { return !listed[b.name] })
	if noteFit(s.builder.build(s.tokens)) > 0 {
		s.judge.layout = byHand
	}
	return s
}

// searchUnbalanced returns nil for a text that is balanced, or cannot be examined.
func searchUnbalanced(text string, vocabulary Vocabulary, costs Costs) *search {
	tokens, strays, unclosed, ok := examine(text, vocabulary)
	if !ok || len(strays)+len(unclosed) == 0 {
		return nil
	}
	start, end := window(tokens, strays, unclosed)
	s := newSearch(text, tokens, start, end, costs)
	s.isPartial = len(strays) > 0 && start > 0
	return s
}

// try judges the program that some edits give.
func (s *search) try(edits []edit) repair {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(offsetOf(a, s.tokens), offsetOf(b, s.tokens)) })
	for _, n := range s.names {
		n.global.uses, n.inData, n.wasLocal = n.usesElsewhere, 0, false
	}
	j := &s.judge
	j.total, j.malformed, j.unknown = 0, 0, 0
	j.scope = append(j.scope[:0], s.outerScope...)
	s.edited = apply(s.edited[:0], s.tokens, edits)
	forms := s.builder.build(s.edited)
	j.program(forms)
	for i, e := range edits {
		if i == 0 || e.mark != edits[i-1].mark || e.at > edits[i-1].at+1 {
			s.noteEdit(e)
		}
	}
	return repair{edits: edits, cost: j.total, forms: len(forms), malformed: j.malformed, unknown: j.unknown, unreadable: s.builder.unreadable > 0}
}

// noteEdit notes how likely a slip is at that place, whatever the program.
func (s *search) noteEdit(e edit) {
	action := [...]string{"add )", "add (", "remove )", "remove ("}[oneIf(e.isOpening())+2*oneIf(e.remove)]
	if e.isOpening() {
		s.judge.total += openingCost
	}
	// A slip anywhere in a row of like brackets has the same effect.
	row := 0
	for i := e.at - 1; i >= 0 && s.tokens[i].Mark == e.mark; i-- {
		row++
	}
	s.judge.noteAt(action, countName(row), "like brackets before it")
	next := e.at + oneIf(e.remove)
	switch {
	case next == len(s.tokens):
		s.judge.note(action, "at the end")
	case s.tokens[next].startsLine:
		s.judge.note(action, "between lines")
	case e.at > 0 && !e.remove && s.tokens[e.at-1].End == s.tokens[e.at].Start:
		s.judge.note(action, "where there is no space")
	case e.remove && !e.isOpening() && e.at > 0 && s.tokens[e.at-1].End < s.tokens[e.at].Start:
		s.judge.note(action, "after a space")
	}
}

// oneIf returns 1 for true and 0 for false.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// editsFor lists the edits that insert the bracket add, or delete the bracket remove. Within a row such
// as ))), all positions give the same program, so only the last is listed.
func (s *search) editsFor(add, remove rune) (edits []edit) {
	for i := 0; i <= len(s.tokens); i++ {
		is := func(at int, mark rune) bool {
			return at < len(s.tokens) && s.tokens[at].Mark == mark && (s.tokens[at].Kind == reader.Open || s.tokens[at].Kind == reader.Close)
		}
		addition := edit{at: i, mark: add}
		hasNeighbour := addition.isOpening() && i < len(s.tokens) || !addition.isOpening() && i > 0
		if !is(i, add) && hasNeighbour {
			edits = append(edits, addition)
		}
		if is(i, remove) && !is(i+1, remove) {
			edits = append(edits, edit{at: i, mark: remove, remove: true})
		}
	}
	if maxEdits := max(1, maxWork/len(s.tokens)); len(edits) > maxEdits {
		s.isPartial = true
		edits = s.sortBySuspicion(edits)[:maxEdits]
	}
	return edits
}

// imbalance returns how many brackets are unmatched after some edits, and which bracket to add or to
// remove to lessen that.
func (s *search) imbalance(edits []edit) (unmatchedCount int, add, remove rune) {
	s.edited = apply(s.edited[:0], s.tokens, edits)
	strays, unclosed, _ := unmatched(s.edited)
	surplus := map[rune]int{}
	for _, t := range s.edited {
		if t.Opens() {
			surplus[reader.Closer(t.Mark)]++
		} else if t.Kind == reader.Close {
			surplus[t.Mark]--
		}
	}
	opener := '('
	for _, other := range "[{" {
		if n := surplus[reader.Closer(other)]; n < 0 && len(strays) > 0 || n > 0 && len(strays) == 0 {
			opener = other
		}
	}
	if len(strays) > 0 {
		return len(strays) + len(unclosed), opener, reader.Closer(opener)
	}
	return len(unclosed), reader.Closer(opener), opener
}

// repairs returns the ways that were found to balance the text, likeliest first.
func (s *search) repairs() []repair {
	missing, add, remove := s.imbalance(nil)
	var found []repair
	if missing > 1 {
		found = s.repairsInOnePlace(missing, add, remove)
	}
	// Separate mistakes are mended one at a time, each in the likeliest way.
	var settled []edit
	for ; missing > 0 && missing <= maxPlaces; missing, add, remove = s.imbalance(settled) {
		var round []repair
		for _, e := range s.editsFor(add, remove) {
			if slices.ContainsFunc(settled, func(other edit) bool { return other.at == e.at && (other.remove || e.remove) }) {
				continue
			}
			r := s.try(append(slices.Clone(settled), e))
			if strays, unclosed, _ := unmatched(s.edited); len(strays)+len(unclosed) < missing {
				round = append(round, r)
			}
		}
		if missing == 1 || len(round) == 0 {
			found = append(found, round...)
			break
		}
		settled = slices.MinFunc(round, byCost).edits
	}
	return rank(found)
}

// repairsInOnePlace adds or removes several closing brackets in a row.
func (s *search) repairsInOnePlace(missing int, add, remove rune) (found []repair) {
	for _, e := range s.editsFor(add, remove) {
		if e.isOpening() || e.remove && e.at+1 < missing {
			continue
		}
		var edits []edit
		if e.remove {
			for i := e.at + 1 - missing; i <= e.at && s.tokens[i].Kind == reader.Close; i++ {
				edits = append(edits, edit{at: i, mark: s.tokens[i].Mark, remove: true})
			}
		} else {
			_, open, _ := unmatched(s.tokens[:e.at])
			for _, i := range slices.Backward(open[max(0, len(open)-missing):]) {
				edits = append(edits, edit{at: e.at, mark: reader.Closer(s.tokens[i].Mark)})
			}
		}
		if len(edits) < missing {
			continue
		}
		r := s.try(edits)
		if strays, unclosed, _ := unmatched(s.edited); len(strays)+len(unclosed) == 0 {
			found = append(found, r)
		}
	}
	return found
}

func byCost(a, b repair) int { return cmp.Compare(a.cost, b.cost) }

// rank keeps the repairs that can be read, sorts them, and gives each its chance.
func rank(repairs []repair) []repair {
	repairs = slices.DeleteFunc(repairs, func(r repair) bool { return r.unreadable })
	slices.SortStableFunc(repairs, byCost)
	var ranked []repair
	total := 0.0
	for _, r := range repairs {
		// Two searches may find the same one.
		if len(ranked) == 0 || !slices.Equal(r.edits, ranked[len(ranked)-1].edits) {
			r.chance = math.Exp(repairs[0].cost - r.cost)
			total += r.chance
			ranked = append(ranked, r)
		}
	}
	for i := range ranked {
		ranked[i].chance /= total
	}
	return ranked
}

// Candidate is a repaired text with its features, from which the costs are fitted.
type Candidate struct {
	Text string
	// Features counts them, when it is called.
	Features func() map[Feature]int
}

// Candidates returns the repairs of an unbalanced text, likeliest first by the given costs.
func Candidates(text string, vocabulary Vocabulary, costs Costs) (candidates []Candidate) {
	s := searchUnbalanced(text, vocabulary, costs)
	if s == nil {
		return nil
	}
	for _, r := range s.repairs() {
		candidates = append(candidates, Candidate{rewrite(text, s.tokens, r.edits), func() map[Feature]int {
			s.judge.seen = map[Feature]int{}
			s.try(r.edits)
			return s.judge.seen
		}})
	}
	return candidates
}
