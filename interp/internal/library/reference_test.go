package library_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/catalog"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md")

const (
	referencePath = "../../../docs/reference.md"
	updateCommand = "go test ./interp/internal/library -run Reference -update"
	introduction  = `# Reference

Every built-in name. None needs an import, and any can be redefined. In a notebook, Shift-Tab shows the same help.

In a signature, ` + "`[x]`" + ` is optional, and ` + "`x ...`" + ` may be repeated or left out. A range from ` + "`start` to `end`" + `
includes the start but not the end. Names marked *syntax* are special forms, which do not evaluate all their parts.

This page is generated from the built-ins' own help by ` + "`" + updateCommand + "`" + `.
`
)

func TestReferenceIsCurrent(t *testing.T) {
	want := reference()
	if *update {
		if err := os.WriteFile(referencePath, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(referencePath); err != nil || string(got) != want {
		t.Errorf("docs/reference.md is out of date (%v); run %s", err, updateCommand)
	}
}

// reference has the common topics first, then those of each dialect.
func reference() string {
	var headings []string
	rows := map[string]string{}
	entries := publicEntries()
	slices.SortStableFunc(entries, func(a, b *catalog.Entry) int { return strings.Compare(a.Topic.Dialect, b.Topic.Dialect) })
	for _, e := range entries {
		heading := e.Topic.Title
		if _, isDialect := dialect.Find(e.Topic.Dialect); !isDialect {
			heading = "After requiring " + e.Topic.Dialect
		} else if e.Topic.Dialect != "" {
			heading = "Only in the " + e.Topic.Dialect + " dialect"
		}
		if rows[heading] == "" {
			headings = append(headings, heading)
		}
		rows[heading] += row(e)
	}
	var contents, chapters strings.Builder
	for _, heading := range headings {
		fmt.Fprintf(&contents, "- [%s](#%s)\n", heading, anchor(heading))
		fmt.Fprintf(&chapters, "\n## %s\n\n| Name | Meaning |\n|---|---|\n%s", heading, rows[heading])
	}
	return introduction + "\n" + contents.String() + chapters.String()
}

func row(e *catalog.Entry) string {
	var help strings.Builder
	if e.IsSyntax() {
		help.WriteString("*syntax* ")
	}
	for _, r := range e.Help {
		if strings.ContainsRune("\\`*_<[|~&$", r) {
			help.WriteByte('\\')
		}
		help.WriteRune(r)
	}
	return fmt.Sprintf("| `%s` | %s |\n", strings.ReplaceAll(e.Signature, "|", `\|`), help.String())
}

func anchor(heading string) string {
	return strings.NewReplacer(" ", "-", ",", "", "/", "", "'", "", ":", "", "(", "", ")", "").Replace(strings.ToLower(heading))
}
