package feedback

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// PlainText returns the words of a page, for a student who is to get a text file.
func PlainText(page []byte) string {
	var text strings.Builder
	_, body, _ := bytes.Cut(page, []byte("<body>"))
	tokens := html.NewTokenizer(bytes.NewReader(body))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		token := tokens.Token()
		switch {
		case kind == html.TextToken:
			text.WriteString(token.Data)
		case kind == html.EndTagToken && (token.Data == "td" || token.Data == "th"):
			text.WriteString("   ")
		case kind == html.StartTagToken && token.Data == "img":
			text.WriteString(attribute(token, "alt"))
		case kind == html.StartTagToken && token.Data == "math":
			text.WriteString(attribute(token, "alttext"))
			skipFormula(tokens)
		case kind == html.StartTagToken && slices.Contains([]string{"pre", "div", "br"}, token.Data):
			text.WriteString("\n")
		}
	}
	var lines []string
	for line := range strings.Lines(strings.ReplaceAll(text.String(), "\r", "\n")) {
		line = strings.TrimRight(line, " \n\u00a0")
		if line != "" || len(lines) > 0 && lines[len(lines)-1] != "" {
			lines = append(lines, line)
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// Fragment returns the body of a page for showing in a notebook. Jupyter removes style sheets and
// MathML from a notebook that the reader did not make, so the colours are put on the elements, and
// the formulas become TeX again, which Jupyter draws itself.
func Fragment(page []byte) string {
	styles := map[string]string{
		"code-keyword": "color: #9452cc; font-weight: bold", "code-string": "color: #c2533d", "code-constant": "color: #168a79",
		"code-comment": "color: #7a8691; font-style: italic", "code": "border: 1px solid #999999; padding: 6px",
		"error": "color: #e53935", "comment": "border-left: 4px solid #1e88e5; padding: 6px", "hint": "border-left: 4px solid #d9930d; padding: 6px",
	}
	var out strings.Builder
	_, body, _ := bytes.Cut(page, []byte("<body>"))
	body, _, _ = bytes.Cut(body, []byte("</body>"))
	tokens := html.NewTokenizer(bytes.NewReader(body))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		token := tokens.Token()
		if kind == html.StartTagToken && token.Data == "math" {
			dollars := map[string]string{"inline": "$", "block": "$$"}[attribute(token, "display")]
			out.WriteString(dollars + html.EscapeString(attribute(token, "alttext")) + dollars)
			skipFormula(tokens)
			continue
		}
		if style := styles[attribute(token, "class")]; style != "" {
			token.Attr = []html.Attribute{{Key: "style", Val: style}}
		}
		out.WriteString(token.String())
	}
	return out.String()
}

func skipFormula(tokens *html.Tokenizer) {
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind == html.EndTagToken && tokens.Token().Data == "math" {
			return
		}
	}
}
