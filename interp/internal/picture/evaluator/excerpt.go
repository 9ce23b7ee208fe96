package evaluator

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

func countLines(s source.Span) int { return 1 + strings.Count(s.Text(), "\n") }

// excerpt returns the text of a form as if it began in the first column, without its blank lines.
// Of a very long one it keeps the first line and those around the mark.
func excerpt(shown, marked source.Span) draw.Code {
	const linesAround, tabStop = 60, "        "
	text := shown.File.Text
	before := text[strings.LastIndexByte(text[:shown.Start], '\n')+1 : shown.Start]
	margin := draw.Columns(strings.ReplaceAll(before, "\t", tabStop))
	markedLine := strings.Count(text[shown.Start:marked.Start], "\n")
	code := draw.Code{Title: evaluatorTitle}
	var out strings.Builder
	at := int(shown.Start)
	for i, line := range strings.Split(shown.Text(), "\n") {
		content := strings.TrimLeft(line, " \t")
		start := at + len(line) - len(content)
		indent := len(strings.ReplaceAll(line[:start-at], "\t", tabStop))
		content = strings.TrimRight(content, " \t\r")
		at += len(line) + 1
		farAbove := i < markedLine-linesAround
		farBelow := start > int(marked.End) && i > markedLine+linesAround
		if content == "" || i > 0 && (farAbove || farBelow) {
			continue
		}
		if i > 0 {
			out.WriteString("\n" + strings.Repeat(" ", max(0, indent-margin)))
		}
		if offset := int(marked.Start) - start; 0 <= offset && offset < len(content) {
			code.Start = out.Len() + offset
		}
		if offset := int(marked.End) - start; 0 < offset && offset <= len(content) {
			code.End = out.Len() + offset
		}
		out.WriteString(content)
	}
	code.Text = out.String()
	return code
}

// outline returns a procedure that tells cases apart, narrow enough for a pane: its first line, the
// head of the form that has the clauses, the marked clause in full, and a line for each other.
//
//	(define (eval expr env)
//	 (cond
//	  ((constant? expr) expr)
//	  ((call? expr)
//	   (run-call expr env))
//	  (else (error "Not an expr…
func (c *clauses) outline(procedure source.Span, parts []source.Form, marked source.Span) draw.Code {
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	header, _, _ := strings.Cut(procedure.Text(), "\n")
	lines := []string{draw.Shorten(oneLine(header), clauseColumns)}
	head := " (" + parts[0].Span.Text()
	choices := parts[1:]
	if !parts[0].Datum.IsNamed("cond") {
		// The operands of case and its kin come before the clauses: a type's name, and the value.
		operands := 1
		if parts[0].Datum.IsNamed("cases") || parts[0].Datum.IsNamed("type-case") {
			operands = 2
		}
		for ; operands > 0 && choices[0].Span != marked; operands-- {
			head, choices = head+" "+oneLine(choices[0].Span.Text()), choices[1:]
		}
	}
	if int(parts[0].Span.Start-procedure.Start) < len(header) {
		lines[0] = draw.Shorten(oneLine(header[:parts[0].Span.Start-procedure.Start-1]), clauseColumns)
	}
	lines = append(lines, draw.Shorten(head, clauseColumns))
	code := draw.Code{Title: evaluatorTitle}
	for _, form := range choices {
		text := oneLine(form.Span.Text())
		if form.Span != marked {
			if strings.Contains(text, ";") {
				text = label.Style{}.Expression(form.Datum, clauseColumns)
			}
			lines = append(lines, draw.Shorten("  "+text, clauseColumns))
			continue
		}
		switch pieces := c.partsOf(form.Datum, marked.File); {
		case countLines(marked) > 1:
			text = excerpt(marked, marked).Text
		case draw.Columns(text) > clauseColumns-2 && len(pieces) > 1:
			result := pieces[len(pieces)-1].Span.Start - marked.Start
			text = strings.TrimRight(marked.Text()[:result], " \t") + "\n " + marked.Text()[result:]
		}
		code.Start = len(strings.Join(lines, "\n") + "\n  ")
		lines = append(lines, "  "+strings.ReplaceAll(text, "\n", "\n  "))
		code.End = len(strings.Join(lines, "\n"))
	}
	code.Text = strings.Join(lines, "\n")
	return code
}
