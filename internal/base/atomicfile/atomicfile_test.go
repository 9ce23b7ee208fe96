//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContents(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestReplacingKeepsTheMode(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	must(t, Write(path, []byte("old"), 0o600))
	must(t, os.Chmod(path, 0o666))
	must(t, WriteUnsynced(path, []byte("new"), 0o600))
	wantContents(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o666 {
		t.Errorf("mode is %v", info.Mode())
	}
}

func TestLinksAreFollowedEvenToMissingFiles(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(dir, "link")
	must(t, os.Symlink("target", link))
	for _, text := range []string{"created", "replaced"} {
		must(t, Write(link, []byte(text), 0o644))
		wantContents(t, filepath.Join(dir, "target"), text)
	}
}

func TestReadOnlyFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	must(t, Write(path, []byte("old"), 0o444))
	if err := Write(path, []byte("new"), 0o644); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v", err)
	}
	wantContents(t, path, "old")
}

func TestRunningOutOfSpaceLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a")
	must(t, Write(path, []byte("old"), 0o644))

	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := Write(path, make([]byte, 2<<20), 0o644)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	if err == nil || !strings.HasPrefix(err.Error(), "write "+path+": ") {
		t.Errorf("got %v", err)
	}
	wantContents(t, path, "old")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}
