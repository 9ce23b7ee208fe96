package ipynb

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// MaxBytes is the size of the largest file that ReadFile accepts.
const MaxBytes = 256 << 20

const (
	major             = 4
	firstMinorWithIDs = 5
)

// ReadFile reads the notebook at path. Its errors name the file.
func ReadFile(path string) (*Notebook, error) {
	return ReadFileUpTo(path, MaxBytes)
}

// ReadFileUpTo is ReadFile with another limit on the file's size.
func ReadFileUpTo(path string, limit int64) (*Notebook, error) {
	data, err := textfile.ReadBytes(path, limit)
	if err != nil {
		return nil, err
	}
	nb, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return nb, nil
}

// Parse reads a notebook in any encoding that textfile.Decode accepts. The Metadata of the
// notebook and of its cells is never nil.
func Parse(data []byte) (*Notebook, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	value, err := parseJSON(text)
	if err != nil {
		return nil, err
	}
	root, ok := value.(Object)
	if !ok || root["nbformat"] == nil {
		return nil, errors.New(`not a notebook: it is JSON, but has no "nbformat"`)
	}
	f := fields{rest: root}
	version, minor := f.count("nbformat"), f.count("nbformat_minor")
	if f.err == nil && version != major {
		return nil, unsupportedVersion(version, minor)
	}
	if f.err == nil && root["cells"] == nil {
		return nil, errors.New(`not a notebook: it has no "cells"`)
	}
	nb := &Notebook{Minor: minor, Metadata: f.metadata()}
	nb.Cells = each(&f, "cells", "cell", readCell)
	nb.unknown = f.unknown()
	if f.err != nil {
		return nil, fmt.Errorf("not a valid notebook: %w", f.err)
	}
	return nb, nil
}

func unsupportedVersion(version, minor int) error {
	advice := ""
	if version < major {
		advice = "; to convert it, open it in Jupyter and save it"
	}
	return fmt.Errorf("the notebook is in nbformat %d.%d, and Lectern reads nbformat %d%s", version, minor, major, advice)
}

func parseJSON(text string) (any, error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	err := decoder.Decode(&value)
	if errors.Is(err, io.EOF) {
		return nil, errors.New("not a notebook: the file is empty")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, invalidJSON(text, int(syntax.Offset)-1, syntax.Error())
	}
	if err != nil {
		return nil, invalidJSON(text, len(text), "the file ends too early")
	}
	if rest := strings.TrimLeft(text[decoder.InputOffset():], " \t\n"); rest != "" {
		return nil, invalidJSON(text, len(text)-len(rest), "there is text after the end of the notebook")
	}
	return value, nil
}

func invalidJSON(text string, offset int, cause string) error {
	before := text[:min(max(offset, 0), len(text))]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	if strings.HasPrefix(text[lineStart:], "<<<<<<<") {
		cause = "it holds an unresolved merge conflict"
	} else if strings.TrimSpace(before) == "" && strings.HasPrefix(text[len(before):], "<") {
		cause = "it looks like a web page; download the notebook itself"
	}
	return fmt.Errorf("not valid JSON at line %d, column %d: %s",
		strings.Count(before, "\n")+1, utf8.RuneCountInString(before[lineStart:])+1, cause)
}

func readCell(f *fields) *Cell {
	cell := &Cell{Type: f.text("cell_type"), ID: f.text("id"), Source: f.text("source"), Metadata: f.metadata()}
	if cell.Type == "" {
		f.fail("cell_type", `"code", "markdown" or "raw"`)
	}
	cell.Attachments = take[Object](f, "attachments", "an object")
	for _, bundle := range cell.Attachments {
		if bundle, ok := bundle.(Object); ok {
			joinBundle(bundle)
		}
	}
	if cell.Type == Code {
		cell.ExecutionCount = f.executionCount()
		cell.Outputs = each(f, "outputs", "output", readOutput)
	}
	cell.unknown = f.unknown()
	return cell
}

func readOutput(f *fields) Output {
	out := Output{Type: f.text("output_type")}
	switch out.Type {
	case Stream:
		out.Name, out.Text = f.text("name"), f.text("text")
	case ExecuteResult:
		out.ExecutionCount = f.executionCount()
		fallthrough
	case DisplayData:
		out.Data = take[Object](f, "data", "an object")
		out.Metadata = f.metadata()
		joinBundle(out.Data)
	case Error:
		out.ErrorName, out.ErrorValue = f.text("ename"), f.text("evalue")
		for _, line := range take[[]any](f, "traceback", "a list") {
			text, ok := line.(string)
			if !ok {
				f.fail("traceback", "a list of strings")
			}
			out.Traceback = append(out.Traceback, text)
		}
	}
	out.unknown = f.unknown()
	return out
}

// joinBundle turns the lists of lines in a MIME bundle into strings.
func joinBundle(bundle Object) {
	for mime, value := range bundle {
		if text, ok := joinLines(value); ok && !IsJSON(mime) {
			bundle[mime] = text
		}
	}
}

// IsJSON reports whether a notebook stores data of this MIME type as JSON, and not as text.
func IsJSON(mime string) bool {
	return mime == "application/json" || strings.HasPrefix(mime, "application/") && strings.HasSuffix(mime, "+json")
}

// joinLines reads nbformat's multi-line string: a string, or a list of them.
func joinLines(value any) (string, bool) {
	lines, ok := value.([]any)
	if !ok {
		text, ok := value.(string)
		return text, ok
	}
	var joined strings.Builder
	for _, line := range lines {
		text, ok := line.(string)
		if !ok {
			return "", false
		}
		joined.WriteString(text)
	}
	return joined.String(), true
}
