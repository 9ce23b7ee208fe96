package feedback

import (
	"bytes"
	"html/template"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/text"

	"github.com/lectern-scheme/lectern/internal/grade/feedback/mathml"
)

// formula is TeX in a text cell. Its *, _ and \ are not Markdown's.
type formula struct {
	ast.BaseInline
	// written has the delimiters, and tex does not.
	written, tex string
	display      bool
}

var formulaKind = ast.NewNodeKind("Formula")

func (f *formula) Kind() ast.NodeKind        { return formulaKind }
func (f *formula) Dump([]byte) *ast.NodeDump { return ast.NewNodeDump(f, nil) }

// html returns MathML, or the formula as it was written if it cannot be converted.
func (f *formula) html() string {
	converted, err := mathml.Convert(f.tex, f.display)
	if err != nil {
		return "<code>" + template.HTMLEscapeString(f.written) + "</code>"
	}
	return converted
}

// formulaParser finds formulas between the delimiters that Jupyter knows.
type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte{'$', '\\'} }

// delimiters returns the marks around the formula that starts the line; closer is "" if none does.
// For \begin{cases} the opener is "", since that command is a part of the TeX.
func delimiters(line []byte) (opener, closer string) {
	for _, pair := range [][2]string{{"$$", "$$"}, {"$", "$"}, {`\\(`, `\\)`}, {`\\[`, `\\]`}} {
		if bytes.HasPrefix(line, []byte(pair[0])) {
			return pair[0], pair[1]
		}
	}
	if rest, found := bytes.CutPrefix(line, []byte(`\begin{`)); found {
		name, _, _ := bytes.Cut(rest, []byte("}"))
		return "", `\end{` + string(name) + "}"
	}
	return "", ""
}

func (formulaParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	const maxLines = 40
	line, _ := block.PeekLine()
	opener, closer := delimiters(line)
	if closer == "" {
		return nil
	}
	f := &formula{display: opener != "$" && opener != `\\(`}
	f.Init(f)
	number, start := block.Position()
	skip := len(opener)
	for lines := 0; line != nil && lines < maxLines; lines++ {
		if end := bytes.Index(line[skip:], []byte(closer)); end >= 0 {
			escaped := bytes.HasSuffix(line[:skip+end], []byte(`\`))
			end += skip + len(closer)
			beforeDigit := end < len(line) && line[end] >= '0' && line[end] <= '9'
			if opener == "$" && (escaped || beforeDigit) { // These are prices.
				break
			}
			block.Advance(end)
			f.written += string(line[:end])
			f.tex = f.written
			if opener != "" {
				f.tex = f.written[len(opener) : len(f.written)-len(closer)]
			}
			return f
		}
		f.written += string(line)
		block.AdvanceLine()
		line, _ = block.PeekLine()
		skip = 0
	}
	block.SetPosition(number, start)
	return nil
}
