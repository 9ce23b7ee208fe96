package text

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l library) searchRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(string-contains string pattern [start])", "The index where pattern first occurs in string, or #f.", l.search(0, 1)),
		builtin.Proc("(string-contains? string pattern)", "Whether pattern occurs in string.", l.occurs(0, 1)),
		builtin.Proc("(substring? pattern string)", "Whether pattern occurs in string.", l.occurs(1, 0)),
		builtin.Proc("(string-search-forward pattern string [start])", "The index where pattern first occurs in string, or #f.", l.search(1, 0)),
		builtin.Proc("(string-search-backward pattern string [end])", "The index where the last pattern in string ends, or #f.", l.searchBackward),
		builtin.Proc("(string-search-all pattern string)", "A list of all the indices where pattern starts in string.", l.searchAll),
		builtin.Proc("(string-prefix? prefix string)", "Whether string starts with prefix.", l.hasPrefix),
		builtin.Proc("(string-suffix? suffix string)", "Whether string ends with suffix.", l.hasSuffix),
		builtin.Proc("(string-split string [separator])", "The pieces of string between a character or a string; with neither, its words.", l.split),
		builtin.Proc("(string-join strings [separator])", "The strings in a list joined, with separator or a space between them.", l.join),
		builtin.Proc("(string-concatenate strings)", "The strings in a list joined into one.", l.concatenate),
		builtin.Proc("(string-replace string old new)", "A new string in which each old in string is replaced by new.", l.replace),
	}
}

// matchAt reports whether pattern occurs in s at index at.
func (l library) matchAt(s, pattern *value.String, at int) (bool, error) {
	if at < 0 || at+pattern.Len() > s.Len() {
		return false, nil
	}
	n := 0
	for n < pattern.Len() && s.At(at+n) == pattern.At(n) {
		n++
	}
	return n == pattern.Len(), l.Work(n)
}

// index returns where pattern first occurs in s from start on, or -1.
func (l library) index(s, pattern *value.String, start int) (int, error) {
	text, narrowText := s.ASCII()
	wanted, narrowPattern := pattern.ASCII()
	if narrowText && narrowPattern && start <= len(text) {
		at := bytes.Index(text[start:], wanted)
		if at < 0 {
			return -1, l.Work(len(text) - start)
		}
		return start + at, l.Work(at + len(wanted))
	}
	for at := start; at+pattern.Len() <= s.Len(); at++ {
		if found, err := l.matchAt(s, pattern, at); found || err != nil {
			return at, err
		}
	}
	return -1, l.Work(max(s.Len()-start, 0))
}

// search returns a primitive whose string and pattern are at the given positions.
func (l library) search(stringAt, patternAt int) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		a := builtin.Check(args)
		texts := [2]*value.String{a.Text(0), a.Text(1)}
		start, _ := a.Range(2, texts[stringAt].Len())
		if a.Err != nil {
			return builtin.Fail(a.Err)
		}
		at, err := l.index(texts[stringAt], texts[patternAt], start)
		if at < 0 {
			return value.False(), err
		}
		return value.Int(at), err
	}
}

func (l library) occurs(stringAt, patternAt int) func([]value.Value) (value.Value, error) {
	search := l.search(stringAt, patternAt)
	return func(args []value.Value) (value.Value, error) {
		at, err := search(args)
		return value.Bool(at.IsTrue()), err
	}
}

