package site

import (
	"bytes"
	"encoding/json"
	"fmt"
	"mime"
	"path"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

// listingFile stands in for the answer of Jupyter's server about a folder.
const listingFile = "all.json"

// entry is a file or folder in a listing, as Jupyter's contents API describes it.
type entry struct {
	Name     string    `json:"name"`
	Path     string    `json:"path"`
	Type     string    `json:"type"`
	MIMEType string    `json:"mimetype"`
	Size     int       `json:"size"`
	Created  time.Time `json:"created"`
	Modified time.Time `json:"last_modified"`
	Writable bool      `json:"writable"`
	// Digest stays with a student's copy, which is how web/lite notices a newer version.
	Digest string `json:"lectern_digest,omitempty"`
}

// writeContents writes the user's files, and a listing of each folder.
func writeContents(out *folder, files []file) error {
	listings := map[string][]entry{".": {}}
	var list func(e entry)
	list = func(e entry) {
		e.Name = path.Base(e.Path)
		e.Created = e.Modified
		e.Writable = true
		parent := path.Dir(e.Path)
		if _, listed := listings[parent]; !listed {
			list(entry{Path: parent, Type: "directory", Modified: e.Modified})
		}
		listings[parent] = append(listings[parent], e)
	}
	for _, f := range files {
		e := entry{Path: f.path, Type: "file", MIMEType: mimeType(f), Modified: f.modified.UTC(), Digest: digest(f.data)}
		data := f.data
		if f.isNotebook() {
			var err error
			data, err = marshalTrusted(f.notebook)
			if err != nil {
				return err
			}
			e.Type = "notebook"
			e.MIMEType = "application/json"
		}
		e.Size = len(data)
		list(e)
		if err := out.write("files/"+f.path, data); err != nil {
			return err
		}
	}
	for dir, entries := range listings {
		if err := out.writeJSON(path.Join("api/contents", dir, listingFile), object{"content": entries}); err != nil {
			return err
		}
	}
	return nil
}

// marshalTrusted gives a notebook whose saved pictures are shown before its cells are run. Jupyter's server
// does the same for notebooks that their reader has signed, and a site's reader trusts its author.
func marshalTrusted(nb *ipynb.Notebook) ([]byte, error) {
	for _, cell := range nb.Cells {
		if cell.Type == ipynb.Code {
			if cell.Metadata == nil {
				cell.Metadata = ipynb.Object{}
			}
			cell.Metadata["trusted"] = true
		}
	}
	data, err := nb.Marshal()
	if err != nil {
		return nil, err
	}
	return withLinesJoined(data)
}

// withLinesJoined gives each form of an output or an attachment as one string, where a notebook file has
// a list of lines. Jupyter's server does that as it reads a file. JupyterLite does not, and would show
// the lines with commas between them.
func withLinesJoined(notebook []byte) ([]byte, error) {
	var whole object
	decoder := json.NewDecoder(bytes.NewReader(notebook))
	decoder.UseNumber()
	if err := decoder.Decode(&whole); err != nil {
		return nil, err
	}
	cells, _ := whole["cells"].([]any)
	for _, c := range cells {
		cell, _ := c.(object)
		outputs, _ := cell["outputs"].([]any)
		for _, o := range outputs {
			output, _ := o.(object)
			joinLines(output["data"])
		}
		attachments, _ := cell["attachments"].(object)
		for _, bundle := range attachments {
			joinLines(bundle)
		}
	}
	var joined bytes.Buffer
	encoder := json.NewEncoder(&joined)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(whole)
	return joined.Bytes(), err
}

func joinLines(bundle any) {
	forms, _ := bundle.(object)
	for kind, form := range forms {
		if lines, isList := form.([]any); isList && !ipynb.IsJSON(kind) {
			var text strings.Builder
			for _, line := range lines {
				fmt.Fprint(&text, line)
			}
			forms[kind] = text.String()
		}
	}
}

// mimeType decides how JupyterLite loads a file: as text if the type says so, and otherwise as bytes.
func mimeType(f file) string {
	if known := mime.TypeByExtension(path.Ext(f.path)); strings.HasPrefix(known, "image/") {
		return known
	}
	if utf8.Valid(f.data) && !bytes.ContainsRune(f.data, 0) {
		return "text/plain"
	}
	return "application/octet-stream"
}
