package sandbox

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// makePrivateFolder makes a folder to run in. The support files are read-only, which a confined session
// respects even when it runs as root.
func makePrivateFolder(support, files []course.File) (dir string, err error) {
	dir, err = os.MkdirTemp("", fmt.Sprint(folderPrefix, machineID(), "-", os.Getpid(), "-"))
	if err != nil {
		return "", err
	}
	err = writeFiles(dir, support, 0o400)
	if err == nil {
		err = writeFiles(dir, files, 0o600)
	}
	return dir, err
}

func writeFiles(dir string, files []course.File, mode fs.FileMode) error {
	for _, f := range files {
		path := filepath.Join(dir, filepath.FromSlash(f.Name))
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, f.Data, mode); err != nil {
			return err
		}
	}
	return nil
}

// A private folder is called lectern-grade-MACHINE-PID-RANDOM, so that a later run can tell whether
// the process that made it is gone.
const folderPrefix = "lectern-grade-"

// machineID tells apart the computers and containers that may share a folder for temporary files.
func machineID() string {
	host, _ := os.Hostname()
	namespace, _ := os.Readlink("/proc/self/ns/pid")
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(host+namespace)))
}

// RemoveLeftovers removes the private folders of runs that were killed, which hold students' files.
// One whose process it cannot ask about goes when it is a day old.
func RemoveLeftovers() {
	entries, _ := os.ReadDir(os.TempDir()) // What cannot be listed cannot be tidied either.
	for _, entry := range entries {
		rest, isOurs := strings.CutPrefix(entry.Name(), folderPrefix)
		if !isOurs || !entry.IsDir() || strings.Trim(rest, "0123456789abcdef-") != "" {
			continue
		}
		info, err := entry.Info()
		abandoned := err == nil && time.Since(info.ModTime()) > 24*time.Hour
		if parts := strings.Split(rest, "-"); len(parts) == 3 && parts[0] == machineID() {
			pid, err := strconv.Atoi(parts[1])
			abandoned = err == nil && hasEnded(pid)
		}
		if abandoned {
			_ = os.RemoveAll(filepath.Join(os.TempDir(), entry.Name())) // It may be another user's.
		}
	}
}

func hasEnded(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil { // Only on Windows does looking for a process fail.
		return !errors.Is(err, fs.ErrPermission)
	}
	defer func() { _ = process.Release() }()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
