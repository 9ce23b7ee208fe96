package sllgen

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Fault is something wrong with a lexical specification or a grammar.
type Fault struct {
	Message, Hint string
	// Part is the rule or the production.
	Part value.Value
}

func (f *Fault) Error() string { return f.Message }

// Culprit implements expand.Culprit.
func (f *Fault) Culprit() value.Value { return f.Part }

func faultIn(part value.Value, hint, format string, args ...any) error {
	return &Fault{Message: "sllgen: " + fmt.Sprintf(format, args...), Hint: hint, Part: part}
}

// TextError is a text that does not follow the grammar.
type TextError struct {
	Message string
	// Excerpt is the line of the text, and under it a line that marks the token.
	Excerpt string
	Advice  string
	// Incomplete is set if more text could mend it.
	Incomplete bool
}

func (e *TextError) Error() string { return e.Message }

func errorAt(text string, token Token, stage, problem string) *TextError {
	const context = 40
	offset := token.Start
	if offset == len(text) {
		offset = len(strings.TrimRight(text, " \t\r\n"))
	}
	lineStart := strings.LastIndexByte(text[:offset], '\n') + 1
	rest, _, _ := strings.Cut(text[offset:], "\n")
	before, after := []rune(text[lineStart:offset]), []rune(strings.TrimRight(rest, "\r"))
	place := fmt.Sprintf("line %d, column %d", 1+strings.Count(text[:offset], "\n"), 1+len(before))
	before, after = before[max(0, len(before)-context):], after[:min(len(after), context)]
	width := max(1, min(utf8.RuneCountInString(text[token.Start:token.End]), len(after)))
	line := strings.ReplaceAll(string(before)+string(after), "\t", " ")
	return &TextError{
		Message: stage + ": at " + place + ": " + problem,
		Excerpt: line + "\n" + strings.Repeat(" ", len(before)) + strings.Repeat("^", width),
	}
}

func (t Token) describe() string {
	if t.Class == "" || t.Class == literalClass {
		return t.terminal().String()
	}
	return fmt.Sprintf("the %s %.40s", t.Class, t.Text)
}

func quoted(text string) string { return strconv.Quote(text) }

func brief(v value.Value) string { return printer.Brief(v, false) }
