package pyconfig

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

type tokenKind int

const (
	word    tokenKind = iota // a name or a number
	text                     // a string, decoded
	opaque                   // a string whose value only Python knows
	symbol                   // one character of punctuation
	nothing                  // past the end of a statement
)

type token struct {
	kind tokenKind
	text string
}

func (t token) is(punctuation string) bool { return t.kind == symbol && t.text == punctuation }

// statement is one simple Python statement, or the head of a compound one.
type statement struct {
	tokens []token
	line   int
	// nested is set inside an if, a loop or a function, where it may or may not run.
	nested bool
}

type scanner struct {
	rest string
	line int
}

func statements(source string) ([]statement, error) {
	s := scanner{rest: source, line: 1}
	var all []statement
	current := statement{nested: startsIndented(source)}
	end := func(nested bool) {
		if len(current.tokens) > 0 {
			all = append(all, current)
		}
		current = statement{nested: nested}
	}
	depth := 0
	for s.rest != "" {
		switch c := s.rest[0]; {
		case c == ' ' || c == '\t' || c == '\f':
			s.skip(1)
		case c == '#':
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.skip(len(comment))
		case strings.HasPrefix(s.rest, "\\\n"):
			s.skip(2)
		case c == '\n':
			s.skip(1)
			if depth == 0 {
				end(startsIndented(s.rest))
			}
		case depth == 0 && (c == ';' || c == ':'):
			s.skip(1)
			end(current.nested || c == ':')
		default:
			if len(current.tokens) == 0 {
				current.line = s.line
			}
			t, err := s.token()
			if err != nil {
				return nil, err
			}
			if t.is("(") || t.is("[") || t.is("{") {
				depth++
			} else if t.is(")") || t.is("]") || t.is("}") {
				depth--
				if depth < 0 {
					return nil, fmt.Errorf("line %d: this %s closes nothing", s.line, t.text)
				}
			}
			current.tokens = append(current.tokens, t)
		}
	}
	if depth > 0 {
		return nil, fmt.Errorf("line %d: a bracket is never closed", current.line)
	}
	end(false)
	return all, nil
}

func startsIndented(line string) bool { return line != "" && (line[0] == ' ' || line[0] == '\t') }

func (s *scanner) skip(n int) string {
	skipped := s.rest[:n]
	s.rest = s.rest[n:]
	s.line += strings.Count(skipped, "\n")
	return skipped
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool {
	return c == '_' || c >= utf8.RuneSelf || isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func (s *scanner) token() (token, error) {
	number := isDigit(s.rest[0]) || len(s.rest) > 1 && s.rest[0] == '.' && isDigit(s.rest[1])
	n := 0
	for n < len(s.rest) && (isWordByte(s.rest[n]) || number && s.rest[n] == '.') {
		n++
	}
	if n < len(s.rest) && (s.rest[n] == '"' || s.rest[n] == '\'') {
		if prefix := strings.ToLower(s.rest[:n]); strings.Trim(prefix, "rubf") == "" {
			s.skip(n)
			return s.quoted(prefix)
		}
	}
	if n == 0 {
		return token{symbol, s.skip(1)}, nil
	}
	return token{word, s.skip(n)}, nil
}

func (s *scanner) quoted(prefix string) (token, error) {
	line, quote := s.line, s.rest[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(s.rest, triple) {
		quote = triple
	}
	s.skip(len(quote))
	n := 0
	for ; n < len(s.rest) && !strings.HasPrefix(s.rest[n:], quote); n++ {
		if s.rest[n] == '\\' {
			n++
		} else if s.rest[n] == '\n' && len(quote) == 1 {
			n = len(s.rest)
		}
	}
	if n >= len(s.rest) {
		return token{}, fmt.Errorf("line %d: a string is never closed", line)
	}
	body := s.skip(n)
	s.skip(len(quote))
	switch {
	case strings.Contains(prefix, "f") && strings.ContainsAny(body, "{}"):
		return token{kind: opaque}, nil
	case strings.Contains(prefix, "r"):
		return token{text, body}, nil
	}
	return unescape(body), nil
}

func unescape(body string) token {
	var out strings.Builder
	for {
		plain, escape, found := strings.Cut(body, `\`)
		out.WriteString(plain)
		if !found || escape == "" {
			return token{text, out.String()}
		}
		body = escape[1:]
		switch c := escape[0]; {
		case c == '\n':
		case c == '"' || c == '\'':
			out.WriteByte(c)
		case isDigit(c) || strings.IndexByte(`abfnrtvxuUN\`, c) >= 0:
			r, _, tail, err := strconv.UnquoteChar(`\`+escape, 0)
			if err != nil {
				return token{kind: opaque}
			}
			out.WriteRune(r)
			body = tail
		default: // Python keeps an unknown escape as it stands.
			out.WriteByte('\\')
			body = escape
		}
	}
}