func (l library) searchBackward(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	pattern, s := a.Text(0), a.Text(1)
	end := s.Len()
	if a.Has(2) {
		end = a.Int(2, 0, end)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	for ; end >= pattern.Len(); end-- {
		if found, err := l.matchAt(s, pattern, end-pattern.Len()); found || err != nil {
			return value.Int(end), err
		}
	}
	return value.False(), l.Work(s.Len())
}

func (l library) searchAll(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	pattern, s := a.Text(0), a.Text(1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	var found value.ListBuilder
	for start := 0; ; {
		at, err := l.index(s, pattern, start)
		if at < 0 || err != nil {
			return found.List(), err
		}
		found.Add(value.Int(at))
		start = at + 1
	}
}

func (l library) hasPrefix(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	prefix, s := a.Text(0), a.Text(1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	found, err := l.matchAt(s, prefix, 0)
	return value.Bool(found), err
}

func (l library) hasSuffix(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	suffix, s := a.Text(0), a.Text(1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	found, err := l.matchAt(s, suffix, s.Len()-suffix.Len())
	return value.Bool(found), err
}

// separator returns argument i, a character or a string, as a string.
func separator(a *builtin.Args, i int) value.Value {
	if a.Values[i].IsChar() {
		return charToString(a.Values[i].Char())
	}
	a.Require(a.Values[i].IsString(), i, "a character or a string")
	return a.Values[i]
}

func (l library) split(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	if a.Err == nil && !a.Has(1) {
		return l.words(s)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	between := separator(&a, 1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	pieces, err := l.pieces(s, between.Text())
	if err != nil {
		return builtin.Fail(err)
	}
	if args[1].IsString() {
		// As in Racket, a string at either end separates nothing.
		if pieces[0].Text().Len() == 0 {
			pieces = pieces[1:]
		}
		if last := len(pieces) - 1; last >= 0 && pieces[last].Text().Len() == 0 {
			pieces = pieces[:last]
		}
	}
	return l.ListOf(pieces)
}

// pieces returns what lies between the separators in s. An empty one is on both sides of each character.
func (l library) pieces(s, between *value.String) ([]value.Value, error) {
	var pieces []value.Value
	for start, from := 0, 0; ; {
		at, err := l.index(s, between, from)
		if err != nil {
			return nil, err
		}
		if at < 0 {
			return append(pieces, s.Substring(start, s.Len())), nil
		}
		pieces = append(pieces, s.Substring(start, at))
		start, from = at+between.Len(), at+max(between.Len(), 1)
	}
}

func (l library) words(s *value.String) (value.Value, error) {
	var words value.ListBuilder
	start := 0
	for i := range s.Len() + 1 {
		if i == s.Len() || unicode.IsSpace(s.At(i)) {
			if i > start {
				words.Add(s.Substring(start, i))
			}
			start = i + 1
		}
		if err := l.Tick(i); err != nil {
			return builtin.Fail(err)
		}
	}
	return words.List(), l.Work(s.Len())
}

func (l library) stringList(a *builtin.Args, i int) (items []value.Value) {
	const want = "a list of strings"
	items, a.Err = l.Items(a.Values, i, want)
	a.Require(!slices.ContainsFunc(items, func(item value.Value) bool { return !item.IsString() }), i, want)
	return items
}

func (l library) join(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	listAt, between := 0, value.Text(" ")
	if a.Has(1) && args[0].IsString() && !args[1].IsString() {
		listAt = 1 // Calysto's order
	}
	pieces := l.stringList(&a, listAt)
	if a.Has(1) {
		between = separator(&a, 1-listAt)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.joinWith(pieces, between)
}

func (l library) joinWith(pieces []value.Value, between value.Value) (value.Value, error) {
	if err := l.Reserve(2*len(pieces), limits.ValueSize); err != nil {
		return builtin.Fail(err)
	}
	parts := make([]value.Value, 0, 2*len(pieces))
	for i, piece := range pieces {
		if i > 0 {
			parts = append(parts, between)
		}
		parts = append(parts, piece)
	}
	return l.stringAppend(parts)
}

func (l library) concatenate(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	pieces := l.stringList(&a, 0)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.stringAppend(pieces)
}

func (l library) replace(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s, old, _ := a.Text(0), a.Text(1), a.Text(2)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	pieces, err := l.pieces(s, old)
	if err != nil {
		return builtin.Fail(err)
	}
	return l.joinWith(pieces, args[2])
}
