package visual_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

var update = flag.Bool("update", false, "rewrite the golden pictures, which must then be looked at")

// TestGolden compares the last step of each program's picture with the SVG file beside it.
func TestGolden(t *testing.T) {
	programs, _ := filepath.Glob("testdata/*.scm")
	if len(programs) == 0 {
		t.Fatal("no programs")
	}
	for _, program := range programs {
		t.Run(filepath.Base(program), func(t *testing.T) {
			source, err := os.ReadFile(program)
			if err != nil {
				t.Fatal(err)
			}
			picture := newSession(t, interp.Options{}).run(string(source))
			checkGeometry(t, picture)
			got, golden := lastStill(picture), strings.TrimSuffix(program, ".scm")+".svg"
			if *update {
				if err := os.WriteFile(golden, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if want, err := os.ReadFile(golden); err != nil || got != string(want) {
				t.Errorf("the picture differs from %s (%v); run with -update to see how", golden, err)
			}
		})
	}
}
