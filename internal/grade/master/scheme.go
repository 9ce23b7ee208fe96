package master

import (
	"slices"
	"strings"
)

// MarkScheme returns what a marker is to go by, without the lines that mark regions: the model
// answer for an answer cell, and the mark scheme for a task. It is empty for other cells.
func (n *Notebook) MarkScheme(c *Cell) string {
	var lines []string
	if c.Solution {
		lines = strings.Split(c.Original.Source, "\n")
	} else if c.Task {
		_, lines, _ = replaceRegions(c.Original.Source, n.release.MarkScheme, nil) // Loading has checked the regions.
	}
	markers := []string{n.release.Solution.Begin, n.release.Solution.End, n.release.MarkScheme.Begin, n.release.MarkScheme.End}
	lines = slices.DeleteFunc(lines, func(line string) bool {
		return slices.ContainsFunc(markers, func(marker string) bool { return strings.Contains(line, marker) })
	})
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}
