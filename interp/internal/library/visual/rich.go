package visual

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"image"
	"io"
	"maps"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/library/ports"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// rich is content in the user's own markup, or from a file.
type rich struct {
	kind  string
	forms map[string]string
}

// TypeName implements value.Object.
func (r rich) TypeName() string { return r.kind }

// Bundle implements value.Rich.
func (r rich) Bundle() map[string]string { return maps.Clone(r.forms) }

// mostRichBytes bounds markup and image files, which end up in the notebook.
const mostRichBytes = 8 << 20

func (l *library) richRows() []builtin.Row {
	return []builtin.Row{
		l.markup("html", "Shows string as HTML.", func(s string) (map[string]string, error) {
			return map[string]string{"text/html": s, "text/plain": withoutTags(s)}, nil
		}),
		l.markup("markdown", "Shows string as Markdown.", func(s string) (map[string]string, error) {
			return map[string]string{"text/markdown": s, "text/plain": s}, nil
		}),
		l.markup("latex", "Shows string as LaTeX; without dollar signs, all of it is a formula.", latexForms),
		l.markup("svg", "Shows string as an SVG image.", svgForms),
		builtin.Proc("(image path)", "Shows a PNG, JPEG, GIF or SVG file.", l.image),
		builtin.Proc("(table rows [header])", "Shows a list of rows as a table; header is a list of headings, or #t for the first row.", l.table),
	}
}

func (l *library) markup(kind, help string, forms func(string) (map[string]string, error)) builtin.Row {
	return builtin.Proc("("+kind+" string)", help, func(args []value.Value) (value.Value, error) {
		if !args[0].IsString() {
			return builtin.WrongType(0, "a string")
		}
		if args[0].Text().Len() > mostRichBytes {
			return builtin.OutOfRange(0, fmt.Sprintf("at most %d characters long", mostRichBytes))
		}
		bundle, err := forms(args[0].Text().String())
		if err != nil {
			return builtin.Fail(err)
		}
		return value.NewObject(rich{kind, bundle}), l.Work(args[0].Text().Len())
	})
}

// withoutTags returns the text of HTML, near enough for a terminal.
func withoutTags(markup string) string {
	var text strings.Builder
	for markup != "" {
		before, rest, _ := strings.Cut(markup, "<")
		text.WriteString(before)
		var tag string
		tag, markup, _ = strings.Cut(rest, ">")
		switch name, _, _ := strings.Cut(strings.ToLower(tag), " "); name {
		case "style", "script":
			_, markup, _ = strings.Cut(markup, "</"+tag[:len(name)]+">")
		case "br", "br/", "/p", "/div", "/li", "/tr", "/h1", "/h2", "/h3", "/h4":
			text.WriteByte('\n')
		case "/td", "/th":
			text.WriteByte(' ')
		}
	}
	if plain := strings.TrimSpace(html.UnescapeString(text.String())); plain != "" {
		return plain
	}
	return "[HTML]"
}

func latexForms(source string) (map[string]string, error) {
	typeset := source
	if start := strings.TrimSpace(source); !strings.Contains(source, "$") && !strings.HasPrefix(start, `\[`) && !strings.HasPrefix(start, `\(`) {
		typeset = "$$" + source + "$$"
	}
	return map[string]string{"text/latex": typeset, "text/plain": source}, nil
}

// svgForms checks the source, since a browser shows a faulty image as nothing at all.
func svgForms(source string) (map[string]string, error) {
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	var root *xml.StartElement
	var rootAt int64
	var words []string
	for {
		at := decoder.InputOffset()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("this is not valid SVG: %w", err)
		}
		switch token := token.(type) {
		case xml.Directive:
			// A document type may declare entities, which the decoder does not learn.
			decoder.Strict = false
		case xml.StartElement:
			if root == nil {
				root, rootAt = &token, at
			}
		case xml.CharData:
			words = append(words, strings.Fields(string(token))...)
		}
	}
	if root == nil || root.Name.Local != "svg" {
		return nil, errors.New("this is not SVG: it must be one <svg> element")
	}
	if root.Name.Space == "" {
		after := int(rootAt) + len("<svg")
		source = source[:after] + ` xmlns="http://www.w3.org/2000/svg"` + source[after:]
	}
	description := "SVG image"
	if len(words) > 0 {
		description += ": " + draw.Shorten(strings.Join(words, " "), 200)
	}
	return map[string]string{
		"image/svg+xml": source, "text/plain": "[" + description + "]",
		"text/html": draw.ImageHTML("image/svg+xml", []byte(source), description),
	}, nil
}

func (l *library) image(args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return builtin.WrongType(0, "the path of a file, as a string")
	}
	path := args[0].Text().String()
	data, err := ports.ReadFile(l.Runtime, path, mostRichBytes)
	if err != nil {
		return builtin.Fail(err)
	}
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		forms, err := svgForms(strings.TrimPrefix(string(data), "\uFEFF"))
		if err != nil {
			return builtin.Errorf(value.FileError, "image: %q is not a PNG, JPEG, GIF or well-formed SVG file", path)
		}
		return value.NewObject(rich{"image", forms}), nil
	}
	mime := "image/" + format
	return value.NewObject(rich{"image", map[string]string{
		mime:         base64.StdEncoding.EncodeToString(data),
		"text/html":  draw.ImageHTML(mime, data, path),
		"text/plain": fmt.Sprintf("[image %s, %d by %d pixels]", path, config.Width, config.Height),
	}}), nil
}
