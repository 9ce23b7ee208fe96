// Package similar finds the pairs of submissions that share what few others have.
//
// Each answer becomes a set of features (normal.go, term.go, features.go). Those of the starter code are
// dropped, and the rest are weighed by how few submissions have them. For each question, a pair's
// evidence grows with the weight that it shares, and with the share of the answer that this is.
// The pair's score adds that up over the questions.
package similar

import (
	"cmp"
	"math"
	"slices"

	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

// Work is what one student wrote.
type Work struct {
	Student string
	// Earlier names the folder that the work came from, if it is of an earlier class.
	Earlier string
	Parts   []Part
}

// Part is a cell, or a piece of a file.
type Part struct {
	Question string
	Text     string
	// Prose is set for text that is not code.
	Prose bool
}

// Pair is two submissions that are alike. A is of the present class.
type Pair struct {
	A, B  *Work
	Score float64
}

// defaultCommon is how many submissions must have a piece of code for it to count as obvious.
const defaultCommon = 10

// Class is a set of submissions, ready to be compared.
type Class struct {
	Works []*Work

	reader *shape.Reader
	common int
	// answers holds the features of each work, by question. A feature counts once in a work.
	answers [][]answer
	// holders lists the works that have each feature, apart from those of the starter code.
	holders map[feature][]int32
}

// answer holds the features of one kind that a work has for one question.
type answer struct {
	question string
	kind     featureKind
	features []feature
}

// featureKind says how one kind of feature counts. The higher its strictness, the less a match counts that
// covers only a part of an answer. The figures were chosen on planted copies; see docs/similarity.md.
type featureKind struct{ factor, strictness float64 }

// NewClass indexes the works. A feature counts for nothing if the starter code has it, or if the number
// of works that have it reaches common. A common of 0 means defaultCommon, or most of a small class.
func NewClass(reader *shape.Reader, starter []Part, works []*Work, common int) *Class {
	if common == 0 {
		common = min(defaultCommon, len(works)/2+2)
	}
	c := &Class{Works: works, reader: reader, common: common, holders: map[feature][]int32{}}
	given := map[feature]bool{}
	for _, part := range starter {
		c.features(part, func(_ featureKind, f feature) { given[f] = true })
	}
	for i, work := range works {
		var answers []answer
		for _, part := range work.Parts {
			c.features(part, func(kind featureKind, f feature) {
				holders := c.holders[f]
				if given[f] || len(holders) > 0 && holders[len(holders)-1] == int32(i) {
					return
				}
				c.holders[f] = append(holders, int32(i))
				at := slices.IndexFunc(answers, func(a answer) bool { return a.kind == kind && a.question == part.Question })
				if at < 0 {
					at = len(answers)
					answers = append(answers, answer{question: part.Question, kind: kind})
				}
				answers[at].features = append(answers[at].features, f)
			})
		}
		c.answers = append(c.answers, answers)
	}
	return c
}

func (c *Class) terms(code string) []*term { return normalise(c.reader, c.reader.Parse(code)) }

func (c *Class) features(part Part, visit func(featureKind, feature)) {
	// A copy that was left much as it was shows in its large pieces. One that was changed all over
	// still has many of its single calls.
	pieces, calls, words := featureKind{0.5, 2}, featureKind{1, 1}, featureKind{1.25, 2}
	if part.Prose {
		phrases(part.Text, func(f feature, _ span) { visit(words, f) })
		return
	}
	for _, t := range c.terms(part.Text) {
		t.hashTerms(func(_ *term, o depthHashes) {
			visit(calls, ^o[1]) // Inverted, since o[1] is counted among the pieces too.
			for _, f := range o[1:] {
				visit(pieces, f)
			}
		})
	}
}

// weight is 1 for a feature that just two works share, and falls to 0 as it becomes common.
func (c *Class) weight(f feature) float64 {
	others, tooMany := float64(len(c.holders[f])-1), float64(c.common-1)
	if others < 1 || others >= tooMany {
		return 0
	}
	return math.Log(tooMany/others) / math.Log(tooMany)
}

// evidence scores an answer whose features weigh total, of which another work has shared. The square
// root keeps one long answer from outweighing several.
func (kind featureKind) evidence(shared, total float64) float64 {
	return kind.factor * math.Sqrt(shared) * math.Pow(shared/total, kind.strictness)
}

// overlap returns an answer's total weight, and how much of it each work has, by index.
func (c *Class) overlap(a answer) (total float64, shared map[int32]float64) {
	// What nobody else has counts for little, or a few changes and some padding would hide a copy.
	const uniqueWeight = 0.25
	shared = map[int32]float64{}
	for _, f := range a.features {
		if len(c.holders[f]) == 1 {
			total += uniqueWeight
		} else if weight := c.weight(f); weight > 0 {
			total += weight
			for _, holder := range c.holders[f] {
				shared[holder] += weight
			}
		}
	}
	return total, shared
}

// Pairs returns the pairs that score at least minScore, the highest first. Two works of earlier
// classes make no pair.
func (c *Class) Pairs(minScore float64) (pairs []Pair) {
	scores := map[[2]int32]float64{}
	for i, answers := range c.answers {
		for _, a := range answers {
			total, shared := c.overlap(a)
			for other, weight := range shared {
				// Each side of a pair gives half of its score.
				scores[[2]int32{min(int32(i), other), max(int32(i), other)}] += a.kind.evidence(weight, total) / 2
			}
		}
	}
	for key, score := range scores {
		a, b := c.Works[key[0]], c.Works[key[1]]
		if a.Earlier != "" {
			a, b = b, a
		}
		if a != b && a.Earlier == "" && score >= minScore {
			pairs = append(pairs, Pair{a, b, score})
		}
	}
	slices.SortFunc(pairs, func(p, q Pair) int {
		return cmp.Or(cmp.Compare(q.Score, p.Score), cmp.Compare(p.A.Name(), q.A.Name()), cmp.Compare(p.B.Name(), q.B.Name()))
	})
	return pairs
}

// Name returns the student's id, with the class if that is an earlier one.
func (w *Work) Name() string {
	if w.Earlier == "" {
		return w.Student
	}
	return w.Student + " (" + w.Earlier + ")"
}
