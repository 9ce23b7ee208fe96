package wasm

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/notices"
)

// The files that Build writes, and that a site needs.
const (
	// KernelFile is compressed by us, since many hosts would not do it.
	KernelFile = "lectern.wasm.gz"
	// SupportFile is Go's half of the bridge to JavaScript. It must come from the same release of Go.
	SupportFile = "wasm_exec.js"
)

// Build compiles the browser's kernel into a folder. It needs Go, and must run inside the repository.
func Build(folder string) error {
	const program = "github.com/lectern-scheme/lectern/cmd/lectern-wasm"
	module, err := compile(program)
	if err != nil {
		return err
	}
	module, err = Rewrite(module)
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // Only a bad level could fail.
	if _, err := packer.Write(module); err != nil {
		return err
	}
	if err := packer.Close(); err != nil {
		return err
	}
	root, err := runGo("env", "GOROOT")
	if err != nil {
		return err
	}
	support, err := os.ReadFile(filepath.Join(root, "lib", "wasm", SupportFile))
	if err != nil {
		return err
	}
	licences, err := notices.For(program, "js/wasm")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for name, content := range map[string][]byte{SupportFile: support, KernelFile: packed.Bytes(), notices.File: []byte(licences)} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// compile gives the module that Go makes of a program.
func compile(pkg string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "lectern-wasm")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	file := filepath.Join(scratch, "module.wasm")
	if _, err := runGo(slices.Concat([]string{"build", "-trimpath", "-o", file}, sizeFlags(), []string{pkg})...); err != nil {
		return nil, err
	}
	return os.ReadFile(file)
}

func runGo(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(output)), nil
}
