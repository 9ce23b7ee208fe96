package parens

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// confidentChance is the chance from which a repair is offered without a warning.
const confidentChance = 0.9

// Advice says how to mend the parentheses of a text.
type Advice struct {
	// Message says what is wrong with Span.
	Message string
	Span    source.Span
	// Hints are sentences: the likeliest repair, and then any doubt about it.
	Hints []string
	// Repaired is the text after the likeliest repair.
	Repaired string
}

// Unbalanced gives advice on a file whose brackets do not balance, or nil if it has none to give.
func Unbalanced(file *source.File, vocabulary Vocabulary) *Advice {
	s := searchUnbalanced(file.Text, vocabulary, FittedCosts())
	if s == nil {
		return nil
	}
	repairs := s.repairs()
	if len(repairs) == 0 {
		return nil
	}
	best := repairs[0]
	advice := &Advice{Repaired: rewrite(file.Text, s.tokens, best.edits), Hints: []string{sentence(s.describe(best.edits))}}
	blamed := s.blame(best.edits, advice)
	advice.Span = source.Span{File: file, Start: int32(blamed.Start), End: int32(blamed.End)}
	switch {
	case best.chance < confidentChance:
		advice.Hints = append(advice.Hints, "That is a guess. The next likeliest repair is to "+s.describe(repairs[1].edits))
	case best.malformed > 0 || s.isPartial || len(groupByPlace(best.edits)) > 1:
		advice.Hints = append(advice.Hints, "That is a guess: check the other parentheses too.")
	}
	return advice
}

// Misplaced gives advice on a form that balances but has the wrong shape, if moving one closing
// bracket mends it. That is what comes of adding or removing brackets at the end until they balance.
// The advice has only Hints and Repaired.
func Misplaced(at source.Span, vocabulary Vocabulary) *Advice {
	// minGain is how much the repair must lower the cost.
	const minGain = 4
	text := at.File.Text
	tokens, strays, unclosed, ok := examine(text, vocabulary)
	if !ok || len(strays)+len(unclosed) > 0 {
		return nil
	}
	start, end := formAround(tokens, int(at.Start))
	if end == 0 || tokens[end-1].Mark != ')' {
		return nil
	}
	s := newSearch(text, tokens, start, end, FittedCosts())
	asTyped := s.try(nil)
	last := len(s.tokens) - 1
	var moves []repair
	for _, e := range s.editsFor(')', ')') {
		other := edit{at: last, mark: ')', remove: true}
		if e.remove {
			other = edit{at: last + 1, mark: ')'}
		}
		if e.at >= last {
			continue
		}
		r := s.try([]edit{e, other})
		if strays, unclosed, _ := unmatched(s.edited); len(strays)+len(unclosed) == 0 {
			moves = append(moves, r)
		}
	}
	moves = rank(moves)
	if len(moves) == 0 || asTyped.malformed == 0 {
		return nil
	}
	best := moves[0]
	// Within a line, a form is more often misunderstood than mistyped. (define cube (x) (* x x x)) is
	// not to be mended by making a call of x, nor (define y = 5) by making two forms of it.
	isShort := s.tokens[0].line == s.tokens[last].line && !slices.ContainsFunc(s.tokens, func(t token) bool { return t.Name() == "else" })
	isFarFetched := (isShort || best.unknown > 0 || best.forms > 1) && !s.endsLine(best.edits[0])
	if best.malformed > 0 || best.chance < 0.5 || asTyped.cost-best.cost < minGain || isFarFetched {
		return nil
	}
	hint := "A ) seems to be in the wrong place. " + sentence(s.describe(best.edits))
	return &Advice{Hints: []string{hint}, Repaired: rewrite(text, s.tokens, best.edits)}
}

// endsLine reports whether an edit is of a closing bracket that no code follows on its line.
func (s *search) endsLine(e edit) bool {
	next := e.at + oneIf(e.remove)
	return !e.isOpening() && (next == len(s.tokens) || s.tokens[next].startsLine)
}

// formAround returns the range of tokens of the top-level list that holds an offset, or zeros.
func formAround(tokens []token, offset int) (start, end int) {
	depth := 0
	for i, t := range tokens {
		switch {
		case t.Opens() && depth == 0:
			start, depth = i, 1
		case t.Opens():
			depth++
		case t.Kind == reader.Close:
			depth--
			if depth == 0 && tokens[start].Start <= offset && offset < t.End {
				return start, i + 1
			}
		}
	}
	return 0, 0
}

// blame sets the advice's message, and returns the token that it speaks of.
func (s *search) blame(edits []edit, advice *Advice) token {
	place := groupByPlace(edits)[0]
	e := place[len(place)-1]
	switch {
	case e.remove:
		advice.Message = fmt.Sprintf("this %c is one too many", e.mark)
		if strays, _, _ := unmatched(s.tokens); slices.Contains(strays, e.at) {
			advice.Message = fmt.Sprintf("this %c closes nothing", e.mark)
		}
		return s.tokens[e.at]
	case e.isOpening():
		advice.Message = fmt.Sprintf("a %c is missing before this", e.mark)
		return s.tokens[e.at]
	}
	_, open, _ := unmatched(s.tokens[:e.at])
	opener := s.tokens[open[max(0, len(open)-len(place))]]
	advice.Message = fmt.Sprintf("this %c is never closed", opener.Mark)
	return opener
}

// groupByPlace groups edits that are of one sort and next to each other, so that adding ))) is one place.
func groupByPlace(edits []edit) (places [][]edit) {
	for i, e := range edits {
		if i > 0 && e.remove == edits[i-1].remove && e.isOpening() == edits[i-1].isOpening() && e.at == edits[i-1].at+oneIf(e.remove) {
			places[len(places)-1] = append(places[len(places)-1], e)
		} else {
			places = append(places, []edit{e})
		}
	}
	return places
}

// describe words some edits as the end of a sentence: "add ) at the end of line 3."
func (s *search) describe(edits []edit) string {
	places := groupByPlace(edits)
	var clauses []string
	for _, place := range places {
		clauses = append(clauses, s.describePlace(place))
	}
	return strings.Join(clauses, ", and ") + "."
}

func (s *search) describePlace(edits []edit) string {
	var marks strings.Builder
	for _, e := range edits {
		marks.WriteRune(e.mark)
	}
	first, last := edits[0], edits[len(edits)-1]
	action := "add " + marks.String()
	if first.remove {
		action = "remove " + marks.String()
	}
	offset := offsetOf(first, s.tokens)
	line := strings.Count(s.text[:offset], "\n") + 1
	before := s.text[strings.LastIndexByte(s.text[:offset], '\n')+1 : offset]
	switch {
	case s.endsLine(last):
		return fmt.Sprintf("%s at the end of line %d", action, line)
	case strings.TrimSpace(before) == "":
		return fmt.Sprintf("%s at the start of line %d", action, line)
	}
	return fmt.Sprintf("%s in line %d, after «%s»", action, line, lastWords(before))
}

// lastWords returns enough of the end of a line to find the place by.
func lastWords(line string) string {
	const maxLength = 30
	words := strings.Fields(line)
	first := len(words) - 1
	for length := len(words[first]); first > 0 && length+1+len(words[first-1]) <= maxLength; first-- {
		length += 1 + len(words[first-1])
	}
	kept := []rune(strings.Join(words[first:], " "))
	return string(kept[max(0, len(kept)-2*maxLength):])
}

func sentence(words string) string { return strings.ToUpper(words[:1]) + words[1:] }
