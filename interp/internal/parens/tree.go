package parens

import "github.com/lectern-scheme/lectern/interp/internal/reader"

// node is an atom, a list, or a prefix with its datum as the only item.
type node struct {
	// token is its first, and last its last.
	*token
	last  *token
	items []node
}

func (n node) isList() bool      { return n.Kind == reader.Open }
func (n node) isMultiline() bool { return n.last.lastLine > n.line }

func (n node) isUnquoted() bool {
	return n.Kind == reader.Prefix && (n.Datum.IsNamed("unquote") || n.Datum.IsNamed("unquote-splicing"))
}

// standsForMany reports whether n is a part of a template that makes the length of its list unknown.
func (n node) standsForMany() bool {
	return n.is("...") || n.Kind == reader.Prefix && n.Datum.IsNamed("unquote-splicing")
}

// is reports whether n is the given symbol.
func (n node) is(spelling string) bool { return n.name != nil && n.name.spelling == spelling }

// startsWith reports whether n is a list whose first item is the given symbol.
func (n node) startsWith(spelling string) bool {
	return n.isList() && len(n.items) > 0 && n.items[0].is(spelling)
}

// builder makes trees of tokens that need not balance: it passes over a bracket that closes
// nothing, and closes at the end what is still open. A tree lasts until the next is built.
type builder struct {
	tokens []token
	next   int
	// pending holds the items of the lists that are open, and finished those of the closed ones.
	pending, finished []node
	// unreadable counts the faults, other than unmatched brackets, that the reader would refuse.
	unreadable int
}

func (b *builder) build(tokens []token) (forms []node) {
	*b = builder{tokens: tokens, pending: b.pending[:0], finished: b.finished[:0]}
	for b.next < len(tokens) {
		switch tokens[b.next].Kind {
		case reader.Close:
			b.next++
		case reader.Dot:
			b.unreadable++
			b.next++
		default:
			b.datum()
		}
	}
	return b.finish(0)
}

func (b *builder) atDatum() bool {
	return b.next < len(b.tokens) && b.tokens[b.next].Kind != reader.Close
}

// datum reads the next datum onto pending, unless #; comments it out.
func (b *builder) datum() {
	n := node{token: &b.tokens[b.next]}
	b.next++
	first := len(b.pending)
	switch {
	case n.Opens():
		for b.atDatum() {
			b.datum()
		}
		if b.next < len(b.tokens) {
			if b.tokens[b.next].Mark != reader.Closer(n.Mark) {
				b.unreadable++
			}
			b.next++
		}
		b.checkDots(b.pending[first:])
	case n.Kind == reader.Prefix || n.Kind == reader.Skip:
		for len(b.pending) == first && b.atDatum() {
			b.datum()
		}
		if len(b.pending) == first {
			b.unreadable++
		}
	}
	n.items = b.finish(first)
	n.last = &b.tokens[b.next-1]
	if n.Kind != reader.Skip {
		b.pending = append(b.pending, n)
	}
}

func (b *builder) checkDots(items []node) {
	for i, item := range items {
		if item.Kind == reader.Dot && (i == 0 || i != len(items)-2) {
			b.unreadable++
		}
	}
}

// finish takes the items from first on off pending.
func (b *builder) finish(first int) []node {
	start := len(b.finished)
	b.finished = append(b.finished, b.pending[first:]...)
	b.pending = b.pending[:first]
	return b.finished[start:len(b.finished):len(b.finished)]
}
