// Package editing looks at code that is being typed, and so may not parse.
package editing

import (
	"slices"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// Position is what surrounds a cursor.
type Position struct {
	// Cursor counts code points, and is within the code.
	Cursor int
	// Name is the name that the cursor touches, and Prefix its part before the cursor.
	Name, Prefix string
	// InText is set inside a string or a comment.
	InText bool
	// OtherNames lists the rest of the names in the code.
	OtherNames []string
	outline    outline
}

// At examines the code around a cursor.
func At(code string, cursor int) Position {
	var p Position
	offset := 0
	for ; p.Cursor < cursor && offset < len(code); p.Cursor++ {
		_, size := utf8.DecodeRuneInString(code[offset:])
		offset += size
	}
	passed := 0
	for t := range reader.Tokens(code, false) {
		isText := t.Kind == reader.String || t.Kind == reader.Comment || t.Unfinished
		isWord := !isText && (t.Kind == reader.Atom || t.Kind == reader.Faulty || t.Kind == reader.Dot)
		endsAfterCursor := offset < t.End || offset == t.End && t.Unfinished
		switch {
		case isText && t.Start < offset && endsAfterCursor:
			p.InText = true
		case isWord && t.Start <= offset && offset <= t.End:
			p.Name, p.Prefix = code[t.Start:t.End], code[t.Start:offset]
		case t.Name() != "":
			p.OtherNames = append(p.OtherNames, code[t.Start:t.End])
		}
		if t.Start < offset {
			p.outline.advance(code[passed:t.Start])
			p.outline.add(t)
			passed = t.Start
		}
	}
	return p
}

// Operators returns the names that head the lists around the cursor, innermost first.
func (p Position) Operators() (names []string) {
	for _, l := range slices.Backward(p.outline.open) {
		if l.operator != "" {
			names = append(names, l.operator)
		}
	}
	return names
}

// Indent returns the column at which a new line should start.
func (p Position) Indent() int {
	if p.InText {
		return 0
	}
	return p.outline.indent()
}
