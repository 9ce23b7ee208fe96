package text

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l library) stringRows() []builtin.Row {
	return []builtin.Row{
		builtin.Predicate("(string? obj)", "Whether obj is a string.", value.Value.IsString),
		builtin.Proc("(make-string k [char])", "A new string of k characters, each of them char, or a space.", l.makeString),
		builtin.Proc("(string-length string)", "The number of characters in string.", stringLength),
		builtin.Proc("(string-null? string)", "Whether string has no characters.", isEmptyString),
		builtin.Proc("(string-ref string k)", "Character k of string, counting from 0.", stringRef),
		builtin.Proc("(string-set! string k char)", "Makes char character k of string.", l.stringSet),
		builtin.Proc("(substring string start [end])", "A new string of the characters of string from start up to end.", l.substring),
		builtin.Proc("(string-copy string [start end])", "A new string of the characters of string from start up to end.", l.substring),
		builtin.Proc("(string-head string k)", "The first k characters of string.", l.cut(keepFront)),
		builtin.Proc("(string-take string k)", "The first k characters of string.", l.cut(keepFront)),
		builtin.Proc("(string-tail string k)", "All but the first k characters of string.", l.cut(dropFront)),
		builtin.Proc("(string-drop string k)", "All but the first k characters of string.", l.cut(dropFront)),
		builtin.Proc("(string-take-right string k)", "The last k characters of string.", l.cut(keepBack)),
		builtin.Proc("(string-drop-right string k)", "All but the last k characters of string.", l.cut(dropBack)),
		builtin.Proc("(string-append string ...)", "A new string of the characters of all the strings.", l.stringAppend),
		builtin.Proc("(string-reverse string)", "A new string of the characters of string, last first.", l.stringReverse),
		builtin.Proc("(string-copy! to at from [start end])", "Copies characters of from into to, starting at index at.", l.copyInto),
		builtin.Proc("(string-fill! string char [start end])", "Stores char in string from start up to end.", l.stringFill),
		builtin.Proc("(string->list string [start end])", "A list of the characters of string from start up to end.", l.stringToList),
		builtin.Proc("(list->string chars)", "A new string of the characters in a list.", l.listToString),
		builtin.Proc("(string->vector string [start end])", "A vector of the characters of string from start up to end.", l.stringToVector),
		builtin.Proc("(vector->string vector [start end])", "A new string of the characters in vector from start up to end.", l.vectorToString),
	}
}

func (l library) makeString(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	n, fill := a.Count(0), ' '
	if a.Has(1) {
		fill = a.Char(1)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.tabulate(n, func(int) rune { return fill })
}

func stringLength(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	return value.Int(a.Text(0).Len()), a.Err
}

func isEmptyString(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	return value.Bool(a.Text(0).Len() == 0), a.Err
}

func stringRef(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	k := a.Index(1, s.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Char(s.At(k)), nil
}

func (l library) stringSet(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	k, char := a.Index(1, s.Len()), a.Char(2)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if isASCII(char) {
		s.Set(k, char)
		return builtin.Done()
	}
	return value.Unspecified(), l.store(s, k, 1, func(int) rune { return char })
}

func (l library) substring(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	start, end := a.Range(1, s.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.slice(s, start, end)
}

func keepFront(k, _ int) (start, end int)      { return 0, k }
func dropFront(k, length int) (start, end int) { return k, length }
func keepBack(k, length int) (start, end int)  { return length - k, length }
func dropBack(k, length int) (start, end int)  { return 0, length - k }

func (l library) cut(part func(k, length int) (start, end int)) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		a := builtin.Check(args)
		s := a.Text(0)
		start, end := part(a.Int(1, 0, s.Len()), s.Len())
		if a.Err != nil {
			return builtin.Fail(a.Err)
		}
		return l.slice(s, start, end)
	}
}

func (l library) stringAppend(args []value.Value) (value.Value, error) {
	n, size := 0, 1
	for i, arg := range args {
		if !arg.IsString() {
			return builtin.WrongType(i, "a string")
		}
		n, size = n+arg.Text().Len(), max(size, charSize(arg.Text()))
	}
	if size == 1 {
		return l.joinASCII(args, n)
	}
	return l.joinWide(args, n)
}

func (l library) stringReverse(args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return builtin.WrongType(0, "a string")
	}
	s := args[0].Text()
	return l.tabulate(s.Len(), func(i int) rune { return s.At(s.Len() - 1 - i) })
}

func (l library) copyInto(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	to := a.Text(0)
	at, from := a.Int(1, 0, to.Len()), a.Text(2)
	start, end := a.Range(3, from.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if end-start > to.Len()-at {
		return builtin.OutOfRange(0, fmt.Sprintf("at least %d long, to hold what is copied", at+end-start))
	}
	// The two may be one string, so the characters are taken out first.
	part, err := l.slice(from, start, end)
	if err != nil {
		return builtin.Fail(err)
	}
	return value.Unspecified(), l.store(to, at, end-start, part.Text().At)
}

func (l library) stringFill(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s, fill := a.Text(0), a.Char(1)
	start, end := a.Range(2, s.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if err := l.Work(end - start); err != nil {
		return builtin.Fail(err)
	}
	return value.Unspecified(), l.store(s, start, end-start, func(int) rune { return fill })
}

func (l library) stringToList(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	start, end := a.Range(1, s.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.MakeList(end-start, value.Null(), func(i int) value.Value { return value.Char(s.At(start + i)) })
}

func (l library) stringToVector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	start, end := a.Range(1, s.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	items, err := limits.Make[value.Value](&l.Meter, end-start)
	if err != nil {
		return builtin.Fail(err)
	}
	for i := range items {
		items[i] = value.Char(s.At(start + i))
		if err := l.Tick(i); err != nil {
			return builtin.Fail(err)
		}
	}
	return value.Vector(items), nil
}

func (l library) listToString(args []value.Value) (value.Value, error) {
	items, err := l.Items(args, 0, "a list of characters")
	if err != nil {
		return builtin.Fail(err)
	}
	return l.fromChars(items, "a list of characters")
}

func (l library) vectorToString(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := a.Vector(0)
	start, end := a.Range(1, len(items))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return l.fromChars(items[start:end], "a vector of characters")
}

// fromChars makes a string of the items, which come from the first argument.
func (l library) fromChars(items []value.Value, want string) (value.Value, error) {
	for _, item := range items {
		if !item.IsChar() {
			return builtin.WrongType(0, want)
		}
	}
	return l.tabulate(len(items), func(i int) rune { return items[i].Char() })
}
