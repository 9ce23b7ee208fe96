package figures_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/figures"
)

func TestEmbed(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a.png", "a b.png"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("abc"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	embed := func(text string) (string, error) {
		notebook := &ipynb.Notebook{Cells: []*ipynb.Cell{{Type: "markdown", Source: text}}}
		err := figures.Embed(notebook, dir)
		return strings.ReplaceAll(notebook.Cells[0].Source, "data:image/png;base64,YWJj", "DATA"), err
	}
	const untouched = "`![x](a.png)`\n```\n![x](a.png)\n```\n![x](https://example.org/a.png) ![x](attachment:a.png) [x](a.png)"
	for text, want := range map[string]string{
		`![a.png](a.png "title") ![](a%20b.png) ![](<a b.png>)`: `![a.png](DATA "title") ![](DATA) ![](<DATA>)`,
		"![x][name]\n\n[name]: ./a.png":                         "![x][name]\n\n[name]: DATA",
		`<IMG width=3 src='a.png'><img src="a b.png">`:          `<IMG width=3 src='DATA'><img src="DATA">`,
		untouched: untouched,
	} {
		if got, err := embed(text); got != want || err != nil {
			t.Errorf("%q gave %q, %v", text, got, err)
		}
	}
	if _, err := embed("![x](gone.svg)"); err == nil || !strings.Contains(err.Error(), "gone.svg") {
		t.Errorf("a missing file gave %v", err)
	}
}
