package wasm

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var withNode = flag.Bool("node", false, "run the tests that need Node, as make test-wasm does")

func TestARewrittenProgramGivesTheNativeResultOnASmallStack(t *testing.T) {
	if !*withNode {
		t.Skip("needs -node")
	}
	want, err := exec.Command("go", "run", "./testdata/probe").CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, want)
	}
	run := func(module []byte) string {
		file := filepath.Join(t.TempDir(), "probe.wasm")
		if err := os.WriteFile(file, module, 0o666); err != nil {
			t.Fatal(err)
		}
		node, err := nodeCommand(file)
		if err != nil {
			t.Fatal(err)
		}
		output, _ := node.CombinedOutput()
		return string(output)
	}
	plain, err := compile("./testdata/probe")
	if err != nil {
		t.Fatal(err)
	}
	if got := run(plain); !strings.Contains(got, "Maximum call stack size exceeded") {
		t.Errorf("the stack is large enough without the rewrite, so this shows nothing: %s", got)
	}
	rewritten, err := Rewrite(plain)
	if err != nil {
		t.Fatal(err)
	}
	if got := run(rewritten); got != string(want) {
		t.Errorf("got %.500s, want %s", got, want)
	}
}

func TestOtherInputIsRefused(t *testing.T) {
	const header = "\x00asm\x01\x00\x00\x00"
	for module, want := range map[string]string{
		"":                  "not a WebAssembly module",
		header + "\x0a\x7f": "not a WebAssembly module",
		header:              "link it without -s",
	} {
		if _, err := Rewrite([]byte(module)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", module, err, want)
		}
	}
}
