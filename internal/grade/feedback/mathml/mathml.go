// Package mathml turns the TeX of a notebook's formulas into MathML, which browsers draw without a
// script. It knows the part of TeX that course notes use, and refuses the rest.
package mathml

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Convert returns a math element for a formula without its dollar signs. All text in it is escaped.
func Convert(tex string, display bool) (string, error) {
	p := &parser{rest: tex, display: display}
	body := p.table("", "center")
	if p.err == nil && p.peek() != "" {
		p.fail("%s was not expected", p.peek())
	}
	mode := "inline"
	if display {
		mode = "block"
	}
	return fmt.Sprintf(`<math display="%s" alttext="%s">%s</math>`, mode, html.EscapeString(tex), body), p.err
}

// parser reads a formula from left to right. After its first error it sees no more tokens.
type parser struct {
	rest    string
	display bool
	// font is the command, such as \mathbf, whose argument is being read.
	font  string
	depth int
	err   error
}

func (p *parser) fail(format string, args ...any) string {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.rest = ""
	return ""
}

// peek returns the next token, which is a command or one character, or "" at the end.
func (p *parser) peek() string {
	p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	for strings.HasPrefix(p.rest, "%") {
		_, p.rest, _ = strings.Cut(p.rest, "\n")
		p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	}
	name, isCommand := strings.CutPrefix(p.rest, `\`)
	_, length := utf8.DecodeRuneInString(name)
	if !isCommand {
		return name[:length]
	}
	letters := len(name) - len(strings.TrimLeftFunc(name, isLatin))
	return p.rest[:1+max(length, letters)]
}

func isLatin(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func (p *parser) next() string {
	token := p.peek()
	p.rest = p.rest[len(token):]
	return token
}

func (p *parser) accept(token string) bool {
	found := p.peek() == token
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.fail("%s is missing", token)
	}
}

// element writes a tag around HTML. name may have attributes, as in `mo stretchy="true"`.
func element(name string, children ...string) string {
	tag, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(children, "") + "</" + tag + ">"
}

func leaf(name, text string) string { return element(name, html.EscapeString(text)) }

// row reads up to the end of a group or a table's cell, or up to one of the tokens in alsoEnds.
func (p *parser) row(alsoEnds ...string) string {
	ends := append([]string{"", "}", "&", `\\`, `\right`, `\end`}, alsoEnds...)
	var items []string
	for !slices.Contains(ends, p.peek()) {
		if p.accept(`\over`) {
			return element("mfrac", element("mrow", items...), p.nested(func() string { return p.row(alsoEnds...) }))
		}
		if font, isSwitch := fontSwitch(p.peek()); isSwitch {
			p.next()
			defer func(outer string) { p.font = outer }(p.font)
			p.font = font
			continue
		}
		items = append(items, p.scripted())
	}
	return element("mrow", items...)
}

// nested bounds how deeply read may recurse.
func (p *parser) nested(read func() string) string {
	const maxDepth = 100
	if p.depth >= maxDepth {
		return p.fail("it is nested too deeply")
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

// scripted reads an atom with its subscript, superscript and primes.
func (p *parser) scripted() string {
	limits := p.display && takesLimits(p.peek()) || p.peek() == `\underbrace` || p.peek() == `\overbrace`
	base, below, above := element("mrow"), "", ""
	if token := p.peek(); token != "^" && token != "_" {
		base = p.atom(true)
	}
	for more := true; more; {
		switch {
		case p.accept("_"):
			below += p.argument()
		case p.accept("^"):
			above += p.argument()
		case p.accept("'"):
			base = element("mrow", base, `<mo lspace="0" rspace="0">′</mo>`)
		case p.accept(`\limits`):
			limits = true
		case p.accept(`\nolimits`):
			limits = false
		default:
			more = false
		}
	}
	tags := [3]string{"msubsup", "msub", "msup"}
	if limits {
		tags = [3]string{"munderover", "munder", "mover"}
	}
	switch {
	case below != "" && above != "":
		return element(tags[0], base, element("mrow", below), element("mrow", above))
	case below != "":
		return element(tags[1], base, element("mrow", below))
	case above != "":
		return element(tags[2], base, element("mrow", above))
	}
	return base
}

// argument reads a group, or else one token: x^23 raises only the 2.
func (p *parser) argument() string { return p.atom(false) }

func (p *parser) atom(wholeNumber bool) string {
	return p.nested(func() string {
		token := p.next()
		first, _ := utf8.DecodeRuneInString(token)
		switch {
		case token == "{":
			defer p.expect("}")
			return p.row()
		case token == "" || strings.Contains("}&^_#$", token):
			return p.fail("an argument is missing")
		case first == '\\':
			return p.command(token)
		case unicode.IsDigit(first):
			if wholeNumber {
				digits := strings.TrimRight(p.rest[:len(p.rest)-len(strings.TrimLeft(p.rest, "0123456789."))], ".")
				token += digits
				p.rest = p.rest[len(digits):]
			}
			return leaf("mn", token)
		case unicode.IsLetter(first):
			return p.letter(first)
		}
		return punctuation(token)
	})
}

// rawGroup returns the text between the braces that come next.
func (p *parser) rawGroup() string {
	p.expect("{")
	depth := 0
	for i := 0; i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth == 0 {
				text := p.rest[:i]
				p.rest = p.rest[i+1:]
				return text
			}
			depth--
		}
	}
	return p.fail("} is missing")
}

// table reads rows of cells up to the end of an environment, or of the formula if that is "". The
// columns take their alignments in turn. A formula of one cell is not put in a table.
func (p *parser) table(environment string, alignments ...string) string {
	var rows, cells []string
	for {
		cell := p.row()
		if environment == "" && rows == nil && cells == nil && p.peek() == "" {
			return cell
		}
		cells = append(cells, element(`mtd class="`+alignments[len(cells)%len(alignments)]+`"`, cell))
		if p.accept("&") {
			continue
		}
		rows = append(rows, element("mtr", cells...))
		cells = nil
		if !p.accept(`\\`) || p.peek() == `\end` || p.peek() == "" {
			break
		}
		if strings.HasPrefix(p.rest, "[") && strings.ContainsAny(p.rest[1:min(2, len(p.rest))], "0123456789.") { // A gap, as in \\[2pt].
			_, p.rest, _ = strings.Cut(p.rest, "]")
		}
	}
	return element("mtable", rows...)
}
