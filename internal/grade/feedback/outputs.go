package feedback

import (
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
)

// Outputs returns a cell's outputs as text and pictures. HTML from a program is never used, and an
// SVG in an img cannot run.
func Outputs(all []ipynb.Output) template.HTML {
	const maxOutputs = 50
	var html strings.Builder
	for i, out := range all {
		if i >= maxOutputs && i < len(all)-1 {
			if i == maxOutputs {
				html.WriteString("\n<pre>[Further output is left out.]</pre>")
			}
			continue
		}
		text := template.HTMLEscapeString(Excerpt(sandbox.Text(out)))
		switch picture := pictureURL(out.Data); {
		case picture != "":
			fmt.Fprintf(&html, "\n<img src=\"%s\" alt=\"%s\">", picture, text)
		case out.Type == ipynb.Error:
			fmt.Fprintf(&html, "\n<pre class=\"error\">%s</pre>", text)
		default:
			fmt.Fprintf(&html, "\n<pre>%s</pre>", text)
		}
	}
	return template.HTML(html.String())
}

// Excerpt shortens a flood of output to its beginning and its end.
func Excerpt(text string) string {
	const headLines, headBytes, tailBytes = 200, 20_000, 500
	end := 0
	for range headLines {
		line, _, _ := strings.Cut(text[min(end, len(text)):], "\n")
		end += len(line) + 1
	}
	end = min(end, headBytes)
	if end+tailBytes >= len(text) {
		return text
	}
	return strings.ToValidUTF8(text[:end]+"\n[Output is left out here.]\n"+text[len(text)-tailBytes:], "")
}

// pictureURL returns a data URL for the picture in a MIME bundle, or "".
func pictureURL(bundle ipynb.Object) string {
	for _, mime := range []string{"image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"} {
		if text, ok := bundle[mime].(string); ok {
			data, err := base64.StdEncoding.DecodeString(text)
			if err != nil { // SVG is stored as it is.
				data = []byte(text)
			}
			return dataURL(mime, data)
		}
	}
	return ""
}

func dataURL(mime string, data []byte) string {
	return "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data)
}
