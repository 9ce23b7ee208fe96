// Package lectern_test checks the layout that docs/architecture.md describes.
package lectern_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/lectern-scheme/lectern/"

// layers lists the folders from the top down. A package imports only from its own folder and from
// lower lines. A package belongs to the longest folder that holds it.
var layers = [][]string{
	{"cmd"},
	{"internal"},
	{"interp", "kernel", "kernelspec", "notebooks"},
	{"interp/internal/library", "interp/internal/catalog", "interp/internal/debugging", "interp/internal/trees"},
	{"interp/internal/dialect/*", "interp/internal/picture", "interp/internal/diagnosis", "interp/internal/snapshot"},
	{"interp/internal/report", "interp/internal/editing", "interp/internal/parens"},
	{"interp/internal/vm", "interp/internal/expand"},
	{"interp/internal/compile"},
	{"interp/internal/ast", "interp/internal/equal", "interp/internal/printer"},
	{"interp/internal/session", "interp/internal/reader"},
	{"interp/internal/env", "interp/internal/number", "interp/internal/source", "interp/internal/datatype", "interp/internal/dialect"},
	{"interp/internal/builtin", "interp/internal/limits"},
	{"interp/internal/value"},
	{"internal/base", "web"},
}

// place returns the folder that a package belongs to, and its line in layers.
func place(pkg string) (folder string, line int) {
	for i, folders := range layers {
		for _, candidate := range folders {
			prefix, subfoldersOnly := strings.CutSuffix(candidate, "/*")
			holds := strings.HasPrefix(pkg, prefix+"/") || pkg == prefix && !subfoldersOnly
			if holds && len(candidate) > len(folder) {
				folder, line = candidate, i
			}
		}
	}
	if folder == "interp" && pkg != "interp" {
		return "", 0 // Each part of the evaluator needs a line of its own.
	}
	return folder, line
}

// imports returns what each package imports on any platform, apart from its tests.
func imports(t *testing.T) map[string][]string {
	t.Helper()
	found := map[string][]string{}
	for _, root := range []string{"cmd", "internal", "interp", "kernel", "kernelspec", "notebooks"} {
		err := filepath.WalkDir(root, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			pkg := path.Dir(filepath.ToSlash(name))
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				if !slices.Contains(found[pkg], imported) {
					found[pkg] = append(found[pkg], imported)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return found
}

func TestImportsRunDownwards(t *testing.T) {
	for pkg, all := range imports(t) {
		folder, line := place(pkg)
		if folder == "" {
			t.Errorf("%s has no place in layers", pkg)
		}
		for _, imported := range all {
			target, isOurs := strings.CutPrefix(imported, module)
			if otherFolder, otherLine := place(target); isOurs && otherFolder != folder && otherLine <= line {
				t.Errorf("%s imports %s, which is not below it", pkg, target)
			}
		}
	}
}

func TestTheCoreStaysLight(t *testing.T) {
	allowed := map[string][]string{
		"interp": {"golang.org/x/text/"},
		"kernel": {"github.com/go-zeromq/zmq4", "github.com/google/uuid"},
	}
	for pkg, all := range imports(t) {
		top, _, _ := strings.Cut(pkg, "/")
		for _, imported := range all {
			host, _, _ := strings.Cut(imported, "/")
			isLibrary := strings.Contains(host, ".") && !strings.HasPrefix(imported, module)
			isAllowed := slices.ContainsFunc(allowed[top], func(prefix string) bool { return strings.HasPrefix(imported, prefix) })
			if isLibrary && allowed[top] != nil && !isAllowed {
				t.Errorf("%s imports %s", pkg, imported)
			}
		}
	}
}
