package ipynb

import (
	"fmt"
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/atomicfile"
)

// WriteFile writes the notebook to path, whole or not at all.
func (nb *Notebook) WriteFile(path string) error {
	data, err := nb.Marshal()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, data, 0o666)
}

// Marshal returns the notebook as Jupyter would write it. It fails only on metadata that JSON
// cannot hold, such as an infinite number.
func (nb *Notebook) Marshal() ([]byte, error) {
	cells := make([]any, len(nb.Cells))
	for i, id := range nb.cellIDs() {
		cells[i] = nb.Cells[i].object(id)
	}
	root := Object{"cells": cells, "metadata": nb.Metadata, "nbformat": major, "nbformat_minor": nb.Minor}
	e := encoder{out: make([]byte, 0, 512*(len(cells)+1))}
	e.value(withUnknown(root, nb.unknown), 0)
	return append(e.out, '\n'), e.err
}

func (c *Cell) object(id string) Object {
	object := Object{"cell_type": c.Type, "metadata": c.Metadata, "source": lines(c.Source)}
	if id != "" {
		object["id"] = id
	}
	if c.Attachments != nil {
		attachments := maps.Clone(c.Attachments)
		for name, bundle := range attachments {
			if bundle, ok := bundle.(Object); ok {
				attachments[name] = splitBundle(bundle)
			}
		}
		object["attachments"] = attachments
	}
	if c.Type == Code {
		outputs := make([]any, len(c.Outputs))
		for i := range c.Outputs {
			outputs[i] = c.Outputs[i].object()
		}
		object["outputs"] = outputs
		object["execution_count"] = countOrNull(c.ExecutionCount)
	}
	return withUnknown(object, c.unknown)
}

func (out *Output) object() Object {
	object := Object{"output_type": out.Type}
	switch out.Type {
	case Stream:
		object["name"], object["text"] = out.Name, lines(out.Text)
	case ExecuteResult:
		object["execution_count"] = countOrNull(out.ExecutionCount)
		fallthrough
	case DisplayData:
		object["data"] = splitBundle(out.Data)
		object["metadata"] = out.Metadata
	case Error:
		object["ename"] = out.ErrorName
		object["evalue"] = out.ErrorValue
		object["traceback"] = out.Traceback
	}
	return withUnknown(object, out.unknown)
}

// withUnknown adds the fields that reading did not understand to object, and returns it.
func withUnknown(object, unknown Object) Object {
	for key, value := range unknown {
		if object[key] == nil {
			object[key] = value
		}
	}
	return object
}

func countOrNull(n int) any {
	if n == 0 {
		return nil
	}
	return n
}

// splitBundle returns the bundle with its textual types as lists of lines, which diff well.
func splitBundle(bundle Object) Object {
	split := maps.Clone(bundle)
	for mime, value := range split {
		textual := strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript"
		if text, ok := value.(string); ok && textual {
			split[mime] = lines(text)
		}
	}
	return split
}

// lines splits text after each line end, as Python's str.splitlines knows them.
func lines(text string) []string {
	split := make([]string, 0, strings.Count(text, "\n")+1)
	start := 0
	for i, r := range text {
		switch r {
		case '\r':
			if strings.HasPrefix(text[i+1:], "\n") {
				continue
			}
			fallthrough
		case '\n', '\v', '\f', '\x1c', '\x1d', '\x1e', '\u0085', '\u2028', '\u2029':
			end := i + utf8.RuneLen(r)
			split = append(split, text[start:end])
			start = end
		}
	}
	if start < len(text) {
		split = append(split, text[start:])
	}
	return split
}
