package report

import (
	"iter"
	"slices"
	"strings"
)

// nearest returns up to three names that are closest to name in spelling, if any is close. A built-in
// name is offered only if it is closer than all of the user's own.
func nearest(name string, own []string, builtins iter.Seq[string]) (near []string) {
	const maxNames, maxLength = 3, 64
	wanted := plainSpelling(name)
	if len(wanted) > maxLength {
		return nil
	}
	best := min(len(wanted)/3, 2)
	consider := func(candidate string, mustImprove bool) {
		spelling := plainSpelling(candidate)
		if candidate == name || slices.Contains(near, candidate) || max(len(spelling)-len(wanted), len(wanted)-len(spelling)) > best {
			return
		}
		if d := distance(wanted, spelling); d < best {
			best, near = d, []string{candidate}
		} else if d == best && !mustImprove && len(near) < maxNames {
			near = append(near, candidate)
		}
	}
	for _, candidate := range own {
		consider(candidate, false)
	}
	found := len(near) > 0
	for candidate := range builtins {
		consider(candidate, found)
	}
	return near
}

// plainSpelling ignores case, and the difference between _ and -.
func plainSpelling(name string) []rune {
	return []rune(strings.ReplaceAll(strings.ToLower(name), "_", "-"))
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
