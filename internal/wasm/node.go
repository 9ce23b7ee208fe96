package wasm

import (
	"os"
	"os/exec"
	"path/filepath"
)

// workerStack is in KiB, and less than the workers of Chromium and Firefox have. Go's own runner for
// Node asks for 8 MiB, which would hide an overflow.
const workerStack = "400"

// RunInNode rewrites a module that Go linked, such as a package's tests, and runs it under Node with a
// browser's stack.
func RunInNode(file string, args []string) error {
	module, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	module, err = Rewrite(module)
	if err != nil {
		return err
	}
	rewritten := file + ".rewritten"
	if err := os.WriteFile(rewritten, module, 0o666); err != nil {
		return err
	}
	defer func() { _ = os.Remove(rewritten) }()
	node, err := nodeCommand(rewritten, args...)
	if err != nil {
		return err
	}
	node.Stdout, node.Stderr = os.Stdout, os.Stderr
	return node.Run()
}

func nodeCommand(module string, args ...string) (*exec.Cmd, error) {
	root, err := runGo("env", "GOROOT")
	runner := filepath.Join(root, "lib", "wasm", "wasm_exec_node.js")
	node := exec.Command("node", append([]string{"--stack-size=" + workerStack, runner, module}, args...)...)
	node.Env = []string{"TMPDIR=" + os.TempDir()} // A module has only 8 KiB for its arguments and environment.
	return node, err
}
