package berkeley

import (
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// words has the primitives on Berkeley's words, which are symbols, numbers and strings alike.
type words struct{ *session.Runtime }

func (w words) rows() []builtin.Row {
	return []builtin.Row{
		builtin.Predicate("(word? obj)", "Whether obj is a symbol, a number or a string.", isWord),
		builtin.Proc("(word part ...)", "The word made of the letters of all the parts.", w.join),
		{Signature: "(%spelling word)", Fn: func(args []value.Value) (value.Value, error) {
			text := spelling(args[0])
			return value.Text(text), w.Work(len(text))
		}},
		{Signature: "(%letters word)", Fn: w.letters},
	}
}

func isWord(v value.Value) bool { return v.IsSymbol() || v.IsString() || v.IsNumber() }

func spelling(word value.Value) string {
	switch {
	case word.IsSymbol():
		return word.Name()
	case word.IsString():
		return word.Text().String()
	}
	return number.Format(word, 10, false)
}

// wordFromText returns the number or symbol that prints as text. Failing that, as for "007" and "a b",
// the word is a string.
func (w words) wordFromText(text string) value.Value {
	if n, ok := number.Parse(text, 10); ok && spelling(n) == text {
		return n
	}
	if reader.IsPlainSymbol(text, w.Dialect.FoldCase) {
		return value.Symbol(text)
	}
	return value.Text(text)
}

func (w words) join(args []value.Value) (value.Value, error) {
	parts := make([]string, len(args))
	size := 0
	for i, arg := range args {
		if !isWord(arg) {
			return builtin.WrongType(i, "a word")
		}
		parts[i] = spelling(arg)
		size += len(parts[i])
		if err := w.Work(len(parts[i])); err != nil {
			return builtin.Fail(err)
		}
	}
	if err := w.Reserve(size, utf8.UTFMax); err != nil {
		return builtin.Fail(err)
	}
	return w.wordFromText(strings.Join(parts, "")), nil
}

func (w words) letters(args []value.Value) (value.Value, error) {
	letters := []rune(spelling(args[0]))
	return w.MakeList(len(letters), value.Null(), func(i int) value.Value { return w.wordFromText(string(letters[i])) })
}
