package main

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/compile"
)

func TestTheFusedLoopIsUpToDate(t *testing.T) {
	want, err := generate("..")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(filepath.Join("..", outputName)); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%s is out of date (%v): run go generate ./interp/internal/vm", outputName, err)
	}
}

func TestEachFusionHasAnOperation(t *testing.T) {
	if last := int(compile.FirstFused) + len(compile.Fusions) - 1; last > math.MaxUint8 {
		t.Errorf("there are %d fusions too many", last-math.MaxUint8)
	}
}

// A call that Go does not inline changes no result, but makes the loop keep pc and fp in memory.
func TestTheFusedLoopCallsOnlyWhatItMust(t *testing.T) {
	listing, err := exec.Command("go", "build", "-gcflags=-S", "..").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%.1000s", err, listing)
	}
	calls := regexp.MustCompile(`loop_fused\.go:\d+\)\s+CALL\s+\S*/interp/\S*\.(\w+)\(SB\)`).FindAllSubmatch(listing, -1)
	var called []string
	for _, call := range calls {
		called = append(called, string(call[1]))
	}
	slices.Sort(called)
	want := []string{"gatherRest", "makeClosure", "makeRecord", "makeVector", "mixedArithmetic"}
	if called = slices.Compact(called); !slices.Equal(called, want) {
		t.Errorf("the loop calls %v, not %v", called, want)
	}
}
