package library_test

import (
	"strings"
	"testing"
)

// A dialect's code sees a common name before its own, so a common helper would silently replace the
// dialect's helper of the same name.
func TestNoPrivateNameHidesAnother(t *testing.T) {
	shelves := map[string][]string{}
	for _, e := range allEntries() {
		if strings.HasPrefix(e.Name, "%") {
			shelves[e.Name] = append(shelves[e.Name], e.Topic.Dialect)
		}
	}
	for name, found := range shelves {
		for i, shelf := range found {
			for _, earlier := range found[:i] {
				if shelf == earlier || shelf == "" || earlier == "" {
					t.Errorf("%s is defined on the shelves %q and %q", name, earlier, shelf)
				}
			}
		}
	}
}
