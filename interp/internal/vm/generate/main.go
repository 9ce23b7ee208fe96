// Command generate writes the machine's loop_fused.go: a copy of unfusedLoop with one more case
// for each of compile.Fusions. Run it with go generate, after changing either.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/compile"
)

const outputName = "loop_fused.go"

func main() {
	code, err := generate(".")
	if err == nil {
		err = os.WriteFile(outputName, code, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// generate returns the text of the output, given the machine's folder.
func generate(dir string) ([]byte, error) {
	instructions, err := parse(filepath.Join(dir, "..", "compile", "instr.go"))
	if err != nil {
		return nil, err
	}
	loop, err := parse(filepath.Join(dir, "loop.go"))
	if err != nil {
		return nil, err
	}
	function := find(loop.tree, func(f *ast.FuncDecl) bool { return f.Name.Name == "unfusedLoop" })
	if function == nil {
		return nil, errors.New("loop.go has no unfusedLoop")
	}
	dispatch := find(function, func(*ast.SwitchStmt) bool { return true })
	fused, err := fusedCases(operationNames(instructions.tree), loop.caseBodies(dispatch))
	if err != nil {
		return nil, err
	}

	var out bytes.Buffer
	out.WriteString("// Code generated from loop.go and compile.Fusions by go generate. DO NOT EDIT.\n\n")
	fmt.Fprintln(&out, loop.between(loop.tree.Package, loop.tree.Decls[0].End())) // The package and its imports.
	out.WriteString("\nfunc (m *Machine) fusedLoop() exit ")
	out.WriteString(loop.between(function.Body.Pos(), dispatch.Tag.Pos()) + "pc.Op")
	out.WriteString(loop.between(dispatch.Tag.End(), dispatch.Body.Rbrace) + fused)
	fmt.Fprintln(&out, loop.between(dispatch.Body.Rbrace, function.End()))
	return format.Source(out.Bytes())
}

// fusedCases returns a case for each of compile.Fusions, made of the bodies of its operations.
func fusedCases(names []string, bodies map[string]string) (string, error) {
	var out strings.Builder
	for index, run := range compile.Fusions {
		fmt.Fprintf(&out, "\ncase FirstFused + %d:\n", index)
		for _, op := range run {
			body, ok := bodies[names[op]]
			if !ok {
				return "", fmt.Errorf("%s cannot be fused, as it has no case in the loop", names[op])
			}
			fmt.Fprintf(&out, "{ // %s\n%s\n}\n", names[op], body)
		}
	}
	return out.String(), nil
}

// operationNames returns the names of the constants of type compile.Op, in order.
func operationNames(file *ast.File) (names []string) {
	block := find(file, func(d *ast.GenDecl) bool {
		return d.Tok == token.CONST && d.Specs[0].(*ast.ValueSpec).Names[0].Name == "OpMove"
	})
	for _, spec := range block.Specs {
		names = append(names, spec.(*ast.ValueSpec).Names[0].Name)
	}
	return names
}

// goFile is the text of a Go file, and its syntax tree.
type goFile struct {
	text []byte
	tree *ast.File
}

func parse(path string) (goFile, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return goFile{}, err
	}
	tree, err := parser.ParseFile(token.NewFileSet(), path, text, parser.SkipObjectResolution)
	return goFile{text, tree}, err
}

func (f goFile) between(start, end token.Pos) string {
	return string(f.text[start-f.tree.FileStart : end-f.tree.FileStart])
}

// caseBodies returns the statements of each case of a switch, by the names that the case lists.
func (f goFile) caseBodies(s *ast.SwitchStmt) map[string]string {
	bodies := map[string]string{}
	for _, statement := range s.Body.List {
		clause := statement.(*ast.CaseClause)
		for _, name := range clause.List {
			bodies[name.(*ast.Ident).Name] = f.between(clause.Body[0].Pos(), clause.End())
		}
	}
	return bodies
}

// find returns the first node of type N under root that is wanted, or nil.
func find[N ast.Node](root ast.Node, wanted func(N) bool) (found N) {
	for node := range ast.Preorder(root) {
		if n, ok := node.(N); ok && wanted(n) {
			return n
		}
	}
	return found
}
