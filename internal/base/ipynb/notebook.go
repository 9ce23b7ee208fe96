// Package ipynb reads and writes Jupyter notebook files, in nbformat 4. Whatever it does not
// understand, such as what a later minor version adds, it keeps: a file that Jupyter wrote is
// written back byte for byte.
package ipynb

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
)

// Object is a JSON object. Its values are nil, bool, string, json.Number, []any and Object when
// read. Any value that encoding/json can marshal may be stored in one.
type Object = map[string]any

// Notebook is a notebook file.
type Notebook struct {
	// Minor is the 5 of nbformat 4.5, the version from which cells have ids.
	Minor    int
	Metadata Object
	Cells    []*Cell
	unknown  Object
}

// The types of cell.
const (
	Code     = "code"
	Markdown = "markdown"
	Raw      = "raw"
)

// Cell is a cell of a notebook.
type Cell struct {
	Type string
	// ID may be empty: writing supplies one where the format needs it.
	ID       string
	Source   string
	Metadata Object
	// Attachments holds the pictures of a text cell, as MIME bundles by file name.
	Attachments Object
	// Outputs and ExecutionCount belong to code cells. A cell that has not run has the count 0.
	Outputs        []Output
	ExecutionCount int
	unknown        Object
}

// The types of output.
const (
	Stream        = "stream"
	DisplayData   = "display_data"
	ExecuteResult = "execute_result"
	Error         = "error"
)

// Output is one output of a code cell. Type says which of the other fields apply.
type Output struct {
	Type string

	// Stream: Name is "stdout" or "stderr".
	Name, Text string

	// DisplayData and ExecuteResult: Data is by MIME type, and holds strings for all but JSON types.
	Data, Metadata Object
	ExecutionCount int

	// Error.
	ErrorName, ErrorValue string
	Traceback             []string

	unknown Object
}

// KernelName returns the name of the kernel that the notebook asks for, or "".
func (nb *Notebook) KernelName() string {
	spec, _ := nb.Metadata["kernelspec"].(Object)
	name, _ := spec["name"].(string)
	return name
}

// Language returns the language that the notebook says it is written in, or "".
func (nb *Notebook) Language() string {
	spec, _ := nb.Metadata["kernelspec"].(Object)
	if language, _ := spec["language"].(string); language != "" {
		return language
	}
	info, _ := nb.Metadata["language_info"].(Object)
	language, _ := info["name"].(string)
	return language
}

// Clone returns a copy that can be changed without affecting nb.
func (nb *Notebook) Clone() *Notebook {
	clone := *nb
	clone.Metadata = cloneObject(nb.Metadata)
	clone.Cells = make([]*Cell, len(nb.Cells))
	for i, cell := range nb.Cells {
		clone.Cells[i] = cell.Clone()
	}
	return &clone
}

// Clone returns a copy that can be changed without affecting c.
func (c *Cell) Clone() *Cell {
	clone := *c
	clone.Metadata = cloneObject(c.Metadata)
	clone.Attachments = cloneObject(c.Attachments)
	clone.Outputs = slices.Clone(c.Outputs)
	for i := range clone.Outputs {
		out := &clone.Outputs[i]
		out.Data = cloneObject(out.Data)
		out.Metadata = cloneObject(out.Metadata)
		out.Traceback = slices.Clone(out.Traceback)
	}
	return &clone
}

// HasTag reports whether the cell's metadata lists the tag.
func (c *Cell) HasTag(tag string) bool {
	tags, _ := c.Metadata["tags"].([]any)
	return slices.ContainsFunc(tags, func(t any) bool { return t == tag })
}

// ClearOutputs makes the cell one that has not run.
func (c *Cell) ClearOutputs() {
	c.Outputs = nil
	c.ExecutionCount = 0
	if c.unknown["execution_count"] != nil {
		c.unknown = maps.Clone(c.unknown)
		delete(c.unknown, "execution_count")
	}
}

func cloneObject(object Object) Object {
	clone := maps.Clone(object)
	for key, value := range clone {
		clone[key] = cloneValue(value)
	}
	return clone
}

func cloneValue(value any) any {
	switch value := value.(type) {
	case Object:
		return cloneObject(value)
	case []any:
		clone := make([]any, len(value))
		for i, item := range value {
			clone[i] = cloneValue(item)
		}
		return clone
	}
	return value
}

// cellIDs returns the id to write for each cell. From nbformat 4.5 they must be present and
// distinct; those made up here depend only on the notebook, so writing is repeatable.
func (nb *Notebook) cellIDs() []string {
	ids := make([]string, len(nb.Cells))
	taken := make(map[string]bool, len(ids))
	for i, cell := range nb.Cells {
		if nb.Minor < firstMinorWithIDs || !taken[cell.ID] {
			ids[i] = cell.ID
			taken[cell.ID] = true
		}
	}
	if nb.Minor < firstMinorWithIDs {
		return ids
	}
	for i, cell := range nb.Cells {
		for attempt := 0; ids[i] == ""; attempt++ {
			sum := sha256.Sum256(fmt.Append(nil, i, attempt, cell.Source))
			if id := fmt.Sprintf("%x", sum[:4]); !taken[id] {
				ids[i] = id
				taken[id] = true
			}
		}
	}
	return ids
}
