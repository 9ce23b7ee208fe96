package report

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Typed holds the latest lines that were typed at a program's prompts.
type Typed struct{ lines []string }

// Add remembers a line, unless it is long.
func (t *Typed) Add(line string) {
	const maxLines, maxBytes = 16, 4096
	if len(line) <= maxBytes {
		t.lines = append(t.lines[max(0, len(t.lines)+1-maxLines):], line)
	}
}

// Explain replaces the hints for a symbol or a string that is not a number, if it was typed at a
// prompt. The usual ones speak of quotation marks that nobody wrote.
func (t *Typed) Explain(r *Report, err error) {
	failure, ok := errors.AsType[*vm.Failure](err)
	if !ok {
		return
	}
	condition, ok := value.As[*value.Condition](failure.Raised)
	if !ok {
		return
	}
	wrong, ok := errors.AsType[*vm.WrongArgument](condition.Cause)
	if !ok || !wantsNumber(wrong) {
		return
	}
	switch v := wrong.Value; {
	case v.IsString() && t.hasLine(v.Text()):
		r.Hints = []string{"What is typed for read-line is a string. string->number turns one into a number."}
	case v.IsSymbol() && slices.ContainsFunc(t.lines, func(line string) bool { return hasUnquoted(line, v) }) &&
		(!r.Span.Known() || !hasQuote(r.Span.Text())):
		r.Hints = []string{printer.Brief(v, false) + " was typed at a prompt, and read gives a name as a symbol, without evaluating it. " +
			"Type a number, or check the input with number? first."}
	}
}

func wantsNumber(w *vm.WrongArgument) bool {
	return strings.Contains(w.Want, "number") || strings.Contains(w.Want, "integer")
}

// hasUnquoted reports whether a line has a symbol, and no quotation.
func hasUnquoted(line string, symbol value.Value) bool {
	for token := range reader.Tokens(line, false) {
		if strings.EqualFold(token.Name(), symbol.Name()) {
			return !hasQuote(line)
		}
	}
	return false
}

func hasQuote(code string) bool {
	for token := range reader.Tokens(code, false) {
		if token.Kind == reader.Prefix {
			return true
		}
	}
	return false
}

// hasLine reports whether s is one of the lines. It does not copy s, which may be enormous, unless
// it has the right length.
func (t *Typed) hasLine(s *value.String) bool {
	return slices.ContainsFunc(t.lines, func(line string) bool {
		return utf8.RuneCountInString(line) == s.Len() && line == s.String()
	})
}
