package reader

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// timeMagic skips a %%time, the one Jupyter magic that Scheme notebooks commonly have.
func (s *scanner) timeMagic() (magic item, found bool) {
	const word = "%%time"
	if !strings.HasPrefix(s.text[s.pos:], word) || strings.TrimSpace(s.restOfLine()) != word {
		return magic, false
	}
	s.pos += len(word)
	return item{value.Symbol("time"), s.pos - len(word), s.pos}, true
}

// timedForms makes (time (begin form ...)) of the forms after a %%time.
func (p *parser) timedForms(magic item, forms []source.Form) []source.Form {
	items := []item{{value.Symbol("begin"), magic.start, magic.end}}
	for _, f := range forms {
		items = append(items, item{f.Datum, int(f.Span.Start), int(f.Span.End)})
	}
	end := items[len(items)-1].end
	body := p.list(items, value.Null(), magic.start, end)
	timed := p.list([]item{magic, body}, value.Null(), magic.start, end)
	return []source.Form{{Datum: timed.datum, Span: p.span(magic.start, end)}}
}

// foreignLine returns an error when a top-level line is meant for IPython, a shell or Python.
// The shapes that Scheme code could also have count only on the first line of code.
func (s *scanner) foreignLine(first bool) *source.Error {
	if s.pos > 0 && s.text[s.pos-1] != '\n' && !first || s.peek() == '(' {
		return nil
	}
	line := strings.TrimSpace(s.restOfLine())
	code, _, _ := strings.Cut(line, ";")
	words := strings.Fields(code)
	if len(words) == 0 {
		return nil
	}
	if words[0] == "!" && len(words) > 1 && !lexical.IsDelimiter(rune(words[1][0])) {
		words = append([]string{"!" + words[1]}, words[1:]...)
	}
	end := s.pos + len(line)
	switch {
	case isCommand(words, "%", "lsmagic magic matplotlib pwd ls who whos reset debug history help time"):
		return s.errorAt(s.pos, end, excerpt(words[0])+" is a Jupyter magic that Lectern does not have", magicHint(words[0]))
	case isCommand(words, "!", "ls pwd dir date whoami"):
		return s.errorAt(s.pos, end, excerpt(words[0])+" is a shell command, and Lectern has no shell escape",
			"Run it in a terminal.")
	case isPython(words, first):
		return s.errorAt(s.pos, end, "this looks like Python, but the language here is Scheme", pythonHint(words))
	}
	return nil
}

// isCommand reports whether a line is a marked word with arguments, or one of the well-known
// commands that take none. Any other marked word could be a variable.
func isCommand(words []string, mark, wellKnown string) bool {
	name := strings.TrimLeft(words[0], mark)
	marks := len(words[0]) - len(name)
	return marks > 0 && name != "" && unicode.IsLetter(rune(name[0])) &&
		(marks > 1 || len(words) > 1 || slices.Contains(strings.Fields(wellKnown), name))
}

func magicHint(magic string) string {
	switch strings.TrimLeft(magic, "%") {
	case "time", "timeit":
		return "Write (time expression)."
	case "run", "load", "include":
		return `Write (load "file.scm").`
	case "html", "markdown", "latex", "svg":
		return "Write (" + strings.TrimLeft(magic, "%") + ` "text").`
	case "python":
		return "Python needs a notebook with a Python kernel."
	}
	return "Remove the line."
}

func isPython(words []string, first bool) bool {
	if strings.HasPrefix(words[0], "print(") {
		return true
	}
	if len(words) < 2 {
		return false
	}
	switch words[0] {
	case "import":
		return unicode.IsLetter(rune(words[1][0]))
	case "from":
		return len(words) > 3 && words[2] == "import"
	case "def", "class", "for", "while", "if", "with":
		return strings.HasSuffix(words[len(words)-1], ":") || words[0] == "def" && strings.Contains(words[1], "(")
	}
	return first && len(words) > 2 && words[1] == "=" && !strings.ContainsFunc(words[0], lexical.IsDelimiter) && words[0][0] != '#'
}

func pythonHint(words []string) string {
	const otherKernel = " To run Python, change the notebook's kernel."
	switch {
	case strings.HasPrefix(words[0], "print("):
		return `Write (display "text").` + otherKernel
	case words[0] == "def":
		return "Write (define (name parameter ...) body)." + otherKernel
	case words[1] == "=":
		return "Write (define " + excerpt(words[0]) + " value)." + otherKernel
	}
	return "Lectern cannot call Python." + otherKernel
}
