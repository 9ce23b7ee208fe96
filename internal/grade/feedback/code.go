package feedback

import (
	"html/template"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/chroma/v2"
)

// keywords are the forms that are coloured where they start a list, besides those named define-*
// and check-*.
const keywords = "and begin case case-lambda cond cons-stream define delay do else fluid-let guard if lambda let let* " +
	"let*-values let-syntax let-values letrec letrec* match named-lambda or parameterize partial-credit quasiquote quote " +
	"set! syntax-rules unless when with-hint λ"

// schemeLexer has rules of its own, because importing chroma's collection of lexers would load all
// of them each time that the program starts, as a kernel too.
var schemeLexer = sync.OnceValue(func() chroma.Lexer {
	const word = "[^\\s()\\[\\]\";'`,]"
	return chroma.MustNewLexer(&chroma.Config{Name: "Scheme", DotAll: true}, func() chroma.Rules {
		return chroma.Rules{
			"root": {
				{Pattern: `[\s()\[\]]+`, Type: chroma.Punctuation},
				{Pattern: `;[^\n]*|#;`, Type: chroma.Comment},
				{Pattern: `"(?:[^"\\]|\\.)*"?|#\\.` + word + "*", Type: chroma.String},
				{Pattern: `#\|`, Type: chroma.Comment, Mutator: chroma.Push("comment")},
				{Pattern: `(?:[-+]?\.?\d[\d./e]*|#t|#f|#true|#false)(?!` + word + `)|'` + word + "+", Type: chroma.Literal},
				{Pattern: word + "+", Type: chroma.Name},
				{Pattern: ".", Type: chroma.Text},
			},
			"comment": {
				{Pattern: `#\|`, Type: chroma.Comment, Mutator: chroma.Push("comment")},
				{Pattern: `\|#`, Type: chroma.Comment, Mutator: chroma.Pop(1)},
				{Pattern: `[^#|]+|.`, Type: chroma.Comment},
			},
		}
	})
})

// CodeBlock returns Code in its pre element.
func CodeBlock(source string) template.HTML { return `<pre class="code">` + Code(source) + "</pre>" }

// Code returns Scheme as coloured HTML, to be put in a pre element on a page that has Style.
func Code(source string) template.HTML {
	const maxBytes = 64 << 10 // More is data, and colouring it would hold the class up.
	plain := template.HTML(template.HTMLEscapeString(source))
	if len(source) > maxBytes {
		return plain
	}
	tokens, err := schemeLexer().Tokenise(&chroma.TokeniseOptions{State: "root"}, source)
	if err != nil {
		return plain
	}
	var out strings.Builder
	startsList := false
	for token := tokens(); token != chroma.EOF; token = tokens() {
		text := template.HTMLEscapeString(token.Value)
		if class := tokenClass(token, startsList); class != "" {
			text = `<span class="` + class + `">` + text + "</span>"
		}
		out.WriteString(text)
		startsList = token.Type == chroma.Punctuation && strings.ContainsAny(token.Value[len(token.Value)-1:], "([")
	}
	return template.HTML(out.String())
}

var keywordList = sync.OnceValue(func() []string { return strings.Fields(keywords) })

func tokenClass(token chroma.Token, startsList bool) string {
	switch {
	case token.Type == chroma.Comment:
		return "code-comment"
	case token.Type == chroma.String:
		return "code-string"
	case token.Type == chroma.Literal:
		return "code-constant"
	case startsList && isKeyword(token.Value):
		return "code-keyword"
	}
	return ""
}

func isKeyword(name string) bool {
	return slices.Contains(keywordList(), name) || strings.HasPrefix(name, "define-") || strings.HasPrefix(name, "check-")
}
