package master

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// autotestWarnings says so if the notebook has AUTOTEST lines and the course has its own templates
// for them. It must be called before those lines become checks.
func (n *Notebook) autotestWarnings(c *course.Course) []string {
	if !slices.ContainsFunc(n.Cells, func(cell *Cell) bool { return strings.Contains(cell.Original.Source, c.Release.Autotest) }) {
		return nil
	}
	warning := c.CheckAutotests(n.Assignment.Name, n.original.KernelName())
	if warning == "" || slices.Contains(n.Assignment.Warnings, warning) {
		return nil
	}
	return []string{warning}
}
