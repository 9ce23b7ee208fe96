package sandbox

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	rights "github.com/landlock-lsm/go-landlock/landlock/syscall"
)

// TestLandlockWallsTheProcessIn runs itself again, since confinement cannot be undone.
func TestLandlockWallsTheProcessIn(t *testing.T) {
	const variable = "LECTERN_TEST_COURSE"
	root := os.Getenv(variable)
	if root == "" {
		if _, err := rights.LandlockGetABIVersion(); err != nil {
			t.Skip("this kernel does not offer Landlock")
		}
		root = t.TempDir()
		if err := errors.Join(os.Mkdir(filepath.Join(root, "own"), 0o700), os.WriteFile(filepath.Join(root, "solutions"), nil, 0o600)); err != nil {
			t.Fatal(err)
		}
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = []string{variable + "=" + root}
		if out, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	if err := errors.Join(confine(filepath.Join(root, "own"), 1<<30), os.WriteFile(filepath.Join(root, "own", "new"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	_, readErr := os.ReadFile(filepath.Join(root, "solutions"))
	for _, err := range []error{readErr, os.WriteFile(filepath.Join(root, "new"), nil, 0o600), os.Remove(filepath.Join(root, "solutions"))} {
		if !errors.Is(err, fs.ErrPermission) {
			t.Errorf("got %v, want a refusal", err)
		}
	}
}
