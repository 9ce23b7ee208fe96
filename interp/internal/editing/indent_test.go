package editing_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/editing"
)

// cases returns the table that the editor extension is tested with too.
func cases(t *testing.T) []string {
	t.Helper()
	text, err := os.ReadFile("../../../web/editor/testdata/indentation.scm")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n\n")
}

func TestEachNewLine(t *testing.T) {
	for _, code := range cases(t) {
		typed := ""
		for line := range strings.Lines(code) {
			want := len(line) - len(strings.TrimLeft(line, " "))
			if got := editing.At(typed, len(typed)).Indent(); got != want {
				t.Errorf("column %d, not %d, after\n%s", got, want, typed)
			}
			typed += line
		}
	}
}

func TestReindent(t *testing.T) {
	for _, code := range cases(t) {
		if got := editing.Reindent(regexp.MustCompile(`\n +`).ReplaceAllString(code, "\n\t")); got != code {
			t.Errorf("got\n%s\nwant\n%s", got, code)
		}
	}
}
