package feedback

import (
	"fmt"
	"html/template"
	"io"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/extension"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/renderer"
	"github.com/yuin/goldmark/v2/renderer/html"
	"github.com/yuin/goldmark/v2/text"
	"github.com/yuin/goldmark/v2/util"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// Markdown renders text cells. Pictures in them are embedded or left out. Any goroutine may use it.
type Markdown struct {
	parser  parser.Parser
	student html.Renderer
	support []course.File
}

// NewMarkdown prepares for text that may show the given files.
func NewMarkdown(support []course.File) *Markdown {
	return &Markdown{
		parser: parser.New(
			parser.WithExtensions(extension.NewTableParser(), extension.NewStrikethroughParser()),
			parser.WithInlineParsers(util.Prioritized[parser.InlineParser](formulaParser{}, 0))),
		student: newHTMLRenderer(template.HTMLEscapeString, "pre"),
		support: support,
	}
}

// Student renders a student's text, in which HTML stays text.
func (m *Markdown) Student(source string, attachments ipynb.Object) template.HTML {
	return m.render(m.student, source, attachments)
}

// Instructor renders the instructor's text, in which plain tags work.
func (m *Markdown) Instructor(source string, attachments ipynb.Object) template.HTML {
	clean := func(markup string) string {
		return keepPlainTags(markup, func(link string) string { return m.picture(link, attachments) })
	}
	return m.render(newHTMLRenderer(clean, ""), source, attachments)
}

func (m *Markdown) render(as html.Renderer, source string, attachments ipynb.Object) template.HTML {
	const maxBytes = 64 << 10 // Odd text can take quadratic time to parse.
	if len(source) <= maxBytes {
		var out strings.Builder
		data := []byte(source)
		document := m.parser.Parse(data)
		embed := func(node ast.Node, entering bool) (ast.WalkStatus, error) {
			if image, ok := node.(*ast.Image); ok && entering {
				found := m.picture(image.Destination.Value(data), attachments)
				image.Destination = text.NewSingleLineValueFromString(found, text.IdentityDecoder)
			}
			return ast.WalkContinue, nil
		}
		if ast.Walk(document, embed) == nil && as.Render(&out, data, document) == nil {
			return template.HTML(out.String())
		}
	}
	return template.HTML("<pre>" + template.HTMLEscapeString(source) + "</pre>")
}

// picture returns a data URL for an attachment or a support file, or "".
func (m *Markdown) picture(link string, attachments ipynb.Object) string {
	if strings.HasPrefix(link, "data:image/") {
		return link
	}
	if plain, err := url.PathUnescape(link); err == nil {
		link = plain
	}
	if name, attached := strings.CutPrefix(link, "attachment:"); attached {
		bundle, _ := attachments[name].(ipynb.Object)
		return pictureURL(bundle)
	}
	kinds := map[string]string{".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".gif": "gif", ".svg": "svg+xml"}
	kind := kinds[strings.ToLower(path.Ext(link))]
	if data, found := course.Find(m.support, path.Clean(link)); found && kind != "" {
		return dataURL("image/"+kind, data)
	}
	return ""
}

// newHTMLRenderer passes a cell's own HTML through clean, and sets blocks of it in blockTag, if any.
func newHTMLRenderer(clean func(markup string) string, blockTag string) html.Renderer {
	write := func(w io.Writer, source []byte, node ast.Node, entering bool, _ renderer.Context) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.RawHTML:
			fmt.Fprint(w, clean(node.Value.Str(source)))
		case *ast.HTMLBlock:
			if markup := clean(node.Value.Str(source)); blockTag == "" {
				fmt.Fprint(w, markup)
			} else {
				fmt.Fprintf(w, "<%s>%s</%[1]s>", blockTag, markup)
			}
		case *formula:
			fmt.Fprint(w, node.html())
		case *ast.CodeBlock:
			code := template.HTML(template.HTMLEscapeString(node.Value.Str(source)))
			if language, _ := node.Language(source); slices.Contains([]string{"scheme", "racket", "lisp"}, strings.ToLower(language)) {
				code = Code(node.Value.Str(source))
			}
			fmt.Fprintf(w, "<pre><code>%s</code></pre>\n", code)
		case *ast.Image:
			link := node.Destination.Value(source)
			fmt.Fprint(w, imageTag(link))
			if link == "" {
				return ast.WalkContinue, nil // Its description follows.
			}
		}
		return ast.WalkSkipChildren, nil
	}
	own := func(html.NodeRenderer) html.NodeRenderer { return html.NodeRendererFunc(write) }
	return html.New(
		html.WithExtensions(extension.NewTableHTMLRenderer(), extension.NewStrikethroughHTMLRenderer()),
		html.WithNodeRenderer(formulaKind, html.NodeRendererFunc(write)),
		html.WithNodeRendererDecorators(map[ast.NodeKind]html.NodeRendererDecorator{
			ast.KindImage: own, ast.KindRawHTML: own, ast.KindHTMLBlock: own, ast.KindCodeBlock: own,
		}))
}

func imageTag(dataURL string) string {
	if dataURL == "" {
		return "[picture] "
	}
	return `<img alt="picture" src="` + template.HTMLEscapeString(dataURL) + `">`
}
