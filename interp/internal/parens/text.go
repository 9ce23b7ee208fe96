package parens

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// token is a token of the code, with its place on the page.
type token struct {
	reader.Token
	// name is nil unless the token is a symbol.
	name *name
	// Lines count from 1, and columns from 0. A string may end on a later line than it starts.
	line, lastLine, column int
	// startsLine is set on the first token of a line, and afterBlankLine if a blank line comes before that.
	startsLine, afterBlankLine bool
	// fitsAsTyped is set if the token is indented as the brackets that were typed would have it.
	fitsAsTyped bool
	inserted    bool
}

// scan returns the tokens of a text, without its comments. It fails if one cannot be read.
func scan(text string, vocabulary Vocabulary) (tokens []token, ok bool) {
	const tabWidth = 8
	names := map[string]*name{}
	line, column := 1, 0
	advance := func(passed string) {
		for _, r := range passed {
			switch r {
			case '\n':
				line, column = line+1, 0
			case '\t':
				column += tabWidth - column%tabWidth
			default:
				column++
			}
		}
	}
	offset, previousLine, afterBlankLine := 0, 0, false
	for read := range reader.Tokens(text, vocabulary.FoldCase) {
		if read.Kind == reader.Faulty || read.Kind == reader.String && read.Unfinished {
			return nil, false
		}
		afterBlankLine = afterBlankLine || strings.Count(text[offset:read.Start], "\n") > 1
		advance(text[offset:read.Start])
		t := token{Token: read, line: line, column: column, startsLine: line > previousLine, afterBlankLine: afterBlankLine}
		advance(text[read.Start:read.End])
		offset = read.End
		if read.Kind == reader.Comment {
			continue
		}
		if spelling := read.Name(); spelling != "" {
			if names[spelling] == nil {
				names[spelling] = newName(spelling, vocabulary)
			}
			t.name = names[spelling]
		}
		t.lastLine, previousLine, afterBlankLine = line, line, false
		tokens = append(tokens, t)
	}
	return tokens, true
}

// unmatched returns the indices of the closing brackets that close nothing, and of the opening
// ones that are never closed, and the deepest nesting. It takes all shapes of bracket as alike.
func unmatched(tokens []token) (strays, unclosed []int, maxDepth int) {
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Opens():
			unclosed = append(unclosed, i)
			maxDepth = max(maxDepth, len(unclosed))
		case t.Kind == reader.Close && len(unclosed) == 0:
			strays = append(strays, i)
		case t.Kind == reader.Close:
			unclosed = unclosed[:len(unclosed)-1]
		}
	}
	return strays, unclosed, maxDepth
}

// edit adds or removes one bracket.
type edit struct {
	// at is the index of the token that is removed, or of the one before which the bracket is added.
	at     int
	mark   rune
	remove bool
}

func (e edit) isOpening() bool { return strings.ContainsRune("([{", e.mark) }

// apply appends to result the tokens as they are after some edits, which are in order.
func apply(result, tokens []token, edits []edit) []token {
	// The rest of an edited line moves sideways.
	shiftedLine, shift := 0, 0
	move := func(line, by int) {
		if line != shiftedLine {
			shiftedLine, shift = line, 0
		}
		shift += by
	}
	for i := 0; i <= len(tokens); i++ {
		var next token
		if i < len(tokens) {
			next = tokens[i]
		}
		if len(result) > 0 && result[len(result)-1].lastLine < next.line && !next.startsLine {
			// The bracket that led this line has been removed.
			next.startsLine = true
			next.afterBlankLine = tokens[i-1].afterBlankLine
			next.fitsAsTyped = tokens[i-1].fitsAsTyped
		}
		removed := false
		for ; len(edits) > 0 && edits[0].at == i; edits = edits[1:] {
			e := edits[0]
			switch {
			case e.remove:
				removed = true
				move(next.line, -1)
			case e.isOpening():
				added := next
				added.Token = reader.Token{Kind: reader.Open, Mark: e.mark, Start: next.Start, End: next.Start}
				added.name = nil
				added.inserted = true
				move(next.line, 0)
				added.lastLine, added.column = next.line, next.column+shift
				result = append(result, added)
				next.startsLine, next.afterBlankLine = false, false
				move(next.line, 1)
			default:
				before := tokens[i-1]
				added := reader.Token{Kind: reader.Close, Mark: e.mark, Start: before.End, End: before.End}
				result = append(result, token{Token: added, line: before.lastLine, lastLine: before.lastLine, inserted: true})
				move(before.lastLine, 1)
			}
		}
		if i < len(tokens) && !removed {
			if next.line == shiftedLine {
				next.column += shift
			}
			result = append(result, next)
		}
	}
	return result
}

// offsetOf returns the byte at which an edit takes place. A closing bracket clings to what precedes it.
func offsetOf(e edit, tokens []token) int {
	if e.remove || e.isOpening() {
		return tokens[e.at].Start
	}
	return tokens[e.at-1].End
}

// rewrite returns the text as it is after some edits, which are in order.
func rewrite(text string, tokens []token, edits []edit) string {
	for _, e := range slices.Backward(edits) {
		offset := offsetOf(e, tokens)
		if !e.remove {
			text = text[:offset] + string(e.mark) + text[offset:]
			continue
		}
		// The bracket may be all that separates two words.
		between := ""
		if e.at > 0 && e.at+1 < len(tokens) {
			before, after := tokens[e.at-1], tokens[e.at+1]
			touchesBoth := before.End == offset && after.Start == tokens[e.at].End
			if touchesBoth && before.Kind == reader.Atom && after.Kind == reader.Atom {
				between = " "
			}
		}
		text = text[:offset] + between + text[tokens[e.at].End:]
	}
	return text
}
