package racket

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// pattern is a regular expression. Go's matcher takes linear time, and so has neither
// back-references nor lookaround.
type pattern struct {
	*regexp.Regexp
	// tag is #rx, or #px for the syntax that has \d and {n}.
	tag, source string
}

// maxPatternLength and maxSubjectLength bound the time of one search, which cannot be interrupted.
const (
	maxPatternLength = 2000
	maxSubjectLength = 1 << 18
)

// TypeName implements value.Object.
func (*pattern) TypeName() string { return "regexp" }

// Written implements printer.Written.
func (p *pattern) Written() string {
	text, _, _ := printer.Append([]byte(p.tag), value.Text(p.source), printer.Options{Write: true, Racket: true})
	return string(text)
}

func (l library) regexpRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(regexp string)", "The regular expression that string spells; also written #rx\"...\".", newPattern("#rx")),
		builtin.Proc("(pregexp string)", "Like regexp, with classes such as \\d and counts in braces; also written #px\"...\".", newPattern("#px")),
		builtin.Predicate("(regexp? obj)", "Whether obj is a regular expression.", func(v value.Value) bool {
			_, ok := value.As[*pattern](v)
			return ok
		}),
		builtin.Proc("(regexp-quote string)", "The text of a regular expression that matches just string.", func(args []value.Value) (value.Value, error) {
			a := builtin.Check(args)
			return value.Text(regexp.QuoteMeta(a.String(0))), a.Err
		}),
		{Signature: "(%regexp-source regexp)", Fn: func(args []value.Value) (value.Value, error) {
			p, _ := value.As[*pattern](args[0])
			return value.Text(p.source), nil
		}},
		{Signature: "(%regexp-search regexp string all?)", Fn: l.search},
	}
}

func newPattern(tag string) primitive {
	return func(args []value.Value) (value.Value, error) {
		if !args[0].IsString() || args[0].Text().Len() > maxPatternLength {
			return builtin.WrongType(0, "a string of at most 2000 characters")
		}
		source := args[0].Text().String()
		compiled, err := regexp.Compile("(?s)" + inGoSyntax(source, tag == "#px"))
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			return builtin.Fail(&value.Condition{
				Kind: value.WrongType, Message: "regexp: " + fault.Code.String() + " in " + printer.Brief(args[0], false),
				Hint: "Lectern's regular expressions have no back-references, lookahead or lookbehind.",
			})
		}
		return value.NewObject(&pattern{compiled, tag, source}), err
	}
}

// inGoSyntax translates a pattern. In #rx syntax, braces are plain characters, and a backslash
// makes any character plain, except that between brackets it is plain itself.
func inGoSyntax(source string, perl bool) string {
	if perl {
		return source
	}
	var out strings.Builder
	escaped := false
	rangeStart := -1 // The offset of the first character between brackets, or -1 outside them.
	for i, r := range source {
		inRange := rangeStart >= 0
		isPlainOutside := !inRange && (r == '{' || r == '}')
		isPlainInside := inRange && (r == '\\' || r == '[')
		switch {
		case escaped, isPlainOutside, isPlainInside:
			out.WriteString(regexp.QuoteMeta(string(r)))
			escaped = false
			continue
		case r == '\\':
			escaped = true
			continue
		case r == '[', inRange && r == '^' && i == rangeStart:
			rangeStart = i + 1
		case r == ']' && i > rangeStart:
			rangeStart = -1
		}
		out.WriteRune(r)
	}
	return out.String()
}

// search lists the first match or all. Each is a list of (start . end), or #f, for the whole and for each group.
func (l library) search(args []value.Value) (value.Value, error) {
	p, _ := value.As[*pattern](args[0])
	if args[1].Text().Len() > maxSubjectLength {
		return builtin.Errorf(value.OutOfRange, "a regular expression can search at most %d characters", maxSubjectLength)
	}
	text := args[1].Text().String()
	maxMatches := 1
	if args[2].IsTrue() {
		maxMatches = -1
	}
	var matches value.ListBuilder
	// Go counts bytes. Matches come in order, so characters are counted on from the start of the last.
	offset, characters := 0, 0
	for _, match := range p.FindAllStringSubmatchIndex(text, maxMatches) {
		characters += utf8.RuneCountInString(text[offset:match[0]])
		offset = match[0]
		position := func(at int) value.Value { return value.Int(characters + utf8.RuneCountInString(text[offset:at])) }
		var groups value.ListBuilder
		for i := 0; i < len(match); i += 2 {
			if match[i] < 0 {
				groups.Add(value.False())
			} else {
				groups.Add(value.Cons(position(match[i]), position(match[i+1])))
			}
		}
		matches.Add(groups.List())
	}
	return matches.List(), l.Work(len(text))
}
