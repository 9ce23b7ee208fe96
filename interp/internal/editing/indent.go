package editing

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// The editor extension has these rules too, in web/editor/extension/static/indent.js, because an
// editor cannot wait for the kernel. Both are tested with web/editor/testdata/indentation.scm.

const (
	bodyIndent = 2
	tabWidth   = 4
)

// hasBody reports whether a form's later lines are indented a little, and not aligned as operands.
func hasBody(operator string) bool {
	switch operator {
	case "lambda", "λ", "named-lambda", "case-lambda", "define", "let", "let*", "letrec", "letrec*", "let-values",
		"let*-values", "let-syntax", "letrec-syntax", "let/cc", "fluid-let", "parameterize", "receive", "when", "unless",
		"do", "case", "cases", "type-case", "match", "guard", "syntax-rules", "syntax-case", "module", "struct",
		"interact", "for", "for*", "check-for-all":
		return true
	}
	prefixes := []string{"define-", "with-", "call-with-", "for/", "for*/", "match-"}
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(operator, prefix) })
}

// isSequence reports whether a form is indented like a body until it has an operand to align with.
func isSequence(operator string) bool { return operator == "begin" || operator == "cond" }

// outline keeps track of the lists that are open, as tokens go by.
type outline struct {
	open []list
	// column is that of the next token.
	column int
	// prefix is the latest quotation mark or comma, while it waits for its datum.
	prefix *reader.Token
}

// list is a list that is open.
type list struct {
	// inside is the column just after the opening bracket.
	inside   int
	operator string
	// items counts its elements, and first and second are the columns of those two.
	items, first, second int
	// isData is set if its first element is no operator, and holdsData if the same goes for lists in it.
	isData, holdsData bool
}

// advance moves the column past some text.
func (o *outline) advance(text string) {
	for _, r := range text {
		switch r {
		case '\n':
			o.column = 0
		case '\t':
			o.column += tabWidth - o.column%tabWidth
		default:
			o.column++
		}
	}
}

// add takes in the token that starts at the present column.
func (o *outline) add(t reader.Token) {
	if t.Kind == reader.Comment {
		return
	}
	prefix := o.prefix
	o.prefix = nil
	if t.Kind == reader.Close {
		o.open = o.open[:max(0, len(o.open)-1)]
		return
	}
	if len(o.open) > 0 && prefix == nil {
		o.open[len(o.open)-1].count(t, o.column)
	}
	switch {
	case t.Kind == reader.Prefix || t.Kind == reader.Skip:
		o.prefix = &t
	case t.Opens():
		o.open = append(o.open, o.newList(t, prefix))
	}
}

func (l *list) count(t reader.Token, column int) {
	l.items++
	switch l.items {
	case 1:
		l.first = column
		l.operator = t.Name()
		// A quoted program, as an evaluator is given, is laid out as a program.
		if l.holdsData && (hasBody(l.operator) || isSequence(l.operator) || l.operator == "if") {
			l.isData, l.holdsData = false, false
		}
	case 2:
		l.second = column
	}
}

func (o *outline) newList(t reader.Token, prefix *reader.Token) list {
	l := list{inside: o.column + 1}
	var parent list
	if len(o.open) > 0 {
		parent = o.open[len(o.open)-1]
	}
	switch {
	case t.Kind == reader.OpenData:
		l.inside, l.holdsData = o.column+t.End-t.Start, true
	case prefix != nil && (prefix.Datum.IsNamed("quote") || prefix.Datum.IsNamed("quasiquote")):
		l.holdsData = true
	case prefix == nil:
		l.holdsData = parent.holdsData
	}
	isParameters := parent.items == 2 && (parent.operator == "lambda" || parent.operator == "λ")
	isCaseData := parent.items == 1 && len(o.open) > 1 && o.open[len(o.open)-2].operator == "case" && o.open[len(o.open)-2].items > 2
	l.isData = l.holdsData || isParameters || isCaseData
	return l
}

// indent returns the column for an item that starts a line.
func (o *outline) indent() int {
	if len(o.open) == 0 {
		return 0
	}
	l := o.open[len(o.open)-1]
	body := l.inside - 1 + bodyIndent
	switch {
	case l.items == 0:
		return l.inside
	case l.isData || l.operator == "":
		return l.first
	case l.operator == "do" && l.items == 2: // The test stands under the variables.
		return l.second
	case hasBody(l.operator), isSequence(l.operator) && l.items == 1:
		return body
	case l.items == 1:
		return l.first
	}
	return l.second
}

// Reindent returns code with each line indented as the editor would. It leaves alone the lines that
// start inside a string or a comment, and the comments that start with three semicolons.
func Reindent(code string) string {
	var (
		o      outline
		result strings.Builder
		passed int
	)
	for t := range reader.Tokens(code, false) {
		gap, text := code[passed:t.Start], code[t.Start:t.End]
		lineStart := strings.LastIndexByte(gap, '\n') + 1
		if (lineStart > 0 || passed == 0) && !strings.HasPrefix(text, ";;;") {
			gap = gap[:lineStart] + strings.Repeat(" ", o.indent())
		}
		o.advance(gap)
		o.add(t)
		o.advance(text)
		result.WriteString(gap + text)
		passed = t.End
	}
	return result.String() + code[passed:]
}
