// Package percent reads a Scheme notebook in jupytext's percent format: a program in which a
// comment line with %% starts each cell.
//
//	;; %% A title [markdown] key="value"
//	;; The lines of a text cell are comments.
package percent

import (
	"encoding/json"
	"fmt"
	"maps"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
)

// File is a notebook as text.
type File struct {
	// Metadata is the notebook's, from "jupyter" in the header between the lines ";; ---". It is not nil.
	Metadata ipynb.Object
	Cells    []Cell
}

// Cell is a cell, and what its first line says besides its type and metadata.
type Cell struct {
	*ipynb.Cell
	Title string
	// Line is the number of the line that starts the cell.
	Line int
}

// HasCells reports whether a line of the text starts a cell.
func HasCells(text string) bool {
	for line := range strings.Lines(text) {
		if _, starts := cellOptions(line); starts {
			return true
		}
	}
	return false
}

// Parse reads text with "\n" line ends. Its errors start with "line N".
func Parse(text string) (*File, error) {
	lines := strings.Split(text, "\n")
	metadata, start, err := parseHeader(lines)
	if err != nil {
		return nil, err
	}
	file := &File{Metadata: metadata}
	for start < len(lines) {
		cell := Cell{Cell: &ipynb.Cell{Type: ipynb.Code, Metadata: ipynb.Object{}}, Line: start + 1}
		options, marked := cellOptions(lines[start])
		if marked {
			if err := cell.parseOptions(options); err != nil {
				return nil, fmt.Errorf("line %d: %w", cell.Line, err)
			}
			start++
		}
		end := start
		for end < len(lines) && !HasCells(lines[end]) {
			end++
		}
		cell.Source = trimBlankLines(strings.Join(lines[start:end], "\n"))
		if cell.Type != ipynb.Code {
			cell.Source = Uncomment(cell.Source)
		}
		if marked || cell.Source != "" {
			file.Cells = append(file.Cells, cell)
		}
		start = end
	}
	return file, nil
}

// cellOptions returns what follows the %% of a line that starts a cell.
func cellOptions(line string) (options string, starts bool) {
	comment, isComment := strings.CutPrefix(strings.TrimSpace(line), ";")
	options, starts = strings.CutPrefix(strings.TrimSpace(strings.TrimLeft(comment, ";")), "%%")
	// A line such as ";; %%time" is a magic that jupytext has commented out.
	return strings.TrimSpace(options), isComment && starts && (options == "" || strings.ContainsAny(options[:1], " \t["))
}

func trimBlankLines(text string) string {
	text = strings.TrimRight(text, " \t\n")
	indented := len(text) - len(strings.TrimLeft(text, " \t\n"))
	return text[strings.LastIndexByte(text[:indented], '\n')+1:]
}

// Uncomment removes the semicolons that start each line, and one space after them.
func Uncomment(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		rest, commented := strings.CutPrefix(line, ";")
		if commented {
			lines[i] = strings.TrimPrefix(strings.TrimLeft(rest, ";"), " ")
		}
	}
	return strings.Join(lines, "\n")
}

// parseHeader returns the notebook's metadata, and the index of the first line after the header.
func parseHeader(lines []string) (metadata ipynb.Object, next int, err error) {
	isRule := func(line string) bool {
		return strings.HasPrefix(line, ";") && strings.TrimSpace(Uncomment(line)) == "---"
	}
	mayPrecede := func(line string) bool { // A blank line, or Emacs's ";; -*- mode: scheme -*-".
		return strings.TrimSpace(line) == "" || strings.HasPrefix(line, ";") && strings.Contains(line, "-*-")
	}
	first := 0
	for first < len(lines) && mayPrecede(lines[first]) {
		first++
	}
	if first == len(lines) || !isRule(lines[first]) {
		return ipynb.Object{}, 0, nil
	}
	for last := first + 1; last < len(lines) && strings.HasPrefix(lines[last], ";"); last++ {
		if !isRule(lines[last]) {
			continue
		}
		var header struct{ Jupyter ipynb.Object }
		// Blank lines in front make YAML's line numbers the file's.
		text := strings.Repeat("\n", first+1) + Uncomment(strings.Join(lines[first+1:last], "\n"))
		if err := yaml.Unmarshal([]byte(text), &header); err != nil {
			return nil, 0, fmt.Errorf("line %d: the header cannot be read: %w", first+1, err)
		}
		metadata = ipynb.Object{}
		maps.Copy(metadata, header.Jupyter)
		return metadata, last + 1, nil
	}
	return nil, 0, fmt.Errorf("line %d: the header has no closing line \";; ---\"", first+1)
}

// parseOptions reads the words of a title, a type in brackets, and metadata as key=JSON or as one
// JSON object. A value that is not JSON is a word.
func (c *Cell) parseOptions(options string) error {
	types := map[string]string{"[markdown]": ipynb.Markdown, "[md]": ipynb.Markdown, "[raw]": ipynb.Raw}
	var title []string
	for options != "" {
		word := strings.Fields(options)[0]
		key, _, isPair := strings.Cut(word, "=")
		length := len(word)
		switch {
		case types[word] != "":
			c.Type = types[word]
		case word[0] == '{':
			value, read := leadingJSON(options)
			object, isObject := value.(ipynb.Object)
			if !isObject {
				return fmt.Errorf("%s is not a JSON object", options)
			}
			maps.Copy(c.Metadata, object)
			length = read
		case isPair && key != "":
			rest := options[len(key)+1:]
			if value, read := leadingJSON(rest); read > 0 && len(key)+1+read >= len(word) {
				c.Metadata[key] = value
				length = len(key) + 1 + read
			} else if rest == "" || strings.ContainsAny(rest[:1], "{[\" \t") {
				return fmt.Errorf("the value of %s cannot be read", key)
			} else {
				c.Metadata[key] = word[len(key)+1:]
			}
		default:
			title = append(title, word)
		}
		options = strings.TrimSpace(options[length:])
	}
	c.Title = strings.Join(title, " ")
	return nil
}

// leadingJSON returns the value that starts the text and its length, which is 0 if there is none.
func leadingJSON(text string) (value any, length int) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if decoder.Decode(&value) != nil {
		return nil, 0
	}
	return value, int(decoder.InputOffset())
}
