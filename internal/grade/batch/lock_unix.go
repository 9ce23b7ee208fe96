//go:build unix

package batch

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// lockIsBusy reports whether another process has locked the file. If none has, it takes the lock, which
// lasts until the file is closed. On a file system without locks it reports false.
func lockIsBusy(file *os.File) bool {
	return errors.Is(unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
}
