package similar

import (
	"hash/fnv"
	"slices"
	"strings"
	"unicode"
)

// feature is the hash of a small piece of an answer: a term down to some depth, or a few words.
type feature uint64

// A term of minSize nodes or more gives a feature for each depth up to maxDepth, and one for its
// whole. For (f (g (h x)) 1), depth 1 is (f (g ...) 1), and depth 2 is (f (g (h ...)) 1).
const (
	minSize  = 3
	maxDepth = 3
	whole    = maxDepth + 1
)

// depthHashes holds a term's hash at each depth from 0, and last that of its whole.
type depthHashes [whole + 1]feature

func hashText(text string) feature {
	h := fnv.New64a()
	_, _ = h.Write([]byte(text)) // A hash takes all that it is given.
	return feature(h.Sum64())
}

func mix(a, b feature) feature {
	h := ((a<<23 | a>>41) ^ b) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// hashTerms returns the hashes of t. It calls visit for t and each term inside it that has minSize nodes.
func (t *term) hashTerms(visit func(*term, depthHashes)) depthHashes {
	below := make([]depthHashes, len(t.children))
	for i, child := range t.children {
		below[i] = child.hashTerms(visit)
	}
	own := depthHashes{hashText(t.label)}
	parts := make([]feature, len(below))
	for depth := 1; depth <= whole; depth++ {
		childDepth := depth - 1
		if depth == whole {
			childDepth = whole
		}
		for i := range below {
			parts[i] = below[i][childDepth]
		}
		if t.unordered {
			slices.Sort(parts)
		}
		own[depth] = own[0]
		for _, part := range parts {
			own[depth] = mix(own[depth], part)
		}
	}
	if t.size >= minSize {
		visit(t, own)
	}
	return own
}

// phrases calls visit for each run of four words in a text, whatever their case and punctuation.
func phrases(text string, visit func(feature, span)) {
	const length = 4
	words := splitWords(text)
	for i := 0; i+length <= len(words); i++ {
		var phrase feature
		for _, word := range words[i : i+length] {
			phrase = mix(phrase, hashText(strings.ToLower(text[word.start:word.end])))
		}
		visit(phrase, span{words[i].start, words[i+length-1].end})
	}
}

// splitWords takes each character for a word in the scripts that are written without spaces.
func splitWords(text string) (words []span) {
	joinable := -1 // The end of the last word, if a letter may continue it.
	for at, r := range text {
		end := at + len(string(r))
		switch {
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai):
			words = append(words, span{at, end})
		case !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark):
		case at == joinable:
			words[len(words)-1].end = end
			joinable = end
		default:
			words = append(words, span{at, end})
			joinable = end
		}
	}
	return words
}
