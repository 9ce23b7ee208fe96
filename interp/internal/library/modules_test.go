package library_test

import (
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/dialect"
)

func TestEveryNameThatAModuleListsExists(t *testing.T) {
	onShelf := map[[2]string]bool{}
	for _, e := range publicEntries() {
		onShelf[[2]string{e.Topic.Dialect, e.Name}] = true
	}
	for _, m := range dialect.Modules() {
		for name := range strings.FieldsSeq(m.Names) {
			shelf := m.Shelf
			for shelf != "" && !onShelf[[2]string{shelf, name}] {
				shelf = dialect.Beneath(shelf)
			}
			if !onShelf[[2]string{shelf, name}] {
				t.Errorf("%s lists %s, which is not defined", m.Name, name)
			}
		}
	}
}
