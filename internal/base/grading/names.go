package grading

import "slices"

// Add returns a sorted list of names with the given ones in it. It may change the list.
func Add(sorted []string, names ...string) []string {
	for _, name := range names {
		if at, found := slices.BinarySearch(sorted, name); !found {
			sorted = slices.Insert(sorted, at, name)
		}
	}
	return sorted
}
