// Package figures puts the picture files that a notebook's text links to inside the notebook.
// nbconvert's own --embed-images does that too, but closes every HTML tag at the next blank line,
// which unfolds whatever a lecture keeps in <details>.
package figures

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

// links matches Markdown's code, so that it is passed over, or else a link, whose address is one of the groups.
var links = regexp.MustCompile("(?s:```.*?```)|`[^`\n]*`" +
	`|!\[[^\]]*\]\(\s*(?:<([^>]+)>|([^\s)]+))` + // ![text](address)
	`|(?m:^ {0,3}\[[^\]]+\]:[ \t]*(\S+))` + // [name]: address
	`|(?i:<img\b[^>]*?\ssrc\s*=\s*(?:"([^"]+)"|'([^']+)'))`)

func mediaType(extension string) string {
	switch kind := strings.ToLower(strings.TrimPrefix(extension, ".")); kind {
	case "png", "jpeg", "gif", "webp", "bmp":
		return "image/" + kind
	case "jpg":
		return "image/jpeg"
	case "svg":
		return "image/svg+xml"
	}
	return ""
}

// EmbedFile writes to output a copy of the notebook at path, with its pictures inside.
func EmbedFile(path, output string) error {
	notebook, err := ipynb.ReadFile(path)
	if err != nil {
		return err
	}
	if err := Embed(notebook, filepath.Dir(path)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return notebook.WriteFile(output)
}

// Embed replaces each link to a picture file, relative to dir, with the picture itself. It leaves
// web addresses alone. The error names every file that cannot be read.
func Embed(notebook *ipynb.Notebook, dir string) error {
	var failures []error
	for i, cell := range notebook.Cells {
		if cell.Type != "markdown" {
			continue
		}
		cell.Source = links.ReplaceAllStringFunc(cell.Source, func(link string) string {
			address := cmp.Or(links.FindStringSubmatch(link)[1:]...)
			inline, err := dataURL(address, dir)
			if err != nil {
				failures = append(failures, fmt.Errorf("cell %d: %w", i+1, err))
			}
			if inline == "" {
				return link
			}
			at := strings.LastIndex(link, address)
			return link[:at] + inline + link[at+len(address):]
		})
	}
	return errors.Join(failures...)
}

// dataURL returns "" for an address that is not that of a picture file.
func dataURL(address, dir string) (string, error) {
	path := address
	if parsed, err := url.Parse(address); err == nil {
		if parsed.Scheme != "" || parsed.Host != "" {
			return "", nil
		}
		path = parsed.Path
	}
	kind := mediaType(filepath.Ext(path))
	if kind == "" {
		return "", nil
	}
	data, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(path)))
	if err != nil {
		return "", err
	}
	return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(data), nil
}
