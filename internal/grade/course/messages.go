package course

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Printable makes a name from a student's file safe to show on a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// ListSome lists the first few of the names in order, and counts the rest.
func ListSome(names []string) string {
	const maxNames = 8
	names = slices.Sorted(slices.Values(names))
	if len(names) > maxNames {
		names = append(names[:maxNames], fmt.Sprintf("and %d more", len(names)-maxNames))
	}
	return strings.Join(names, ", ")
}
