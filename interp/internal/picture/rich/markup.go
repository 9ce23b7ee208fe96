package rich

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"image"
	_ "image/gif"  // for image.DecodeConfig
	_ "image/jpeg" // for image.DecodeConfig
	_ "image/png"  // for image.DecodeConfig
	"io"
	"strconv"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
)

// HTML returns the user's own HTML.
func HTML(source string) (Content, error) {
	text := withoutTags(source)
	forms := map[string]string{"text/html": source, "text/plain": text}
	return Content{"html", forms, func() *draw.Picture { return draw.Markup(source, text) }}, nil
}

// Markdown returns the user's own Markdown.
func Markdown(source string) (Content, error) {
	return Content{kind: "markdown", forms: map[string]string{"text/markdown": source, "text/plain": source}}, nil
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

// LaTeX returns a formula. Without dollar signs or the like, all of the source is one.
func LaTeX(source string) (Content, error) {
	typeset := source
	if start := strings.TrimSpace(source); !strings.Contains(source, "$") && !strings.HasPrefix(start, `\[`) && !strings.HasPrefix(start, `\(`) {
		typeset = "$$" + source + "$$"
	}
	return Content{kind: "latex", forms: map[string]string{"text/latex": typeset, "text/plain": source}}, nil
}

// SVG returns an image. It checks the source, since a browser shows a faulty image as nothing at all.
func SVG(source string) (Content, error) {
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
			return Content{}, fmt.Errorf("this is not valid SVG: %w", err)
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
		return Content{}, errors.New("this is not SVG: it must be one <svg> element")
	}
	if root.Name.Space == "" {
		after := int(rootAt) + len("<svg")
		source = source[:after] + ` xmlns="http://www.w3.org/2000/svg"` + source[after:]
	}
	description := "SVG image"
	if len(words) > 0 {
		description += ": " + draw.Shorten(strings.Join(words, " "), 200)
	}
	forms := map[string]string{
		"image/svg+xml": source, "text/plain": "[" + description + "]",
		"text/html": draw.ImageHTML("image/svg+xml", []byte(source), description),
	}
	return Content{"svg", forms, func() *draw.Picture {
		return draw.Image("image/svg+xml", []byte(source), sizeOfSVG(root), forms["text/plain"])
	}}, nil
}

// sizeOfSVG returns the size in pixels that the attributes of an image give, or else a browser's default.
func sizeOfSVG(root *xml.StartElement) draw.Point {
	attributes := map[string]string{}
	for _, a := range root.Attr {
		attributes[a.Name.Local] = a.Value
	}
	pixels := func(text string, otherwise float64) float64 {
		const maxPixels = 10_000
		if x, err := strconv.ParseFloat(strings.TrimSuffix(text, "px"), 64); err == nil && x > 0 && x <= maxPixels {
			return x
		}
		return otherwise
	}
	size := draw.Point{X: 300, Y: 150}
	if box := strings.Fields(strings.ReplaceAll(attributes["viewBox"], ",", " ")); len(box) == 4 {
		size = draw.Point{X: pixels(box[2], size.X), Y: pixels(box[3], size.Y)}
	}
	return draw.Point{X: pixels(attributes["width"], size.X), Y: pixels(attributes["height"], size.Y)}
}

// Image returns the contents of a PNG, JPEG, GIF or SVG file, and whether it is one.
func Image(path string, data []byte) (Content, bool) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		content, err := SVG(strings.TrimPrefix(string(data), "\uFEFF"))
		content.kind = "image"
		return content, err == nil
	}
	mime := "image/" + format
	text := fmt.Sprintf("[image %s, %d by %d pixels]", path, config.Width, config.Height)
	forms := map[string]string{mime: base64.StdEncoding.EncodeToString(data), "text/html": draw.ImageHTML(mime, data, path), "text/plain": text}
	return Content{"image", forms, func() *draw.Picture {
		return draw.Image(mime, data, draw.Point{X: float64(config.Width), Y: float64(config.Height)}, text)
	}}, true
}
